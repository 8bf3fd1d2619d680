// How a shape reads a Money.
import type { Decimal } from '../decimal/decimal.js';
import { unreadable } from '../decimal/parse.js';
import type { Scaled } from '../decimal/scaled.js';
import { isCode } from '../decimal/written/code.js';
import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { tagOf } from '../protocol/tag.js';
import { adopt, type Class, typeOf, type TypeReader, type TypeReaderOptions } from '../protocol/type.js';
import { err, ok, type Result } from '../result/result.js';
import { type Currency, currencyOf, standardCurrency } from './currency.js';
import type { MoneyParseOptions } from './options.js';

/** What the reader needs of `Money`, which imports this file. */
interface Amount extends Currency {
  readonly amount: Scaled;
  equals(other: this): boolean;
  toString(): string;
}

interface AmountClass<T> extends Class<T> {
  parse(text: string, options?: MoneyParseOptions): Result<T>;
}

/** The instance whose stored form is exactly `text`. */
export function revive<T extends Amount>(type: AmountClass<T>, text: string): T | undefined {
  const money = /^-?\d[\d.e+-]* [A-Z]{3}$/.test(text) ? type.parse(text).valueOr(undefined) : undefined;
  return money?.toString() === text ? money : undefined;
}

export function readerOf<T extends Amount>(type: AmountClass<T>, options: TypeReaderOptions): TypeReader<T> {
  const { locale } = options;
  const currency = options.currency === undefined ? undefined : currencyOf(options.currency).currency;

  const expecting = (money: T): Result<T> =>
    currency === undefined || money.currency === currency
      ? ok(money)
      : refusal(`${money.toString()} is not in ${currency}`);

  /** A locale may be there for other fields, so the stored form is read beside it. */
  function readText(text: string): Result<T> {
    const written = type.parse(text, { locale, currency });
    const stored = locale === undefined ? undefined : revive(type, text);
    if (stored === undefined) return written;
    if (!written.ok) return expecting(stored);
    if (stored.amount.scale !== stored.digits || stored.equals(written.value)) return written;
    const cause = `it could be ${text} or, as ${locale!} groups digits, ${written.value.toString()}`;
    return err(unreadable(text, 'Money', cause));
  }

  function readFields({ amount, currency: code }: Record<string, unknown>): Result<T> {
    if (typeof amount !== 'string' && !isNumber(amount))
      return refusal(`Its amount must be a number or its text, but got ${describe(amount)}`);
    if (!isCode(code) || standardCurrency(code.toUpperCase()) === undefined)
      return refusal(`Its currency must be a code of ISO 4217, but got ${describe(code)}`);
    const settings = { locale: typeof amount === 'string' ? locale : undefined, currency: code };
    return type.parse(String(amount), settings).andThen(expecting);
  }

  return (input) => {
    if (typeof input === 'string') return readText(input);
    const money = adopt(type, input);
    if (money !== undefined) return expecting(money);
    if (isNumber(input)) return type.parse(String(input), { currency });
    const hasFields = tagOf(input) === 'Object' && typeOf(input) === undefined;
    return hasFields ? readFields(input as Record<string, unknown>) : undefined;
  };
}

function isNumber(input: unknown): input is number | bigint | Decimal {
  return typeof input === 'number' || typeof input === 'bigint' || typeOf(input)?.name === 'Decimal';
}

function refusal(message: string): Result<never> {
  return err(new DrossError('type_mismatch', message));
}
