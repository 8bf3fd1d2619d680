/**
 * `coefficient / 10 ** scale`. In canonical form the coefficient is a number whenever it is a safe integer (and
 * never -0), and the scale is negative only if the value prints with an exponent. So two values that print alike
 * have the same fields. NaN has the coefficient NaN.
 *
 * Arithmetic is written by hand on this form because it is several times faster than big.js's digit arrays;
 * property tests hold the two equal.
 */
export interface Scaled {
  readonly coefficient: number | bigint;
  readonly scale: number;
}

export const MAX_DIGITS = 1_000_000;
export const MAX_EXPONENT = 999_999_999;
/** The most zeros that plain notation adds to a coefficient. */
export const MAX_PADDING = 64;

export const LIMITS = 'a Decimal has at most 1,000,000 digits and an exponent within ±999,999,999';

/** A NaN with no known cause. */
export const NOT_A_NUMBER: Scaled = { coefficient: NaN, scale: 0 };
export const ONE: Scaled = { coefficient: 1, scale: 0 };

/** The powers of ten that a number holds exactly. */
export const POWERS_OF_TEN: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
];

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SAFE = -MAX_SAFE;
const LONG = 1n << 1024n;
const MINUS_LONG = -LONG;
/** An integer that fits in this many bits, sign included, is within MAX_DIGITS. */
const BITS_WITHIN_LIMIT = 3_321_928;
/** Up to this scale no coefficient takes the exponent out of range. */
export const SCALE_WITHIN_LIMIT = MAX_EXPONENT - MAX_DIGITS;

const bigPowers = new Array<bigint | undefined>(1024);

export function tenTo(exponent: number): bigint {
  if (exponent >= bigPowers.length) return 10n ** BigInt(exponent);
  return (bigPowers[exponent] ??= 10n ** BigInt(exponent));
}

/** `BigInt(integer)`. V8 converts several times as fast where it can see that a number has 32 bits. */
export function widen(integer: number | bigint): bigint {
  if (typeof integer === 'bigint') return integer;
  return (integer | 0) === integer ? BigInt(integer | 0) : BigInt(integer);
}

export function magnitude(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function isNotANumber(x: Scaled): boolean {
  return Number.isNaN(x.coefficient);
}

// Beside the values, so that every Decimal has one layout and deep equality sees no cause. Few are ever asked for,
// so each is worded only then.
const causes = new WeakMap<Scaled, () => string>();

/** A NaN that remembers how it arose. `cause` completes "It arose from". Return a NaN operand to pass its cause on. */
export function notANumber(cause: () => string): Scaled {
  const result = { coefficient: NaN, scale: 0 };
  causes.set(result, cause);
  return result;
}

export function pastLimits(): Scaled {
  return notANumber(() => `a result past the limits: ${LIMITS}`);
}

export function copyCause(from: Scaled, to: Scaled): void {
  const cause = causes.get(from);
  if (cause !== undefined) causes.set(to, cause);
}

export function causeOf(x: Scaled): string | undefined {
  return causes.get(x)?.();
}

/** A sentence for the end of a message, or nothing if the cause is unknown. */
export function explainNaN(x: Scaled): string {
  const cause = causeOf(x);
  return cause === undefined ? '' : `. It arose from ${cause}`;
}

/** The first operand that is NaN. */
export function firstNaN(a: Scaled, b: Scaled): Scaled | undefined {
  return isNotANumber(a) ? a : isNotANumber(b) ? b : undefined;
}

/** Whether an integer-valued number is exact. False for NaN. */
export function isSafe(integer: number): boolean {
  return Math.abs(integer) <= Number.MAX_SAFE_INTEGER;
}

/** The canonical form of a safe integer at a scale. */
export function fromSafe(coefficient: number, scale: number): Scaled {
  if (scale < 0 || scale > SCALE_WITHIN_LIMIT) return fromBig(BigInt(coefficient), scale);
  return { coefficient: coefficient === 0 ? 0 : coefficient, scale };
}

/** The canonical form of any integer at a scale, or NaN if that is past the limits. */
export function fromBig(coefficient: bigint, scale: number): Scaled {
  if (scale < 0 && coefficient === 0n) return { coefficient: 0, scale: 0 };
  if (scale < 0 && scale >= -MAX_PADDING) return fromBig(coefficient * tenTo(-scale), 0);
  if (Math.abs(scale) > SCALE_WITHIN_LIMIT || !isWithinLimit(coefficient)) {
    const digits = digitCount(coefficient);
    if (digits > MAX_DIGITS || Math.abs(digits - 1 - scale) > MAX_EXPONENT) return pastLimits();
  }
  const isSmall = coefficient <= MAX_SAFE && coefficient >= MIN_SAFE;
  return { coefficient: isSmall ? Number(coefficient) : coefficient, scale };
}

/** True only for an integer within MAX_DIGITS, and for nearly all of those. The comparisons spare most a call. */
function isWithinLimit(integer: bigint): boolean {
  return (integer < LONG && integer > MINUS_LONG) || BigInt.asIntN(BITS_WITHIN_LIMIT, integer) === integer;
}

/** The decimal digits of an integer. Zero has one. */
export function digitCount(integer: number | bigint): number {
  if (typeof integer === 'number') {
    const size = Math.abs(integer);
    let digits = 1;
    while (size >= POWERS_OF_TEN[digits]!) digits++;
    return digits;
  }
  if (integer === 0n) return 1;
  const logarithm = log10(integer);
  const nearest = Math.round(logarithm);
  if (Math.abs(logarithm - nearest) > 1e-6) return Math.ceil(logarithm);
  return magnitude(integer) >= tenTo(nearest) ? nearest + 1 : nearest;
}

/** The logarithm of an integer's magnitude, to about eight decimals at the worst. */
export function log10(integer: number | bigint): number {
  const approximate = Math.abs(Number(integer));
  if (approximate < Infinity) return Math.log10(approximate);
  const hex = magnitude(BigInt(integer)).toString(16);
  return Math.log10(parseInt(hex.slice(0, 13), 16)) + (hex.length - 13) * Math.log10(16);
}

/** The power of ten of the leading digit. */
export function exponentOf(x: Scaled): number {
  return digitCount(x.coefficient) - 1 - x.scale;
}

/** -1, 0 or 1, and NaN for NaN. */
export function signOf({ coefficient }: Scaled): number {
  return typeof coefficient === 'number' ? Math.sign(coefficient) : coefficient < 0n ? -1 : 1;
}

/** Drops trailing zeros until the scale is `lowestScale`. The coefficient must not be zero. */
export function dropZeros(coefficient: bigint, scale: number, lowestScale: number): [bigint, number] {
  // Steps that double and then halve take a long run of zeros off in a few divisions.
  for (let step = 1, isGrowing = true; step >= 1; step = isGrowing ? step * 2 : step / 2) {
    if (scale - step >= lowestScale && coefficient % tenTo(step) === 0n) {
      coefficient /= tenTo(step);
      scale -= step;
    } else {
      isGrowing = false;
    }
  }
  return [coefficient, scale];
}

export function normalize(x: Scaled): Scaled {
  if (isNotANumber(x)) return x;
  if (x.coefficient === 0) return fromSafe(0, 0);
  return fromBig(...dropZeros(BigInt(x.coefficient), x.scale, -Infinity));
}

export function isInteger(x: Scaled): boolean {
  if (isNotANumber(x)) return false;
  if (x.scale <= 0 || x.coefficient === 0) return true;
  return x.scale < digitCount(x.coefficient) && BigInt(x.coefficient) % tenTo(x.scale) === 0n;
}
