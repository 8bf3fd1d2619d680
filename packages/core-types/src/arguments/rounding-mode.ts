import { invalid } from './checks.js';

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
