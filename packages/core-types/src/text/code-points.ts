import { order, type Order } from '../protocol/order.js';

/** Whether the code unit at `offset` is the second half of a surrogate pair. */
export function splitsPair(text: string, offset: number): boolean {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff;
}

/** Orders strings by code point, which is also the order of their UTF-8 bytes. */
export function compareCodePoints(a: string, b: string): Order {
  if (a === b) return 0;
  const shorter = Math.min(a.length, b.length);
  let offset = 0;
  while (offset < shorter && a.charCodeAt(offset) === b.charCodeAt(offset)) offset++;
  if (splitsPair(a, offset) || splitsPair(b, offset)) offset--;
  return order(a.codePointAt(offset) ?? -1, b.codePointAt(offset) ?? -1);
}

/** The offset of each code point and then of the end, or null if every code point is one code unit. */
export function codePointOffsets(text: string): Uint32Array | null {
  if (!/[\ud800-\udbff]/.test(text)) return null;
  const offsets = new Uint32Array(text.length + 1);
  let count = 0;
  for (let offset = 0; offset <= text.length; offset++) {
    if (!splitsPair(text, offset)) offsets[count++] = offset;
  }
  return offsets.slice(0, count);
}

/** `indexOf` that never matches half of a pair. */
export function findWhole(text: string, part: string, from: number): number {
  let offset = text.indexOf(part, from);
  while (offset >= 0 && (splitsPair(text, offset) || splitsPair(text, offset + part.length))) {
    offset = text.indexOf(part, offset + 1);
  }
  return offset;
}
