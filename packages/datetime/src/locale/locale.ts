import { invalid } from '@dross/core-types/protocol';
import { cached } from './cached.js';

/** The host's locale as a BCP 47 tag, to pass wherever a `locale` is taken. */
export function currentLocale(): string {
  return new Intl.DateTimeFormat().resolvedOptions().locale;
}

/** Refuses a locale that `Intl` would silently replace with the host's. */
export function checkLocale(locale: string): string {
  if (supportOf(locale) === 'known') return locale;
  throw invalid('locale must be a BCP 47 tag that this runtime knows, such as "en-US"', locale);
}

/** The locale, or the first of a list that the runtime knows. An empty list stands for the default, as in `Intl`. */
export function chooseLocale(locales: string | readonly string[] | undefined): string | undefined {
  if (!Array.isArray(locales)) return locales === undefined ? undefined : checkLocale(locales as string);
  const tags = locales as readonly string[];
  const malformed = tags.findIndex((tag) => supportOf(tag) === 'malformed');
  if (malformed >= 0) throw invalid('Each locale must be a BCP 47 tag such as "en-US"', tags[malformed]);
  const known = tags.find((tag) => supportOf(tag) === 'known');
  if (known !== undefined || tags.length === 0) return known;
  throw invalid('One of the locales must be known to this runtime, as "en-US" is', tags.join(', '));
}

const supportOf = cached(256, (tag): 'known' | 'unknown' | 'malformed' => {
  if (typeof tag !== 'string') return 'malformed';
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0 ? 'known' : 'unknown';
  } catch {
    return 'malformed';
  }
});
