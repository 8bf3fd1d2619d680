// Ends the trees of pool threads that cannot do so themselves. @dross/threading runs this module as a script on the
// pool's owner, where this package may not be loaded, or even installed. That package defines the calls.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { now, sleepSync } from './clock.js';
import { Ending, finish } from './ending.js';
import type { Note } from './keeper-link.js';
import { beforeEndingAll, endAll, guard, release, stopListeningIfIdle } from './parent-exit.js';
import { readTable } from './system.js';
import { Tree } from './tree.js';

/** Milliseconds from its announcement in which a child that cannot be found may still be starting. */
const LONGEST_START = 1000;
/** Milliseconds that a thread gets to collect an ended child, which would otherwise remain as a zombie. */
const LONGEST_COLLECTION = 100;
const PAUSE = 2;

interface Keeper {
  hear(threadId: number, note: Note): void;
  endThread(threadId: number): Promise<void>;
  endProgram(): void;
}

export function createKeeper(seal: () => void): Keeper {
  const kept = new Map<string, { readonly threadId: number; readonly tree: Tree }>();
  beforeEndingAll(() => {
    seal();
    for (const { tree } of kept.values()) tree.condemn();
    for (const { tree } of kept.values()) while (isStarting(tree)) sleepSync(PAUSE);
  });
  return {
    hear(threadId, note) {
      if (typeof note === 'string') {
        const tree = kept.get(note)?.tree;
        kept.delete(note);
        if (tree) void letGo(tree);
      } else {
        const tree = new Tree(note.forceAfter, note);
        kept.set(tree.marker, { threadId, tree });
        guard(tree);
      }
    },
    async endThread(threadId) {
      const trees = [...kept.values()].filter((each) => each.threadId === threadId).map(({ tree }) => tree);
      for (const tree of trees) {
        kept.delete(tree.marker);
        tree.condemn();
      }
      await Promise.all(trees.map(end));
    },
    endProgram: () => endAll(0),
  };
}

async function end(tree: Tree): Promise<void> {
  while (isStarting(tree)) await setTimeout(PAUSE);
  await finish(new Ending(tree, { signal: 'SIGTERM', forceAfter: tree.forceAfter }));
  const deadline = now() + LONGEST_COLLECTION;
  while (tree.root !== undefined && now() < deadline) await setTimeout(PAUSE);
  await letGo(tree);
}

function isStarting(tree: Tree): boolean {
  return !tree.isPlanted && now() - tree.created < LONGEST_START && tree.members(readTable()).length === 0;
}

async function letGo(tree: Tree): Promise<void> {
  release(tree);
  // Node drops a signal that it has caught but not yet delivered when the last listener goes.
  await setImmediate();
  stopListeningIfIdle();
}
