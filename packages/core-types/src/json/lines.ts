import { DrossError } from '../errors/dross-error.js';
import { decodeAs } from '../text/decode-text.js';
import { RomanMode } from '../text/roman-mode.js';
import { canDetect, detectInStream } from '../text/pieces.js';

/**
 * A line without its LF or CRLF, or as much as could be read of one and the reason for the rest. A line that ends in
 * a CR keeps it, also when the next chunk turns out to start with the LF, which then ends an empty line.
 */
export type Line =
  string | { readonly readable: string; readonly error: DrossError; readonly endsInReturn: boolean };

/** Lines that each end in LF or CRLF, not cut apart yet. The line before them ends so too. */
export interface Run {
  readonly lines: string;
}

export function endsInReturn(line: Line): boolean {
  return typeof line === 'string' ? line.charCodeAt(line.length - 1) === CR : line.endsInReturn;
}

/** Cuts chunks into lines, and holds only the line that is not complete yet. */
export interface LineSplitter<Chunk> {
  push(chunk: Chunk): (Line | Run)[];
  end(): (Line | Run)[];
}

/** In bytes, or in code units for text. */
const MAX_LINE = 2 ** 28;
const LF = 10;
const CR = 13;

function tooLong(end: Line): Line {
  const error = new DrossError('limit_exceeded', 'the line is longer than 256 MiB');
  return { readable: '', error, endsInReturn: endsInReturn(end) };
}

/** The line from `start` to the LF at `end`. */
export function lineBetween(text: string, start: number, end: number): string {
  return text.slice(start, end > start && text.charCodeAt(end - 1) === CR ? end - 1 : end);
}

/** The lines of `text`, and after them what follows the last line break. The first and the last are no runs. */
function split(text: string): (string | Run)[] {
  if (!text.includes('\r') || !/\r(?!\n)/.test(text)) {
    const [first, last] = [text.indexOf('\n'), text.lastIndexOf('\n')];
    if (first < 0) return [text];
    return [lineBetween(text, 0, first), { lines: text.slice(first + 1, last + 1) }, text.slice(last + 1)];
  }
  const lines = text.split(/\r?\n|(?<=\r)/);
  if (text.endsWith('\r')) lines.push('');
  return lines;
}

export class TextLines implements LineSplitter<string> {
  /** Undefined while the rest of an overlong line is being skipped. */
  #partial: string | undefined = '';

  push(chunk: string): (Line | Run)[] {
    const lines: (Line | Run)[] = split(chunk);
    const head = lines[0] as string;
    const fits = this.#partial !== undefined && this.#partial.length + head.length <= MAX_LINE;
    lines[0] = fits ? this.#partial! + head : tooLong(head);
    const last = lines.pop();
    this.#partial = typeof last === 'string' ? last : undefined;
    return lines;
  }

  end(): Line[] {
    return [this.#partial ?? tooLong('')];
  }
}

/** The bytes of a code unit, and which of them is the lowest. */
const UNITS: Readonly<Record<string, readonly [width: number, low: number]>> = {
  'utf-16le': [2, 0],
  'utf-16be': [2, 1],
  'utf-32le': [4, 0],
  'utf-32be': [4, 3],
};

/** Splits before it decodes, so that invalid bytes spoil only their own line. */
export class ByteLines implements LineSplitter<Uint8Array> {
  #buffer = new Uint8Array(1024);
  #length = 0;
  /** No line break ends at or before this offset. */
  #searched = 0;
  #isOverlong = false;
  #encoding: string | undefined;
  #isMarked = false;
  #width = 1;
  #low = 0;
  #roman: RomanMode | undefined;

  constructor(private readonly namedEncoding: string | undefined) {}

  push(chunk: Uint8Array): (Line | Run)[] {
    this.#append(chunk);
    if (this.#encoding === undefined && !canDetect(this.#buffer.subarray(0, this.#length))) return [];
    this.#encoding ??= this.#detect();

    const width = this.#width;
    const whole = this.#length - (this.#length % width);
    let end = whole;
    while (end > this.#searched && !this.#isBreak(end - width)) end -= width;
    if (end > this.#searched) return this.#take(end).slice(0, -1);
    this.#searched = whole;
    if (whole > MAX_LINE) {
      this.#isOverlong = true;
      this.#drop(whole);
    }
    return [];
  }

  end(): (Line | Run)[] {
    if (this.#encoding !== undefined) return this.#take(this.#length);
    this.#encoding = this.#detect();
    return this.end();
  }

  #append(chunk: Uint8Array): void {
    if (this.#length + chunk.length > this.#buffer.length) {
      const larger = new Uint8Array(2 * (this.#length + chunk.length));
      larger.set(this.#buffer.subarray(0, this.#length));
      this.#buffer = larger;
    }
    this.#buffer.set(chunk, this.#length);
    this.#length += chunk.length;
  }

  #drop(count: number): void {
    this.#buffer.copyWithin(0, count, this.#length);
    this.#length -= count;
    this.#searched = 0;
  }

  #detect(): string {
    const { encoding, isMarked, start } = detectInStream(
      this.#buffer.subarray(0, this.#length),
      this.namedEncoding,
    );
    [this.#width, this.#low] = UNITS[encoding] ?? [1, 0];
    this.#isMarked = isMarked;
    if (encoding === 'iso-2022-jp') this.#roman = new RomanMode();
    this.#drop(start);
    return encoding;
  }

  #isBreak(offset: number): boolean {
    const low = this.#buffer[offset + this.#low];
    if (low !== LF && low !== CR) return false;
    return this.#buffer
      .subarray(offset, offset + this.#width)
      .every((byte, index) => byte === 0 || index === this.#low);
  }

  /** Takes the first `length` bytes: their lines, and what follows the last line break. */
  #take(length: number): (Line | Run)[] {
    const text = this.#roman ? undefined : this.#decode(0, length);
    const lines = typeof text === 'string' ? split(text) : this.#decodeEach(length);
    if (this.#isOverlong) lines[0] = tooLong(lines[0] as Line);
    this.#isOverlong = false;
    this.#drop(length);
    return lines;
  }

  #decodeEach(length: number): Line[] {
    const lines: Line[] = [];
    const width = this.#width;
    let start = 0;
    for (let offset = 0; offset + width <= length; offset += width) {
      if (!this.#isBreak(offset)) continue;
      const isReturn = this.#buffer[offset + this.#low] === CR;
      lines.push(this.#decode(start, isReturn ? offset + width : offset, isReturn));
      start = offset + width;
    }
    return [...lines, this.#decode(start, length)];
  }

  #decode(start: number, end: number, endsInReturn = false): Line {
    const detected = { encoding: this.#encoding!, start: 0, isMarked: this.#isMarked };
    const bytes = this.#buffer.subarray(start, end);
    const decoded = decodeAs(bytes, detected);
    const text = decoded.ok
      ? decoded.value
      : decodeAs(bytes.subarray(0, decoded.error.offset ?? 0), detected).valueOr('');
    const readable = this.#roman?.carry(bytes, text) ?? text;
    if (decoded.ok) return readable;
    return { readable, error: decoded.error, endsInReturn };
  }
}
