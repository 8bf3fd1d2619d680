import { DrossError } from '@dross/core-types/protocol';
import { stopIfCancelled } from '../../disk/cancel.js';
import { discard } from '../../disk/discard.js';
import { isSame } from '../../disk/entries.js';
import { type Steps, tolerate } from '../../disk/steps.js';
import { chmod, lstat, type RawPath } from '../../disk/system.js';
import { copyChildren } from './children.js';
import { type Hooks, hooksOf } from './copy-hooks.js';
import { duplicate } from './duplicate.js';
import { checkReplacement, checkTarget, type End, look, quote, readArguments } from './ends.js';
import { rename, renameToFree, renameUnlessOccupied } from './rename.js';
import type { CopyOptions } from './types.js';

export function* copy(from: string, target: unknown, options: CopyOptions = {}): Steps<void> {
  const { to, overwrite } = readArguments(target, options, ['ignore', 'skip', 'onProgress']);
  const hooks = yield* hooksOf(from, options);
  const source = { path: from, stats: yield* lstat(from) };
  yield* checkTarget(source, to, yield* look(to));
  yield* copyTo(source, to, { ...hooks, root: from, overwrite });
}

interface Job extends Hooks {
  readonly root: string;
  readonly overwrite: boolean;
}

function* copyTo(source: End, to: RawPath, job: Job): Steps<void> {
  stopIfCancelled(job.signal);
  const existing = yield* look(to);
  if (existing) yield* checkReplacement(source, existing, job.overwrite);
  if (existing?.stats.isDirectory()) return yield* merge(source, existing, job);
  yield* duplicate(source, to, { ...job, purpose: 'copy' }, function* (made) {
    if (!job.overwrite) return yield* renameToFree(made, to);
    if (!made.stats.isDirectory()) return yield* rename(made.path, to);
    if (yield* renameUnlessOccupied(made.path, to)) return;
    // Another call has made the directory meanwhile, so this is a merge after all.
    yield* discard(made.path);
    yield* copyTo(source, to, job);
  });
}

function* merge(source: End, target: End, job: Job): Steps<void> {
  // As when a/b, which holds a b of its own, is copied onto a.
  if (yield* isSame(job.root, target.path))
    throw new DrossError('invalid_argument', `${quote(source.path)} would be copied over the source itself`);
  // An earlier copy of a read-only directory is read-only too, and would bar every later one.
  const isSealed = ((source.stats.mode | target.stats.mode) & 0o200) === 0;
  const mode = target.stats.mode & 0o7777;
  if (isSealed) yield* tolerate(chmod(target.path, mode | 0o200));
  try {
    yield* copyChildren(source.path, target.path, job, (child, to) => copyTo(child, to, job));
  } finally {
    if (isSealed) yield* tolerate(chmod(target.path, mode));
  }
}
