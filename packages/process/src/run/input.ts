import { invalid, tagOf, typeOf } from '@dross/core-types/protocol';
import { contentOf, encode } from '../streams/encoding.js';

export type Parts = AsyncIterable<unknown> | Iterable<unknown>;

/** The bytes of an `input` that is all there, or else the parts that it comes in. */
export function inputFrom(input: unknown, encoding: string): { bytes?: Uint8Array; parts?: Parts } {
  if (input === undefined) return {};
  if (contentOf(input) !== undefined) return { bytes: encode('input', input, encoding) };
  // At once, so that a wrong item is a mistake in the call and starts nothing.
  if (Array.isArray(input)) return { bytes: joinParts(input, encoding) };
  if (isParts(input)) return { parts: input };
  throw invalid('input must be text, bytes, or a stream or an iterable of those', input);
}

/** An empty `Value` or `Map` is a slip, and must not pass for empty input. */
function isParts(input: unknown): input is Parts {
  if (typeof input !== 'object' || input === null) return false;
  if (Symbol.asyncIterator in input) return true;
  return Symbol.iterator in input && typeOf(input) === undefined && tagOf(input) !== 'Map';
}

export function joinParts(parts: Iterable<unknown>, encoding: string): Uint8Array {
  const batch = new Batch(encoding);
  for (const part of parts) batch.add(part);
  batch.end();
  return batch.take();
}

/** Gathers parts as bytes. It copies them, so a source may reuse its buffer. */
export class Batch {
  size = 0;

  readonly #encoding: string;
  #bytes = new Uint8Array();
  /** The first half of a surrogate pair that ended the latest part. */
  #half = '';

  constructor(encoding: string) {
    this.#encoding = encoding;
  }

  add(part: unknown): void {
    const content = contentOf(part);
    if (typeof content !== 'string') {
      this.end();
      this.#append(content ?? part);
      return;
    }
    const text = this.#half + content;
    this.#half = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : '';
    this.#append(this.#half ? text.slice(0, -1) : text);
  }

  /** Gives up waiting for the second half of a character. */
  end(): void {
    if (this.#half) this.#append(this.#half);
    this.#half = '';
  }

  /** The bytes so far, which are valid until the next `add` or `end`. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.size);
    this.size = 0;
    return bytes;
  }

  #append(part: unknown): void {
    const bytes = encode('Each part of input', part, this.#encoding);
    if (this.size + bytes.length > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.size + bytes.length);
      larger.set(this.#bytes.subarray(0, this.size));
      this.#bytes = larger;
    }
    this.#bytes.set(bytes, this.size);
    this.size += bytes.length;
  }
}
