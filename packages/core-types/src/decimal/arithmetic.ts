import { order } from '../protocol/order.js';
import {
  exponentOf,
  firstNaN,
  fromBig,
  fromSafe,
  isNotANumber,
  isSafe,
  MAX_DIGITS,
  notANumber,
  pastLimits,
  POWERS_OF_TEN,
  type Scaled,
  signOf,
  tenTo,
  widen,
} from './scaled.js';

/** The coefficient at a scale that is no lower, as a number. It is exact only if it is safe. */
function smallAt({ coefficient, scale }: Scaled, target: number): number {
  if (typeof coefficient !== 'number') return NaN;
  if (target === scale) return coefficient;
  return target - scale < POWERS_OF_TEN.length ? coefficient * POWERS_OF_TEN[target - scale]! : NaN;
}

/** The coefficient at a scale that is no lower. */
export function bigAt({ coefficient, scale }: Scaled, target: number): bigint {
  const big = widen(coefficient);
  return target === scale || coefficient === 0 ? big : big * tenTo(target - scale);
}

export function add(a: Scaled, b: Scaled): Scaled {
  const scale = Math.max(a.scale, b.scale);
  const left = smallAt(a, scale);
  const right = smallAt(b, scale);
  if (isSafe(left) && isSafe(right) && isSafe(left + right)) return fromSafe(left + right, scale);
  const nan = firstNaN(a, b);
  if (nan !== undefined) return nan;
  const coarser = a.scale < b.scale ? a : b;
  if (scale - coarser.scale > MAX_DIGITS && coarser.coefficient !== 0) return pastLimits();
  return fromBig(bigAt(a, scale) + bigAt(b, scale), scale);
}

export function negate(x: Scaled): Scaled {
  if (isNotANumber(x)) return x;
  const { coefficient, scale } = x;
  return { coefficient: typeof coefficient === 'number' ? 0 - coefficient : -coefficient, scale };
}

export function abs(x: Scaled): Scaled {
  return x.coefficient < 0 ? negate(x) : x;
}

export function multiply(a: Scaled, b: Scaled): Scaled {
  return firstNaN(a, b) ?? fromBig(widen(a.coefficient) * widen(b.coefficient), a.scale + b.scale);
}

/** The remainder of a division to a whole number, with the dividend's sign. */
export function remainder(a: Scaled, b: Scaled): Scaled {
  const nan = firstNaN(a, b);
  if (nan !== undefined) return nan;
  if (b.coefficient === 0) return notANumber(() => 'the remainder of a division by zero');
  const scale = Math.max(a.scale, b.scale);
  const [left, right] = [smallAt(a, scale), smallAt(b, scale)];
  if (isSafe(left) && isSafe(right)) return fromSafe(left % right, scale);
  if (compare(abs(a), abs(b)) < 0) return fromBig(bigAt(a, scale), scale);
  const divisor = bigAt(b, scale);
  return fromBig((BigInt(a.coefficient) * tenToModulo(scale - a.scale, divisor)) % divisor, scale);
}

/** `10 ** exponent % modulus`, without the power, which for 1e999999999 would not fit in memory. */
function tenToModulo(exponent: number, modulus: bigint): bigint {
  if (exponent === 0) return 1n;
  const half = tenToModulo(Math.floor(exponent / 2), modulus);
  return (half * half * (exponent % 2 === 1 ? 10n : 1n)) % modulus;
}

/** -1, 0 or 1, and NaN if either is NaN. */
export function compare(a: Scaled, b: Scaled): number {
  const scale = Math.max(a.scale, b.scale);
  const left = smallAt(a, scale);
  const right = smallAt(b, scale);
  if (isSafe(left) && isSafe(right)) return order(left, right);

  if (isNotANumber(a) || isNotANumber(b)) return NaN;
  const sign = signOf(a);
  if (sign !== signOf(b) || sign === 0) return order(sign, signOf(b));
  // Equal exponents bound the gap between the scales, and with it the cost of aligning them.
  const byExponent = a.scale === b.scale ? 0 : order(exponentOf(a), exponentOf(b));
  return byExponent === 0 ? order(bigAt(a, scale), bigAt(b, scale)) : sign * byExponent;
}
