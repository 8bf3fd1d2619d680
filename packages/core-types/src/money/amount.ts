// Decimals as a Money needs them: never NaN, and with at least the digits of the currency.
import { invalid } from '../arguments/checks.js';
import { Decimal, type DecimalInput } from '../decimal/decimal.js';
import { LIMITS } from '../decimal/scaled.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { typeOf } from '../protocol/type.js';
import type { RoundingMode } from '../rounding/mode.js';
import type { TimeSpan } from '../time-span/time-span.js';
import type { Currency } from './currency.js';

/** Without a bound, padding the eight characters of `1e999999` would cost a tenth of a second and 400 kB. */
const MAX_ADDED_ZEROS = 1000;

/** Throws `limit_exceeded` for NaN, which valid operands give only past the limits of a `Decimal`. */
export function padded(amount: Decimal, digits: number | undefined): Decimal {
  return digits !== undefined && amount.scale >= digits && !amount.isNaN ? amount : withZeros(amount, digits);
}

function withZeros(amount: Decimal, digits: number | undefined): Decimal {
  if (amount.isNaN) throw tooLarge(LIMITS);
  if (amount.scale < -MAX_ADDED_ZEROS) throw tooLarge('its exponent may add at most 1,000 zeros');
  return digits === undefined ? amount : padded(amount.round(digits), digits);
}

function tooLarge(limit: string): DrossError {
  return new DrossError('limit_exceeded', `The amount is past the limits of a Money: ${limit}`);
}

/** `action` completes "Cannot", for a unit that has no digits. */
export function digitsFor(action: string, { currency, digits }: Currency): number {
  if (digits !== undefined) return digits;
  throw new DrossError(
    'invalid_operation',
    `Cannot ${action} ${currency}, which has no minor unit. Give it one with the option digits, or work with its amount`,
  );
}

/** Rounded once, to `digits` decimals. */
export function quotient(
  dividend: Decimal,
  divisor: Decimal,
  digits: number,
  rounding?: RoundingMode,
): Decimal {
  if (divisor.isZero) throw new DrossError('invalid_argument', 'Cannot divide a Money by zero');
  return dividend.div(divisor, { scale: digits, rounding });
}

/** Two numbers, or two spans in nanoseconds. */
export function ratioOf(part: DecimalInput | TimeSpan, whole: DecimalInput | TimeSpan): [Decimal, Decimal] {
  if (isSpan(part) && isSpan(whole))
    return [Decimal.of(part.totalNanoseconds), Decimal.of(whole.totalNanoseconds)];
  if (!isSpan(part) && !isSpan(whole)) return [Decimal.of(part), Decimal.of(whole)];
  throw new DrossError(
    'invalid_argument',
    `prorate takes two numbers or two TimeSpans, but got ${describe(part)} and ${describe(whole)}`,
  );
}

/** By name, so that a bundle of `Money` does without the class. */
function isSpan(input: unknown): input is TimeSpan {
  return typeOf(input)?.name === 'TimeSpan';
}

export function fromMinorUnits(units: DecimalInput, digits: number): Decimal {
  const count = Decimal.of(units);
  if (typeof units === 'number' && count.isInteger && !Number.isSafeInteger(units))
    throw invalid('A number of minor units must be a safe integer', units, 'Pass a bigint or text');
  if (!count.isInteger)
    throw invalid('Minor units must be a whole number', count.toString(), 'For an amount, use Money.of');
  return padded(count, 0).round().mul(Decimal.fromParts(1, digits));
}

/** Undefined if the amount has a fraction of a minor unit. */
export function toMinorUnits(amount: Decimal, digits: number): bigint | undefined {
  const rounded = amount.round(digits);
  return rounded.equals(amount) ? BigInt(rounded.coefficient) : undefined;
}
