const LINES = Symbol.for('dross.lines');

/**
 * Says that each item of `source` is a whole line of text without its line break, and returns `source`. Readers such
 * as `parseJsonLines` otherwise join the items as chunks. The mark holds across copies of this package.
 */
export function markLines<
  T extends AsyncIterable<unknown> | Iterable<unknown> | AsyncIterator<unknown> | Iterator<unknown>,
>(source: T): T {
  return Object.defineProperty(source, LINES, { value: true });
}

export function givesLines(source: object): boolean {
  return LINES in source;
}
