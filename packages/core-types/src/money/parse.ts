import { unreadable } from '../decimal/parse.js';
import type { Scaled } from '../decimal/scaled.js';
import { readAmount } from '../decimal/written/amount.js';
import type { Label } from '../decimal/written/currencies.js';
import type { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { type Currency, findCurrency, standardCurrency, USE_DIGITS } from './currency.js';
import { meaningsOf } from './symbols.js';

/** Checked options of `Money.parse`. */
export interface ParseSettings {
  readonly locale?: string | undefined;
  readonly expected?: Currency | undefined;
  readonly digits?: number | undefined;
}

const USE_CURRENCY = 'Say which with the option currency';

/** The value and the currency of `text`, or the error that says why it has none. */
export function parseMoney(text: string, settings: ParseSettings): [Scaled, Currency] | DrossError {
  const { locale, expected, digits } = settings;
  const isKnown = (code: string): boolean => digits !== undefined || standardCurrency(code) !== undefined;
  const amount = readAmount(text, 'Money', locale, expected?.currency, isKnown);
  if (typeof amount === 'string') return unreadable(text, 'Money', amount);
  const currency = expected ?? currencyNamed(amount.label, settings);
  return typeof currency === 'string' ? unreadable(text, 'Money', currency) : [amount.value, currency];
}

/** A string says what is wrong. */
function currencyNamed(label: Label | undefined, { locale, digits }: ParseSettings): Currency | string {
  if (label === undefined) return `it names no currency. ${USE_CURRENCY}`;
  // CLDR gives some of its own past currencies the code of another as their symbol.
  if (standardCurrency(label.text) !== undefined) return findCurrency(label.text, digits)!;
  const codes = locale === undefined ? [label.text.toUpperCase()] : meaningsOf(label, locale);
  if (codes.length === 1)
    return findCurrency(codes[0]!, digits) ?? `${codes[0]!} is not a code of ISO 4217. ${USE_DIGITS}`;
  const some = codes.length > 4 ? [...codes.slice(0, 3), `${codes.length - 3} others`] : codes;
  return `in ${locale!}, ${describe(label.text)} can stand for ${some.join(' or ')}. ${USE_CURRENCY}`;
}
