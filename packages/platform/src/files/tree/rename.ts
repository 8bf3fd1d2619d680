// Node's rename always replaces. So a name that must be free is first taken by a call that fails if it is not.
import { systemCodeOf } from '@dross/core-types/protocol';
import { identity } from '../../disk/entries.js';
import { patiently } from '../../disk/retry.js';
import { FORBIDDEN, type Steps, tolerate } from '../../disk/steps.js';
import type { RawPath } from '../../disk/system.js';
import * as system from '../../disk/system.js';
import { beside } from '../../disk/temporary-names.js';
import { type End, look, taken } from './ends.js';

/** The answers of a file system without hard links, and of one that keeps them to a file's owner. */
const NO_HARD_LINKS = [
  'EPERM',
  'EACCES',
  'EMLINK',
  'ENOSYS',
  'ENOTSUP',
  'EOPNOTSUPP',
  'EISDIR',
  'EINVAL',
  FORBIDDEN,
];

export function rename(from: RawPath, to: RawPath): Steps<void> {
  return patiently(() => system.rename(from, to));
}

/** Renames a directory, unless another with entries has the name. On Windows an empty one is in the way too. */
export function* renameUnlessOccupied(from: RawPath, to: RawPath): Steps<boolean> {
  function* attempt(): Steps<boolean> {
    if (process.platform === 'win32' && (yield* look(to))?.stats.isDirectory()) return false;
    yield* system.rename(from, to);
    return true;
  }
  return (yield* tolerate(patiently(attempt), ['ENOTEMPTY', 'EEXIST'])) ?? false;
}

/** Renames, or fails with `already_exists`, even if the name is taken at the last moment. */
export function* renameToFree({ path, stats }: End, to: RawPath): Steps<void> {
  try {
    if (stats.isDirectory()) return yield* renameDirectory(path, to);
    // Elsewhere, a hard link to a symbolic link may become one to its target.
    const canLink = !stats.isSymbolicLink() || process.platform === 'linux';
    if (canLink && (yield* tolerate(link(path, to), NO_HARD_LINKS))) yield* dropOldName(path, to);
    else yield* lookAndRename(path, to);
  } catch (error) {
    throw ['EEXIST', 'ENOTEMPTY'].includes(systemCodeOf(error) ?? '') ? taken(to) : error;
  }
}

function* link(from: RawPath, to: RawPath): Steps<true> {
  yield* system.link(from, to);
  return true;
}

function* lookAndRename(from: RawPath, to: RawPath): Steps<void> {
  yield* patiently(function* () {
    if (yield* look(to)) throw taken(to);
    yield* system.rename(from, to);
  });
}

function* renameDirectory(from: RawPath, to: RawPath): Steps<void> {
  // Windows never renames onto a directory. Unix does if that is empty.
  if (process.platform === 'win32') return yield* lookAndRename(from, to);
  yield* system.mkdir(to, 0o700);
  try {
    yield* system.rename(from, to);
  } catch (error) {
    yield* tolerate(system.rmdir(to));
    throw error;
  }
}

/** A newer file may have taken the old name since the link was made, and a plain `unlink` would lose that one. */
function* dropOldName(from: RawPath, to: RawPath): Steps<void> {
  const linked = yield* identity(to);
  const aside = beside(from);
  try {
    yield* rename(from, aside);
  } catch (error) {
    // The permission model may grant a file and not its directory.
    if (systemCodeOf(error) === FORBIDDEN) return yield* system.unlink(from);
    yield* tolerate(system.unlink(to));
    throw error;
  }
  if ((yield* identity(aside)) !== linked) yield* tolerate(system.link(aside, from), ['EEXIST']);
  yield* patiently(() => system.unlink(aside));
}
