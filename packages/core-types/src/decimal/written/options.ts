import { checkOptions } from '../../arguments/checks.js';
import { chooseLocale } from '../../arguments/locale.js';
import { checkCode } from './code.js';

/** Options of {@link Decimal.parse}. */
export interface DecimalParseOptions {
  /**
   * A language tag such as `de-DE`, whose separators, digits and currencies the text may use. Of a list, the first
   * that the runtime knows counts, as in `Intl`.
   */
  readonly locale?: string | readonly string[] | undefined;
  /**
   * The code of the currency that is expected, such as `EUR`. The text may name none, or this one: by its code, and
   * with a `locale` by any symbol or name that can stand for it. Any other is a `parse_error`.
   */
  readonly currency?: string | undefined;
}

const NAMES = ['locale', 'currency'];
const OTHER_NAMES = { locales: 'locale', culture: 'locale', language: 'locale' };

/** The checked options, if there are any. As a callback, `parse` gets an index or a key and the collection instead. */
export function parseSettingsOf(
  options: unknown,
  argumentCount: number,
  names = NAMES,
): { readonly locale: string | undefined; readonly currency: string | undefined } | undefined {
  if (options === undefined || typeof options === 'number' || argumentCount > 2) return undefined;
  checkOptions(options, names, OTHER_NAMES);
  const { locale, currency } = options as DecimalParseOptions;
  return {
    locale: locale === undefined ? undefined : chooseLocale(locale),
    currency: currency === undefined ? undefined : checkCode(currency),
  };
}
