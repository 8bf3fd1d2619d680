import { checkInteger, checkOptions } from '../arguments/checks.js';
import { checkRounding, type RoundingMode, roundsUp } from '../rounding/mode.js';
import { DrossError } from '../errors/dross-error.js';
import {
  digitCount,
  fromBig,
  fromSafe,
  isNotANumber,
  isSafe,
  magnitude,
  MAX_DIGITS,
  ONE,
  pastLimits,
  POWERS_OF_TEN,
  type Scaled,
  tenTo,
  widen,
} from './scaled.js';

/** Where an inexact result is cut, and how. Give `precision` or `scale`, not both. */
export interface RoundingOptions {
  /** The most significant digits. The default is 34, or as many as the operand has if that is more. */
  readonly precision?: number | undefined;
  /** The exact number of decimals. A negative one rounds to tens, hundreds and so on. */
  readonly scale?: number | undefined;
  /** The default is `halfExpand`. */
  readonly rounding?: RoundingMode | undefined;
}

/** Checked {@link RoundingOptions}. `precision` applies when there is no `scale`. */
export interface Target {
  readonly precision: number;
  readonly scale: number | undefined;
  readonly rounding: RoundingMode;
}

const DEFAULT_PRECISION = 34;
const OPTIONS = ['precision', 'scale', 'rounding'];

export function targetFor(operand: Scaled, options: RoundingOptions | undefined): Target {
  if (options !== undefined) checkOptions(options, OPTIONS);
  const { precision, scale, rounding } = options ?? {};
  if (precision !== undefined && scale !== undefined) {
    throw new DrossError('invalid_argument', 'Give either precision or scale, but not both');
  }
  return {
    precision:
      precision === undefined
        ? Math.max(DEFAULT_PRECISION, digitCount(operand.coefficient))
        : checkInteger('precision', precision, { min: 1 }),
    scale: scale === undefined ? undefined : checkInteger('scale', scale),
    rounding: checkRounding(rounding),
  };
}

/** `x` at exactly `scale`. */
export function round(x: Scaled, scale: number, mode: RoundingMode): Scaled {
  const { coefficient } = x;
  const dropped = x.scale - scale;
  if (typeof coefficient === 'number' && Math.abs(dropped) < POWERS_OF_TEN.length) {
    const unit = POWERS_OF_TEN[Math.abs(dropped)]!;
    const size = Math.abs(coefficient);
    if (dropped > 0 && isSafe(size)) {
      let kept = Math.floor(size / unit);
      const rest = size - kept * unit;
      if (rest !== 0 && roundsUp(mode, coefficient < 0, kept, 2 * rest - unit)) kept++;
      return fromSafe(coefficient < 0 ? 0 - kept : kept, scale);
    }
    if (isSafe(size * unit)) return fromSafe(coefficient * unit, scale);
  }
  return isNotANumber(x) ? x : roundQuotient(x, ONE, scale, mode);
}

/** `a / b` at exactly `scale`. Neither is NaN, and `b` is not zero. */
export function roundQuotient(a: Scaled, b: Scaled, scale: number, mode: RoundingMode): Scaled {
  if (a.coefficient === 0) return fromSafe(0, scale);
  const isNegative = a.coefficient < 0 !== b.coefficient < 0;
  const shift = scale - a.scale + b.scale;
  const leastDigits = digitCount(a.coefficient) - digitCount(b.coefficient) + shift;
  if (leastDigits > MAX_DIGITS) return pastLimits();
  // A quotient below a tenth of the last place rounds as a tenth does, and that needs no huge power of ten.
  const [dividend, divisor] = leastDigits < -1 ? [1n, 10n] : shiftedMagnitudes(a, b, shift);
  const kept = dividend / divisor;
  const rest = dividend - kept * divisor;
  const rounded =
    rest !== 0n && roundsUp(mode, isNegative, kept, againstHalf(rest, divisor)) ? kept + 1n : kept;
  return fromBig(isNegative ? -rounded : rounded, scale);
}

/** Two integers whose quotient is that of the coefficients' magnitudes, times `10 ** shift`. */
export function shiftedMagnitudes(a: Scaled, b: Scaled, shift: number): [dividend: bigint, divisor: bigint] {
  const dividend = magnitude(widen(a.coefficient));
  const divisor = magnitude(widen(b.coefficient));
  return shift >= 0 ? [dividend * tenTo(shift), divisor] : [dividend, divisor * tenTo(-shift)];
}

export function againstHalf(rest: bigint, divisor: bigint): number {
  const twice = rest + rest;
  return twice < divisor ? -1 : twice > divisor ? 1 : 0;
}
