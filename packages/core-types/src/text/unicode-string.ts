import { invalid, toPosition } from '../arguments/checks.js';
import { Data } from '../data/data.js';
import { urlOfEntry } from '../location.js';
import type { Order } from '../protocol/order.js';
import { defineValueType } from '../value-type/define.js';
import { codePointOffsets, compareCodePoints, findWhole, splitsPair } from './code-points.js';
import { splitGraphemes } from './graphemes.js';

/** Immutable text that is measured, indexed and ordered in code points, where a `string` uses UTF-16 units. */
export class UnicodeString implements Iterable<string> {
  static {
    defineValueType(
      this,
      {
        name: 'UnicodeString',
        packageName: '@dross/core-types',
        moduleUrl: urlOfEntry('index'),
        pack: (text) => text.value,
        unpack: (packed) => new UnicodeString(packed as string),
      },
      (text) => JSON.stringify(text.value),
    );
  }

  /** The native string. */
  readonly value: string;

  private constructor(value: string) {
    this.value = value;
  }

  /** Wraps text as it is, without normalising it. */
  static from(text: UnicodeString | string): UnicodeString {
    return new UnicodeString(native(text));
  }

  /** The number of code points. */
  get length(): number {
    return (offsetsOf(this)?.length ?? this.value.length + 1) - 1;
  }

  /** The number of bytes in UTF-8. */
  get byteLength(): number {
    return new TextEncoder().encode(this.value).length;
  }

  /** Whether there is no text. */
  get isEmpty(): boolean {
    return this.value === '';
  }

  /** The code point at `index`, as a string. A negative index counts from the end. */
  at(index: number): string | undefined {
    const whole = toPosition(index);
    const position = whole < 0 ? whole + this.length : whole;
    return position >= 0 && position < this.length ? this.slice(position, position + 1).value : undefined;
  }

  /** The code points from `start` up to `end`. Negative positions count from the end. */
  slice(start = 0, end = Infinity): UnicodeString {
    return new UnicodeString(this.value.slice(offsetAt(this, start), offsetAt(this, end)));
  }

  /** The position in code points of the first match at or after `from`, or -1. */
  indexOf(part: UnicodeString | string, from = 0): number {
    const start = Math.min(Math.max(toPosition(from), 0), this.length);
    const offset = findWhole(this.value, native(part), offsetAt(this, start));
    return offset < 0 ? -1 : (offsetsOf(this)?.indexOf(offset, start) ?? offset);
  }

  /** Whether `part` occurs anywhere. */
  includes(part: UnicodeString | string): boolean {
    return findWhole(this.value, native(part), 0) >= 0;
  }

  /** Whether the first code points are those of `part`. */
  startsWith(part: UnicodeString | string): boolean {
    const text = native(part);
    return this.value.startsWith(text) && !splitsPair(this.value, text.length);
  }

  /** Whether the last code points are those of `part`. */
  endsWith(part: UnicodeString | string): boolean {
    const text = native(part);
    return this.value.endsWith(text) && !splitsPair(this.value, this.value.length - text.length);
  }

  /** This text followed by `parts`. */
  concat(...parts: (UnicodeString | string)[]): UnicodeString {
    return new UnicodeString(this.value + parts.map(native).join(''));
  }

  /** The text in a Unicode normalisation form. */
  normalize(form: 'NFC' | 'NFD' | 'NFKC' | 'NFKD' = 'NFC'): UnicodeString {
    if (!['NFC', 'NFD', 'NFKC', 'NFKD'].includes(form))
      throw invalid('form must be NFC, NFD, NFKC or NFKD', form);
    return new UnicodeString(this.value.normalize(form));
  }

  /** What a reader sees as characters: a flag, or a letter with its accents, is one. */
  graphemes(): string[] {
    return splitGraphemes(this.value);
  }

  /** The UTF-8 bytes. Half of a surrogate pair has none, and throws `invalid_encoding`. */
  toData(): Data {
    return Data.fromText(this.value);
  }

  /** Whether the code points are the same. Normalise first to make `é` equal `e` with an accent. */
  equals(other: UnicodeString | string): boolean {
    return this.value === native(other);
  }

  /** Orders by code point, the same in every locale. */
  compare(other: UnicodeString | string): Order {
    return compareCodePoints(this.value, native(other));
  }

  /** Each code point, as a string. */
  [Symbol.iterator](): IterableIterator<string> {
    return this.value[Symbol.iterator]();
  }

  /** The native string. */
  toString(): string {
    return this.value;
  }

  /** The native string. */
  toJSON(): string {
    return this.value;
  }

  /** For node-postgres: the text, without quotes. */
  toPostgres(): string {
    return this.value;
  }

  /** The text, so that `'at ' + text` works. Use as a number, `<` included, throws `type_mismatch`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number') this.valueOf();
    return this.toString();
  }
}

function native(text: UnicodeString | string): string {
  if (typeof text === 'string') return text;
  if (text instanceof UnicodeString) return text.value;
  throw invalid('Expected a string or a UnicodeString', text);
}

// Kept beside the instances, so that indexing one does not make it differ from an equal one.
const offsetTables = new WeakMap<UnicodeString, Uint32Array | null>();

function offsetsOf(text: UnicodeString): Uint32Array | null {
  if (!offsetTables.has(text)) offsetTables.set(text, codePointOffsets(text.value));
  return offsetTables.get(text) ?? null;
}

function offsetAt(text: UnicodeString, position: number): number {
  const whole = toPosition(position);
  const clamped = whole < 0 ? Math.max(whole + text.length, 0) : Math.min(whole, text.length);
  return offsetsOf(text)?.[clamped] ?? clamped;
}
