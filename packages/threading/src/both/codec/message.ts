/**
 * A value on its way to another thread.
 *
 * The encoding follows structured clone, and a property test holds the two equal. It is written by hand because
 * `postMessage` cannot write to shared memory or keep a class, and `v8.serialize` takes several times as long
 * as everything else that a small item costs.
 */
export interface Message {
  /** Holds the encoding from `start` to `end`. It is borrowed, and soon overwritten, unless {@link keep} made it. */
  readonly bytes: Bytes;
  readonly start: number;
  readonly end: number;
  /** What a port must carry: shared memory, transferred objects, Node's own cloneable classes and long texts. */
  readonly attachments: readonly unknown[];
  /** The objects that are to be moved, not copied. */
  readonly transfer: readonly unknown[];
}

/** The methods behind `write` and `toString`, whose checks of their arguments take as long as copying a line. */
export interface TextBuffer extends Buffer {
  latin1Write(text: string, offset: number, size: number): number;
  utf8Write(text: string, offset: number, size: number): number;
  ucs2Write(text: string, offset: number, size: number): number;
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
}

/** One stretch of memory, with both of the views that reading and writing need. */
export class Bytes {
  readonly buffer: TextBuffer;
  #view: DataView | undefined;

  constructor(memory: ArrayBufferLike, offset = 0, length = memory.byteLength - offset) {
    this.buffer = Buffer.from(memory, offset, length) as TextBuffer;
  }

  get view(): DataView {
    const { buffer } = this;
    return (this.#view ??= new DataView(buffer.buffer, buffer.byteOffset, buffer.length));
  }

  copyTo(target: Bytes, offset: number, start: number, end: number): void {
    const from = this.buffer;
    const to = target.buffer;
    if (end - start > 64) to.set(from.subarray(start, end), offset);
    else for (let index = start; index < end; index++) to[offset++] = from[index]!;
  }
}

export const NOTHING: readonly never[] = [];

export function sizeOf(message: Message): number {
  return message.end - message.start;
}

const SLAB_SIZE = 64 * 1024;
let slab: Bytes | undefined;
let slabUsed = 0;

/** The message with bytes of its own. Small ones share a slab, because a long queue holds very many. */
export function keep(message: Message): Message {
  const size = sizeOf(message);
  if (size > SLAB_SIZE / 8) return copyInto(new Bytes(new ArrayBuffer(size)), 0, message);
  if (slab === undefined || slabUsed + size > SLAB_SIZE) {
    slab = new Bytes(new ArrayBuffer(SLAB_SIZE));
    slabUsed = 0;
  }
  slabUsed += size;
  return copyInto(slab, slabUsed - size, message);
}

function copyInto(bytes: Bytes, start: number, message: Message): Message {
  const { attachments, transfer } = message;
  message.bytes.copyTo(bytes, start, message.start, message.end);
  return { bytes, start, end: start + sizeOf(message), attachments, transfer };
}

/** The first byte of each encoded value. */
export const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  int32: 4,
  float64: 5,
  int64: 6,
  bigint: 7,
  shortLatin1: 8,
  latin1: 9,
  utf16: 10,
  reference: 11,
  record: 12,
  array: 13,
  irregularArray: 14,
  map: 15,
  set: 16,
  date: 17,
  regExp: 18,
  arrayBuffer: 19,
  view: 20,
  error: 21,
  drossValue: 22,
  attachment: 23,
  domException: 24,
  /** The number of a layout, its spelling if it is new, and a value for each key. */
  recordByLayout: 25,
  longText: 26,
  end: 27,
} as const;

/** The error classes that arrive as themselves. Any other arrives as the nearest of these, with its own name. */
export const ERROR_CLASSES = [
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
  AggregateError,
  Error,
] as const;
