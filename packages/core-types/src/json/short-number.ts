// Numbers of up to 18 digits, which are nearly all, read from the bytes without a string.
import { Decimal } from '../decimal/decimal.js';
import { POWERS_OF_TEN } from '../decimal/scaled.js';
import { bytes, type Copied } from './text-bytes.js';

/** `double` is the nearest one, and `integer` a number only for digits without a fraction. */
export type WantedNumber = 'exact' | 'double' | 'integer';

const MINUS = 0x2d;
const PLUS = 0x2b;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const TWO_TO_32 = 2 ** 32;
const MAX_COEFFICIENT = 9e18;
const MAX_EXPONENT = 999;

const halves = new DataView(new ArrayBuffer(8));

/** Passes the number at `source.index`, which the copy holds. For any other text it gives `undefined` and stays put. */
export function readShortNumber(
  source: Copied & { index: number },
  wanted: WantedNumber,
): Decimal | number | undefined {
  let at = source.index - source.copyStart;
  const isNegative = bytes[at] === MINUS;
  const start = isNegative ? ++at : at;
  // The sum is exact up to 2 ** 53. Past that it is close, and with its exact low bits it gives the high ones.
  let sum = 0;
  let low = 0;
  let point = -1;
  let unit: number;
  for (; ; at++) {
    unit = bytes[at]!;
    if (unit >= ZERO && unit <= NINE) {
      sum = sum * 10 + (unit - ZERO);
      low = (Math.imul(low, 10) + (unit - ZERO)) | 0;
    } else if (unit === POINT && point < 0) {
      point = at;
    } else {
      break;
    }
  }
  const wholeDigits = (point < 0 ? at : point) - start;
  if (wholeDigits === 0 || (wholeDigits > 1 && bytes[start] === ZERO) || point === at - 1) return undefined;
  let scale = point < 0 ? 0 : at - point - 1;

  if ((unit | 0x20) === 0x65) {
    const sign = bytes[++at];
    const first = sign === MINUS || sign === PLUS ? ++at : at;
    let exponent = 0;
    for (; (unit = bytes[at]!) >= ZERO && unit <= NINE; at++) exponent = exponent * 10 + (unit - ZERO);
    scale += sign === MINUS ? exponent : -exponent;
    const goesOn = unit === POINT || unit === MINUS || unit === PLUS || (unit | 0x20) === 0x65;
    if (at === first || exponent > MAX_EXPONENT || scale < 0 || goesOn) return undefined;
  }
  const end = source.copyStart + at;
  if (sum > MAX_COEFFICIENT || (end === source.copyEnd && end < source.text.length)) return undefined;
  source.index = end;

  if (sum > Number.MAX_SAFE_INTEGER) return longNumber(sum, low, scale, isNegative, wanted);
  const coefficient = isNegative ? 0 - sum : sum;
  if (wanted === 'exact' || scale >= (wanted === 'double' ? POWERS_OF_TEN.length : 1))
    return Decimal.fromParts(coefficient, scale);
  // One division of two exact numbers is correctly rounded.
  return scale === 0 ? coefficient : coefficient / POWERS_OF_TEN[scale]!;
}

function longNumber(
  sum: number,
  low: number,
  scale: number,
  isNegative: boolean,
  wanted: WantedNumber,
): Decimal | number {
  const high = Math.round((sum - (low >>> 0)) / TWO_TO_32);
  if (wanted === 'double' && scale < POWERS_OF_TEN.length) {
    const nearest = quotient(high * TWO_TO_32, low >>> 0, POWERS_OF_TEN[scale]!);
    // Whether a double may stand for a larger number is for the shape to say.
    if (nearest < Number.MAX_SAFE_INTEGER) return isNegative ? -nearest : nearest;
  }
  halves.setInt32(0, isNegative ? (low === 0 ? -high : ~high) : high);
  halves.setInt32(4, isNegative ? -low : low);
  return Decimal.fromParts(halves.getBigInt64(0), scale);
}

/** The double nearest to `(high + low) / divisor`, or NaN where that lies too close to the middle of two. */
function quotient(high: number, low: number, divisor: number): number {
  const dividend = high + low;
  const estimate = dividend / divisor;
  const product = estimate * divisor;
  const remainder = dividend - product - productError(estimate, divisor, product) + (low - (dividend - high));
  const correction = remainder / divisor;
  const nearest = estimate + correction * (1 + 1e-9);
  return nearest === estimate + correction * (1 - 1e-9) ? nearest : NaN;
}

/** What rounding took from the product of `a` and `b`, by Dekker's method: the products of their halves are exact. */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(x: number): number {
  const spread = x * (2 ** 27 + 1);
  return spread - (spread - x);
}
