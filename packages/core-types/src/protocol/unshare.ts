/** V8 copies the parts of strings that are shorter than this. */
const SHORTEST_SLICE = 13;

/**
 * An equal string that keeps no other alive. In V8 a part of a string, such as `slice`, `trim` or a match gives,
 * points into the whole, and so does a sum with such a part in it.
 */
export function unshare(text: string): string {
  // `join` writes a new string. An optimizer may see through the same trick with `+`.
  return text.length < SHORTEST_SLICE ? text : [text[0], text.slice(1)].join('');
}

const EMPTY = /(?:)/;

/** The engine keeps the text of the latest match for `RegExp.input`. This puts an empty one in its place. */
export function forgetMatch(): void {
  // Rollup would drop a direct call, as one without effect.
  EMPTY.test.call(EMPTY, '');
}
