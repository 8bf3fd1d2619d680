import { err, invalid, type Result } from '@dross/core-types/protocol';
import type { FileError } from '../disk/failure.js';
import { perform } from '../disk/perform.js';
import { run } from '../disk/steps.js';
import { pathRules } from '../disk/host.js';
import { childProblem } from '../path/child.js';
import { Path } from '../path/path.js';
import { ensureDirectory, firstReadableFile, noDirectory } from './access.js';
import { hostOf, systemDirectories, userDirectory, VARIABLES } from './locations.js';
import { checkedOptions, type XdgKind, type XdgOptions } from './options.js';

const toPath = (text: string | undefined): Path | undefined =>
  text === undefined ? undefined : Path.from(text);

/**
 * Where an application keeps its files, by the XDG Base Directory Specification 0.8, with the defaults of macOS
 * and Windows on those systems. Variables are read at each access, and an empty or relative one is ignored. A
 * user's directory is `undefined` if neither its variable nor a home directory is there.
 */
export class Xdg {
  /** The name of the application's directories. */
  readonly appName: string;
  readonly #options: XdgOptions;

  /** The directories of one application. A blank name, or one with a separator or `..`, is `invalid_argument`. */
  constructor(appName: string, options: XdgOptions = {}) {
    this.#options = checkedOptions(options);
    const problem = childProblem(appName, hostOf(this.#options).platform);
    if (problem !== undefined || /[/\\]|\.\.|^\s*$/.test(appName)) {
      throw invalid('An application\'s name must be one plain directory name, such as "my-app"', appName);
    }
    this.appName = appName;
  }

  /** `XDG_CONFIG_HOME`, by default `~/.config`. */
  static get configHome(): Path | undefined {
    return toPath(userDirectory('config', '', {}));
  }

  /** `XDG_DATA_HOME`, by default `~/.local/share`. */
  static get dataHome(): Path | undefined {
    return toPath(userDirectory('data', '', {}));
  }

  /** `XDG_CACHE_HOME`, by default `~/.cache`. */
  static get cacheHome(): Path | undefined {
    return toPath(userDirectory('cache', '', {}));
  }

  /** `XDG_STATE_HOME`, by default `~/.local/state`. */
  static get stateHome(): Path | undefined {
    return toPath(userDirectory('state', '', {}));
  }

  /** `XDG_RUNTIME_DIR`, which has no default. */
  static get runtimeDir(): Path | undefined {
    return toPath(userDirectory('runtime', '', {}));
  }

  /** `XDG_CONFIG_DIRS`, most important first, by default `/etc/xdg`. */
  static get configDirs(): Path[] {
    return systemDirectories('config', '', {}).map((text) => Path.from(text));
  }

  /** `XDG_DATA_DIRS`, most important first, by default `/usr/local/share` and `/usr/share`. */
  static get dataDirs(): Path[] {
    return systemDirectories('data', '', {}).map((text) => Path.from(text));
  }

  /** For the user's settings. Like the others, it may not exist yet: see {@link Xdg.ensure}. */
  get configHome(): Path | undefined {
    return this.#own('config');
  }

  /** For data that the user would miss. */
  get dataHome(): Path | undefined {
    return this.#own('data');
  }

  /** For what can be made again. Cleaning tools may delete it. */
  get cacheHome(): Path | undefined {
    return this.#own('cache');
  }

  /** For logs, history and other things that outlast a run but need no backup. */
  get stateHome(): Path | undefined {
    return this.#own('state');
  }

  /** For sockets and locks, until the user logs out. It is `undefined` without `XDG_RUNTIME_DIR`. */
  get runtimeDir(): Path | undefined {
    return this.#own('runtime');
  }

  /** The application's system-wide settings, most important first. */
  get configDirs(): Path[] {
    return systemDirectories('config', this.appName, this.#options).map((text) => Path.from(text));
  }

  /** The application's system-wide data, most important first. */
  get dataDirs(): Path[] {
    return systemDirectories('data', this.appName, this.#options).map((text) => Path.from(text));
  }

  /**
   * Gives one of the user's directories, after creating what is missing of it with mode 0700. Existing modes are
   * left alone. An `undefined` directory is `file_not_found`, and an `XDG_RUNTIME_DIR` that others own or can
   * write to is `permission_denied`.
   */
  async ensure(kind: XdgKind): Promise<Result<Path, FileError>> {
    const fields = { operation: 'ensure', path: '' };
    if (!Object.keys(VARIABLES).includes(kind)) {
      const rule = `The kind of directory must be one of ${Object.keys(VARIABLES).join(', ')}`;
      return err(Object.assign(invalid(rule, kind), fields));
    }
    const directory = this.#own(kind);
    if (directory === undefined) return err(Object.assign(noDirectory(kind), fields));
    return (await perform('ensure', directory, ensureDirectory, kind)).map(() => directory);
  }

  /**
   * The first readable file of this name in `configHome` and then `configDirs`. The name may have several parts.
   * One that would leave the directory rejects with `invalid_argument`.
   */
  findConfig(file: string): Promise<Path | undefined> {
    return this.#find(file, [this.configHome, ...this.configDirs]);
  }

  /** {@link Xdg.findConfig} for `dataHome` and `dataDirs`. */
  findData(file: string): Promise<Path | undefined> {
    return this.#find(file, [this.dataHome, ...this.dataDirs]);
  }

  #own(kind: XdgKind): Path | undefined {
    return toPath(userDirectory(kind, this.appName, this.#options));
  }

  async #find(file: string, directories: readonly (Path | undefined)[]): Promise<Path | undefined> {
    const host = hostOf(this.#options);
    const problem = childProblem(file, host.platform);
    if (problem !== undefined) throw invalid(`The name of a file to find ${problem}`, file);
    const candidates = directories.flatMap((each) =>
      each ? pathRules(host).join(each.toString(), file) : [],
    );
    return toPath(await run(firstReadableFile(candidates)));
  }
}
