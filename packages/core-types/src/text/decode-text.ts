import { viewBytes } from '../data/bytes.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { err, ok, type Result } from '../result/result.js';
import { createDecoder, type Decoder, decodeWhole, findInvalid } from './decoder.js';
import { type Detected, detectEncoding } from './detect.js';

/** A failure of {@link decodeText}. */
export interface DecodeError extends DrossError {
  /** For `invalid_encoding`, the index of the byte at which the invalid sequence starts. */
  readonly offset?: number;
}

/**
 * Bytes as text. A byte-order mark decides the encoding and is dropped; otherwise `encoding` (a WHATWG label)
 * does; otherwise it is UTF-16 if the zero bytes say so, and else UTF-8. Invalid bytes give `invalid_encoding`,
 * never U+FFFD.
 */
export function decodeText(bytes: Uint8Array | ArrayBuffer, encoding?: string): Result<string, DecodeError> {
  const view = viewBytes(bytes);
  if (view === undefined) {
    return err(
      new DrossError(
        'invalid_argument',
        `Expected a Uint8Array or an ArrayBuffer, but got ${describe(bytes)}`,
      ),
    );
  }
  return decodeAs(view, detectEncoding(view, encoding));
}

export function decodeAs(bytes: Uint8Array, { encoding, start }: Detected): Result<string, DecodeError> {
  let decoder: Decoder;
  try {
    decoder = createDecoder(encoding);
  } catch (error) {
    return err(error as DrossError);
  }
  try {
    return ok(decodeWhole(decoder, bytes.subarray(start)));
  } catch (cause) {
    const invalid = findInvalid(bytes.subarray(start), encoding);
    if (invalid !== undefined) return err(invalidEncoding(bytes, start + invalid, decoder.encoding));
    const message = `Cannot decode ${bytes.length} bytes: the text is too long for a string. Read it in parts`;
    return err(new DrossError('limit_exceeded', message, { cause }));
  }
}

function invalidEncoding(bytes: Uint8Array, offset: number, encoding: string): DecodeError {
  const byte = bytes[offset]!.toString(16).toUpperCase().padStart(2, '0');
  const example = encoding === 'utf-8' ? 'windows-1252' : 'utf-8';
  const message =
    `The text is not valid ${encoding.toUpperCase()}: byte 0x${byte} at offset ${offset} starts no character. ` +
    `If it was saved in another encoding, name that with the encoding option (such as "${example}")`;
  return Object.assign(new DrossError('invalid_encoding', message), { offset });
}
