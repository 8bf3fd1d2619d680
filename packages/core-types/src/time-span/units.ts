import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { order } from '../protocol/order.js';
import { type RoundingMode, roundsUp } from '../rounding/mode.js';

/** Nanoseconds in each unit. */
export const UNITS = {
  weeks: 604_800_000_000_000n,
  days: 86_400_000_000_000n,
  hours: 3_600_000_000_000n,
  minutes: 60_000_000_000n,
  seconds: 1_000_000_000n,
  milliseconds: 1_000_000n,
  microseconds: 1_000n,
  ticks: 100n,
  nanoseconds: 1n,
} as const;

export const MAX_NANOSECONDS = 100_000_000n * UNITS.days;
export const MIN_NANOSECONDS = -MAX_NANOSECONDS;

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The quotient as an integer, by default the nearest, with ties away from zero. */
export function divideRounded(dividend: bigint, divisor: bigint, mode: RoundingMode = 'halfExpand'): bigint {
  const isNegative = dividend < 0n !== divisor < 0n;
  const step = magnitude(divisor);
  const kept = magnitude(dividend) / step;
  const rest = magnitude(dividend) - kept * step;
  const rounded = rest !== 0n && roundsUp(mode, isNegative, kept, order(2n * rest, step)) ? kept + 1n : kept;
  return isNegative ? -rounded : rounded;
}

/** A number as the fraction that its shortest decimal form denotes, so that 0.1 is exactly a tenth. */
export function toFraction(amount: number | bigint, name: string): [numerator: bigint, denominator: bigint] {
  if (typeof amount === 'bigint' || Number.isSafeInteger(amount)) return [BigInt(amount), 1n];
  if (!Number.isFinite(amount)) {
    throw new DrossError(
      'invalid_argument',
      `A TimeSpan's ${name} must be a finite number or a bigint, but got ${describe(amount)}`,
    );
  }
  const [mantissa, exponent] = amount.toExponential().split('e') as [string, string];
  const [whole, fraction = ''] = mantissa.split('.') as [string, string?];
  const digits = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length;
  return shift >= 0 ? [digits * 10n ** BigInt(shift), 1n] : [digits, 10n ** BigInt(-shift)];
}

export function toNanoseconds(amount: number | bigint, unit: keyof typeof UNITS): bigint {
  if (typeof amount === 'bigint') return unit === 'nanoseconds' ? amount : amount * UNITS[unit];
  const [numerator, denominator] = toFraction(amount, unit);
  const scaled = numerator * UNITS[unit];
  return denominator === 1n ? scaled : divideRounded(scaled, denominator);
}

export function sumFields(fields: object): bigint {
  let total = 0n;
  for (const [unit, amount] of Object.entries(fields) as [string, number | bigint | undefined][]) {
    if (!Object.hasOwn(UNITS, unit)) {
      const reason = /^(month|year)s?$/.test(unit) ? 'has no fixed length' : 'is not one of its units';
      throw new DrossError(
        'invalid_argument',
        `Cannot make a TimeSpan: ${describe(unit)} ${reason}. Use ${Object.keys(UNITS).join(', ')}`,
      );
    }
    if (amount !== undefined) total += toNanoseconds(amount, unit as keyof typeof UNITS);
  }
  return total;
}

/** `dividend / divisor` as a number, without first losing the digits of a dividend beyond 2^53. */
export function ratio(dividend: bigint, divisor: bigint): number {
  const approximate = Number(dividend);
  if (Number.isSafeInteger(approximate)) return approximate / Number(divisor) + 0;
  return Number(dividend / divisor) + Number(dividend % divisor) / Number(divisor);
}
