// Copy on write. The marks live beside the storage, not in the containers, so that equal containers have equal
// fields. Storage without a mark may be shared, and is copied before its first change.
import { copyTable, type Node, type Table } from './node.js';

/** `appendable` storage is being iterated up to a fixed length: it can grow, but not change otherwise. */
const marks = new WeakMap<object, 'writable' | 'appendable'>();

/** Gives up the right to change `storage` in place. */
export function share<T extends Node[] | Table>(storage: T): T {
  marks.delete(storage);
  return storage;
}

export function lendToIterator(items: Node[]): Node[] {
  if (marks.has(items)) marks.set(items, 'appendable');
  return items;
}

function claim<T extends Node[] | Table>(fresh: T): T {
  marks.set(fresh, 'writable');
  return fresh;
}

export function writableItems(items: Node[]): Node[] {
  return marks.get(items) === 'writable' ? items : claim(items.slice());
}

export function appendableItems(items: Node[]): Node[] {
  return marks.has(items) ? items : claim(items.slice());
}

/** Applies `change`, which may return another table in place of the one it is given. */
export function changeTable(table: Table, change: (writable: Table) => Table): Table {
  const changed = change(marks.has(table) ? table : copyTable(table));
  return changed === table ? table : claim(changed);
}
