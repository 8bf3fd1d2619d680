/**
 * `text.charCodeAt(index)`, which stays quick after it has met strings that V8 stores in different ways. `index` must
 * lie in the text, because one read past its end would slow every caller.
 */
export function unitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}
