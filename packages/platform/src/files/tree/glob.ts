import {
  checkBoolean,
  checkOptions,
  checkSignal,
  DrossError,
  systemCodeOf,
} from '@dross/core-types/protocol';
import fs, { type Dirent } from 'node:fs';
import { isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { stopIfCancelled } from '../../disk/cancel.js';
import { quotePath } from '../../disk/path-text.js';
import { step, type Steps, tolerate } from '../../disk/steps.js';
import { lstat, realpath, stat } from '../../disk/system.js';
import { Path, type PathInput } from '../../path/path.js';
import { fromRoot, leadsOutside, readPatterns, withContents } from './patterns.js';
import { NOT_UNICODE } from './walk.js';

/** Options of `Files.glob`. */
export interface GlobOptions {
  /** Where patterns start, and what each result starts with. It is never read as a pattern. The default is `.`. */
  readonly directory?: PathInput | undefined;
  /** Patterns to leave out. A directory that matches is not read. */
  readonly ignore?: string | readonly string[] | undefined;
  /** Whether wildcards also match names that start with a dot. The default is `false`. */
  readonly hidden?: boolean | undefined;
  /** Ends the search with `cancelled`. */
  readonly signal?: AbortSignal | undefined;
}

export function* glob(directory: string, wanted: unknown, options: GlobOptions = {}): Steps<Path[]> {
  checkOptions(options, ['directory', 'ignore', 'hidden', 'signal'], { cwd: 'directory', dot: 'hidden' });
  const { ignore: unwanted = [], hidden = false, signal } = options;
  checkBoolean('hidden', hidden);
  const given = readPatterns(wanted, unwanted);
  stopIfCancelled(checkSignal(signal));
  if (!(yield* stat(directory)).isDirectory())
    throw new DrossError('not_a_directory', 'It is not a directory');
  // The library removes `..` by its text, which after a link leads elsewhere.
  const base = directory.split(/[/\\]/).includes('..') ? yield* realpath(directory) : directory;
  const cwd = mask(resolve(base));
  if (sep === '/' && cwd.includes('\\'))
    throw new DrossError(
      'not_supported',
      'Its path has a backslash, which a pattern cannot hold. Use Files.walk',
    );

  const library = yield* step({ sync: requireLibrary, async: () => import('tinyglobby').catch(cannotLoad) });
  const isOutside = given.wanted.some(leadsOutside);
  const plan = isOutside ? fromRoot(given, resolve(base), library) : given;
  const patterns = plan.wanted.map(mask);
  const failures: unknown[] = [];
  const settings = {
    cwd: isOutside ? parse(cwd).root : cwd,
    ignore: withContents(plan.ignore).map(mask),
    dot: hidden,
    absolute: isOutside,
    expandDirectories: false,
    fs: watchedReaders(
      given.wanted.map((pattern) => resolve(cwd, mask(pattern))),
      failures,
      signal,
    ),
  };
  const found = yield* step({
    sync: () => library.globSync(patterns, settings),
    async: () => library.glob(patterns, settings),
  });
  stopIfCancelled(signal);
  if (failures.length > 0) throw failures[0];
  const isFull = given.wanted.some((pattern) => isAbsolute(pattern));
  const paths = found
    .map(unmask)
    .map((path) => (isFull ? resolve(path) : join(base, isOutside ? relative(base, path) : path)))
    .sort();
  for (const path of paths)
    if (path.includes('\uFFFD') && !(yield* tolerate(lstat(path), ['ENOENT']))) throw notUnicode(path);
  return paths.map((path) => Path.from(path));
}

// The library's `**` misses a name with a line break. So it sees lone surrogates, which no name has, in their place.
const BREAKS = '\n\r\u2028\u2029';

function mask(text: string): string {
  return text.replace(/[\n\r\u2028\u2029]/g, (found) => String.fromCharCode(0xdc00 + BREAKS.indexOf(found)));
}

function unmask(text: string): string {
  return text.replace(/[\udc00-\udc03]/gu, (found) => BREAKS[found.charCodeAt(0) - 0xdc00]!);
}

/**
 * Left alone, the library takes a directory that it cannot read for an empty one, and either follows every link or
 * lists none. Through these readers, failures are noted, and a link is a file unless a pattern spells out a way through it.
 * Once the signal has aborted, every directory seems empty, which ends the search.
 */
function watchedReaders(
  patterns: readonly string[],
  failures: unknown[],
  signal: AbortSignal | undefined,
): Tinyglobby.FileSystemAdapter {
  const disguise = (directory: string, entries: Dirent[]): object[] =>
    (signal?.aborted ? [] : entries).map((entry) => {
      entry.name = mask(entry.name);
      if (entry.isFile() || entry.isDirectory()) return entry;
      const way = resolve(directory, entry.name) + sep;
      const isWay = entry.isSymbolicLink() && patterns.some((pattern) => pattern.startsWith(way));
      return {
        name: entry.name,
        isFile: () => !isWay,
        isDirectory: () => isWay,
        isSymbolicLink: (): boolean => false,
      };
    });
  const note = (directory: string, error: unknown): [] => {
    if (!['ENOENT', 'ENOTDIR'].includes(systemCodeOf(error) ?? '')) failures.push(error);
    else if (directory.includes('\uFFFD')) failures.push(notUnicode(directory));
    return [];
  };
  const readdirSync = (directory: string): object[] => {
    try {
      return disguise(directory, fs.readdirSync(unmask(directory), { withFileTypes: true }));
    } catch (error) {
      return note(directory, error);
    }
  };
  const readdir = (
    directory: string,
    _options: unknown,
    done: (error: null, entries: object[]) => void,
  ): void => {
    const read = async (): Promise<object[]> =>
      disguise(directory, await fs.promises.readdir(unmask(directory), { withFileTypes: true }));
    void read()
      .catch((error: unknown) => note(directory, error))
      .then((entries) => done(null, entries));
  };
  return { readdir, readdirSync } as unknown as Tinyglobby.FileSystemAdapter;
}

function notUnicode(path: string): DrossError {
  return new DrossError('invalid_encoding', `It holds ${quotePath(path)}. ${NOT_UNICODE}`);
}

function requireLibrary(): typeof Tinyglobby {
  try {
    // A CommonJS bundle has no `import.meta.url`.
    const here = (import.meta.url as string | undefined) ?? __filename;
    return process.getBuiltinModule('node:module').createRequire(here)('tinyglobby') as typeof Tinyglobby;
  } catch (error) {
    return cannotLoad(error);
  }
}

function cannotLoad(cause: unknown): never {
  const remedy = 'Install it beside the bundle, and under the permission model allow reading it';
  throw new DrossError('not_supported', `tinyglobby could not be loaded. ${remedy}`, { cause });
}
