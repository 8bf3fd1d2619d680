// V8 checks how a string is stored at every `charCodeAt`. Bytes are read in a third of the time, and four at once.

const SIZE = 16 * 1024;

/**
 * A stretch of a text, with one byte for each code unit: ASCII as itself, and anything else as a byte above 0x7f.
 * A zero follows it. All scanners share this copy, so it holds only until other code runs.
 */
export const bytes = new Uint8Array(3 * SIZE + 8);
export const words = new DataView(bytes.buffer);

let encoder: InstanceType<typeof TextEncoder> | undefined;
let latestCopy = 0;

/** A text, and where its latest copy lies in it. */
export interface Copied {
  readonly text: string;
  /** Tells that copy from all others. It is -1 if there is none. */
  copy: number;
  copyStart: number;
  copyEnd: number;
}

/** Makes `bytes` hold `length` code units from `index` on, or all that there are. */
export function haveCopy(source: Copied, index: number, length: number): void {
  const isAtHand =
    source.copy === latestCopy &&
    index >= source.copyStart &&
    (index + length <= source.copyEnd || source.copyEnd === source.text.length);
  if (!isAtHand) copyFrom(source, index, sizeOfNextCopy(source, index, length));
}

/** Another scanner may take the bytes after every record. So a copy is only about twice what was read of the last one. */
function sizeOfNextCopy({ copy, copyStart }: Copied, index: number, length: number): number {
  return copy < 0 ? SIZE : Math.min(SIZE, length + 2 * Math.max(0, index - copyStart));
}

/** The place of the first quote, backslash or control character in the copy, from `at` on. */
export function endOfPlainBytes(at: number): number {
  for (; ; at += 4) {
    // Each difference sets the top bit of a byte that is below 0x20, or zero after its comparison.
    const word = words.getInt32(at, true);
    const found =
      ((word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) &
      ~word &
      0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

/** The latest short strings, each at a hash of its bytes. */
const shortWords = new Int32Array(1024);
let shortStrings: string[] | undefined;

/**
 * The up to four code units between two places of the copy, none of them zero. Such strings are mostly codes, like `EUR`,
 * and records that share one string take less memory.
 */
export function shortString({ text, copyStart }: Copied, start: number, end: number): string {
  const word = end > start ? words.getInt32(start, true) << (8 * (4 - end + start)) : 0;
  if ((word & 0x80808080) !== 0) return text.slice(copyStart + start, copyStart + end);
  const slot = Math.imul(word, 0x9e3779b1) >>> 22;
  shortStrings ??= Array.from(shortWords, () => '');
  if (shortWords[slot] !== word) {
    shortWords[slot] = word;
    shortStrings[slot] = text.slice(copyStart + start, copyStart + end);
  }
  return shortStrings[slot]!;
}

function copyFrom(source: Copied, start: number, size: number): void {
  const text = source.text.slice(start, start + size);
  const { written } = (encoder ??= new TextEncoder()).encodeInto(text, bytes);
  if (written > text.length) narrow(written);
  bytes[text.length] = 0;
  source.copy = ++latestCopy;
  source.copyStart = start;
  source.copyEnd = start + text.length;
}

/** Leaves one byte of each UTF-8 sequence, and two where it stands for a surrogate pair. */
function narrow(length: number): void {
  for (let from = 0, to = 0; from < length;) {
    const word = words.getInt32(from, true);
    if ((word & 0x80808080) === 0) {
      words.setInt32(to, word, true);
      from += 4;
      to += 4;
      continue;
    }
    const byte = word & 0xff;
    bytes[to++] = byte;
    if (byte >= 0xf0) bytes[to++] = byte;
    from += byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
  }
}
