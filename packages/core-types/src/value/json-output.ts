import { formatScaled } from '../decimal/format.js';
import { MAX_PADDING, type Scaled } from '../decimal/scaled.js';
import { DrossError } from '../errors/dross-error.js';
import { unitAt } from '../protocol/unit-at.js';

// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

export function quote(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;

const BATCH_BYTES = 32 * 1024;
/** A longer text is faster to join than to copy. */
const MAX_COPIED = 128;
const MAX_INT32 = 2 ** 31 - 1;

interface Workspace {
  readonly bytes: Uint8Array;
  readonly encoder: InstanceType<typeof TextEncoder>;
  readonly decoder: InstanceType<typeof TextDecoder>;
}

/** Taken while in use, because a `toJSON` or a getter may write JSON too. */
let spare: Workspace | undefined;

/** Gathers JSON as UTF-8 and decodes it in batches, which spares a string for each key, number and comma. */
export class JsonOutput {
  readonly #workspace: Workspace;
  readonly #bytes: Uint8Array;
  #end = 0;
  #text = '';

  constructor() {
    this.#workspace = spare ?? {
      // Past a full batch there is room for one more piece, at three bytes a character.
      bytes: new Uint8Array(BATCH_BYTES + 4 * MAX_COPIED),
      encoder: new TextEncoder(),
      decoder: new TextDecoder('utf-8', { ignoreBOM: true }),
    };
    this.#bytes = this.#workspace.bytes;
    spare = undefined;
  }

  /** At least this many characters are written. */
  get minLength(): number {
    return this.#text.length + this.#end / 3;
  }

  /** One ASCII character, by its code. */
  mark(code: number): void {
    this.#bytes[this.#end] = code;
    this.#advance(this.#end + 1);
  }

  /** Text that is JSON already. */
  raw(text: string): void {
    const { length } = text;
    if (length > MAX_COPIED) {
      this.#join(text);
      return;
    }
    const bytes = this.#bytes;
    let end = this.#end;
    for (let index = 0; index < length; index++) {
      const code = unitAt(text, index);
      if (code > 0x7f) {
        end = this.#end + this.#workspace.encoder.encodeInto(text, bytes.subarray(this.#end)).written;
        break;
      }
      bytes[end++] = code;
    }
    this.#advance(end);
  }

  string(text: string): void {
    const { length } = text;
    if (length > MAX_COPIED) {
      this.#join(text, quote);
      return;
    }
    const bytes = this.#bytes;
    let end = this.#end;
    bytes[end++] = QUOTE;
    for (let index = 0; index < length; index++) {
      const code = unitAt(text, index);
      if (code >= 0x20 && code < 0x80) {
        if (code === QUOTE || code === BACKSLASH) bytes[end++] = BACKSLASH;
        bytes[end++] = code;
      } else if (code < 0x20 || (code >= 0xd800 && code < 0xe000)) {
        this.raw(JSON.stringify(text));
        return;
      } else {
        if (code < 0x800) {
          bytes[end++] = 0xc0 | (code >> 6);
        } else {
          bytes[end++] = 0xe0 | (code >> 12);
          bytes[end++] = 0x80 | ((code >> 6) & 0x3f);
        }
        bytes[end++] = 0x80 | (code & 0x3f);
      }
    }
    bytes[end++] = QUOTE;
    this.#advance(end);
  }

  /** The text of `formatScaled`. */
  decimal(x: Scaled): void {
    const { coefficient, scale } = x;
    const isSmall = typeof coefficient === 'number' && Math.abs(coefficient) <= MAX_INT32;
    if (isSmall && scale >= 0 && scale <= MAX_PADDING) this.#digits(coefficient | 0, scale);
    else this.raw(formatScaled(x));
  }

  finish(): string {
    this.#join('');
    spare = this.#workspace;
    return this.#text;
  }

  #digits(coefficient: number, scale: number): void {
    const bytes = this.#bytes;
    let start = this.#end;
    if (coefficient < 0) bytes[start++] = MINUS;
    let rest = Math.abs(coefficient);
    let count = 1;
    for (let bound = 10; bound <= rest; bound *= 10) count++;
    const end = start + (scale === 0 ? count : Math.max(count, scale + 1) + 1);
    const point = scale === 0 ? -1 : end - scale - 1;
    for (let index = end - 1; index >= start; index--) {
      if (index === point) bytes[index--] = POINT;
      const tens = (rest / 10) | 0;
      bytes[index] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.#advance(end);
  }

  #advance(end: number): void {
    this.#end = end;
    if (end >= BATCH_BYTES) this.#join('');
  }

  /** Moves the batch to the text, and then `piece`, whose written form may itself be too long. */
  #join(piece: string, write: (piece: string) => string = String): void {
    const batch = this.#workspace.decoder.decode(this.#bytes.subarray(0, this.#end));
    this.#end = 0;
    try {
      this.#text += batch + write(piece);
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      throw new DrossError(
        'limit_exceeded',
        'The JSON text is too long for a string. Write it in parts, as JSON Lines',
        { cause },
      );
    }
  }
}
