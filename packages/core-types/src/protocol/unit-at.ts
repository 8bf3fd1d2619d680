/**
 * `text.charCodeAt(index)` for a hot loop. V8 stores strings in many ways, and a call that has met more than four of
 * them looks the method up each time, which takes four times as long. So does `text.length`: read it before the loop.
 *
 * `index` must lie in the text, because one read past its end would slow every caller.
 */
export function unitAt(text: string, index: number): number {
  // Not `String.prototype`: in a sandbox such as jest's, each use of a global goes through a slow proxy.
  return ''.charCodeAt.call(text, index);
}
