// A layout is a record's list of keys. Most records share theirs with many others, in one message and in the next.
// A message spells each out once, as one text, and each thread remembers those that it has lately written and read.

/** A record with more keys is a table, whose keys are unlikely to come again. */
export const MOST_KEYS = 128;
/** The characters of spelling that each side remembers before it starts afresh. */
const MOST_REMEMBERED = 256 * 1024;
/** How many layouts that begin with the same key are remembered, which bounds the search. */
const MOST_ALIKE = 32;

export interface Layout {
  readonly keys: readonly string[];
  readonly spelling: string;
}

/** A map that forgets everything when it has grown too large. */
class Memo<Key, Value> extends Map<Key, Value> {
  #characters = 0;

  makeRoomFor({ length }: string): void {
    this.#characters += length;
    if (this.#characters <= MOST_REMEMBERED) return;
    this.clear();
    this.#characters = length;
  }
}

let written: Memo<string | undefined, Layout[]> | undefined;
let read: Memo<string, { readonly keys: readonly string[]; readonly sample: object }> | undefined;

/** Equal keys give the same object for as long as it is remembered. */
export function layoutOf(keys: readonly string[]): Layout {
  written ??= new Memo();
  const alike = written.get(keys[0]) ?? [];
  for (const layout of alike) if (areEqual(layout.keys, keys)) return layout;
  const layout = { keys, spelling: JSON.stringify(keys) };
  written.makeRoomFor(layout.spelling);
  written.set(keys[0], [layout, ...alike.slice(0, MOST_ALIKE - 1)]);
  return layout;
}

export function keysOf(spelling: string): readonly string[] {
  read ??= new Memo();
  const known = read.get(spelling);
  if (known !== undefined) return known.keys;
  const keys = JSON.parse(spelling) as string[];
  // V8 makes a slow hash table of an object that is given many keys one by one, unless a living object has the same.
  const sample = Object.fromEntries(keys.map((key) => [key, null]));
  read.makeRoomFor(spelling);
  read.set(spelling, { keys, sample });
  return keys;
}

function areEqual(first: readonly string[], second: readonly string[]): boolean {
  if (first.length !== second.length) return false;
  for (let index = first.length - 1; index > 0; index--) if (first[index] !== second[index]) return false;
  return true;
}
