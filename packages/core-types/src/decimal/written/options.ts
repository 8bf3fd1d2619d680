import { checkOptions } from '../../arguments/checks.js';
import { chooseLocale } from '../../arguments/locale.js';

/** Options of {@link Decimal.parse}. */
export interface DecimalParseOptions {
  /**
   * A language tag such as `de-DE`, whose separators, digits and currencies the text may use. Of a list, the first
   * that the runtime knows counts, as in `Intl`.
   */
  readonly locale?: string | readonly string[] | undefined;
}

const NAMES = ['locale'];
const OTHER_NAMES = { locales: 'locale', culture: 'locale', language: 'locale' };

/** The locale that the options name. As a callback, `parse` gets an index or a key and the collection instead. */
export function localeOf(options: unknown, argumentCount: number): string | undefined {
  if (options === undefined || typeof options === 'number' || argumentCount > 2) return undefined;
  checkOptions(options, NAMES, OTHER_NAMES);
  const { locale } = options as DecimalParseOptions;
  return locale === undefined ? undefined : chooseLocale(locale);
}
