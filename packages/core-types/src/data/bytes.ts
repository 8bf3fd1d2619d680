import { order, type Order } from '../protocol/order.js';
import { tagOf } from '../protocol/tag.js';
import { typeOf } from '../protocol/type.js';

/** A view of a `Uint8Array`, an array buffer or `Data`, without a copy. */
export function viewBytes(input: unknown): Uint8Array | undefined {
  const tag = tagOf(input);
  if (tag === 'Uint8Array') return input as Uint8Array;
  const type = typeOf(input);
  if (type?.name === 'Data') return type.pack(input) as Uint8Array;
  return tag === 'ArrayBuffer' || tag === 'SharedArrayBuffer'
    ? new Uint8Array(input as ArrayBuffer)
    : undefined;
}

export function compareBytes(a: Uint8Array, b: Uint8Array): Order {
  const shorter = Math.min(a.length, b.length);
  for (let index = 0; index < shorter; index++) {
    if (a[index] !== b[index]) return order(a[index]!, b[index]!);
  }
  return order(a.length, b.length);
}

/** The parts in one array with memory of its own. `Buffer.concat` may give a view of memory that others share. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
