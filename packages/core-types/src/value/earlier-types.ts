// The descriptors of the first releases have no `toRfc3339` and no `isTimeOfDay`, and a program may hold such a
// package beside this one. These functions work the answers out from the instances. A new type needs nothing here.
import { type TypeDescriptor, typeOf } from '../protocol/type.js';
import type { Atom } from './node.js';

interface Time extends Atom {
  readonly precision: string;
  format(standard: 'rfc3339'): string;
}

const holdsTimes = (descriptor: TypeDescriptor | undefined): boolean =>
  descriptor?.traits?.kind === 'datetime';
const isTime = (input: unknown): input is Time => holdsTimes(typeOf(input));

/** The text of a time, or of two with a slash between them. Any other atom gives `undefined`. */
export function inferRfc3339(atom: Atom): string | undefined {
  if (isTime(atom)) return atom.format('rfc3339');
  const { start, end } = atom as { start?: unknown; end?: unknown };
  const isPair = isTime(start) && isTime(end) && atom.toJSON() === `${start.toJSON()}/${end.toJSON()}`;
  return isPair ? `${start.format('rfc3339')}/${end.format('rfc3339')}` : undefined;
}

export function inferTimeOfDayTest(descriptor: TypeDescriptor): ((instance: unknown) => boolean) | undefined {
  return holdsTimes(descriptor) ? (time) => (time as Time).precision === 'time' : undefined;
}
