// Every number is read exactly first, and then converted.
import { toSameNumber } from '../../decimal/convert.js';
import { Decimal } from '../../decimal/decimal.js';
import { explainNaN, widen } from '../../decimal/scaled.js';
import { fromShortDouble } from '../../decimal/short.js';
import type { Result } from '../../result/result.js';
import { show, unwrap } from '../input.js';
import type { NumberKind } from '../part.js';
import type { Choices, Failed, Take, Visit, Write } from '../visit.js';

export const WANTED_NUMBERS: Readonly<Record<NumberKind, string>> = {
  decimal: 'a number',
  number: 'a number',
  integer: 'a whole number',
  bigint: 'a whole number',
};

export function numberIn(text: string, locale: string | undefined): Result<Decimal> {
  return locale === undefined ? Decimal.parse(text) : Decimal.parse(text, { locale });
}

/** A `Decimal` and a bigint take text anywhere, and the others only in a row. */
function exactOf(given: unknown, kind: NumberKind, visit: Visit): Decimal | Failed {
  const input = unwrap(given);
  if (typeof input === 'string' && (kind === 'decimal' || kind === 'bigint' || visit.choices.isRow)) {
    const parsed = numberIn(input, visit.choices.numberLocale);
    return parsed.ok ? parsed.value : visit.unreadable(WANTED_NUMBERS[kind], parsed.error);
  }
  const isNumber = typeof input === 'number' || typeof input === 'bigint' || input instanceof Decimal;
  const exact = isNumber ? Decimal.from(input) : Decimal.NaN;
  return exact.isNaN ? visit.mismatch(WANTED_NUMBERS[kind], input) : exact;
}

const tooFar = (exact: Decimal): 'too_small' | 'too_large' => (exact.sign < 0 ? 'too_small' : 'too_large');

const takeDouble: Take = (input, visit) => {
  if (Number.isFinite(input)) return input === 0 && visit.choices.isText ? 0 : input;
  const exact = exactOf(input, 'number', visit);
  if (typeof exact === 'symbol') return exact;
  const same = toSameNumber(exact);
  if (same !== undefined) return same;
  const nearest = Number(exact.toString());
  // 2 ** 64 is exact, although it prints with other digits.
  if (Number.isFinite(nearest) && (!exact.isInteger || exact.equals(BigInt(nearest)))) return nearest + 0;
  const message = `expected a number, but got ${show(exact)}, which a double would change`;
  return visit.fail(tooFar(exact), message, [], 'Use BigInt or Decimal');
};

const takeInteger: Take = (input, visit) => {
  // The sum turns -0 into 0.
  if (Number.isSafeInteger(input)) return (input as number) + 0;
  const exact = exactOf(input, 'integer', visit);
  if (typeof exact === 'symbol') return exact;
  if (exact.scale === 0 && typeof exact.coefficient === 'number') return exact.coefficient;
  if (!exact.isInteger) return visit.mismatch(WANTED_NUMBERS.integer, exact);
  if (exact.abs().lte(Number.MAX_SAFE_INTEGER)) return exact.toNumber();
  return visit.mismatch('a safe integer', exact, tooFar(exact), 'Use BigInt');
};

/** Without a bound, the eight characters of `1e999999` would cost a tenth of a second and 400 kB. */
const MAX_ADDED_ZEROS = 1000;

const takeBigInt: Take = (input, visit) => {
  if (typeof input === 'bigint') return input;
  if (Number.isInteger(input) && !Number.isSafeInteger(input)) {
    const got = `the number ${show(input)}, which may have been rounded`;
    return visit.fail('wrong_type', `expected a bigint or its text, but got ${got}`);
  }
  const exact = exactOf(input, 'bigint', visit);
  if (typeof exact === 'symbol') return exact;
  if (exact.scale === 0) return widen(exact.coefficient);
  if (!exact.isInteger) return visit.mismatch(WANTED_NUMBERS.bigint, exact);
  if (exact.scale >= -MAX_ADDED_ZEROS && exact.round().isInteger) return exact.toBigInt();
  return visit.mismatch('a whole number whose exponent adds at most 1,000 zeros', exact, tooFar(exact));
};

export const TAKE_NUMBERS: Readonly<Record<NumberKind, Take>> = {
  decimal: (input, visit) =>
    (typeof input === 'number' ? fromShortDouble(input, Decimal.fromParts) : undefined) ??
    exactOf(input, 'decimal', visit),
  number: takeDouble,
  integer: takeInteger,
  bigint: takeBigInt,
};

const decimalMarks = new Map<string, string>();

/** A shape that is configured with a locale reads text in it, and would take the `.` of `1.234` for a group's. */
export function withDecimalMark(
  text: string,
  locale: string | undefined,
  style: 'decimal' | 'currency',
): string {
  if (locale === undefined) return text;
  const key = `${style} ${locale}`;
  if (!decimalMarks.has(key)) {
    const parts = new Intl.NumberFormat(locale, { style, currency: 'USD' }).formatToParts(0.5);
    decimalMarks.set(key, parts.find(({ type }) => type === 'decimal')!.value);
  }
  return text.replace('.', decimalMarks.get(key)!);
}

function exactText(text: string, { quotesNumbers, numberLocale }: Choices): string {
  return quotesNumbers ? `"${withDecimalMark(text, numberLocale, 'decimal')}"` : text;
}

export const WRITE_NUMBERS: Readonly<Record<NumberKind, Write>> = {
  decimal(value, visit) {
    if (!(value instanceof Decimal)) return visit.mismatch('a Decimal', value);
    if (value.isNaN) return visit.fail('wrong_type', `expected a number, but got NaN${explainNaN(value)}`);
    return exactText(value.toString(), visit.choices);
  },
  number: (value, visit) =>
    Number.isFinite(value) ? String(value) : visit.mismatch('a finite number', value),
  integer: (value, visit) =>
    Number.isSafeInteger(value) ? String(value) : visit.mismatch('a safe integer', value),
  bigint: (value, visit) =>
    typeof value === 'bigint' ? exactText(String(value), visit.choices) : visit.mismatch('a bigint', value),
};
