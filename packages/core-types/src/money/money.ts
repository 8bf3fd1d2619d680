import { invalid } from '../arguments/checks.js';
import { atLeastOne, fold, isCollection } from '../arguments/operands.js';
import { unwrapRemedy } from '../arguments/remedy.js';
import { Decimal, type DecimalInput } from '../decimal/decimal.js';
import { checkCode } from '../decimal/written/code.js';
import { parseSettingsOf } from '../decimal/written/options.js';
import { DrossError } from '../errors/dross-error.js';
import { urlOfEntry } from '../location.js';
import { describe } from '../protocol/describe.js';
import { order, type Order } from '../protocol/order.js';
import { adopt } from '../protocol/type.js';
import { err, ok, type Result } from '../result/result.js';
import type { RoundingMode } from '../rounding/mode.js';
import type { TimeSpan } from '../time-span/time-span.js';
import { defineValueType } from '../value-type/define.js';
import { digitsFor, fromMinorUnits, padded, quotient, ratioOf, toMinorUnits } from './amount.js';
import { cashStepOf, checkDigits, type Currency, currencyOf } from './currency.js';
import { formatMoney } from './format.js';
import { textSchema } from './json-schema.js';
import {
  type MoneyConvertOptions,
  type MoneyOptions,
  type MoneyParseOptions,
  type MoneyRoundingOptions,
  optionsOf,
} from './options.js';
import { parseMoney, type ParseSettings } from './parse.js';
import { readerOf, revive } from './reader.js';

// Through the entry, as datetime does it. TypeScript drops datetime's kinds if a later addition names another module.
declare module '../index.js' {
  interface ValueAtoms {
    /** An amount in a currency. */
    money: Money;
  }
}

/** What {@link Money.from}, `add`, `sub` and the comparisons take. */
export type MoneyInput = Money | string | { readonly amount: DecimalInput; readonly currency: string };

/**
 * An exact, immutable amount in one currency. Currencies never mix: to add or order two of them throws
 * `type_mismatch`. There is no NaN, so bad text as an operand and a division by zero throw at once.
 */
export class Money {
  static {
    defineValueType<Money>(this, {
      name: 'Money',
      packageName: '@dross/core-types',
      moduleUrl: urlOfEntry('money'),
      pack: ({ amount, currency, digits }) => [amount.coefficient, amount.scale, currency, digits ?? null],
      unpack(packed) {
        const [coefficient, scale, currency, digits] = packed as [
          number | bigint,
          number,
          string,
          number | null,
        ];
        return new Money(Decimal.fromParts(coefficient, scale), currency, digits ?? undefined);
      },
      isAmount: true,
      reader: (options) => readerOf(Money, options),
      jsonSchema: textSchema,
      traits: {
        kind: 'money',
        order: (a, b) => order(a.currency, b.currency) || a.amount.compare(b.amount),
        revive: (text) => revive(Money, text),
      },
    });
  }

  /** The number, with at least the currency's digits. */
  declare readonly amount: Decimal;
  /** The code in capitals, such as `EUR`. */
  declare readonly currency: string;
  /** The decimals of the currency: 2 for EUR, 0 for JPY, 3 for KWD. A metal or a unit of account has none. */
  declare readonly digits: number | undefined;

  private constructor(amount: Decimal, currency: string, digits: number | undefined) {
    this.amount = amount;
    this.currency = currency;
    this.digits = digits;
  }

  private static in({ currency, digits }: Currency, amount: Decimal): Money {
    return new Money(padded(amount, digits), currency, digits);
  }

  /**
   * An amount in the currency with this code of ISO 4217, in any letter case. It is padded to the currency's digits,
   * and keeps any more that it has. An unknown code throws `invalid_argument`, unless `digits` makes it your own.
   */
  static of(amount: DecimalInput, currency: string, options?: MoneyOptions): Money {
    const digits = options === undefined ? undefined : optionsOf(options, ['digits']).digits;
    return Money.in(currencyOf(currency, digits), Decimal.of(amount));
  }

  /** A whole number of cents or their like: 1990 is 19.90 EUR, 1990 JPY or 1.990 KWD. */
  static fromMinor(units: DecimalInput, currency: string, options?: MoneyOptions): Money {
    const unit = currencyOf(currency, optionsOf(options, ['digits']).digits);
    return Money.in(unit, fromMinorUnits(units, digitsFor('count minor units of', unit)));
  }

  /** From text such as `19.90 EUR` or `EUR 19.90`, or from `{ amount, currency }`. Anything else throws. */
  static from(input: MoneyInput): Money {
    return Money.convertInput(input, undefined);
  }

  /** Beside an amount in a currency of the program's own, input with that code needs no digits. */
  private static convertInput(input: MoneyInput, beside: Money | undefined): Money {
    if (typeof input === 'string') {
      const own = beside && input.toUpperCase().split(/\s+/).includes(beside.currency) ? beside : undefined;
      return Money.read(input, { expected: own }).unwrap();
    }
    const money = adopt(Money, input);
    if (money !== undefined) return money;
    const { amount, currency } = Object(input) as Partial<Money>;
    if (amount === undefined || currency === undefined) {
      const rule = 'A Money is made from text such as "19.90 EUR", or from { amount, currency }';
      throw invalid(rule, input, unwrapRemedy(input));
    }
    return Money.in(
      checkCode(currency) === beside?.currency ? beside : currencyOf(currency),
      Decimal.of(amount),
    );
  }

  /**
   * With a `locale`, reads all that `Decimal.parse` reads there, and a symbol means what Intl means by it: `$` is USD in
   * `en-US` and CAD in `en-CA`. Text that names no currency, or leaves it open, needs the option `currency`.
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- `map` needs the overload below
  static parse(text: string, options: MoneyParseOptions | undefined): Result<Money>;
  /** Reads `19.90 EUR` or `EUR 19.90`. The error names what is wrong. */
  static parse(text: string): Result<Money>;
  static parse(text: string, options?: MoneyParseOptions): Result<Money> {
    const settings = parseSettingsOf(options, arguments.length, ['locale', 'currency', 'digits']);
    if (settings === undefined) return Money.read(text, {});
    const digits = checkDigits(options!.digits);
    const expected = settings.currency === undefined ? undefined : currencyOf(settings.currency, digits);
    return Money.read(text, { locale: settings.locale, expected, digits });
  }

  private static read(text: string, settings: ParseSettings): Result<Money> {
    const parsed = parseMoney(text, settings);
    if (!Array.isArray(parsed)) return err(parsed);
    try {
      return ok(Money.in(parsed[1], Decimal.fromScaled(parsed[0])));
    } catch (pastLimits) {
      return err(pastLimits as DrossError);
    }
  }

  /** The exact total of amounts in one currency. If there may be none, `currency` says which zero to give. */
  static sum(values: Iterable<MoneyInput>, currency?: string): Money {
    const code = currency === undefined ? undefined : checkCode(currency);
    let total: Money | undefined;
    for (const value of listOf('Money.sum', values)) total = total?.add(value) ?? Money.from(value);
    if (total === undefined) {
      if (code !== undefined) return Money.of(0, code);
      throw new DrossError(
        'invalid_argument',
        'Money.sum of no values needs a currency, as in Money.sum(values, "EUR")',
      );
    }
    if (code !== undefined && code !== total.currency)
      throw mismatch(`give a total in ${code} of ${shown(total)}`);
    return total;
  }

  /** One exact total for each currency among the values, sorted by code. */
  static totals(values: Iterable<MoneyInput>): Money[] {
    const totals = new Map<string, Money>();
    for (const value of listOf('Money.totals', values)) {
      const money = Money.from(value);
      totals.set(money.currency, totals.get(money.currency)?.add(money) ?? money);
    }
    return [...totals.values()].sort((a, b) => order(a.currency, b.currency));
  }

  /** The first of the least among the arguments, and the items of those that are iterables. Throws if there are none. */
  static min(...values: (MoneyInput | Iterable<MoneyInput>)[]): Money {
    return atLeastOne(
      'Money.min',
      fold(values, toMoney, (least, next) => (least.gt(next) ? next : least)),
    );
  }

  /** The first of the greatest values, given as to {@link Money.min}. */
  static max(...values: (MoneyInput | Iterable<MoneyInput>)[]): Money {
    return atLeastOne(
      'Money.max',
      fold(values, toMoney, (most, next) => (most.lt(next) ? next : most)),
    );
  }

  /** -1, 0 or 1. */
  get sign(): number {
    return this.amount.sign;
  }

  /** Whether the amount is zero. */
  get isZero(): boolean {
    return this.amount.isZero;
  }

  /** The exact sum. */
  add(other: MoneyInput): Money {
    const addend = this.alike('add', other);
    return Money.in(finer(this, addend), this.amount.add(addend.amount));
  }

  /** The exact difference. */
  sub(other: MoneyInput): Money {
    const subtrahend = this.alike('subtract', other);
    return Money.in(finer(this, subtrahend), this.amount.sub(subtrahend.amount));
  }

  /** The amount with the other sign. */
  neg(): Money {
    return Money.in(this, this.amount.neg());
  }

  /** The amount without its sign. */
  abs(): Money {
    return Money.in(this, this.amount.abs());
  }

  /** The exact product, which may have more digits than the currency. {@link Money.round} drops them. */
  mul(factor: DecimalInput): Money {
    return Money.in(this, this.amount.mul(Decimal.of(factor)));
  }

  /** The quotient, rounded once to the currency's digits. For parts that add up, use {@link Money.allocate}. */
  div(divisor: DecimalInput, options?: MoneyRoundingOptions): Money {
    const { rounding } = optionsOf(options, ['rounding']);
    return Money.in(this, quotient(this.amount, Decimal.of(divisor), digitsFor('divide', this), rounding));
  }

  /** The amount × `rate` in another currency, rounded once to its digits. The rate must be above zero. */
  convert(currency: string, rate: DecimalInput, options?: MoneyConvertOptions): Money {
    const { digits, rounding } = optionsOf(options, ['rounding', 'digits']);
    const [target, factor] = [currencyOf(currency, digits), Decimal.of(rate)];
    if (factor.sign <= 0) throw invalid('The rate must be above zero', factor.toString());
    return Money.in(target, this.amount.mul(factor).round(digitsFor('convert to', target), rounding));
  }

  /** The amount × `part` ÷ `whole`, rounded once to the currency's digits. */
  prorate(part: DecimalInput, whole: DecimalInput, options?: MoneyRoundingOptions): Money;
  /** The share of the amount for a `part` of the time that it is for, rounded once to the currency's digits. */
  prorate(part: TimeSpan, whole: TimeSpan, options?: MoneyRoundingOptions): Money;
  prorate(
    part: DecimalInput | TimeSpan,
    whole: DecimalInput | TimeSpan,
    options?: MoneyRoundingOptions,
  ): Money {
    const { rounding } = optionsOf(options, ['rounding']);
    const [times, by] = ratioOf(part, whole);
    return Money.in(this, quotient(this.amount.mul(times), by, digitsFor('prorate', this), rounding));
  }

  /** Rounds to the currency's digits. By default ties go away from zero. */
  round(rounding?: RoundingMode): Money {
    return Money.in(this, this.amount.round(digitsFor('round', this), rounding));
  }

  /** Rounds to the smallest step of cash that CLDR lists, such as 0.05 CHF or 0.50 DKK. */
  roundToCash(rounding?: RoundingMode): Money {
    const step = cashStepOf(this.currency);
    return step === undefined ? this.round(rounding) : Money.in(this, this.amount.roundTo(step, rounding));
  }

  /**
   * Parts in the given ratios, or that many equal ones, which add up to this amount exactly, as `Decimal.allocate`
   * gives them. They have the currency's digits, unless this amount has a fraction of a cent: round it first for parts
   * that can be paid.
   */
  allocate(ratios: number | Iterable<DecimalInput>): Money[] {
    // The zeros of `100.0000` from a database must not give parts of 33.3334.
    const rounded = this.amount.round(this.digits ?? this.amount.scale);
    const whole = rounded.equals(this.amount) ? rounded : this.amount;
    return whole.allocate(ratios).map((part) => Money.in(this, part));
  }

  /** Whether the currencies and the amounts are equal, whatever their trailing zeros. */
  equals(other: MoneyInput): boolean {
    const { amount, currency } = Money.convertInput(other, this);
    return currency === this.currency && amount.equals(this.amount);
  }

  /** -1, 0 or 1 by amount. Another currency throws `type_mismatch`. */
  compare(other: MoneyInput): Order {
    return this.amount.compare(this.alike('compare', other).amount) as Order;
  }

  /** Less than. */
  lt(other: MoneyInput): boolean {
    return this.compare(other) < 0;
  }

  /** Less than or equal. */
  lte(other: MoneyInput): boolean {
    return this.compare(other) <= 0;
  }

  /** Greater than. */
  gt(other: MoneyInput): boolean {
    return this.compare(other) > 0;
  }

  /** Greater than or equal. */
  gte(other: MoneyInput): boolean {
    return this.compare(other) >= 0;
  }

  /** The number of cents or their like. An amount with a fraction of one throws `out_of_range`. */
  toMinor(): bigint {
    const units = toMinorUnits(this.amount, digitsFor('count minor units of', this));
    if (units !== undefined) return units;
    throw new DrossError(
      'out_of_range',
      `${shown(this)} is no whole number of minor units. Call round() first`,
    );
  }

  /** The stored form, such as `19.90 EUR`, which {@link Money.parse} reads. */
  toString(): string {
    return `${this.amount.toString()} ${this.currency}`;
  }

  /** The same as {@link Money.toString}. */
  toJSON(): string {
    return this.toString();
  }

  /** For node-postgres: the stored form, for a `text` column. */
  toPostgres(): string {
    return this.toString();
  }

  /** Text by `Intl.NumberFormat`. Every decimal of the amount is kept unless a notation or digit option decides. */
  toLocaleString(locales?: string | readonly string[], options?: Intl.NumberFormatOptions): string {
    return formatMoney(this.amount, this, locales, options);
  }

  /** `other` as a Money in this currency. `action` completes "Cannot". */
  private alike(action: string, other: MoneyInput): Money {
    const money =
      (other as object | undefined)?.constructor === Money
        ? (other as Money)
        : Money.convertInput(other, this);
    if (money.currency === this.currency) return money;
    throw mismatch(`${action} ${shown(this)} and ${shown(money)}`);
  }
}

const toMoney = (input: MoneyInput): Money => Money.from(input);

/** One code may have been given other digits, or none, in another place. The order of operands must not matter. */
function finer(a: Currency, b: Currency): Currency {
  return (b.digits ?? -1) > (a.digits ?? -1) ? b : a;
}

function listOf(call: string, values: Iterable<MoneyInput>): Iterable<MoneyInput> {
  if (isCollection(values)) return values;
  throw invalid(`${call} takes an array or another iterable`, values);
}

/** Shortened, for a message. */
function shown(money: Money): string {
  return `${describe(money.amount.toString()).replaceAll('"', '')} ${money.currency}`;
}

function mismatch(action: string): DrossError {
  return new DrossError(
    'type_mismatch',
    `Cannot ${action}: the currencies differ. Use convert, or Money.totals for a total in each`,
  );
}
