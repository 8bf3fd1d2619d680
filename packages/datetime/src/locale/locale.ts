import { chooseLocale, invalid } from '@dross/core-types/protocol';
import { cached } from './cached.js';

/** A runtime settles on its locale when it starts, unlike its zone. */
let hostLocale: string | undefined;

/** The host's locale as a BCP 47 tag, to pass wherever a `locale` is taken. */
export function currentLocale(): string {
  return (hostLocale ??= new Intl.DateTimeFormat().resolvedOptions().locale);
}

/** Refuses a locale that `Intl` would silently replace with the host's. */
export function checkLocale(locale: string): string {
  const known = typeof locale === 'string' ? knownLocale(locale) : undefined;
  if (known !== undefined) return known;
  throw invalid('locale must be a BCP 47 tag that this runtime knows, such as "en-US"', locale);
}

const knownLocale = cached(256, (locale) => (isSupported(locale) ? locale : undefined));

/** The locale that an argument stands for, or `undefined` for the default. As in `Intl`, an empty list asks for that. */
export function optionalLocale(locales: string | readonly string[] | undefined): string | undefined {
  if (locales === undefined || (Array.isArray(locales) && locales.length === 0)) return undefined;
  return checkLocale(chooseLocale(locales));
}

function isSupported(locale: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}
