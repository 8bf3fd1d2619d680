import { checkBoolean, checkOptions, checkSignal, DrossError } from '@dross/core-types/protocol';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { stopIfCancelled } from '../../disk/cancel.js';
import { type Steps, tolerate } from '../../disk/steps.js';
import { lstat, realpath, stat } from '../../disk/system.js';
import { Path, type PathInput } from '../../path/path.js';
import { isFull, readPatterns } from './patterns.js';
import { notUnicode } from './readers.js';
import { search } from './search.js';

/** Options of `Files.glob`. */
export interface GlobOptions {
  /** Where patterns start, and what each result starts with. It is never read as a pattern. The default is `.`. */
  readonly directory?: PathInput | undefined;
  /** Patterns to leave out. A directory that matches is not read. One that ends in `/` matches only directories. */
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
  const given = yield* readPatterns(wanted, unwanted, hidden);
  stopIfCancelled(checkSignal(signal));
  if (!(yield* stat(directory)).isDirectory())
    throw new DrossError('not_a_directory', 'It is not a directory');
  // The library removes `..` by its text, which after a link leads elsewhere.
  const base = directory.split(/[/\\]/).includes('..') ? yield* realpath(directory) : directory;
  if (sep === '/' && resolve(base).includes('\\'))
    throw new DrossError(
      'not_supported',
      'Its path has a backslash, which a pattern cannot hold. Use Files.walk',
    );

  const found = yield* search({ ...given, directory: resolve(base), hidden, signal });
  stopIfCancelled(signal);
  const shown = given.wanted.some(isFull) ? (path: string): string => resolve(path) : joinerTo(base);
  const paths = found
    .map(shown)
    .sort()
    .filter((path, index, all) => path !== all[index - 1]);
  for (const path of paths)
    if (path.includes('\uFFFD') && !(yield* tolerate(lstat(path), ['ENOENT']))) throw notUnicode(path);
  return paths.map((path) => Path.from(path));
}

/** Puts `base` before what was found, as `join` would. That alone would take longer than the search. */
function joinerTo(base: string): (path: string) => string {
  const prefix = join(base, '_').slice(0, -1);
  return (path) => {
    if (isAbsolute(path)) return join(base, relative(base, path));
    // The library's ways are normalized already.
    return sep === '/' && !path.startsWith('.') ? prefix + path : join(base, path);
  };
}
