import { type RoundingMode, roundsUp } from '../rounding/mode.js';
import { againstHalf, roundQuotient, shiftedMagnitudes, type Target } from './rounding.js';
import {
  digitCount,
  dropZeros,
  firstNaN,
  fromBig,
  fromSafe,
  MAX_DIGITS,
  notANumber,
  pastLimits,
  POWERS_OF_TEN,
  type Scaled,
  tenTo,
  widen,
} from './scaled.js';

/** No quotient of two safe integers starts with this many nines, so rounding it never adds a digit. */
const LONG_PRECISION = 18;

/** The correctly rounded quotient. */
export function divide(a: Scaled, b: Scaled, { precision, scale, rounding }: Target): Scaled {
  const nan = firstNaN(a, b);
  if (nan !== undefined) return nan;
  if (b.coefficient === 0) return notANumber(() => 'a division by zero');
  if (scale !== undefined) return roundQuotient(a, b, scale, rounding);
  if (precision > MAX_DIGITS) return pastLimits();
  const naturalScale = a.scale - b.scale;
  if (a.coefficient === 0) return fromSafe(0, naturalScale);

  const shift = precision - 1 - quotientExponent(a, b);
  if (
    typeof a.coefficient === 'number' &&
    typeof b.coefficient === 'number' &&
    precision >= LONG_PRECISION &&
    neverEnds(a.coefficient, b.coefficient)
  ) {
    return fromBig(endlessQuotient(a.coefficient, b.coefficient, shift, rounding), naturalScale + shift);
  }

  const isNegative = a.coefficient < 0 !== b.coefficient < 0;
  const [dividend, divisor] = shiftedMagnitudes(a, b, shift);
  let kept = dividend / divisor;
  let keptScale = naturalScale + shift;
  const rest = dividend % divisor;
  if (rest === 0n) {
    [kept, keptScale] = dropZeros(kept, keptScale, naturalScale);
  } else if (
    roundsUp(rounding, isNegative, kept, againstHalf(rest, divisor)) &&
    ++kept === tenTo(precision)
  ) {
    kept = tenTo(precision - 1);
    keptScale--;
  }
  return fromBig(isNegative ? -kept : kept, keptScale);
}

/** Whether the decimals of `dividend / divisor` go on for ever: a factor other than 2 and 5 does not cancel. */
function neverEnds(dividend: number, divisor: number): boolean {
  let factors = divisor;
  // For safe integers this is as exact as `%`, which is slow on floating-point numbers.
  while (Number.isInteger(factors / 2)) factors /= 2;
  while (Number.isInteger(factors / 5)) factors /= 5;
  return !Number.isInteger(dividend / factors);
}

/**
 * The rounded `dividend * 10 ** shift / divisor` for decimals that never end. They are neither exact nor a tie, so
 * a bias before one truncating division does the rounding, in half the bigint operations that a remainder takes.
 */
function endlessQuotient(dividend: number, divisor: number, shift: number, mode: RoundingMode): bigint {
  const isNegative = dividend < 0 !== divisor < 0;
  const size = Math.abs(divisor);
  const bias = roundsUp(mode, isNegative, 0, -1)
    ? size - 1
    : roundsUp(mode, isNegative, 0, 1)
      ? Math.floor(size / 2)
      : 0;
  return (widen(Math.abs(dividend)) * tenTo(shift) + widen(bias)) / widen(isNegative ? -size : size);
}

/** The power of ten of the leading digit in the quotient of the coefficients. */
function quotientExponent(a: Scaled, b: Scaled): number {
  const gap = digitCount(a.coefficient) - digitCount(b.coefficient);
  if (typeof a.coefficient === 'number' && typeof b.coefficient === 'number') {
    // A product too large to be exact is also larger than the other side, so the comparison holds.
    const dividend = Math.abs(a.coefficient) * POWERS_OF_TEN[Math.max(-gap, 0)]!;
    const divisor = Math.abs(b.coefficient) * POWERS_OF_TEN[Math.max(gap, 0)]!;
    return dividend >= divisor ? gap : gap - 1;
  }
  const [dividend, divisor] = shiftedMagnitudes(a, b, -gap);
  return dividend >= divisor ? gap : gap - 1;
}
