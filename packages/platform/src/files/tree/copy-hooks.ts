// The options of `copy` that choose its entries and report on them.
import { checkFunction } from '@dross/core-types/protocol';
import { join, resolve } from 'node:path';
import { below } from '../../disk/entries.js';
import { CallersError } from '../../disk/failure.js';
import type { FileKind } from '../../disk/file-kind.js';
import type { Steps } from '../../disk/steps.js';
import type { RawPath } from '../../disk/system.js';
import { Path } from '../../path/path.js';
import { ignorerOf } from '../glob/matchers.js';
import { readPatterns } from '../glob/patterns.js';
import { prefixOf } from '../inspect.js';
import type { CopyOptions } from './types.js';
import { checkSkip } from './walk.js';

/** What each step of a copy consults. */
export interface Hooks {
  readonly signal: AbortSignal | undefined;
  /** Whether an entry of the source is left out. */
  readonly leavesOut?: ((path: RawPath, kind: FileKind) => boolean) | undefined;
  /** Adds to the progress. */
  readonly count?: ((files: number, bytes: number) => void) | undefined;
}

/** Less than this is the end of a file, and is reported with it. */
export const CHUNK = 1024 * 1024;

export function* hooksOf(from: string, { ignore, skip, onProgress, signal }: CopyOptions): Steps<Hooks> {
  checkSkip(skip);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  const leavesOut = ignore === undefined && !skip ? undefined : yield* filterOf(from, ignore, skip);
  return { signal, leavesOut, count: onProgress && counterOf(onProgress) };
}

function* filterOf(
  from: string,
  unwanted: unknown = [],
  skip?: CopyOptions['skip'],
): Steps<Hooks['leavesOut']> {
  const directory = resolve(from);
  // A copy takes hidden files, so its wildcards match them.
  const { ignore } = yield* readPatterns([], unwanted, true);
  const ignores = yield* ignorerOf(ignore, { directory, hidden: true });
  const [start, prefix] = [below(from, '').length, prefixOf(from)];
  return (path, kind) => {
    const way = path.toString().slice(start);
    if (ignores(join(directory, way), kind === 'directory')) return true;
    return skip !== undefined && callBack(skip, { path: Path.from(prefix + way), kind });
  };
}

function counterOf(onProgress: NonNullable<CopyOptions['onProgress']>): Hooks['count'] {
  let total = { files: 0, bytes: 0 };
  return (files, bytes) => {
    total = { files: total.files + files, bytes: total.bytes + bytes };
    if (files > 0 || bytes >= CHUNK) callBack(onProgress, total);
  };
}

function callBack<Argument, T>(callback: (argument: Argument) => T, argument: Argument): T {
  try {
    return callback(argument);
  } catch (error) {
    throw new CallersError(error);
  }
}
