// What `watch` checks and loads before it starts.
import {
  checkBoolean,
  checkOptions,
  checkSignal,
  DrossError,
  invalid,
  toMilliseconds,
} from '@dross/core-types/protocol';
import type { watch } from 'chokidar';
import { basename, resolve, sep } from 'node:path';
import { withRemedy } from '../../disk/failure.js';
import type { Steps } from '../../disk/steps.js';
import { realpath, stat } from '../../disk/system.js';
import { isOwn } from '../../disk/temporary-names.js';
import { ignorerOf, matcherOf, type PathTest, type Scope, wayFrom, waysTo } from '../glob/matchers.js';
import { isForDirectories, leadsOutside, type Patterns, readPatterns } from '../glob/patterns.js';
import { prefixOf } from '../inspect.js';
import { loadChokidar } from '../libraries.js';
import type { WatchOptions } from './types.js';

export interface Plan {
  readonly library: typeof watch;
  /** In full. */
  readonly directory: string;
  /** Whether a file is reported, or a directory may hold one that is. */
  readonly wants: PathTest;
  /** A full path as it is reported. */
  readonly shown: (path: string) => string;
  readonly existing: boolean;
  readonly settle: number;
  readonly signal: AbortSignal | undefined;
}

const NAMES = ['patterns', 'ignore', 'hidden', 'existing', 'settle', 'signal'];

export function* planWatch(given: string, options: WatchOptions = {}): Steps<Plan> {
  checkOptions(options, NAMES, { ignored: 'ignore', dot: 'hidden', awaitWriteFinish: 'settle' });
  const { patterns = '**', ignore = [], hidden = false, existing = false, settle: time = 100 } = options;
  checkBoolean('hidden', hidden);
  checkBoolean('existing', existing);
  const signal = checkSignal(options.signal);
  const settle = toMilliseconds(time, 'settle');
  if (settle < 0 || settle === Infinity) throw invalid('settle must be finite and not negative', time);
  const read = yield* readPatterns(patterns, ignore, hidden);
  const directory = yield* locate(given);
  const wants = yield* selectorOf(read, { directory, hidden });
  const prefix = prefixOf(given);
  const shown = (path: string): string => prefix + wayFrom(directory, path);
  return { library: (yield* loadChokidar()).watch, directory, wants, shown, existing, settle, signal };
}

function* locate(given: string): Steps<string> {
  const full = resolve(given);
  let real: string;
  try {
    real = yield* realpath(given);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw withRemedy(error, 'Create the directory first, with Files.createDirectory');
  }
  if (!(yield* stat(real)).isDirectory())
    throw new DrossError(
      'not_a_directory',
      'It is not a directory. Watch its directory, with its name in patterns',
    );
  if (sep === '/' && real.includes('\\'))
    throw new DrossError('not_supported', 'Its path has a backslash, which chokidar takes for a separator');
  // `resolve` removes `..` by its text, which after a link leads elsewhere.
  return given.split(/[/\\]/).includes('..') ? real : full;
}

function* selectorOf({ wanted, ignore }: Patterns, scope: Scope): Steps<PathTest> {
  const stray = wanted.find((pattern) => leadsOutside(pattern) || isForDirectories(pattern));
  if (stray !== undefined)
    throw invalid('A pattern must name files from the watched directory on, such as "src/**"', stray);
  if (wanted.length === 0)
    throw new DrossError('invalid_argument', 'patterns selects no file. To only leave files out, use ignore');
  const isFile = yield* matcherOf(wanted, scope);
  const isOnTheWay = yield* matcherOf(wanted.flatMap(waysTo), scope);
  const ignores = yield* ignorerOf(ignore, scope);
  return (path, isDirectory) =>
    (isDirectory ? isOnTheWay(path) : isFile(path)) && !ignores(path, isDirectory) && !isOwn(basename(path));
}
