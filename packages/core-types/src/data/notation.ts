// Hex and base64 without Buffer, which browsers lack.
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { forgetMatch } from '../protocol/unshare.js';
import { err, ok, type Result } from '../result/result.js';

const HEX_DIGITS = '0123456789abcdef';
/** Few enough to pass as arguments, and a multiple of three so that base64 pads only the last block. */
const BLOCK = 3 * 2048;

export function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2);
  bytes.forEach((byte, index) => {
    digits[index * 2] = HEX_DIGITS.charCodeAt(byte >> 4);
    digits[index * 2 + 1] = HEX_DIGITS.charCodeAt(byte & 15);
  });
  return new TextDecoder().decode(digits);
}

export function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += BLOCK) {
    text += btoa(
      Reflect.apply(String.fromCharCode, undefined, bytes.subarray(offset, offset + BLOCK)) as string,
    );
  }
  return text;
}

function refuse(text: string, notation: string, reason: string): Result<Uint8Array> {
  return err(new DrossError('parse_error', `Cannot read ${describe(text)} as ${notation}: ${reason}`));
}

function strangerIn(text: string, foreign: RegExp): string | undefined {
  if (typeof text !== 'string') return 'expected text';
  const match = foreign.exec(text);
  return match === null
    ? undefined
    : `${describe(match[0])} at index ${match.index} is not one of its digits`;
}

export function parseHex(text: string): Result<Uint8Array> {
  const stranger = strangerIn(text, /[^\da-fA-F\s]/u);
  if (stranger !== undefined) return refuse(text, 'hex', stranger);
  const digits = text.replace(/\s+/g, '');
  if (digits.length % 2 === 1)
    return refuse(text, 'hex', 'each byte needs two digits, but their number is odd');
  forgetMatch();
  const bytes = new Uint8Array(digits.length / 2);
  return ok(bytes.map((_, index) => parseInt(digits.slice(index * 2, index * 2 + 2), 16)));
}

export function parseBase64(text: string): Result<Uint8Array> {
  const stranger = strangerIn(text, /[^\w+/=\s-]/u);
  if (stranger !== undefined) return refuse(text, 'base64', stranger);
  const padded = text.replace(/\s+/g, '').replaceAll('-', '+').replaceAll('_', '/');
  const digits = padded.length % 4 === 0 ? padded.replace(/==?$/, '') : padded;
  if (digits.includes('=')) return refuse(text, 'base64', '"=" may only pad the end to a multiple of four');
  if (digits.length % 4 === 1) return refuse(text, 'base64', 'it ends in the middle of a byte');
  forgetMatch();
  const binary = atob(digits);
  return ok(new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index)));
}
