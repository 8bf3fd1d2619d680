import { isAscii, isUtf8, transcode } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';

const MIN_FAST_LENGTH = 1024;
const MAX_CONTINUATIONS = 3;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/**
 * A `StringDecoder` with a shortcut. Node checks and transcodes UTF-8 two to six times as fast as it decodes it,
 * so only the edges of a valid chunk, where a character may be split, go the usual way.
 */
export class Utf8Decoder {
  readonly #general = new StringDecoder('utf8');

  write(chunk: Buffer): string {
    const general = this.#general;
    if (chunk.length < MIN_FAST_LENGTH) return general.write(chunk);
    let start = 0;
    while (start < MAX_CONTINUATIONS && isContinuation(chunk[start]!)) start++;
    let end = chunk.length - 1;
    while (end >= chunk.length - MAX_CONTINUATIONS && isContinuation(chunk[end]!)) end--;
    const middle = decodeValid(chunk.subarray(start, end));
    if (middle === undefined) return general.write(chunk);
    return general.end(chunk.subarray(0, start)) + middle + general.write(chunk.subarray(end));
  }

  end(): string {
    return this.#general.end();
  }
}

function decodeValid(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString('latin1');
  return isUtf8(bytes) ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le') : undefined;
}
