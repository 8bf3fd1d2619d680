import { invalid } from '../arguments/checks.js';

/** The rounding modes of `Intl.NumberFormat`. The default everywhere is `halfExpand`: ties go away from zero. */
export type RoundingMode =
  'ceil' | 'floor' | 'expand' | 'trunc' | 'halfCeil' | 'halfFloor' | 'halfExpand' | 'halfTrunc' | 'halfEven';

const MODES: readonly string[] = [
  'halfExpand',
  'halfEven',
  'halfTrunc',
  'halfCeil',
  'halfFloor',
  'ceil',
  'floor',
  'expand',
  'trunc',
];

/** `rounding` if it is a rounding mode, and `halfExpand` for `undefined`. */
export function checkRounding(rounding: RoundingMode | undefined): RoundingMode {
  if (rounding === undefined) return 'halfExpand';
  if (MODES.includes(rounding)) return rounding;
  throw invalid(`rounding must be one of ${MODES.join(', ')}`, rounding);
}

/**
 * Whether a magnitude that was cut to `kept` goes up by one. Something was cut off, and `half` is negative, zero
 * or positive as that is below, at or above a half.
 */
export function roundsUp(
  mode: RoundingMode,
  isNegative: boolean,
  kept: number | bigint,
  half: number,
): boolean {
  switch (mode) {
    case 'halfExpand':
      return half >= 0;
    case 'halfEven':
      return half > 0 || (half === 0 && BigInt(kept) % 2n === 1n);
    case 'halfTrunc':
      return half > 0;
    case 'halfCeil':
      return half > 0 || (half === 0 && !isNegative);
    case 'halfFloor':
      return half > 0 || (half === 0 && isNegative);
    case 'ceil':
      return !isNegative;
    case 'floor':
      return isNegative;
    case 'expand':
      return true;
    case 'trunc':
      return false;
  }
}
