/**
 * The built-in kind of an object: `Date`, `Uint8Array` for a Buffer, `Object` for most classes. Unlike
 * `instanceof`, it also knows objects from another realm.
 */
export function tagOf(input: unknown): string {
  return Object.prototype.toString.call(input).slice('[object '.length, -1);
}
