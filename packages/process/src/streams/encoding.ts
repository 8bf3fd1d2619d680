import type { Data, UnicodeString } from '@dross/core-types';
import { describe, DrossError, invalid, textDecoder, typeOf, viewBytes } from '@dross/core-types/protocol';
import { StringDecoder } from 'node:string_decoder';

/** Text or bytes for a child's input. */
export type InputContent = string | Uint8Array | ArrayBuffer | Data | UnicodeString;

/** Turns chunks into text, and holds back a character that is split between two. */
export interface Decoder {
  write(chunk: Buffer): string;
  end(): string;
}

/** The standard name of an encoding. */
export function encodingNamed(label: unknown): string {
  if (label === undefined) return 'utf-8';
  if (typeof label !== 'string')
    throw invalid('encoding must be a WHATWG label, such as "windows-1252"', label);
  // Node's own spelling of UTF-16 is not a standard label.
  return textDecoder(label === 'utf16le' ? 'utf-16le' : label).encoding;
}

export function decoderFor(encoding: string): Decoder {
  if (encoding === 'utf-8') return new StringDecoder('utf8');
  // Streaming also avoids the shortcut by which some versions of Node read windows-1252 as Latin-1.
  const decoder = textDecoder(encoding);
  return { write: (chunk) => decoder.decode(chunk, { stream: true }), end: () => decoder.decode() };
}

/** `InputContent` as a string or a view of its bytes, or `undefined` for anything else. */
export function contentOf(data: unknown): string | Uint8Array | undefined {
  if (typeof data === 'string') return data;
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  return typeOf(data)?.name === 'UnicodeString' ? String(data) : viewBytes(data);
}

/** The bytes to send for `content`. `name` is the argument's, for the error. */
export function encode(name: string, content: unknown, encoding: string): Uint8Array {
  const data = contentOf(content);
  if (data === undefined)
    throw invalid(`${name} must be text or bytes, such as a string or a Uint8Array`, content);
  if (typeof data !== 'string') return data;
  if (encoding === 'utf-8') return Buffer.from(data);
  if (encoding === 'utf-16le') return Buffer.from(data, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(data, 'utf16le').swap16();
  const bytes = singleBytesOf(encoding);
  return Uint8Array.from(data, (character) => {
    const byte = bytes.get(character);
    if (byte !== undefined) return byte;
    throw new DrossError(
      'invalid_encoding',
      `Cannot write ${describe(character)} as a single byte of ${encoding}. Encode the text yourself and ` +
        'pass a Uint8Array',
    );
  });
}

const singleBytes = new Map<string, Map<string, number>>();

/** Node has no encoders for the older encodings, so this runs the decoder backwards. */
function singleBytesOf(encoding: string): Map<string, number> {
  let bytes = singleBytes.get(encoding);
  if (bytes === undefined) {
    bytes = new Map();
    for (let byte = 0; byte < 256; byte++) bytes.set(decoderFor(encoding).write(Buffer.of(byte)), byte);
    bytes.delete('\uFFFD');
    // Its decoder takes GBK's byte for the euro sign, which its own programs do not.
    if (encoding === 'gb18030') bytes.delete('€');
    singleBytes.set(encoding, bytes);
  }
  return bytes;
}
