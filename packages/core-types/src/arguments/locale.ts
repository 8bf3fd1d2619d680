import { unshare } from '../protocol/unshare.js';
import { invalid } from './checks.js';

const MAX_LISTS = 100;
const chosen = new Map<string, string>();

/**
 * One language tag as it is, and from a list the first that this runtime knows, as `Intl` chooses. Where `Intl` would
 * fall back on the host's locale, this throws `invalid_argument`.
 */
export function chooseLocale(locales: string | readonly string[]): string {
  if (!Array.isArray(locales)) return locales as string;
  const tags = Array.from(locales as unknown[], (tag) => {
    if (typeof tag === 'string' && !tag.includes(',')) return tag;
    throw invalid('Each locale of a list must be a language tag such as "de-DE"', tag);
  });
  // Asking Intl takes many times as long as reading a number.
  const key = tags.join();
  let locale = chosen.get(key);
  if (locale === undefined) {
    locale = supportedLocales(tags)[0];
    if (locale === undefined) {
      throw invalid('The locales must be language tags, at least one of which this runtime knows', key);
    }
    if (chosen.size >= MAX_LISTS) chosen.clear();
    chosen.set(unshare(key), locale);
  }
  return locale;
}

/** Those of `tags` that this runtime knows. None if any is malformed. */
export function supportedLocales(tags: readonly string[]): string[] {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tags);
  } catch {
    return [];
  }
}
