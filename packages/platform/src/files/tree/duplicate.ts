// fs.cp and fs-extra write straight to the final name, so a kill leaves a partial file there.
import { DrossError } from '@dross/core-types/protocol';
import type { Stats } from 'node:fs';
import { discardAtExit } from '../../disk/at-exit.js';
import { stopIfCancelled } from '../../disk/cancel.js';
import { discard } from '../../disk/discard.js';
import { SET_ID } from '../../disk/mode.js';
import { FORBIDDEN, type Steps, tolerate } from '../../disk/steps.js';
import type { RawPath } from '../../disk/system.js';
import * as system from '../../disk/system.js';
import { beside } from '../../disk/temporary-names.js';
import { syncDirectory, UNAVAILABLE } from '../open-file.js';
import { copyChildren } from './children.js';
import { copyContent } from './copy-content.js';
import type { Hooks } from './copy-hooks.js';
import { type End, quote } from './ends.js';

/** What was copied, as it was just before. */
export interface Original {
  readonly stats: Stats;
  readonly children?: readonly (readonly [name: RawPath, original: Original])[];
}

interface Job extends Hooks {
  /** A move's copy stands in for the original, so it keeps the owner and is synced. */
  readonly purpose: 'copy' | 'move';
}

/** Copies `source` under a temporary name beside `to`, and has `publish` rename the whole copy. */
export function* duplicate(
  source: End,
  to: RawPath,
  job: Job,
  publish: (copy: End) => Steps<void>,
): Steps<Original> {
  const path = beside(to);
  const forget = discardAtExit(path);
  try {
    const original = yield* copyEntry(source, path, job);
    stopIfCancelled(job.signal);
    // First, or an exit could empty the tree while the rename is under way.
    forget();
    yield* publish({ path, stats: source.stats });
    return original;
  } catch (error) {
    yield* tolerate(discard(path));
    forget();
    throw error;
  }
}

function* copyEntry(source: End, to: RawPath, job: Job): Steps<Original> {
  const { path, stats } = source;
  const { purpose, signal } = job;
  stopIfCancelled(signal);
  if (stats.isDirectory()) return yield* copyDirectory(source, to, job);
  if (stats.isFile()) {
    yield* copyContent(source, to, job);
  } else if (stats.isSymbolicLink()) {
    yield* copyLink(path, to);
  } else {
    throw new DrossError(
      'not_supported',
      `${quote(path)} is a pipe, a socket or a device, which cannot be copied`,
    );
  }
  if (purpose === 'move') yield* keepOwner(to, stats);
  if (stats.isFile() && stats.mode & SET_ID) yield* limitSetId(to, stats);
  yield* keepTimes(to, stats);
  if (purpose === 'move' && stats.isFile()) yield* syncFile(to);
  job.count?.(1, 0);
  return { stats };
}

function* copyDirectory({ path, stats }: End, to: RawPath, job: Job): Steps<Original> {
  const { purpose } = job;
  // Private and writable until it is full.
  yield* system.mkdir(to, 0o700);
  const children: [RawPath, Original][] = [];
  try {
    yield* copyChildren(path, to, job, function* (child, target, name) {
      const original = yield* copyEntry(child, target, job);
      if (purpose === 'move') children.push([name, original]);
    });
  } catch (error) {
    // If this directory has vanished, the copy goes on without it.
    yield* tolerate(discard(to));
    throw error;
  }
  if (purpose === 'move') yield* keepOwner(to, stats);
  yield* keepTimes(to, stats);
  yield* tolerate(system.chmod(to, stats.mode & 0o7777), UNAVAILABLE);
  if (purpose === 'move') yield* syncDirectory(to);
  return { stats, children };
}

function* copyLink(from: RawPath, to: RawPath): Steps<void> {
  const text = yield* system.readRawLink(from, 'buffer');
  if (process.platform !== 'win32') return yield* system.symlink(text, to, 'file');
  // Windows has a kind of link for each kind of target, and the copy's target may not be there yet.
  const target = yield* tolerate(system.stat(from));
  yield* system.symlink(text.toString(), to, target?.isDirectory() ? 'dir' : 'file');
}

function* keepOwner(path: RawPath, { uid, gid }: Stats): Steps<void> {
  // Separately, because a user who cannot give the file away may still be in its group.
  yield* tolerate(system.lchown(path, -1, gid), UNAVAILABLE);
  yield* tolerate(system.lchown(path, uid, -1), UNAVAILABLE);
}

/** A program that runs as its owner must not come to run as whoever copied it. */
function* limitSetId(path: RawPath, { mode, uid, gid }: Stats): Steps<void> {
  const copy = yield* system.lstat(path);
  const lost = (copy.uid === uid ? 0 : 0o4000) | (copy.gid === gid ? 0 : 0o2000);
  yield* tolerate(system.chmod(path, mode & 0o7777 & ~lost), UNAVAILABLE);
}

function keepTimes(path: RawPath, { atimeMs, mtimeMs }: Stats): Steps<unknown> {
  return tolerate(system.lutimes(path, seconds(atimeMs), seconds(mtimeMs)), UNAVAILABLE);
}

/**
 * Node cuts a time to microseconds, and the nearest double may lie just short of one, so this aims at the middle.
 * Before 1970 too it aims later, because a newer Node keeps the half, and earlier would be another millisecond.
 * It takes a negative number for the present, but not negative text.
 */
function seconds(milliseconds: number): number | string {
  const middle = (Math.trunc(milliseconds * 1000) + 0.5) / 1e6;
  return middle < 0 ? String(middle) : middle;
}

function* syncFile(path: RawPath): Steps<void> {
  // Windows syncs only what is open for writing.
  const fd = yield* tolerate(system.open(path, process.platform === 'win32' ? 'r+' : 'r'), [
    'EPERM',
    'EACCES',
  ]);
  if (fd !== undefined) yield* system.closing(fd, tolerate(system.fsync(fd), [...UNAVAILABLE, FORBIDDEN]));
}
