// The schemas of numbers. Their limits are exact, but those of a schema are doubles.
import { Decimal } from '../../decimal/decimal.js';
import type { Limits, NumberKind } from '../part.js';
import { anyOf, type Schema, withAlso } from './keywords.js';

/** How a `Decimal` or a bigint stands in JSON. */
export interface Notation {
  readonly isInput: boolean;
  readonly quotesNumbers: boolean;
  readonly hasLocale: boolean;
}

/** One end of a range. `outwards` is -1 for the lower one. */
interface End {
  readonly bound: Decimal;
  readonly isExclusive: boolean;
  readonly outwards: 1 | -1;
}

export function numberSchema(kind: NumberKind, given: readonly Limits[], notation: Notation): Schema {
  const safe = Decimal.from(Number.MAX_SAFE_INTEGER);
  const limits =
    kind === 'integer' ? [...given, { min: Decimal.from(-Number.MAX_SAFE_INTEGER), max: safe }] : given;
  const ends = [tightest(limits, 'min', 'above', -1), tightest(limits, 'max', 'below', 1)];
  const isDouble = kind === 'number' || kind === 'integer';
  const scale = kind === 'bigint' ? 0 : Math.min(...limits.map(scaleOf));
  const format = kind === 'bigint' && ends.every(isWithinInt64) ? { format: 'int64' } : {};
  const bare = [
    ...ends.map((end) => (end === undefined ? {} : isDouble ? endOfDoubles(end) : endOfExact(end, scale))),
    ...limits.map(stepOf),
  ].reduce(withAlso, { type: kind === 'integer' || kind === 'bigint' ? 'integer' : 'number', ...format });
  if (isDouble) return bare;
  const quoted = { type: 'string', ...format, ...patternOf(kind, notation) };
  return notation.isInput ? anyOf([bare, quoted]) : notation.quotesNumbers ? quoted : bare;
}

function patternOf(kind: 'bigint' | 'decimal', { isInput, hasLocale }: Notation): Schema {
  if (isInput && hasLocale) return {};
  if (kind === 'bigint') return { pattern: isInput ? '^[+-]?[0-9]+$' : '^-?[0-9]+$' };
  const digits = isInput
    ? '[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)'
    : `-?[0-9]+(${hasLocale ? '[^0-9]' : '\\.'}[0-9]+)?`;
  return { pattern: `^${digits}([eE][+-]?[0-9]+)?$` };
}

function tightest(
  limits: readonly Limits[],
  inclusive: 'min' | 'max',
  exclusive: 'above' | 'below',
  outwards: 1 | -1,
): End | undefined {
  const endsBy = (name: typeof inclusive | typeof exclusive): End[] =>
    limits.flatMap(({ [name]: bound }) =>
      bound instanceof Decimal ? [{ bound, isExclusive: name === exclusive, outwards }] : [],
    );
  return [...endsBy(exclusive), ...endsBy(inclusive)].sort((a, b) => a.bound.compare(b.bound) * outwards)[0];
}

/** The most decimals that the limits leave a value. */
function scaleOf({ maxScale = Infinity, multipleOf }: Limits): number {
  return Math.min(maxScale, multipleOf?.scale ?? Infinity);
}

function isWithinInt64(end: End | undefined): boolean {
  if (end === undefined) return false;
  const last = end.outwards > 0 ? 2n ** 63n - 1n : -(2n ** 63n);
  return end.bound.compare(end.isExclusive ? last + BigInt(end.outwards) : last) * end.outwards <= 0;
}

/** A rounded step would have other multiples. `maxScale` is no step, as most validators refuse 19.99 for 0.01. */
function stepOf({ multipleOf }: Limits): Schema {
  return multipleOf?.equals(nearestTo(multipleOf)) ? { multipleOf: nearestTo(multipleOf) } : {};
}

/** Where no double is the bound, the first one beyond it is excluded, which allows just the same doubles. */
function endOfDoubles({ bound, isExclusive, outwards }: End): Schema {
  const nearest = nearestTo(bound);
  const side = -bound.compare(nearest) * outwards;
  if (side === 0) return keywordFor(nearest, isExclusive, outwards);
  return keywordFor(side > 0 ? nearest : nextDouble(nearest, outwards), true, outwards);
}

/** A validator rounds the value too, maybe onto the bound. So that is excluded only if no value lies so near. */
function endOfExact({ bound, isExclusive, outwards }: End, scale: number): Schema {
  const nearest = nearestTo(bound);
  // A large double prints with other digits than it has, and a reader may go by either.
  const readings = Number.isInteger(nearest) ? [nearest, BigInt(nearest)] : [nearest];
  if (readings.some((reading) => bound.compare(reading) * outwards > 0))
    return keywordFor(nextDouble(nearest, outwards), false, outwards);
  const isApart = nearest === 0 || Math.abs(nearest) * 10 ** Math.max(scale, bound.scale) < 1e15;
  return keywordFor(nearest, isExclusive && isApart && bound.equals(nearest), outwards);
}

function keywordFor(bound: number, isExclusive: boolean, outwards: 1 | -1): Schema {
  if (!Number.isFinite(bound)) return {};
  if (outwards < 0) return isExclusive ? { exclusiveMinimum: bound } : { minimum: bound };
  return isExclusive ? { exclusiveMaximum: bound } : { maximum: bound };
}

function nearestTo(exact: Decimal): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number(exact.toString()), Number.MAX_VALUE)) + 0;
}

function nextDouble(double: number, direction: 1 | -1): number {
  if (double === 0) return direction * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(double).buffer);
  bits[0]! += BigInt(direction * Math.sign(double));
  return new Float64Array(bits.buffer)[0]!;
}
