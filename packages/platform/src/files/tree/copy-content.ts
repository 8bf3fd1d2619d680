// On Unix, Node's `copyFile` goes on until it has as many bytes as the file had at first. So it spins for ever on a log
// that is emptied meanwhile, and copies nothing from /proc. It is kept for a small file, which takes it one system call.
import { DrossError } from '@dross/core-types/protocol';
import { stopIfCancelled } from '../../disk/cancel.js';
import { type Steps, tolerate } from '../../disk/steps.js';
import type { RawPath } from '../../disk/system.js';
import * as system from '../../disk/system.js';
import { UNAVAILABLE, writeAll } from '../open-file.js';
import { CHUNK, type Hooks } from './copy-hooks.js';
import { type End, quote } from './ends.js';

const SMALL = 64 * 1024;

/** Creates `to` with the bytes and permissions of a regular file. */
export function* copyContent({ path, stats }: End, to: RawPath, hooks: Hooks): Steps<void> {
  // A file that the kernel makes up has no blocks, and its size says nothing.
  if (process.platform === 'win32' || (stats.size <= SMALL && stats.blocks > 0)) {
    yield* system.copyFile(path, to, system.COPYFILE_EXCL | system.COPYFILE_FICLONE);
    return hooks.count?.(0, stats.size);
  }
  if (stats.size > SMALL && (yield* tolerate(clone(path, to)))) return hooks.count?.(0, stats.size);
  const source = yield* system.open(path, 'r');
  yield* system.closing(source, copyOpen(source, path, to, hooks));
  yield* tolerate(system.chmod(to, stats.mode & 0o1777), UNAVAILABLE);
}

/** Shares the blocks, where the file system can. */
function* clone(from: RawPath, to: RawPath): Steps<true> {
  yield* system.copyFile(from, to, system.COPYFILE_EXCL | system.COPYFILE_FICLONE_FORCE);
  return true;
}

function* copyOpen(source: number, from: RawPath, to: RawPath, hooks: Hooks): Steps<void> {
  const { size } = yield* system.fstat(source);
  const target = yield* system.open(to, 'wx', 0o600);
  const copied = yield* system.closing(target, pour(source, target, size, hooks));
  // A file in /sys claims a whole page.
  if (copied < size && size > SMALL)
    throw new DrossError('io_error', `${quote(from)} was cut short while it was copied. Copy it again`);
}

/** Stops at `size` unless that is 0, so that it does not chase a file that grows. */
function* pour(source: number, target: number, size: number, hooks: Hooks): Steps<number> {
  const limit = size || Infinity;
  const buffer = Buffer.allocUnsafeSlow(Math.min(size || SMALL, CHUNK));
  let copied = 0;
  while (copied < limit) {
    stopIfCancelled(hooks.signal);
    const count = yield* system.read(source, buffer, 0, Math.min(buffer.length, limit - copied), null);
    if (count === 0) break;
    yield* writeAll(target, buffer.subarray(0, count));
    copied += count;
    hooks.count?.(0, count);
  }
  return copied;
}
