import { checkInteger, checkOptions, invalid } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { order } from '../protocol/order.js';
import { bigAt, compare } from './arithmetic.js';
import { formatScaled } from './format.js';
import { round } from './rounding.js';
import {
  explainNaN,
  exponentOf,
  fromBig,
  isNotANumber,
  LIMITS,
  magnitude,
  MAX_DIGITS,
  ONE,
  type Scaled,
  tenTo,
} from './scaled.js';

/** Options of `Decimal.allocate`. */
export interface AllocateOptions {
  /** The decimals of each part, by default the value's. A value that needs more throws `invalid_argument`. */
  readonly scale?: number | undefined;
}

const MAX_PARTS = 1_000_000;

export function equalWeights(count: number): Scaled[] {
  if (Number.isInteger(count) && count >= 1 && count <= MAX_PARTS) return new Array<Scaled>(count).fill(ONE);
  throw invalid('allocate takes an array of ratios, or a number of parts from 1 to 1,000,000', count);
}

/** Splits `value`, which is not NaN, by the method of the largest remainder. */
export function allocate(value: Scaled, ratios: readonly Scaled[], options: AllocateOptions = {}): Scaled[] {
  checkOptions(options, ['scale']);
  const scale = options.scale === undefined ? value.scale : checkInteger('scale', options.scale);
  const weights = toIntegers(ratios);
  const units = unitsOf(value, scale);
  const total = weights.reduce((sum, weight) => sum + weight, 0n);

  const shares = weights.map((weight) => ({
    units: (units * weight) / total,
    rest: (units * weight) % total,
  }));
  const leftOver = Number(shares.reduce((left, share) => left - share.units, units));
  // The sort is stable, so ties go to the earlier part.
  for (const share of shares.toSorted((a, b) => order(b.rest, a.rest)).slice(0, leftOver)) share.units++;
  return shares.map((share) => fromBig(value.coefficient < 0 ? -share.units : share.units, scale));
}

/** How many times the magnitude of `value` holds the last place of `scale`. */
function unitsOf(value: Scaled, scale: number): bigint {
  const rounded = round(value, scale, 'trunc');
  if (isNotANumber(rounded))
    throw new DrossError('limit_exceeded', `Cannot allocate at scale ${scale}: ${LIMITS}`);
  if (compare(rounded, value) !== 0) {
    throw new DrossError(
      'invalid_argument',
      `Cannot allocate ${describe(formatScaled(value))} at scale ${scale}: it has more decimals than that. Round it first`,
    );
  }
  // A whole number that prints without an exponent is back at scale 0.
  return rounded.coefficient === 0
    ? 0n
    : magnitude(BigInt(rounded.coefficient)) / tenTo(rounded.scale - scale);
}

/** Integers in the same ratios. */
function toIntegers(ratios: readonly Scaled[]): bigint[] {
  let scale = -Infinity;
  let exponent = -Infinity;
  for (const [index, ratio] of ratios.entries()) {
    if (!(ratio.coefficient >= 0)) {
      throw new DrossError(
        'invalid_argument',
        `A ratio must be zero or more, but the one at index ${index} is ${formatScaled(ratio)}${explainNaN(ratio)}`,
      );
    }
    if (ratio.coefficient === 0) continue;
    scale = Math.max(scale, ratio.scale);
    exponent = Math.max(exponent, exponentOf(ratio));
  }
  if (scale === -Infinity) throw new DrossError('invalid_argument', 'allocate needs a ratio above zero');
  if (exponent + scale >= MAX_DIGITS)
    throw new DrossError('limit_exceeded', 'Cannot allocate by ratios that span more than 1,000,000 digits');
  return ratios.map((ratio) => bigAt(ratio, scale));
}
