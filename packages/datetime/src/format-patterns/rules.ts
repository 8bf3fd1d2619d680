// What both the general reader and its fast path make of a pattern.
import type { NumberToken, Pattern } from './write.js';

const MOST_DIGITS: Partial<Record<NumberToken['field'], number>> = {
  ...{ unixTime: 13, year: 4, isoWeekYear: 4, dayOfYear: 3 },
  ...{ weekday: 1, weekdayFromSunday: 1, quarter: 1 },
};

export function mostDigits({ field, width, pad }: NumberToken): number {
  return Math.max(MOST_DIGITS[field] ?? 2, pad === '0' ? width : 0);
}

export function leastDigits({ field, least }: NumberToken, { isLoose }: Pattern): number {
  return isLoose && field !== 'minute' && field !== 'second' ? 1 : least;
}

/** Whether a pattern ends in a literal that names UTC. */
export function saysUtc({ tokens, isUniversal = false }: Pattern): boolean {
  const literals = tokens.slice(tokens.findLastIndex((token) => typeof token !== 'string') + 1) as string[];
  return isUniversal || /^ ?(Z|GMT|UTC)$/.test(literals.join(''));
}
