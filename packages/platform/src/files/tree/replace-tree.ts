// No system call replaces a directory that has entries. The old one steps aside, and goes only once the new one is there.
import { discard } from '../../disk/discard.js';
import { withRemedy } from '../../disk/failure.js';
import { type Steps, tolerate } from '../../disk/steps.js';
import type { RawPath } from '../../disk/system.js';
import { beside } from '../../disk/temporary-names.js';
import { quote } from './ends.js';
import { rename, renameUnlessOccupied } from './rename.js';

/** Gives the directory `from` the name `to`. Of several calls that race for that name, the last one stays. */
export function* replaceTree(from: RawPath, to: string): Steps<void> {
  const displaced: RawPath[] = [];
  try {
    // Unix finds another device before it finds entries, so the old tree stays in place during a long copy.
    while (!(yield* renameUnlessOccupied(from, to))) {
      const old = yield* tolerate(setAside(to), ['ENOENT']);
      if (old !== undefined) displaced.push(old);
    }
  } catch (error) {
    const latest = displaced.at(-1);
    // If the name is occupied, another call has replaced the tree.
    if (latest !== undefined) yield* renameUnlessOccupied(latest, to);
    for (const old of displaced) yield* tolerate(discard(old));
    throw error;
  }
  for (const old of displaced) {
    try {
      yield* discard(old);
    } catch (error) {
      throw withRemedy(
        error,
        `The new directory is in place, and the rest of the old one is at ${quote(old)}`,
      );
    }
  }
}

function* setAside(path: string): Steps<RawPath> {
  const old = beside(path, 'old');
  yield* rename(path, old);
  return old;
}
