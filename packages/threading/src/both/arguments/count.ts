import type { IntegerRule } from '@dross/core-types/protocol';

/** The most that a word of shared memory holds. */
export const LARGEST_COUNT = 2 ** 31 - 1;

/** The rule for a count that is kept in such a word. */
export function countFrom(min: number, max = LARGEST_COUNT): IntegerRule {
  return { min, max, outside: 'out_of_range' };
}
