import Big from 'big.js';
import { checkInteger, invalid } from '../arguments/checks.js';
import { atLeastOne, fold, isCollection } from '../arguments/operands.js';
import { DrossError } from '../errors/dross-error.js';
import { urlOfEntry } from '../location.js';
import { order } from '../protocol/order.js';
import { adopt } from '../protocol/type.js';
import { err, ok, type Result } from '../result/result.js';
import { checkRounding, type RoundingMode } from '../rounding/mode.js';
import { defineValueType } from '../value-type/define.js';
import { allocate, type AllocateOptions, equalWeights } from './allocate.js';
import { abs, add, compare, multiply, negate, remainder } from './arithmetic.js';
import { refuseNaN, scaledFrom, toBigInt, toNumber, toSignedInteger } from './convert.js';
import { divide } from './division.js';
import { formatFixed, formatScaled, formatSignificant } from './format.js';
import { formatLocale } from './locale.js';
import { explainFailure, parseScaled, unreadable } from './parse.js';
import { exactPower, roundedPower, squareRoot } from './powers.js';
import { round, type RoundingOptions, roundQuotient, targetFor } from './rounding.js';
import {
  causeOf,
  copyCause,
  explainNaN,
  firstNaN,
  isInteger,
  isNotANumber,
  normalize,
  NOT_A_NUMBER,
  notANumber,
  type Scaled,
  signOf,
} from './scaled.js';
import { addShort, multiplyShort, parseShort, roundShort } from './short.js';
import { readAmount } from './written/amount.js';
import { type DecimalParseOptions, parseSettingsOf } from './written/options.js';

/** What {@link Decimal.from}, the arithmetic and the comparisons take. */
export type DecimalInput = Decimal | string | number | bigint | Big;

/**
 * An exact, immutable decimal number that keeps its scale: `1.50` prints as `1.50` and equals `1.5`. A result
 * with more than 1,000,000 digits, or an exponent beyond ±999,999,999, is NaN.
 */
export class Decimal {
  static {
    defineValueType(this, {
      name: 'Decimal',
      packageName: '@dross/core-types',
      moduleUrl: urlOfEntry('index'),
      // A NaN's cause follows where it has one. Copies that know of no causes pass over it.
      pack(decimal) {
        const cause = decimal.isNaN ? causeOf(decimal) : undefined;
        return cause === undefined ? [decimal.coefficient, decimal.scale] : [NaN, 0, cause];
      },
      unpack(packed) {
        const [coefficient, scale, cause] = packed as [number | bigint, number, string?];
        return Decimal.fromScaled(cause === undefined ? { coefficient, scale } : notANumber(() => cause));
      },
      traits: {
        kind: 'decimal',
        order: (a, b) => (a.isNaN || b.isNaN ? order(Number(b.isNaN), Number(a.isNaN)) : compare(a, b)),
        revive(text) {
          const decimal = Decimal.from(text);
          return !decimal.isNaN && decimal.toJSON() === text ? decimal : undefined;
        },
      },
    });
  }

  /** Not a number. It spreads through arithmetic and equals nothing, not even itself. */
  static readonly NaN: Decimal = Decimal.fromScaled(NOT_A_NUMBER);
  /** 0 at scale 0. */
  static readonly ZERO: Decimal = Decimal.from(0);
  /** 1 at scale 0. */
  static readonly ONE: Decimal = Decimal.from(1);

  /** @internal */
  declare readonly coefficient: number | bigint;
  /** The number of decimals. It is negative only for a value that prints with a positive exponent. */
  declare readonly scale: number;

  private constructor(coefficient: number | bigint, scale: number) {
    this.coefficient = coefficient;
    this.scale = scale;
  }

  /**
   * The value of `input`. A number enters by its shortest form, so `0.1` is exactly 0.1. Bad text throws the error
   * of {@link Decimal.parse}; NaN and the infinities throw `invalid_argument`.
   */
  static of(input: DecimalInput): Decimal {
    const decimal = Decimal.from(input);
    if (decimal.isNaN && typeof input === 'string') throw explainFailure(input);
    return decimal.orThrow();
  }

  /** As {@link Decimal.of}, but gives NaN where that throws. */
  static from(input: DecimalInput): Decimal {
    if (typeof input === 'string')
      return parseShort(input, Decimal.fromParts) ?? Decimal.fromScaled(parseScaled(input));
    const isOwn = typeof input === 'object' && (input as object | null)?.constructor === Decimal;
    return isOwn ? (input as Decimal) : Decimal.#convert(input);
  }

  static #convert(input: unknown): Decimal {
    // Adding zero turns -0 into 0.
    if (Number.isSafeInteger(input)) return new Decimal((input as number) + 0, 0);
    if (Number.isFinite(input)) return Decimal.from(String(input));
    return adopt(Decimal, input) ?? Decimal.fromScaled(scaledFrom(input));
  }

  /** @internal */
  static fromScaled(canonical: Scaled): Decimal {
    const decimal = new Decimal(canonical.coefficient, canonical.scale);
    if (isNotANumber(canonical)) copyCause(canonical, decimal);
    return decimal;
  }

  /** @internal From the fields of a canonical `Scaled` that is not NaN. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- it is passed as a function
  static fromParts(this: void, coefficient: number | bigint, scale: number): Decimal {
    return new Decimal(coefficient, scale);
  }

  /**
   * With a `locale`, reads a number or an amount as it is written there, and drops the currency, which the option
   * `currency` checks. Group separators are optional, but must stand where the locale puts them. An unknown option or
   * locale throws `invalid_argument`.
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- `map` needs the overload below
  static parse(text: string, options: DecimalParseOptions | undefined): Result<Decimal>;
  /** Reads a sign, digits, a point and an exponent, between optional spaces. The error names what is wrong. */
  static parse(text: string): Result<Decimal>;
  static parse(text: string, options?: DecimalParseOptions): Result<Decimal> {
    const settings = parseSettingsOf(options, arguments.length);
    if (settings?.locale !== undefined || settings?.currency !== undefined) {
      const amount = readAmount(text, 'Decimal', settings.locale, settings.currency);
      return typeof amount === 'string'
        ? err(unreadable(text, 'Decimal', amount))
        : ok(Decimal.fromScaled(amount.value));
    }
    const decimal = typeof text === 'string' ? Decimal.from(text) : Decimal.NaN;
    return decimal.isNaN ? err(explainFailure(text)) : ok(decimal);
  }

  /** The exact total of the arguments, and of the items of those that are iterables. Zero for none. */
  static sum(...values: (DecimalInput | Iterable<DecimalInput>)[]): Decimal {
    return fold(values, toDecimal, (total, value) => total.add(value)) ?? Decimal.ZERO;
  }

  /** The first of the least values, given as to {@link Decimal.sum}. NaN if any is; throws if there are none. */
  static min(...values: (DecimalInput | Iterable<DecimalInput>)[]): Decimal {
    return extreme(values, 'min');
  }

  /** The first of the greatest values, given as to {@link Decimal.sum}. NaN if any is; throws if there are none. */
  static max(...values: (DecimalInput | Iterable<DecimalInput>)[]): Decimal {
    return extreme(values, 'max');
  }

  /** Whether this is NaN. */
  get isNaN(): boolean {
    return isNotANumber(this);
  }

  /** Whether the value is whole, at any scale: true for `2.00`, false for NaN. */
  get isInteger(): boolean {
    return isInteger(this);
  }

  /** Whether the value is zero, at any scale. */
  get isZero(): boolean {
    return this.coefficient === 0;
  }

  /** -1, 0 or 1, and `NaN` for NaN. */
  get sign(): number {
    return signOf(this);
  }

  /** This value. For NaN it throws `invalid_argument`, and says how that first arose. */
  orThrow(): this {
    if (!this.isNaN) return this;
    throw new DrossError('invalid_argument', `Expected a number, but got NaN${explainNaN(this)}`);
  }

  /** The exact sum, at the larger scale. */
  add(other: DecimalInput): Decimal {
    const addend = Decimal.from(other);
    return addShort(this, 1, addend, Decimal.fromParts) ?? Decimal.fromScaled(add(this, addend));
  }

  /** The exact difference, at the larger scale. */
  sub(other: DecimalInput): Decimal {
    const subtrahend = Decimal.from(other);
    return (
      addShort(this, -1, subtrahend, Decimal.fromParts) ?? Decimal.fromScaled(add(this, negate(subtrahend)))
    );
  }

  /** The exact product, at the sum of the scales. */
  mul(other: DecimalInput): Decimal {
    const factor = Decimal.from(other);
    return multiplyShort(this, factor, Decimal.fromParts) ?? Decimal.fromScaled(multiply(this, factor));
  }

  /** The correctly rounded quotient; NaN for a zero divisor. Without `scale`, an exact one is not padded. */
  div(divisor: DecimalInput, options?: RoundingOptions): Decimal {
    return Decimal.fromScaled(divide(this, Decimal.from(divisor), targetFor(this, options)));
  }

  /** The exact remainder, with this value's sign and at the larger scale. NaN for a zero divisor. */
  rem(divisor: DecimalInput): Decimal {
    return Decimal.fromScaled(remainder(this, Decimal.from(divisor)));
  }

  /** As {@link Decimal.rem}, but NaN unless both are integers. */
  mod(divisor: DecimalInput): Decimal {
    const other = Decimal.from(divisor);
    if (isInteger(this) && isInteger(other)) return Decimal.fromScaled(remainder(this, other));
    return Decimal.fromScaled(firstNaN(this, other) ?? notANumber(() => 'mod of a fraction: use rem'));
  }

  /** The correctly rounded square root; NaN for a negative value. */
  sqrt(options?: RoundingOptions): Decimal {
    return Decimal.fromScaled(squareRoot(this, targetFor(this, options)));
  }

  /**
   * An integer power: exact for an exponent of zero or more without options, otherwise correctly rounded. An
   * exponent of 2^53 or more, either way, gives NaN.
   */
  pow(exponent: DecimalInput, options?: RoundingOptions): Decimal {
    const count = Decimal.from(exponent);
    if (count.isNaN) return this.isNaN ? this : count;
    if (!count.isInteger) {
      throw invalid(
        'pow takes an integer',
        count.toString(),
        "For a square root use sqrt(), and for any other exponent pow from '@dross/core-types/math'",
      );
    }
    const target = targetFor(this, options);
    if (count.abs().gt(Number.MAX_SAFE_INTEGER)) {
      return this.isNaN ? this : Decimal.fromScaled(notANumber(() => 'an exponent of 2^53 or more'));
    }
    const isExact =
      count.sign >= 0 && (options?.precision ?? options?.scale ?? options?.rounding) === undefined;
    const times = count.toNumber();
    return Decimal.fromScaled(isExact ? exactPower(this, times) : roundedPower(this, times, target));
  }

  /** The value with the other sign. Zero has none. */
  neg(): Decimal {
    return Decimal.fromScaled(negate(this));
  }

  /** The value without its sign. */
  abs(): Decimal {
    return Decimal.fromScaled(abs(this));
  }

  /**
   * Rounds or pads to exactly `scale` decimals, by default 0. A negative scale rounds to tens, hundreds and so on. The
   * result keeps such a scale only if it prints with an exponent: `1234` rounded to -2 is `1200` at scale 0.
   */
  round(scale?: number, rounding?: RoundingMode): Decimal;
  /** Rounds as {@link Decimal.div} does: to `scale` decimals, or to at most `precision` digits. With neither, the scale is 0. */
  round(options: RoundingOptions): Decimal;
  round(scale: number | RoundingOptions = 0, rounding?: RoundingMode): Decimal {
    if (typeof scale === 'object') return roundBy(this, scale, rounding);
    const isHalfExpand = rounding === undefined || rounding === 'halfExpand';
    return (
      (isHalfExpand ? roundShort(this, scale, Decimal.fromParts) : undefined) ??
      Decimal.fromScaled(round(this, checkInteger('scale', scale), checkRounding(rounding)))
    );
  }

  /**
   * The nearest multiple of `increment`, at its scale: `7.23` to `0.05` is `7.25`. An increment of zero or less
   * throws `invalid_argument`.
   */
  roundTo(increment: DecimalInput, rounding?: RoundingMode): Decimal {
    const step = Decimal.from(increment);
    if (step.lte(0)) throw invalid('The increment must be above zero', step.toString());
    const mode = checkRounding(rounding);
    return Decimal.fromScaled(firstNaN(this, step) ?? roundQuotient(this, step, 0, mode)).mul(step);
  }

  /** This value, or the bound that it passes. NaN if any is; `min` above `max` throws `invalid_argument`. */
  clamp(min: DecimalInput, max: DecimalInput): Decimal {
    const [low, high] = [Decimal.from(min), Decimal.from(max)];
    if (low.gt(high)) throw invalid(`min must be at most max, which is ${high.toString()}`, low.toString());
    return (
      [this, low, high].find((value) => value.isNaN) ?? (this.lt(low) ? low : this.gt(high) ? high : this)
    );
  }

  /**
   * Parts in the given ratios, or that many equal ones, which add up to this value exactly: `100.00` by 3 is
   * `33.34`, `33.33` and `33.33`. What is left over goes to the largest remainders, and among equals to the earlier
   * part. NaN, a negative ratio, none above zero, or more than a million equal parts throw `invalid_argument`.
   */
  allocate(ratios: number | Iterable<DecimalInput>, options?: AllocateOptions): Decimal[] {
    const weights = isCollection(ratios)
      ? Array.from(ratios as Iterable<DecimalInput>, (ratio) => Decimal.from(ratio))
      : equalWeights(ratios as number);
    return allocate(this.orThrow(), weights, options).map((part) => Decimal.fromScaled(part));
  }

  /** The same value without trailing zeros. Equal values have the same normal form. */
  normalize(): Decimal {
    return Decimal.fromScaled(normalize(this));
  }

  /** -1, 0 or 1 by value, whatever the scales, and `NaN` if either is NaN. */
  compare(other: DecimalInput): number {
    return compare(this, Decimal.from(other));
  }

  /** Whether the values are equal, whatever the scales. False if either is NaN. */
  equals(other: DecimalInput): boolean {
    return this.compare(other) === 0;
  }

  /** Less than. False if either is NaN. */
  lt(other: DecimalInput): boolean {
    return this.compare(other) < 0;
  }

  /** Less than or equal. False if either is NaN. */
  lte(other: DecimalInput): boolean {
    return this.compare(other) <= 0;
  }

  /** Greater than. False if either is NaN. */
  gt(other: DecimalInput): boolean {
    return this.compare(other) > 0;
  }

  /** Greater than or equal. False if either is NaN. */
  gte(other: DecimalInput): boolean {
    return this.compare(other) >= 0;
  }

  /** Every digit, in plain notation unless that needs more than 64 padding zeros. */
  toString(): string {
    return formatScaled(this);
  }

  /** A string, because `JSON.stringify` cannot write an exact number. `stringifyJson` can. */
  toJSON(): string {
    return formatScaled(this);
  }

  /** For node-postgres: a `numeric` with every digit. NaN throws. */
  toPostgres(): string {
    return formatScaled(this.orThrow());
  }

  /** Plain notation with exactly `decimals` decimals. */
  toFixed(decimals = 0, rounding?: RoundingMode): string {
    return formatFixed(this, checkInteger('decimals', decimals, { min: 0 }), checkRounding(rounding));
  }

  /** Exactly `precision` significant digits, laid out as a number's `toPrecision` does. */
  toPrecision(precision?: number, rounding?: RoundingMode): string {
    if (precision === undefined) return this.toString();
    return formatSignificant(
      this,
      'toPrecision',
      checkInteger('precision', precision, { min: 1 }),
      checkRounding(rounding),
    );
  }

  /** One digit, `decimals` decimals (by default as many as the value needs) and an exponent. */
  toExponential(decimals?: number, rounding?: RoundingMode): string {
    const precision = decimals === undefined ? undefined : checkInteger('decimals', decimals, { min: 0 }) + 1;
    return formatSignificant(this, 'toExponential', precision, checkRounding(rounding));
  }

  /** Text by `Intl.NumberFormat`. Every decimal is kept unless a style, notation or digit option decides. */
  toLocaleString(locales?: string | readonly string[], options?: Intl.NumberFormatOptions): string {
    return formatLocale(this, locales, options);
  }

  /** The nearest number. Throws `invalid_operation` for NaN and `out_of_range` where that would be infinite. */
  toNumber(): number {
    return toNumber(this);
  }

  /** Truncates. Throws `invalid_operation` for NaN and `out_of_range` beyond 32 bits. */
  toInt32(): number {
    return Number(toSignedInteger(this, 32));
  }

  /** Truncates. Throws `invalid_operation` for NaN and `out_of_range` beyond 64 bits. */
  toInt64(): bigint {
    return toSignedInteger(this, 64);
  }

  /** Truncates. Throws `invalid_operation` for NaN and `out_of_range` beyond 1,000,000 digits. */
  toBigInt(): bigint {
    return toBigInt(this);
  }

  /** The same value for big.js, which keeps no scale. Throws `invalid_operation` for NaN. */
  toBig(): Big {
    refuseNaN(this, 'a Big');
    return new Big(this.toString());
  }
}

const toDecimal = (input: DecimalInput): Decimal => Decimal.from(input);

function extreme(
  operands: readonly (DecimalInput | Iterable<DecimalInput>)[],
  which: 'min' | 'max',
): Decimal {
  const better = which === 'min' ? -1 : 1;
  const result = fold(operands, toDecimal, (best, next) =>
    (next.isNaN && !best.isNaN) || next.compare(best) === better ? next : best,
  );
  return atLeastOne(`Decimal.${which}`, result);
}

function roundBy(value: Decimal, options: RoundingOptions, extra: unknown): Decimal {
  const { scale, rounding } = targetFor(value, options);
  if (extra !== undefined)
    throw invalid('After options, round takes nothing', extra, 'Put rounding among them');
  return options.precision === undefined ? value.round(scale, rounding) : value.div(1, options);
}
