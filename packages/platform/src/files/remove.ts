import { checkOptions, checkSignal, DrossError } from '@dross/core-types/protocol';
import type { Stats } from 'node:fs';
import { basename, dirname, join, parse, resolve, sep } from 'node:path';
import { stopIfCancelled } from '../disk/cancel.js';
import { removeTree } from '../disk/discard.js';
import { patiently } from '../disk/retry.js';
import { FORBIDDEN, type Steps, tolerate } from '../disk/steps.js';
import { lstat, realpath, rm, rmdir, unlink } from '../disk/system.js';
import { accountHome, homeDirectory } from '../path/home.js';
import { protection } from './protection.js';

/** Options of `Files.removeAll`. */
export interface RemoveOptions {
  /** Ends the call with `cancelled`. What has been removed by then stays removed. */
  readonly signal?: AbortSignal | undefined;
}

export function* remove(path: string): Steps<void> {
  const entry = withoutFinalSeparators(path);
  const stats = yield* lstat(entry);
  if (entry !== path) refuseFile(stats);
  yield* patiently(() => (stats.isDirectory() ? rmdir(entry) : unlink(entry)));
}

export function* removeAll(path: string, options: RemoveOptions = {}): Steps<void> {
  checkOptions(options, ['signal']);
  const { signal } = options;
  stopIfCancelled(checkSignal(signal));
  const entry = withoutFinalSeparators(path);
  const stats = yield* tolerate(lstat(entry), ['ENOENT', 'ENOTDIR']);
  if (stats === undefined) return;
  if (entry !== path) refuseFile(stats);
  const location = yield* tolerate(stats.isDirectory() ? realpath(entry) : locate(entry), ['ENOENT']);
  if (location === undefined) return;

  const reason = protection(location, yield* homeLocations(), process.platform);
  if (reason !== undefined) {
    throw new DrossError(
      'invalid_argument',
      `It is ${reason}. Check the variables that the path was built from`,
    );
  }
  // As with rm: "link/." would reach through the link, and "." is what joining empty parts gives.
  if (['.', '..'].includes(basename(entry))) {
    throw new DrossError('invalid_argument', 'The path must end in a name, not in "." or ".."');
  }
  // Node's `rm` is quicker, but cannot be stopped.
  if (signal || !stats.isDirectory()) return yield* removeTree(entry, { signal });
  try {
    yield* patiently(() => rm(entry, { recursive: true, force: true }));
  } catch (error) {
    // On Node 20, its blocking form runs out of stack in a deep tree.
    if ((error as Error).name !== 'RangeError') throw error;
    yield* removeTree(entry, {});
  }
}

/** Whoever wrote `build/` meant a directory, and would not expect to lose a file of that name. */
function refuseFile(stats: Stats): void {
  if (stats.isDirectory() || stats.isSymbolicLink()) return;
  throw new DrossError(
    'not_a_directory',
    'The path ends in a separator, but it is a file. Leave the separator out to remove it',
  );
}

/** With a separator after it, a link would stand for the directory that it points to. */
export function withoutFinalSeparators(path: string): string {
  const rootLength = parse(path).root.length;
  let end = path.length;
  while (end > rootLength && (path[end - 1] === '/' || path[end - 1] === sep)) end--;
  return path.slice(0, end);
}

/** Where an entry itself is, even if it is a link. */
export function* locate(path: string): Steps<string> {
  // The permission model may grant the entry and not its directory.
  const directory = yield* tolerate(realpath(dirname(path)), [FORBIDDEN]);
  return join(directory ?? resolve(dirname(path)), basename(path));
}

export function* homeLocations(): Steps<string[]> {
  const locations: (string | undefined)[] = [];
  for (const home of new Set([homeDirectory(), accountHome()])) {
    if (home !== undefined)
      locations.push(home, yield* tolerate(locate(home)), yield* tolerate(realpath(home)));
  }
  return locations.filter((location) => location !== undefined);
}
