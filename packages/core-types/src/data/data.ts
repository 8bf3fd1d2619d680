import { invalid, toPosition } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { urlOfEntry } from '../location.js';
import { describe } from '../protocol/describe.js';
import type { Order } from '../protocol/order.js';
import { adopt } from '../protocol/type.js';
import { ok, type Result } from '../result/result.js';
import { defineValueType } from '../value-type/define.js';
import { compareBytes, concatBytes, viewBytes } from './bytes.js';
import { parseBase64, parseHex, toBase64, toHex } from './notation.js';

/** What {@link Data.from} takes. */
export type DataInput = Data | Uint8Array | ArrayBuffer | readonly number[];

const SHOWN_BYTES = 32;

/** An immutable sequence of bytes. */
export class Data implements Iterable<number> {
  static {
    defineValueType(
      this,
      {
        name: 'Data',
        packageName: '@dross/core-types',
        moduleUrl: urlOfEntry('index'),
        pack: (data) => data.bytes,
        unpack: (packed) => Data.from(packed as Uint8Array),
        reader: () => (input) => {
          if (typeof input === 'string') return Data.parseBase64(input);
          return viewBytes(input) && ok(Data.from(input as Uint8Array));
        },
        jsonSchema: (io) => ({
          type: 'string',
          description: 'Bytes in base64',
          ...(io === 'output' && { pattern: '^[A-Za-z0-9+/]*={0,2}$' }),
        }),
        traits: {
          kind: 'data',
          order: (a, b) => a.compare(b),
          revive(text) {
            const data = Data.parseBase64(text).valueOr(undefined);
            return data?.toJSON() === text ? data : undefined;
          },
        },
      },
      (data) =>
        data.slice(0, SHOWN_BYTES).toHex() + (data.length > SHOWN_BYTES ? `… ${data.length} bytes` : ''),
    );
  }

  /** @internal */
  readonly bytes: Uint8Array;

  private constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** A copy of the bytes. A number that is not an integer from 0 to 255 throws `out_of_range`. */
  static from(input: DataInput): Data {
    return adopt(Data, input) ?? new Data(new Uint8Array(bytesOf(input)));
  }

  /** The UTF-8 bytes of `text`. Half of a surrogate pair has none, and throws `invalid_encoding`. */
  static fromText(text: string): Data {
    if (typeof text !== 'string') throw invalid('Expected text', text);
    if (!text.isWellFormed()) {
      const index = text.search(/\p{Surrogate}/u);
      throw new DrossError(
        'invalid_encoding',
        `Cannot encode ${describe(text)} as UTF-8: index ${index} is half of a surrogate pair`,
      );
    }
    return new Data(new TextEncoder().encode(text));
  }

  /** Reads two hex digits a byte, in either case. Spaces and line breaks are skipped. */
  static parseHex(text: string): Result<Data> {
    return parseHex(text).map((bytes) => new Data(bytes));
  }

  /** Reads standard or URL-safe base64, with or without padding. Spaces and line breaks are skipped. */
  static parseBase64(text: string): Result<Data> {
    return parseBase64(text).map((bytes) => new Data(bytes));
  }

  /** The number of bytes. */
  get length(): number {
    return this.bytes.length;
  }

  /** The same as `length`. */
  get size(): number {
    return this.bytes.length;
  }

  /** Whether there are no bytes. */
  get isEmpty(): boolean {
    return this.bytes.length === 0;
  }

  /** The byte at `index`. A negative index counts from the end. */
  at(index: number): number | undefined {
    return this.bytes.at(toPosition(index));
  }

  /** The bytes from `start` up to `end`. Negative positions count from the end. */
  slice(start = 0, end = Infinity): Data {
    return new Data(this.bytes.slice(toPosition(start), toPosition(end)));
  }

  /** These bytes followed by `parts`. */
  concat(...parts: DataInput[]): Data {
    return new Data(concatBytes([this.bytes, ...parts.map(bytesOf)]));
  }

  /** Whether the bytes are the same. */
  equals(other: DataInput): boolean {
    return this.compare(other) === 0;
  }

  /** Orders byte by byte, a prefix first. */
  compare(other: DataInput): Order {
    return compareBytes(this.bytes, bytesOf(other));
  }

  /** Each byte. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.bytes.values();
  }

  /** A copy that is yours to change. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice();
  }

  /** Lower-case hex. */
  toHex(): string {
    return toHex(this.bytes);
  }

  /** Standard base64, with padding. */
  toBase64(): string {
    return toBase64(this.bytes);
  }

  /** Base64. To read the bytes as text, use `decodeText`. */
  toString(): string {
    return this.toBase64();
  }

  /** Base64. */
  toJSON(): string {
    return this.toBase64();
  }

  /** For node-postgres: a `bytea` in hex, because pg takes only text inside an array. */
  toPostgres(): string {
    return `\\x${this.toHex()}`;
  }
}

function bytesOf(input: DataInput): Uint8Array {
  const bytes = viewBytes(input);
  if (bytes !== undefined) return bytes;
  if (!Array.isArray(input)) {
    throw invalid(
      'Data is made from a Uint8Array, an ArrayBuffer or numbers',
      input,
      'For text use Data.fromText',
    );
  }
  const numbers = input as readonly number[];
  const index = numbers.findIndex((byte) => !Number.isInteger(byte) || byte < 0 || byte > 255);
  if (index < 0) return Uint8Array.from(numbers);
  throw new DrossError(
    'out_of_range',
    `A byte is an integer from 0 to 255, but index ${index} is ${describe(numbers[index])}`,
  );
}
