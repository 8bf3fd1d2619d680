/** Throws unless `actual` prints as `expected`. It stands in for `node:assert`, which browsers lack. */
export function expectText(actual: unknown, expected: string): void {
  if (String(actual) !== expected) throw new Error(`Expected ${expected}, but got ${String(actual)}`);
}
