// The checks of `shape.constrain`.
import { Decimal } from '../../decimal/decimal.js';
import { tenTo, widen } from '../../decimal/scaled.js';
import { DrossError } from '../../errors/dross-error.js';
import { forgetMatch } from '../../protocol/unshare.js';
import { splitsPair } from '../../text/code-points.js';
import { show } from '../input.js';
import { type Bound, type ConstrainedPart, type Part, subjectOf, type TextualPart } from '../part.js';
import type { ShapeIssueCode } from '../types.js';
import { FAILED, type Visit } from '../visit.js';
import { FORMATS } from './formats.js';
import { settling } from './textual.js';
import type { Check } from './wrappers.js';

const BOUNDS = [
  { name: 'min', words: 'at least', code: 'too_small', holds: (order: number) => order >= 0 },
  { name: 'above', words: 'more than', code: 'too_small', holds: (order: number) => order > 0 },
  { name: 'max', words: 'at most', code: 'too_large', holds: (order: number) => order <= 0 },
  { name: 'below', words: 'less than', code: 'too_large', holds: (order: number) => order < 0 },
] as const;

/** One check for all limits. A value gets one issue, for the first that it breaks. */
export function limitsCheck({ inner, limits }: ConstrainedPart): Check {
  const { multipleOf, maxScale, minLength, maxLength, pattern, format } = limits;
  const checks = [
    ...BOUNDS.map((kind) => limits[kind.name] && boundCheck(limits[kind.name]!, kind, subjectOf(inner))),
    multipleOf &&
      rule(`a multiple of ${multipleOf.toString()}`, (value) => isMultiple(exact(value), multipleOf)),
    maxScale !== undefined &&
      rule(`at most ${counted(maxScale, 'decimal')}`, (value) => hasScale(exact(value), maxScale)),
    (minLength ?? maxLength) !== undefined && lengthCheck(minLength ?? 0, maxLength ?? Infinity),
    format && rule(FORMATS[format].wanted, (text) => matches(FORMATS[format].pattern, text)),
    pattern && rule(`text that matches ${pattern.source}`, (text) => matches(pattern, text)),
  ].filter((check) => typeof check === 'function');
  return checks.length === 1 ? checks[0]! : (value, visit) => checks.every((check) => check(value, visit));
}

const exact = (value: unknown): Decimal => Decimal.from(value as Decimal);
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function refuse(visit: Visit, code: ShapeIssueCode, wanted: string, got: string | number): boolean {
  return visit.fail(code, `expected ${wanted}, but got ${got}`) !== FAILED;
}

function rule(wanted: string, holds: (value: unknown) => boolean): Check {
  return (value, visit) =>
    holds(value) ||
    refuse(visit, 'wrong_format', wanted, show(typeof value === 'string' ? value : exact(value)));
}

function matches(pattern: RegExp, text: unknown): boolean {
  const isMatch = pattern.test(text as string);
  forgetMatch();
  return isMatch;
}

function boundCheck(bound: Bound, { words, code, holds }: (typeof BOUNDS)[number], subject: Part): Check {
  const wanted = `${words} ${bound.toString()}`;
  if (bound instanceof Decimal) {
    // Rounding keeps the order, so two different doubles need no exact comparison.
    const nearest = Number(bound.toString());
    return (value, visit) =>
      holds(typeof value === 'number' && value !== nearest ? value - nearest : exact(value).compare(bound)) ||
      refuse(visit, code, wanted, show(exact(value)));
  }
  const settle = settling(subject as TextualPart);
  return (value, visit) => {
    const instance = value as Bound;
    try {
      return (
        holds(settle(instance, visit).compare(settle(bound, visit) as never)) ||
        refuse(visit, code, wanted, instance.toString())
      );
    } catch (error) {
      // Such as an amount in another currency.
      if (!(error instanceof DrossError)) throw error;
      return refuse(
        visit,
        'wrong_format',
        wanted,
        `${instance.toString()}, which cannot be compared with that`,
      );
    }
  };
}

function lengthCheck(min: number, max: number): Check {
  return (value, visit) => {
    const { length: units } = value as string | unknown[];
    // A code point has one or two code units.
    if (units <= max && units >= 2 * min) return true;
    const [length, noun] =
      typeof value === 'string' ? [countCodePoints(value), 'character'] : [units, 'item'];
    if (length < min) return refuse(visit, 'too_small', `at least ${counted(min, noun)}`, length);
    return length <= max || refuse(visit, 'too_large', `at most ${counted(max, noun)}`, length);
  };
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) if (!splitsPair(text, index)) count++;
  return count;
}

function hasScale(value: Decimal, maxScale: number): boolean {
  return value.scale <= maxScale || value.normalize().scale <= maxScale;
}

/** Without `rem`, whose cost would follow the exponent of `1e999999999`. */
function isMultiple(value: Decimal, step: Decimal): boolean {
  const [dividend, divisor] = [widen(value.coefficient), widen(step.coefficient)];
  const shift = step.scale - value.scale;
  if (dividend === 0n) return true;
  // A divisor has fewer factors of 2 or 5 than it has bits, so further zeros change nothing.
  if (shift >= 0) return (dividend * tenTo(Math.min(shift, divisor.toString(2).length))) % divisor === 0n;
  return -shift < dividend.toString(2).length && dividend % (divisor * tenTo(-shift)) === 0n;
}
