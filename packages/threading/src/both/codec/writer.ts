import { Bytes, Tag } from './message.js';

const INITIAL_SIZE = 16 * 1024;
const LONGEST_SHORT_TEXT = 32;

/** Writes primitives into memory that grows. */
export class Writer {
  bytes = new Bytes(new ArrayBuffer(INITIAL_SIZE));
  offset = 0;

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

  string(text: string): void {
    if (text.length <= LONGEST_SHORT_TEXT && this.#shortAscii(text)) return;
    // UTF-8 has no form for half of a surrogate pair.
    const encoding = text.isWellFormed() ? 'utf8' : 'utf16le';
    const size = Buffer.byteLength(text, encoding);
    this.byte(encoding === 'utf8' ? Tag.utf8 : Tag.utf16);
    this.number(size);
    this.#reserve(size);
    this.offset += this.bytes.buffer.write(text, this.offset, size, encoding);
  }

  block(content: Uint8Array): void {
    this.number(content.length);
    this.#reserve(content.length);
    this.bytes.buffer.set(content, this.offset);
    this.offset += content.length;
  }

  #shortAscii(text: string): boolean {
    this.#reserve(2 + text.length);
    const { buffer } = this.bytes;
    let { offset } = this;
    buffer[offset++] = Tag.shortAscii;
    buffer[offset++] = text.length;
    // Once it has met strings stored in many ways, V8 would look up `text.length` and `text.charCodeAt` for each unit.
    for (let index = 0, { length } = text; index < length; index++) {
      const code = String.prototype.charCodeAt.call(text, index);
      if (code > 127) return false;
      buffer[offset++] = code;
    }
    this.offset = offset;
    return true;
  }

  #reserve(size: number): void {
    if (this.offset + size <= this.bytes.buffer.length) return;
    const larger = new Bytes(new ArrayBuffer(this.offset * 2 + size + INITIAL_SIZE));
    this.bytes.copyTo(larger, 0, 0, this.offset);
    this.bytes = larger;
  }
}
