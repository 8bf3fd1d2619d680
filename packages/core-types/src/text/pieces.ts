// What the streaming readers share: chunks of a handy size, and their encoding.
import { invalid } from '../arguments/checks.js';
import { viewBytes } from '../data/bytes.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { givesLines } from '../protocol/lines.js';
import { createDecoder } from './decoder.js';
import { type Detected, detectEncoding } from './detect.js';

/** One chunk of a stream of text or of bytes. */
export type Piece = string | Uint8Array;

type Source = AsyncIterable<unknown> | Iterable<unknown>;

/** Large chunks are taken in pieces of this size, so that their records are never all in memory. */
const PIECE = 65_536;

/**
 * The pieces of a stream, an iterable of chunks or a whole. They are all text or all bytes.
 * The items of a source of lines get their line breaks back.
 */
export function piecesOf(chunks: unknown): AsyncIterable<Piece> {
  if (typeof chunks === 'string' || viewBytes(chunks) !== undefined) return cut([chunks]);
  if (Symbol.asyncIterator in Object(chunks) || Symbol.iterator in Object(chunks))
    return cut(chunks as Iterable<unknown>);
  throw invalid('Expected a stream or an iterable of chunks', chunks);
}

async function* cut(chunks: Source): AsyncGenerator<Piece> {
  const [items, areLines] = open(chunks);
  let isText: boolean | undefined;
  for await (const item of items) {
    if (areLines && typeof item !== 'string') throw invalid('A source of lines must give strings', item);
    const chunk = areLines ? `${item as string}\n` : item;
    isText ??= typeof chunk === 'string';
    const whole = isText ? (typeof chunk === 'string' ? chunk : undefined) : viewBytes(chunk);
    if (whole === undefined)
      throw new DrossError(
        'invalid_argument',
        `Chunks must be all strings or all bytes, but one is ${describe(chunk)}`,
      );
    for (let start = 0; start < whole.length; start += PIECE)
      yield typeof whole === 'string'
        ? whole.slice(start, start + PIECE)
        : whole.subarray(start, start + PIECE);
  }
}

/** The items of a source, and whether it or its iterator is marked as giving lines. */
function open(source: Source): [items: Source, areLines: boolean] {
  const methods = Object(source) as Partial<Record<symbol, () => object>>;
  const key = methods[Symbol.asyncIterator] ? Symbol.asyncIterator : Symbol.iterator;
  const iterator = methods[key]!();
  return [{ [key]: () => iterator } as unknown as Source, givesLines(source) || givesLines(iterator)];
}

/** Four bytes hold any byte-order mark. Two of ASCII rule one out, so a short first record need not wait. */
export function canDetect(head: Uint8Array): boolean {
  return (
    head.length >= 4 || (head.length >= 2 && head.subarray(0, 2).every((byte) => byte > 0 && byte < 0x80))
  );
}

/** The encoding of a stream of JSON, by its standard name. */
export function detectInStream(head: Uint8Array, named: string | undefined): Detected {
  const marked = detectEncoding(head, named);
  // JSON starts with ASCII, so without a mark two bytes decide, however the stream is cut into chunks.
  const { encoding } = marked.isMarked ? marked : detectEncoding(head.subarray(0, 2), named);
  return { ...marked, encoding: createDecoder(encoding).encoding };
}
