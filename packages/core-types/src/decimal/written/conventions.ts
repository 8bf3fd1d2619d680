import { invalid } from '../../arguments/checks.js';
import { supportedLocales } from '../../arguments/locale.js';
import { digitsOf } from '../number-formats.js';
import { conflict, type Layout, layoutOf, tidy } from './layout.js';

/** How numbers without a currency are written in a locale. */
export interface Conventions {
  /** The layout of the decimal style, and then others in use there that cannot be mistaken for it. */
  readonly layouts: readonly [Layout, ...Layout[]];
  /** Tidies text, and turns the locale's digits into ASCII. */
  readonly tidy: (text: string) => string;
}

/** The digits that keyboards of a script offer, where they do not bear the script's name. */
const SCRIPT_DIGITS: Readonly<Record<string, readonly string[]>> = {
  Arab: ['arab', 'arabext'],
  Hans: ['fullwide'],
  Hant: ['fullwide'],
  Jpan: ['fullwide'],
  Kore: ['fullwide'],
  Taml: ['tamldec'],
};

/** Throws `invalid_argument` for a locale that the runtime lacks, where Intl would take the host's instead. */
export function conventionsOf(locale: string): Conventions {
  if (typeof locale !== 'string' || supportedLocales([locale]).length === 0) {
    throw invalid('The locale must be a language tag that this runtime knows, such as "de-DE"', locale);
  }
  const { script = 'Latn' } = new Intl.Locale(locale).maximize();
  const own = new Intl.NumberFormat(locale);
  const formats = [
    own,
    new Intl.NumberFormat(locale, { style: 'currency', currency: 'USD' }),
    ...['latn', ...(SCRIPT_DIGITS[script] ?? [script.toLowerCase()])].map(
      (numberingSystem) => new Intl.NumberFormat(locale, { numberingSystem }),
    ),
  ];
  const layouts: [Layout, ...Layout[]] = [layoutOf(own)];
  for (const layout of formats.map(layoutOf)) {
    const isNew = layouts.every(({ decimal, group }) => decimal !== layout.decimal || group !== layout.group);
    if (isNew && !layouts.some((known) => conflict(known, layout))) layouts.push(layout);
  }
  const systems = new Set(formats.map((format) => format.resolvedOptions().numberingSystem));
  systems.delete('latn');
  if (systems.size === 0) return { layouts, tidy };
  const digits = [...systems].flatMap(digitsOf);
  const anyDigit = new RegExp(`[${digits.join('')}]`, 'gu');
  return {
    layouts,
    tidy: (text) => tidy(text).replace(anyDigit, (digit) => String(digits.indexOf(digit) % 10)),
  };
}
