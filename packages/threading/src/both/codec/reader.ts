import { type Message, Tag, type TextBuffer } from './message.js';

// The same keys come again and again, and a string that the engine has already seen as a key is much faster.
const RECENT_KEYS = 4096;
let recentKeys: string[] | undefined;

/** Up to this length, making a string from its units is faster than a call into Node. */
const LONGEST_BY_UNITS = 32;
/** An array of each length, to pass the units in. */
const unitArrays: number[][] = [];
const unitsOf = (length: number): number[] => (unitArrays[length] ??= Array.from({ length }, () => 0));

/** Reads what a `Writer` wrote. */
export class Reader {
  readonly #buffer: TextBuffer;
  readonly #view: DataView;
  #offset: number;

  constructor({ bytes, start }: Message) {
    this.#buffer = bytes.buffer;
    this.#view = bytes.view;
    this.#offset = start;
  }

  byte(): number {
    return this.#buffer[this.#offset++]!;
  }

  /** Whether the next byte closes a collection, in which case it is consumed. */
  isAtEnd(): boolean {
    if (this.#buffer[this.#offset] !== Tag.end) return false;
    this.#offset++;
    return true;
  }

  number(tag = this.byte()): number {
    return tag === Tag.int32
      ? this.#view.getInt32(this.#skip(4), true)
      : this.#view.getFloat64(this.#skip(8), true);
  }

  bigint(tag: number): bigint {
    if (tag === Tag.int64) return this.#view.getBigInt64(this.#skip(8), true);
    const digits = this.string();
    return digits.startsWith('-') ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
  }

  string(tag = this.byte()): string {
    const size = tag === Tag.shortLatin1 ? this.byte() : this.number();
    const start = this.#skip(size);
    return tag === Tag.utf16 ? this.#utf16(start, size / 2) : this.#latin1(start, size);
  }

  /** A string that names a property. */
  key(): string {
    const tag = this.byte();
    if (tag !== Tag.shortLatin1) return this.string(tag);
    const buffer = this.#buffer;
    const length = this.byte();
    const start = this.#skip(length);
    let hash = length;
    for (let index = 0; index < length; index++)
      hash = (hash * 31 + buffer[start + index]!) & (RECENT_KEYS - 1);
    recentKeys ??= new Array<string>(RECENT_KEYS).fill('');
    const recent = recentKeys[hash]!;
    let isSame = recent.length === length;
    for (let index = 0; isSame && index < length; index++) {
      isSame = String.prototype.charCodeAt.call(recent, index) === buffer[start + index];
    }
    return isSame ? recent : (recentKeys[hash] = this.#latin1(start, length));
  }

  block(): ArrayBuffer {
    const start = this.#skip(this.number());
    return new Uint8Array(this.#buffer.subarray(start, this.#offset)).buffer;
  }

  #latin1(start: number, length: number): string {
    const buffer = this.#buffer;
    if (length > LONGEST_BY_UNITS) return buffer.latin1Slice(start, start + length);
    const units = unitsOf(length);
    for (let index = 0; index < length; index++) units[index] = buffer[start + index]!;
    return String.fromCharCode(...units);
  }

  #utf16(start: number, length: number): string {
    if (length > LONGEST_BY_UNITS) return this.#buffer.ucs2Slice(start, start + 2 * length);
    const units = unitsOf(length);
    for (let index = 0; index < length; index++) units[index] = this.#view.getUint16(start + 2 * index, true);
    return String.fromCharCode(...units);
  }

  #skip(size: number): number {
    this.#offset += size;
    return this.#offset - size;
  }
}
