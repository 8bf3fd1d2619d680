import { DrossError, systemCodeOf } from '@dross/core-types/protocol';
import { basename, dirname } from 'node:path';
import { stopIfCancelled } from '../../disk/cancel.js';
import { isSame } from '../../disk/entries.js';
import type { Steps } from '../../disk/steps.js';
import { lstat, readdir, realpath } from '../../disk/system.js';
import { beside } from '../../disk/temporary-names.js';
import { syncDirectory } from '../open-file.js';
import { protection } from '../protection.js';
import { homeLocations, withoutFinalSeparators } from '../remove.js';
import { duplicate } from './duplicate.js';
import {
  checkReplacement,
  checkTarget,
  type End,
  holds,
  locateDirectory,
  look,
  quote,
  readArguments,
} from './ends.js';
import { rename, renameToFree } from './rename.js';
import { replaceTree } from './replace-tree.js';
import { retire } from './retire.js';
import type { TransferOptions } from './types.js';

export function* move(path: string, target: unknown, options?: TransferOptions): Steps<void> {
  const { to: written, overwrite, signal } = readArguments(target, options);
  const [from, to] = [withoutFinalSeparators(path), withoutFinalSeparators(written)];
  if ([from, to].some((end) => ['', '.', '..'].includes(basename(end))))
    throw new DrossError('invalid_argument', 'Both paths must end in a name, not in "." or ".."');
  // A final separator on a file is refused by the system.
  if (from !== path) yield* lstat(path);
  const source = { path: from, stats: yield* lstat(from) };
  const existing = yield* look(to);
  if (existing && (yield* isRespelling(from, to))) return yield* respell(from, to);
  yield* checkTarget(source, written, existing);
  if (existing) yield* checkReplacement(source, existing, overwrite);
  if (existing?.stats.isDirectory()) yield* checkDispensable(to, from);

  const publish = (entry: End): Steps<void> => {
    if (!overwrite) return renameToFree(entry, to);
    return entry.stats.isDirectory() ? replaceTree(entry.path, to) : rename(entry.path, to);
  };
  stopIfCancelled(signal);
  try {
    return yield* publish(source);
  } catch (error) {
    if (systemCodeOf(error) !== 'EXDEV') throw error;
  }
  const original = yield* duplicate(source, to, { purpose: 'move', signal }, publish);
  yield* syncDirectory(dirname(to));
  yield* retire(from, original, to);
}

/** Whether `to` is found only because the file system ignores letter case, or the form of accents. */
function* isRespelling(from: string, to: string): Steps<boolean> {
  const [old, wanted] = [basename(from), basename(to)];
  if (old === wanted || old.normalize().toUpperCase() !== wanted.normalize().toUpperCase()) return false;
  if (!(yield* isSame(dirname(from), dirname(to), true))) return false;
  const names = yield* readdir(dirname(to));
  return !(names.includes(old) && names.includes(wanted));
}

/** Wine, and Linux on a disk that ignores case, see one file under both names and report success without a change. */
function* respell(from: string, to: string): Steps<void> {
  yield* rename(from, to);
  if (!(yield* readdir(dirname(to))).includes(basename(from))) return;
  // Not a `.tmp` name, which is safe to delete after a kill.
  const aside = beside(to, 'old');
  yield* rename(from, aside);
  try {
    yield* rename(aside, to);
  } catch (error) {
    yield* rename(aside, from);
    throw error;
  }
}

function* checkDispensable(to: string, from: string): Steps<void> {
  const location = yield* locateDirectory(to);
  const reason = holds(location, yield* realpath(from))
    ? 'a directory that holds the source'
    : protection(location, yield* homeLocations(), process.platform);
  if (reason !== undefined)
    throw new DrossError('invalid_argument', `${quote(to)} cannot be replaced, because it is ${reason}`);
}
