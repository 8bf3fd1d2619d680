import { compare } from '../decimal/arithmetic.js';
import type { Target } from '../decimal/rounding.js';
import { roundsUp } from '../rounding/mode.js';
import { digitCount, fromBig, notANumber, type Scaled, tenTo, widen } from '../decimal/scaled.js';

const MAX_PRECISION = 20_000;
const FIRST_GUARD_BITS = 20;
/** Over 24,000 digits. Only an operand about that long can put a result so near a rounding boundary. */
const MAX_GUARD_BITS = 81_920;
const ERROR = 16n;

/** A number that is never on a rounding boundary, because its digits go on far past any precision. */
export interface Approximable {
  readonly isNegative: boolean;
  /** The power of ten of the leading digit, give or take one. */
  readonly exponent: number;
  /** The magnitude times `10 ** scale`, in fixed point at `bits`, within 16 units. */
  at(scale: number, bits: number): bigint;
  /** Whether the magnitude is above a value very near it, if that is known without more digits. */
  isAbove(boundary: Scaled): boolean | undefined;
}

/** Rounds correctly, by computing more bits until everything within the error rounds alike. */
export function roundApproximable(real: Approximable, target: Target): Scaled {
  const { isNegative, exponent } = real;
  const precision = target.scale === undefined ? target.precision : exponent + target.scale;
  if (precision > MAX_PRECISION) {
    return notANumber(() => 'asking exp, ln, log10 or pow for more than 20,000 digits');
  }
  if (precision < -3) return roundTiny(isNegative, target.scale!, target);

  // At least one digit past the last that is kept.
  const scale = target.scale === undefined ? precision + 1 - exponent : target.scale + 1;
  for (let bits = FIRST_GUARD_BITS; bits <= MAX_GUARD_BITS; bits *= 4) {
    const value = real.at(scale, bits);
    const low = value > ERROR ? (value - ERROR) >> widen(bits) : 0n;
    const high = (value + ERROR) >> widen(bits);
    const below = roundTruncated(low, scale, isNegative, target);
    if (low === high) return below;

    const above = roundTruncated(high, scale, isNegative, target);
    if (compare(below, above) === 0) return below;
    const isAbove = real.isAbove({ coefficient: high, scale });
    if (isAbove !== undefined) return isAbove ? above : below;
    if (Number.isNaN(below.coefficient) && Number.isNaN(above.coefficient)) return below;
  }
  return notANumber(() => 'a result of exp, ln, log10 or pow that 24,000 further digits cannot round');
}

/** Rounds a number that is not zero but far below the last place of `scale`. */
export function roundTiny(isNegative: boolean, scale: number, target: Target): Scaled {
  return roundTruncated(0n, scale + 1, isNegative, target);
}

/** Rounds a magnitude that lies strictly between `digits` and `digits + 1` at `scale`. */
function roundTruncated(digits: bigint, scale: number, isNegative: boolean, target: Target): Scaled {
  let dropped = target.scale === undefined ? digitCount(digits) - target.precision : scale - target.scale;
  const unit = tenTo(dropped);
  let kept = digits / unit;
  const half = 2 * Number(digits % unit) >= 10 ** dropped ? 1 : -1;
  if (roundsUp(target.rounding, isNegative, kept, half)) {
    kept++;
    if (target.scale === undefined && kept === tenTo(target.precision)) {
      kept /= 10n;
      dropped++;
    }
  }
  return fromBig(isNegative ? -kept : kept, scale - dropped);
}
