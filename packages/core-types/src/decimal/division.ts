import { againstHalf, roundQuotient, roundsUp, shiftedMagnitudes, type Target } from './rounding.js';
import {
  digitCount,
  dropZeros,
  fromBig,
  fromSafe,
  isNotANumber,
  MAX_DIGITS,
  NOT_A_NUMBER,
  POWERS_OF_TEN,
  type Scaled,
  tenTo,
} from './scaled.js';

/** The correctly rounded quotient. */
export function divide(a: Scaled, b: Scaled, { precision, scale, rounding }: Target): Scaled {
  if (isNotANumber(a) || isNotANumber(b) || b.coefficient === 0) return NOT_A_NUMBER;
  if (scale !== undefined) return roundQuotient(a, b, scale, rounding);
  if (precision > MAX_DIGITS) return NOT_A_NUMBER;
  const naturalScale = a.scale - b.scale;
  if (a.coefficient === 0) return fromSafe(0, naturalScale);

  const isNegative = a.coefficient < 0 !== b.coefficient < 0;
  const shift = precision - 1 - quotientExponent(a, b);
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
