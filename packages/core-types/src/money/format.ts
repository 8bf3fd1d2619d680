import { invalid } from '../arguments/checks.js';
import { formatLocale, MAX_INTL_SCALE } from '../decimal/locale.js';
import type { Locales } from '../decimal/number-formats.js';
import type { Scaled } from '../decimal/scaled.js';
import type { Currency } from './currency.js';

export function formatMoney(
  amount: Scaled,
  { currency, digits }: Currency,
  locales: Locales,
  options: Intl.NumberFormatOptions = {},
): string {
  if (Object(options) !== options) throw invalid('The options must be those of Intl.NumberFormat', options);
  const { style = 'currency', currency: given = currency } = options;
  if (typeof given !== 'string' || given.toUpperCase() !== currency)
    throw invalid(
      `The option currency must be this Money's own, ${currency}`,
      given,
      'For another, use convert',
    );
  // Intl takes only three letters, so its code for tests stands in for any other length.
  const code = currency.length === 3 ? currency : 'XTS';
  const full = { ...options, style, currency: code, ...fractionDigits(amount.scale, digits, options) };
  if (code === currency) return formatLocale(amount, locales, full, style);
  return formatLocale(amount, locales, { ...full, currencyDisplay: 'code' }, style).replace(code, currency);
}

/** Intl would fill in its own digits for the currency wherever the options leave a bound open. */
function fractionDigits(
  scale: number,
  digits: number | undefined,
  options: Intl.NumberFormatOptions,
): Intl.NumberFormatOptions {
  const { minimumFractionDigits: min, maximumFractionDigits: max, notation = 'standard' } = options;
  if (notation !== 'standard') return {};
  const shown = Math.min(Math.max(scale, 0), MAX_INTL_SCALE);
  const usual = Math.min(digits ?? shown, shown);
  if (options.roundingIncrement !== undefined)
    return { minimumFractionDigits: min ?? max ?? usual, maximumFractionDigits: max ?? min ?? usual };
  // `formatLocale` keeps any number of decimals by itself.
  if (scale > 0 && min === undefined && max === undefined) return {};
  return {
    minimumFractionDigits: min ?? Math.min(usual, max ?? usual),
    maximumFractionDigits: max ?? Math.max(shown, min ?? shown),
  };
}
