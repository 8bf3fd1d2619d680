import { invalid } from '../arguments/checks.js';
import { viewBytes } from '../data/bytes.js';
import type { Data } from '../data/data.js';
import { DrossError } from '../errors/dross-error.js';
import { err, ok, type Result } from '../result/result.js';
import { createDecoder, decodeWhole, findInvalid } from './decoder.js';
import { type Detected, detectEncoding } from './detect.js';

/** A failure of {@link decodeText}. */
export interface DecodeError extends DrossError {
  /** For `invalid_encoding`, the index of the byte at which the invalid sequence starts. */
  readonly offset?: number;
}

/**
 * Bytes as text. A byte-order mark decides the encoding and is dropped; otherwise `encoding` (a WHATWG label)
 * does; otherwise it is UTF-16 if the zero bytes say so, and else UTF-8. Invalid bytes give `invalid_encoding`,
 * never U+FFFD. A label that the runtime misreads gives `not_supported` where `@exodus/bytes` cannot be loaded.
 */
export function decodeText(
  bytes: Uint8Array | ArrayBuffer | Data,
  encoding?: string,
): Result<string, DecodeError> {
  const view = viewBytes(bytes);
  if (view === undefined) return err(invalid('Expected a Uint8Array, an ArrayBuffer or Data', bytes));
  try {
    // Also where a mark overrides it, or a misspelt name would fail on some files only.
    if (encoding !== undefined) createDecoder(encoding);
  } catch (error) {
    return err(error as DrossError);
  }
  return decodeAs(view, detectEncoding(view, encoding));
}

/** The encoding must be one that `createDecoder` knows. */
export function decodeAs(
  bytes: Uint8Array,
  { encoding, start, isMarked }: Detected,
): Result<string, DecodeError> {
  const decoder = createDecoder(encoding);
  try {
    return ok(decodeWhole(decoder, bytes.subarray(start)));
  } catch (cause) {
    const offset = findInvalid(bytes.subarray(start), encoding);
    if (offset !== undefined)
      return err(invalidEncoding(bytes[start + offset]!, start + offset, decoder.encoding, isMarked));
    const message = `Cannot decode ${bytes.length} bytes: the text is too long for a string. Read it in parts`;
    return err(new DrossError('limit_exceeded', message, { cause }));
  }
}

export function invalidEncoding(
  firstByte: number,
  offset: number,
  encoding: string,
  isMarked: boolean,
): DecodeError {
  const byte = firstByte.toString(16).toUpperCase().padStart(2, '0');
  const example = encoding === 'utf-8' ? 'windows-1252' : 'utf-8';
  const remedy = isMarked
    ? 'Its byte-order mark names that encoding, so it is cut short, damaged or joined from several: repair it there'
    : `If it was saved in another encoding, name that with the encoding option (such as "${example}")`;
  const problem = `The text is not valid ${encoding.toUpperCase()}: byte 0x${byte} at offset ${offset} starts no character`;
  return Object.assign(new DrossError('invalid_encoding', `${problem}. ${remedy}`), { offset });
}
