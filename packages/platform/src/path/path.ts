import type { Result } from '@dross/core-types';
import {
  defineValueType,
  DrossError,
  err,
  invalid,
  ok,
  order,
  type Order,
  unshare,
} from '@dross/core-types/protocol';
import nodePath from 'node:path';
import { pathToFileURL } from 'node:url';
import { createDirectory, type DirectoryOptions } from '../disk/directory.js';
import type { FileError } from '../disk/failure.js';
import { pathText, quotePath } from '../disk/path-text.js';
import { perform, performSync } from '../disk/perform.js';
import { probe } from '../disk/probe.js';
import { run, runSync } from '../disk/steps.js';
import { realpath } from '../disk/system.js';
import { childProblem } from './child.js';
import { homeDirectory } from './home.js';

/** A path argument. A string is always taken as a path, even if it starts with `file:` or `~`. */
export type PathInput = string | Path | URL;

/** An immutable path in this system's notation. Only `exists`, `realPath` and `mkdir` touch the disk. */
export class Path {
  static {
    defineValueType(this, {
      name: 'Path',
      packageName: '@dross/platform',
      moduleUrl: import.meta.url,
      pack: (path) => path.text,
      unpack: (packed) => new Path(packed as string),
      jsonSchema: () => ({ type: 'string', description: 'The path of a file or directory' }),
      traits: { kind: 'path', order: (a, b) => a.compare(b) },
    });
  }

  /** What stands between the parts of a path: `/`, or `\` on Windows. */
  static readonly separator: string = nodePath.sep;
  /** What stands between the paths of a list such as `PATH`: `:`, or `;` on Windows. */
  static readonly delimiter: string = nodePath.delimiter;

  private readonly text: string;

  private constructor(text: string) {
    this.text = text;
  }

  /** The path exactly as written. A NUL character or a URL of another scheme throws `invalid_argument`. */
  static from(path: PathInput): Path {
    return new Path(pathText(path));
  }

  /** {@link Path.from} for outside input. It also refuses empty text. */
  static parse(text: string): Result<Path> {
    if (typeof text === 'string' && /^[^\0]+$/.test(text)) return ok(new Path(unshare(text)));
    return err(invalid('A path must be text that is not empty and holds no NUL character', text));
  }

  /** The parts with separators between them, normalized. An absolute part does not start again from the root. */
  static join(...parts: PathInput[]): Path {
    return new Path(nodePath.join(...parts.map(pathText)));
  }

  /** `HOME` (on Windows `USERPROFILE`, or `HOMEDRIVE` with `HOMEPATH`) if absolute, else the account's home. */
  static home(): Path | undefined {
    const home = homeDirectory();
    return home === undefined ? undefined : new Path(home);
  }

  /** The same as `Files.createDirectory`. */
  static async mkdir(path: PathInput, options?: DirectoryOptions): Promise<Result<Path, FileError>> {
    return (await perform('createDirectory', path, createDirectory, options)).map((text) => new Path(text));
  }

  /** The blocking form of {@link Path.mkdir}. */
  static mkdirSync(path: PathInput, options?: DirectoryOptions): Result<Path, FileError> {
    return performSync('createDirectory', path, createDirectory, options).map((text) => new Path(text));
  }

  /** The path without its last part. It is `.` for a bare name, and the root for the root. */
  get dirname(): Path {
    return new Path(nodePath.dirname(this.text));
  }

  /** The last part, with its extension. A separator at the end is ignored. */
  get basename(): string {
    return nodePath.basename(this.text);
  }

  /** The last extension with its dot: `.gz` for `a.tar.gz`, and empty for `.bashrc`. */
  get extension(): string {
    // Node splits `..a` into `.` and `.a`, and a path without that extension would be another directory.
    return nodePath.extname(this.basename.replace(/^\.+/, ''));
  }

  /** The basename without the extension. */
  get stem(): string {
    return nodePath.basename(this.basename, this.extension);
  }

  /** Whether the path starts at a root. */
  get isAbsolute(): boolean {
    return nodePath.isAbsolute(this.text);
  }

  /** {@link Path.join} of this path and `parts`. For a name that comes from outside, use {@link Path.child}. */
  append(...parts: PathInput[]): Path {
    return Path.join(this, ...parts);
  }

  /**
   * `name`, which may have several parts, below this folder. A name that is absolute, leaves the folder or is the
   * folder itself is `invalid_argument`. Symbolic links inside the folder are not looked at.
   */
  child(name: string): Result<Path> {
    const problem = childProblem(name, process.platform);
    if (problem === undefined) return ok(this.append(name));
    return err(invalid(`A name in ${quotePath(this.text)} ${problem}`, name));
  }

  /** The normalized path from the root, starting at the working directory if it is relative. */
  absolute(): Path {
    return new Path(this.resolved((text) => nodePath.resolve(text)));
  }

  /** Without `.`, repeated separators and, as far as possible, `..`. After a symbolic link, that changes the meaning. */
  normalize(): Path {
    return new Path(nodePath.normalize(this.text));
  }

  /** The way from this directory to `to`. It is `.` if both are the same. */
  relative(to: PathInput): Path {
    return new Path(nodePath.relative(this.absolute().text, Path.from(to).absolute().text) || '.');
  }

  /** With the extension replaced or added. The dot is optional, and empty text removes the extension. */
  withExtension(extension: string): Path {
    if (typeof extension !== 'string' || /[/\\\0]|\.$/.test(extension)) {
      throw invalid('An extension must be text such as "json" or ".json", without a separator', extension);
    }
    const { basename, stem, text } = this;
    if (/^\.{0,2}$/.test(basename)) throw invalid('Only a path that ends in a name has an extension', text);
    const dot = extension === '' || extension.startsWith('.') ? '' : '.';
    return new Path(text.slice(0, text.lastIndexOf(basename)) + stem + dot + extension);
  }

  /**
   * With a first part of `~` replaced by the home directory, or `file_not_found` if there is none. Any other
   * path, `~name` included, is returned as it is.
   */
  expand(): Result<Path> {
    const { text } = this;
    if (text !== '~' && !text.startsWith('~/') && !text.startsWith(`~${nodePath.sep}`)) return ok(this);
    const home = Path.home();
    if (home !== undefined) return ok(home.append(text.slice(1)));
    const problem = 'this user has no home directory. Set HOME (USERPROFILE on Windows) to an absolute path';
    return err(new DrossError('file_not_found', `Cannot expand ${quotePath(text)}: ${problem}`));
  }

  /** The `file:` URL of the absolute path. A separator at the end is kept. */
  toUrl(): URL {
    return this.resolved(pathToFileURL);
  }

  /** The same as `Files.exists`. */
  async exists(): Promise<boolean> {
    return (await run(probe(this))) !== undefined;
  }

  /** The blocking form of {@link Path.exists}. */
  existsSync(): boolean {
    return runSync(probe(this)) !== undefined;
  }

  /** The canonical absolute path, with every symbolic link followed. It must exist. */
  async realPath(): Promise<Result<Path, FileError>> {
    return (await perform('realPath', this, realpath)).map((text) => new Path(text));
  }

  /** The blocking form of {@link Path.realPath}. */
  realPathSync(): Result<Path, FileError> {
    return performSync('realPath', this, realpath).map((text) => new Path(text));
  }

  /** Whether both are written alike. To ask whether they lead to the same place, compare their real paths. */
  equals(other: PathInput): boolean {
    return this.compare(other) === 0;
  }

  /** Orders paths by the code units of their text, whatever the locale. */
  compare(other: PathInput): Order {
    return order(this.text, pathText(other));
  }

  /** The text, as Node's own functions take it. */
  toString(): string {
    return this.text;
  }

  /** The text. */
  toJSON(): string {
    return this.text;
  }

  /** For node-postgres: the text, without quotes. */
  toPostgres(): string {
    return this.text;
  }

  /** The text, so that `'at ' + path` works. Use as a number, `<` included, throws `type_mismatch`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number') this.valueOf();
    return this.toString();
  }

  private resolved<T>(resolve: (text: string) => T): T {
    try {
      return resolve(this.text);
    } catch (error) {
      const remedy = 'the working directory is gone or unreadable, so change to another';
      throw DrossError.fromSystem(error, `Cannot make ${quotePath(this.text)} absolute: ${remedy}`);
    }
  }
}
