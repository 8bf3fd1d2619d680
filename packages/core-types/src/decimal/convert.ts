import { invalid } from '../arguments/checks.js';
import { unwrapRemedy } from '../arguments/remedy.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { compare } from './arithmetic.js';
import { formatScaled } from './format.js';
import { parseScaled } from './parse.js';
import { round } from './rounding.js';
import {
  explainNaN,
  exponentOf,
  fromBig,
  isNotANumber,
  MAX_DIGITS,
  notANumber,
  POWERS_OF_TEN,
  type Scaled,
} from './scaled.js';

/** A number of decimal.js, or one of bignumber.js that is not finite. */
interface ForeignNumber {
  isFinite(): boolean;
  toString(): string;
}

/** The value of a bigint, a `Big`, or a number that is not finite. */
export function scaledFrom(input: unknown): Scaled {
  if (typeof input === 'number') return notANumber(() => `the number ${input}: it is not a finite number`);
  if (typeof input === 'bigint') return fromBig(input, 0);
  // big.js and bignumber.js keep the digits of a finite value in `c`. Their instances may come from any copy.
  const { c, toExponential, isFinite } = Object(input) as Record<string, unknown>;
  if (typeof toExponential === 'function') {
    if (Array.isArray(c)) return parseScaled(toExponential.call(input) as string);
    if (typeof isFinite === 'function') throw foreignNumber(input as ForeignNumber);
  }
  throw invalid(
    'A Decimal is made from a string, number, bigint, Big or Decimal',
    input,
    unwrapRemedy(input, 'asDecimal'),
  );
}

/** `describe` would call an instance of decimal.js "a Decimal". */
function foreignNumber(input: ForeignNumber): DrossError {
  return new DrossError(
    'invalid_argument',
    `Cannot make a Decimal from ${describe(input.toString())}, a number of another library such as decimal.js or bignumber.js: ` +
      (input.isFinite() ? 'pass its toString()' : 'it is not a finite number'),
  );
}

export function refuseNaN(x: Scaled, target: string): void {
  if (isNotANumber(x))
    throw new DrossError(
      'invalid_operation',
      `Cannot convert NaN to ${target}: test isNaN first${explainNaN(x)}`,
    );
}

function outOfRange(x: Scaled, target: string): DrossError {
  return new DrossError('out_of_range', `The Decimal ${describe(formatScaled(x))} does not fit in ${target}`);
}

export function toNumber(x: Scaled): number {
  refuseNaN(x, 'a number');
  // One division of two exact numbers is correctly rounded.
  const unit = POWERS_OF_TEN[x.scale];
  if (typeof x.coefficient === 'number' && unit !== undefined) return x.coefficient / unit;
  const nearest = Number(formatScaled(x));
  if (!Number.isFinite(nearest)) throw outOfRange(x, 'a number, which ends near ±1.8e308');
  return nearest + 0;
}

/** The number that prints with the same value as `x`, if there is one. */
export function toSameNumber(x: Scaled): number | undefined {
  // A number gives back any 15 digits.
  if (typeof x.coefficient === 'number' && Math.abs(x.coefficient) < 1e15 && x.scale in POWERS_OF_TEN)
    return toNumber(x);
  const nearest = Number(formatScaled(x));
  return compare(parseScaled(String(nearest)), x) === 0 ? nearest : undefined;
}

export function toBigInt(x: Scaled): bigint {
  refuseNaN(x, 'a bigint');
  if (exponentOf(x) >= MAX_DIGITS) throw outOfRange(x, 'a bigint of at most 1,000,000 digits');
  return BigInt(round(x, 0, 'trunc').coefficient);
}

export function toSignedInteger(x: Scaled, bits: 32 | 64): bigint {
  const target = `a signed ${bits}-bit integer`;
  refuseNaN(x, target);
  const integer = exponentOf(x) < 19 ? toBigInt(x) : undefined;
  if (integer === undefined || BigInt.asIntN(bits, integer) !== integer) throw outOfRange(x, target);
  return integer;
}
