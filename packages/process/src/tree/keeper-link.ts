// A thread that is stopped runs no exit listener. So on a thread of @dross/threading's pool, each tree is also
// registered with a keeper (keeper.ts), which the pool runs on the thread that owns it.
import { embeddedSource } from '../embedded/source.js';
import type { Tree, TreeRecord } from './tree.js';

/** A tree to look after, or the marker of one to forget. */
export type Note = TreeRecord | string;

type Tell = (note: Note) => void;

/** Released versions of both packages meet under this key, so its text never changes. */
const START_KEEPER = Symbol.for('dross.threading.hireKeeper');
const registered = new Set<Tree>();
let tell: Tell | undefined;

/** Call it before the child is started. It does not return on a thread that is about to be stopped. */
export function registerWithKeeper(tree: Tree): void {
  tell ??= (globalThis as { [START_KEEPER]?: (script: string) => Tell })[START_KEEPER]?.(embeddedSource);
  if (tell === undefined || registered.has(tree)) return;
  registered.add(tree);
  tell(tree.share());
}

export function unregisterFromKeeper(tree: Tree): void {
  if (registered.delete(tree)) tell?.(tree.marker);
}
