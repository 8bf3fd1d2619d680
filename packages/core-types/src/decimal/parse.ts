import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { forgetMatch, unshare } from '../protocol/unshare.js';
import {
  fromBig,
  fromSafe,
  isNotANumber,
  LIMITS,
  MAX_DIGITS,
  MAX_EXPONENT,
  NOT_A_NUMBER,
  notANumber,
  type Scaled,
} from './scaled.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const MAX_KEPT = 100;

/** The value of `text`, or NaN. */
export function parseScaled(text: string): Scaled {
  const value = parseAny(text);
  const result = isNotANumber(value) ? notANumber(causeFor(text)) : value;
  forgetMatch();
  return result;
}

/** A NaN keeps short text, to word its cause only when asked. For long text it keeps the words. */
function causeFor(text: string): () => string {
  const isShort = text.length <= MAX_KEPT;
  const kept = isShort ? unshare(text) : wordCause(text);
  return () => (isShort ? wordCause(kept) : kept);
}

function wordCause(text: string): string {
  return `the text ${describe(text)}: ${faultOf(text.trim())}`;
}

function parseAny(text: string): Scaled {
  const match = DECIMAL.exec(text.trim());
  if (match === null) return NOT_A_NUMBER;
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  const scale = fraction.length - Number(exponent);
  if (digits === '') return fromSafe(0, scale);
  if (digits.length > MAX_DIGITS || Math.abs(scale) > MAX_EXPONENT + MAX_DIGITS) return NOT_A_NUMBER;
  return fromBig(BigInt(sign + digits), scale);
}

/** Says why `parseScaled` gave NaN. */
export function explainFailure(text: unknown): DrossError {
  return unreadable(text, 'Decimal', typeof text === 'string' ? faultOf(text.trim()) : 'expected text');
}

/** The error of a class's `parse`. */
export function unreadable(text: unknown, type: string, cause: string): DrossError {
  const code = cause === LIMITS ? 'limit_exceeded' : 'parse_error';
  return new DrossError(code, `Cannot read ${describe(text)} as a ${type}: ${cause}`);
}

/** What is wrong with trimmed text for which `parseScaled` gave NaN. `type` is the class whose `parse` to advise. */
export function faultOf(text: string, type = 'Decimal'): string {
  const useLocale = `For a number as people write it, use ${type}.parse(text, { locale })`;
  if (DECIMAL.test(text)) return LIMITS;
  if (text === '') return 'it is empty';
  if (/^[+-]?(nan|inf|infinity|∞)$/i.test(text)) return 'it is not a finite number';
  const separator = /\d([,_'’\s])\d/.exec(text)?.[1];
  if (separator !== undefined) {
    return `it has the separator ${describe(separator)}. ${useLocale}`;
  }
  if (text.indexOf('.') !== text.lastIndexOf('.')) {
    return `it has more than one point. ${useLocale}`;
  }
  const stranger = /[^\d.e+-]/iu.exec(text)?.[0];
  const expected = 'expected a sign, digits, a point and an exponent, as in -12.5e3';
  const fault = stranger === undefined ? expected : `${describe(stranger)} does not belong; ${expected}`;
  return /\p{Nd}/u.test(text) ? `${fault}. ${useLocale}` : fault;
}
