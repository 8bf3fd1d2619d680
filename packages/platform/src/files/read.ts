import type { JsonParseOptions } from '@dross/core-types';
import { decodeText, DrossError, parseJson, type Result } from '@dross/core-types';
import { checkBoolean, checkOptions, invalid } from '@dross/core-types/protocol';
import type { Shape, ShapeJsonOptions } from '@dross/core-types/shape';
import { constants } from 'node:buffer';
import type { Steps } from '../disk/steps.js';
import { closing, fstat, open, read } from '../disk/system.js';

/** Options of `Files.readFile`. */
export interface ReadOptions {
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string | undefined;
  /** Turns each CRLF and lone CR into LF. By default, lines end as they do in the file. */
  readonly normalizeNewlines?: boolean | undefined;
}

/** Options of `Files.readJson` with a shape: those of the shape's `parseJson`, and the shape. */
export interface ShapedReadOptions<T> extends ShapeJsonOptions {
  /** What the file must hold, made by `shape` from `@dross/core-types/shape`. */
  readonly shape: Shape<T>;
}

const MAX_BYTES = 2 ** 31 - 1;
const MAX_TEXT_BYTES = constants.MAX_STRING_LENGTH;
const CHUNK = 64 * 1024;

/** Kept for the next read, since making one takes longer than reading a small file. */
let spareChunk: Uint8Array | undefined;

export function* readText(path: string, options: ReadOptions = {}): Steps<string> {
  checkOptions(options, ['encoding', 'normalizeNewlines']);
  const { encoding, normalizeNewlines = false } = options;
  checkBoolean('normalizeNewlines', normalizeNewlines);
  // Tried first, or a misspelt name would show only once the file exists.
  if (encoding !== undefined) decodeText(new Uint8Array(), encoding).unwrap();
  const text = decodeText(yield* readBytes(path, MAX_TEXT_BYTES), encoding).unwrap();
  return normalizeNewlines ? text.replace(/\r\n?/g, '\n') : text;
}

export function* readJson(
  path: string,
  options?: JsonParseOptions | ShapedReadOptions<unknown>,
): Steps<unknown> {
  const parse = parserFor(options);
  // The options are tried first, or a slip in them would show only once the file exists.
  parse('');
  return parse(yield* readBytes(path, MAX_TEXT_BYTES)).unwrap();
}

export function parserFor(
  options: JsonParseOptions | undefined,
): (json: string | Uint8Array) => Result<unknown> {
  if (!('shape' in Object(options))) return (json) => parseJson(json, options);
  const { shape, ...others } = options as Partial<ShapedReadOptions<unknown>>;
  // Inherited options count too.
  Object.setPrototypeOf(others, options!);
  if (shape === undefined) return (json) => parseJson(json, others);
  checkShape(shape);
  return (json) => shape.parseJson(json, others);
}

export function checkShape(shape: unknown): void {
  if (typeof (shape as Partial<Shape<unknown>> | null)?.parseJson !== 'function')
    throw invalid('shape must be a Shape', shape, "Make one with shape() from '@dross/core-types/shape'");
}

// Node's `readFile` would load a file that is too large before it fails, and has no limit for a pipe or device.
export function* readBytes(path: string, limit = MAX_BYTES): Steps<Uint8Array> {
  const fd = yield* open(path, 'r');
  return yield* closing(fd, readToEnd(fd, limit));
}

function* readToEnd(fd: number, limit: number): Steps<Uint8Array> {
  const chunk = spareChunk ?? new Uint8Array(CHUNK);
  spareChunk = undefined;
  try {
    for (let length = 0; length < CHUNK;) {
      const count = yield* read(fd, chunk, length, CHUNK - length, null);
      if (count === 0) return chunk.slice(0, length);
      length += count;
    }
    return yield* readLarge(fd, chunk, limit);
  } finally {
    spareChunk = chunk;
  }
}

/** `chunk` is full of the file's first bytes, and is then used to find out whether there are more than expected. */
function* readLarge(fd: number, chunk: Uint8Array, limit: number): Steps<Uint8Array> {
  // The size is a hint: a pipe or a file in /proc reports none, and a log grows while it is read.
  const { size } = yield* fstat(fd);
  if (size > limit) throw tooLarge(limit, `${size}`);
  let bytes = new Uint8Array(Math.max(size, CHUNK));
  bytes.set(chunk);
  let length = CHUNK;
  for (;;) {
    const isFull = length === bytes.length;
    const space = isFull ? chunk : bytes.subarray(length);
    const count = yield* read(fd, space, 0, space.length, null);
    if (count === 0) return isFull ? bytes : bytes.slice(0, length);
    if (isFull) {
      if (length + count > limit) throw tooLarge(limit, 'more');
      const larger = new Uint8Array(Math.min((length + count) * 2, limit));
      larger.set(bytes);
      larger.set(chunk.subarray(0, count), length);
      bytes = larger;
    }
    length += count;
  }
}

function tooLarge(limit: number, size: string): DrossError {
  return new DrossError(
    'limit_exceeded',
    `At most ${limit} bytes can be read at once, but it has ${size}. Read text with Files.readLines, ` +
      'and bytes in pieces with createReadStream from node:fs, which parseJsonLines also takes',
  );
}
