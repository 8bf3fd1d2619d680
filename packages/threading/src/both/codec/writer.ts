import { Bytes, Tag } from './message.js';

const INITIAL_SIZE = 16 * 1024;
const LONGEST_SHORT_TEXT = 32;
/** Its length fits in a byte. */
const LONGEST_LINE = 255;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** Writes primitives into memory that grows. */
export class Writer {
  bytes = new Bytes(new ArrayBuffer(INITIAL_SIZE));
  offset = 0;
  #capacity = INITIAL_SIZE;

  byte(value: number): void {
    this.#reserve(1);
    this.bytes.buffer[this.offset++] = value;
  }

  number(value: number): void {
    this.#reserve(9);
    const { buffer, view } = this.bytes;
    if (Object.is(value | 0, value)) {
      buffer[this.offset] = Tag.int32;
      view.setInt32(this.offset + 1, value, true);
      this.offset += 5;
    } else {
      buffer[this.offset] = Tag.float64;
      view.setFloat64(this.offset + 1, value, true);
      this.offset += 9;
    }
  }

  bigint(value: bigint): void {
    if (BigInt.asIntN(64, value) === value) {
      this.byte(Tag.int64);
      this.#reserve(8);
      this.bytes.view.setBigInt64(this.offset, value, true);
      this.offset += 8;
    } else {
      this.byte(Tag.bigint);
      this.string(value.toString(16));
    }
  }

  /** Text is written as the engine holds it, with one byte or two to a unit, so that neither side converts it. */
  string(text: string, length = text.length): void {
    if (length <= LONGEST_SHORT_TEXT && this.#shortLatin1(text, length)) return;
    if (length > LONGEST_SHORT_TEXT && length <= LONGEST_LINE && this.#asciiLine(text, length)) return;
    const isWide = length <= LONGEST_SHORT_TEXT || BEYOND_LATIN1.test(text);
    const size = isWide ? 2 * length : length;
    this.byte(isWide ? Tag.utf16 : Tag.latin1);
    this.number(size);
    this.#reserve(size);
    if (length <= LONGEST_SHORT_TEXT) this.#shortUtf16(text, length);
    else if (isWide) this.bytes.buffer.ucs2Write(text, this.offset, size);
    else this.bytes.buffer.latin1Write(text, this.offset, size);
    this.offset += size;
  }

  block(content: Uint8Array): void {
    this.number(content.length);
    this.#reserve(content.length);
    this.bytes.buffer.set(content, this.offset);
    this.offset += content.length;
  }

  #shortLatin1(text: string, length: number): boolean {
    this.#reserve(2 + length);
    const { buffer } = this.bytes;
    let { offset } = this;
    buffer[offset++] = Tag.shortLatin1;
    buffer[offset++] = length;
    // Once it has met strings stored in many ways, V8 would look up `text.length` and `text.charCodeAt` for each unit.
    for (let index = 0; index < length; index++) {
      const code = String.prototype.charCodeAt.call(text, index);
      if (code > 255) return false;
      buffer[offset++] = code;
    }
    this.offset = offset;
    return true;
  }

  /** Checks and copies in one call, since only ASCII takes one byte of UTF-8 for each unit. */
  #asciiLine(text: string, length: number): boolean {
    this.#reserve(2 + 3 * length);
    const { buffer } = this.bytes;
    if (buffer.utf8Write(text, this.offset + 2, 3 * length) !== length) return false;
    buffer[this.offset] = Tag.shortLatin1;
    buffer[this.offset + 1] = length;
    this.offset += 2 + length;
    return true;
  }

  #shortUtf16(text: string, length: number): void {
    const { view } = this.bytes;
    for (let index = 0; index < length; index++) {
      view.setUint16(this.offset + 2 * index, String.prototype.charCodeAt.call(text, index), true);
    }
  }

  #reserve(size: number): void {
    if (this.offset + size > this.#capacity) this.#grow(this.offset * 2 + size + INITIAL_SIZE);
  }

  #grow(capacity: number): void {
    const larger = new Bytes(new ArrayBuffer(capacity));
    this.bytes.copyTo(larger, 0, 0, this.offset);
    this.bytes = larger;
    this.#capacity = capacity;
  }
}
