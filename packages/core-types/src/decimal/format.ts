import { DrossError } from '../errors/dross-error.js';
import { divide } from './division.js';
import { type RoundingMode } from '../rounding/mode.js';
import { round } from './rounding.js';
import { exponentOf, isNotANumber, MAX_DIGITS, MAX_PADDING, normalize, ONE, type Scaled } from './scaled.js';

function signAndDigits({ coefficient }: Scaled): [sign: string, digits: string] {
  return coefficient < 0 ? ['-', String(-coefficient)] : ['', String(coefficient)];
}

function plain(digits: string, scale: number): string {
  if (scale <= 0) return digits + '0'.repeat(-scale);
  const padded = digits.padStart(scale + 1, '0');
  return `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

function exponential(digits: string, exponent: number): string {
  return `${plain(digits, digits.length - 1)}e${exponent < 0 ? '' : '+'}${exponent}`;
}

/** Text from which parsing gives back both the value and its scale. */
export function formatScaled(x: Scaled): string {
  if (x.scale === 0) return String(x.coefficient);
  const [sign, digits] = signAndDigits(x);
  if (x.scale > 0 && x.scale - digits.length <= MAX_PADDING) return sign + plain(digits, x.scale);
  return sign + exponential(digits, digits.length - 1 - x.scale);
}

function checkLength(digits: number): void {
  if (digits <= MAX_DIGITS) return;
  throw new DrossError(
    'limit_exceeded',
    `A Decimal is written with at most 1,000,000 digits, but this needs ${digits}. Use toString()`,
  );
}

export function formatFixed(x: Scaled, scale: number, mode: RoundingMode): string {
  if (isNotANumber(x)) return 'NaN';
  checkLength(Math.max(exponentOf(x) + 1, 0) + scale);
  const [sign, digits] = signAndDigits(round(x, scale, mode));
  return sign + plain(digits, scale);
}

/** `x` to `precision` digits (all of them if undefined), laid out as a number's method of the same name does. */
export function formatSignificant(
  x: Scaled,
  layout: 'toPrecision' | 'toExponential',
  precision: number | undefined,
  rounding: RoundingMode,
): string {
  if (precision !== undefined && !isNotANumber(x)) checkLength(precision);
  const rounded =
    precision === undefined ? normalize(x) : divide(x, ONE, { precision, scale: undefined, rounding });
  if (isNotANumber(rounded)) return 'NaN';
  const [sign, written] = signAndDigits(rounded);
  const exponent = rounded.coefficient === 0 ? 0 : exponentOf(rounded);
  // A whole number's coefficient may end in zeros that are not significant.
  const count = precision ?? Math.max(written.search(/(?<!0)0*$/), 1);
  const digits = written.slice(0, count).padEnd(count, '0');
  const isPlain = layout === 'toPrecision' && exponent >= -6 && exponent < count;
  return sign + (isPlain ? plain(digits, count - 1 - exponent) : exponential(digits, exponent));
}
