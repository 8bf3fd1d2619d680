// The last step of a move across devices. It removes only what was copied, so what was written meanwhile is not lost.
import { DrossError } from '@dross/core-types/protocol';
import { discard } from '../../disk/discard.js';
import { below, entriesOf } from '../../disk/entries.js';
import { withRemedy } from '../../disk/failure.js';
import { patiently } from '../../disk/retry.js';
import { nested, type Steps, tolerate } from '../../disk/steps.js';
import { chmod, type RawPath, rmdir, unlink } from '../../disk/system.js';
import { beside, isTemporary } from '../../disk/temporary-names.js';
import { together } from '../../disk/together.js';
import type { Original } from './duplicate.js';
import { look, quote } from './ends.js';
import { rename, renameToFree } from './rename.js';

export function* retire(from: string, original: Original, to: string): Steps<void> {
  // A tree first gives up its name, so that a kill cannot leave half of it there.
  const path = original.children ? beside(from) : from;
  try {
    if (path !== from) yield* rename(from, path);
    if (yield* removeUnchanged(path, original)) return;
    const outcome = `The copy at ${quote(to)} is older, and what changed is still in the source`;
    throw new DrossError('io_error', `It changed while it was copied to another device. ${outcome}`);
  } catch (error) {
    if (path !== from) yield* tolerate(renameToFree({ path, stats: original.stats }, from));
    throw withRemedy(error, `The copy at ${quote(to)} is whole, but the source could not be removed`);
  }
}

/** Whether all of it is gone. */
function* removeUnchanged(path: RawPath, { stats, children }: Original): Steps<boolean> {
  const now = (yield* look(path))?.stats;
  if (now === undefined) return true;
  if (children === undefined) {
    if (now.ino !== stats.ino || now.size !== stats.size || now.mtimeMs !== stats.mtimeMs) return false;
    yield* patiently(() => unlink(path));
    return true;
  }
  if (!now.isDirectory()) return false;
  const isSealed = (now.mode & 0o200) === 0;
  if (isSealed) yield* tolerate(chmod(path, now.mode | 0o200));
  try {
    const files = children.filter(([, child]) => !child.children);
    yield* together(files, ([name, child]) => removeUnchanged(below(path, name), child));
    for (const [name, child] of children)
      if (child.children) yield* nested(removeUnchanged(below(path, name), child));
    // These were not copied, and would keep the directory from going.
    for (const { name } of yield* entriesOf(path)) if (isTemporary(name)) yield* discard(below(path, name));
    yield* tolerate(
      patiently(() => rmdir(path)),
      ['ENOTEMPTY', 'EEXIST'],
    );
    return (yield* look(path)) === undefined;
  } finally {
    if (isSealed) yield* tolerate(chmod(path, now.mode), ['ENOENT', 'EPERM']);
  }
}
