import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';

/** The part of `TextDecoder` that is used here. It throws on invalid bytes and keeps byte-order marks. */
export interface Decoder {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

export function createDecoder(label: string): Decoder {
  try {
    // Node's own spellings, such as utf16le, are not WHATWG labels.
    const name = label
      .toLowerCase()
      .replace(/^utf-?(16|32)-?/, 'utf-$1')
      .replace(/^ucs2$/, 'ucs-2');
    if (name === 'utf-32le' || name === 'utf-32be') return utf32Decoder(name);
    return new TextDecoder(name, { fatal: true, ignoreBOM: true });
  } catch (cause) {
    throw new DrossError(
      'invalid_argument',
      `The encoding ${describe(label)} is unknown. Use a WHATWG label such as utf-8, utf-16le or windows-1252`,
      { cause },
    );
  }
}

export function decodeWhole(decoder: Decoder, bytes: Uint8Array): string {
  if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** `TextDecoder` has no UTF-32. */
function utf32Decoder(encoding: string): Decoder {
  let unit = 0;
  let filled = 0;
  return {
    encoding,
    decode(bytes = new Uint8Array(), options) {
      let text = '';
      for (const byte of bytes) {
        unit = encoding === 'utf-32le' ? unit + byte * 256 ** filled : unit * 256 + byte;
        if (++filled < 4) continue;
        if (unit >= 0xd800 && unit <= 0xdfff) throw new RangeError('A surrogate is not a character');
        text += String.fromCodePoint(unit);
        unit = filled = 0;
      }
      if (filled > 0 && !options?.stream) throw new RangeError('The last character is incomplete');
      return text;
    },
  };
}

const BLOCK = 1024;

/** Where the first invalid sequence starts, which a decoder does not say. `undefined` if all are valid. */
export function findInvalid(bytes: Uint8Array, encoding: string): number | undefined {
  const roughly = lastGoodOffset(bytes, encoding, Infinity);
  return roughly === undefined ? undefined : lastGoodOffset(bytes, encoding, roughly - BLOCK);
}

/** Feeds a decoder in blocks, and from `carefulFrom` on byte by byte, until it throws. */
function lastGoodOffset(bytes: Uint8Array, encoding: string, carefulFrom: number): number | undefined {
  const decoder = createDecoder(encoding);
  let good = 0;
  try {
    for (let offset = 0; offset < bytes.length;) {
      const piece = bytes.subarray(offset, offset + (offset < carefulFrom ? BLOCK : 1));
      offset += piece.length;
      if (decoder.decode(piece, { stream: true }) !== '') good = offset;
    }
    decoder.decode();
    return undefined;
  } catch {
    return good;
  }
}
