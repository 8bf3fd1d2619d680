import Big from 'big.js';
import { DrossError } from '../errors/dross-error.js';
import { divide } from './division.js';
import { round, type RoundingMode } from './rounding.js';
import { exponentOf, isNotANumber, MAX_DIGITS, MAX_PADDING, ONE, type Scaled } from './scaled.js';

function signAndDigits({ coefficient }: Scaled): [sign: string, digits: string] {
  return coefficient < 0 ? ['-', String(-coefficient)] : ['', String(coefficient)];
}

function plain(digits: string, scale: number): string {
  if (scale <= 0) return digits + '0'.repeat(-scale);
  const padded = digits.padStart(scale + 1, '0');
  return `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}

/** Text from which parsing gives back both the value and its scale. */
export function formatScaled(x: Scaled): string {
  if (x.scale === 0) return String(x.coefficient);
  const [sign, digits] = signAndDigits(x);
  if (x.scale > 0 && x.scale - digits.length <= MAX_PADDING) return sign + plain(digits, x.scale);
  const exponent = digits.length - 1 - x.scale;
  return `${sign}${plain(digits, digits.length - 1)}e${exponent < 0 ? '' : '+'}${exponent}`;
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

// A constructor of our own keeps an application's Big.NE, Big.PE and Big.strict out of the output.
let PrivateBig: Big.BigConstructor | undefined;

/** `x` to `precision` digits (all of them if undefined), laid out as a number's method of the same name does. */
export function formatSignificant(
  x: Scaled,
  layout: 'toPrecision' | 'toExponential',
  precision: number | undefined,
  rounding: RoundingMode,
): string {
  if (isNotANumber(x)) return 'NaN';
  PrivateBig ??= Big();
  if (precision === undefined) return new PrivateBig(formatScaled(x))[layout]();
  checkLength(precision);
  // Rounded here, because big.js has only four of the nine modes.
  const rounded = divide(x, ONE, { precision, scale: undefined, rounding });
  if (isNotANumber(rounded)) return 'NaN';
  return new PrivateBig(formatScaled(rounded))[layout](layout === 'toPrecision' ? precision : precision - 1);
}
