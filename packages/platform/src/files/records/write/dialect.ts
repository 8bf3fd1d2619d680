// What differs between countries in a CSV file.

/** The mark that goes with the digits 0 to 9, which are the ones that spreadsheets read everywhere. */
export function decimalMarkOf(locale: string): string {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(0.5);
  return parts.find(({ type }) => type === 'decimal')!.value;
}

/** Excel splits at the system's list separator. That is a semicolon beside a decimal comma, and in a few more places. */
export function listSeparatorOf(locale: string): string {
  const { language, region = '' } = new Intl.Locale(locale).maximize();
  const hasSemicolon =
    decimalMarkOf(locale) === ',' || ['CH', 'LI'].includes(region) || ['ar', 'fa'].includes(language);
  return hasSemicolon ? ';' : ',';
}
