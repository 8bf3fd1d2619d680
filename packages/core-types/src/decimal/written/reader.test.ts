import { thrownBy } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

const read = (text, locale) => String(Decimal.parse(text, { locale }).unwrap());

test.each([
  ['de-DE', '1.234,56', '1234.56'],
  ['de-DE', '1.000', '1000'],
  ['de-DE', '-1.234,56 €', '-1234.56'],
  ['de-DE', '1234,5-', '-1234.5'],
  ['de-DE', '1.234,50- EUR', '-1234.50'],
  ['de-DE', '12,- €', '12'],
  ['de-DE', '12 euro', '12'],
  ['de-DE', ',5', '0.5'],
  ['de-DE', '1,5E+03', '1500'],
  ['de-DE', '-0,00', '0.00'],
  ['de-DE', '99,90 DM', '99.90'],
  ['de-DE', '12.345.678.901.234.567.890,123', '12345678901234567890.123'],
  ['de-AT', '1.234,5', '1234.5'],
  ['de-AT', '1 234,5', '1234.5'],
  ['en-US', '($1.00)', '-1.00'],
  ['en-US', ' $ (1,234.00) ', '-1234.00'],
  ['en-US', '(1.00) USD', '-1.00'],
  ['en-US', '$ -15.00', '-15.00'],
  ['en-US', 'USD 1,200', '1200'],
  ['en-US', '+US$5.', '5'],
  ['en-US', '$.50', '0.50'],
  ['en-US', '1 US dollar', '1'],
  ['en-US', '(5.00 Afghan afghanis (1927–2002))', '-5.00'],
  ['fr-FR', '1 234,5', '1234.5'],
  ['fr-FR', '1\u00a0234\u202f567\u2009890,5', '1234567890.5'],
  ['de-CH', "1'234.50", '1234.50'],
  ['de-CH', '1’234.50', '1234.50'],
  ['de-CH', 'Fr. 12.–', '12'],
  ['en-IN', '12,34,567.8', '1234567.8'],
  ['en-IN', 'Rs.500', '500'],
  ['sv-SE', '−5', '-5'],
  ['da-DK', '100 kr', '100'],
  ['ar-EG', '\u061c-١٬٢٣٤٫٥٠', '-1234.50'],
  ['ar-EG', '1,234.50', '1234.50'],
  ['hi-IN', '१,२३४.५', '1234.5'],
  ['ja-JP', '１，２００円', '1200'],
  ['pt-CV', '1 234$50', '1234.50'],
  ['en-US', ' $-   ', '0'],
  ['en-US', '$ -', '0'],
  ['en-GB', ' £-   ', '0'],
  ['de-DE', ' -   € ', '0'],
  ['fr-FR', '\u2013\u00a0EUR', '0'],
  ['de-CH', ' CHF -   ', '0'],
  ['pt-BR', ' R$ -   ', '0'],
  ['sv-SE', ' -   kr ', '0'],
  ['en-ZA', ' R-   ', '0'],
])('%s reads %j as %s, also from its cache', (locale, text, expected) => {
  expect([read(text, locale), read(text, locale)]).toEqual([expected, expected]);
});

test.each([
  ['de-DE', '1.5', /group separator "\." is out of place; de-DE writes 1\.234\.567,89/],
  ['de-DE', '0.123', /out of place/],
  ['de-DE', '1,234.56', /out of place/],
  ['de-DE', '1.50 €', /out of place/],
  ['de-DE', '1,234,567', /more than once/],
  ['de-DE', '5 Mio.', /"Mio\." does not belong/],
  ['de-DE', '1,5K', /"K" does not belong/],
  ['de-DE', '1,5 K', /"K" does not belong/],
  ['en-BE', '€1.234', /could be 1234 or 1\.234/],
  ['fr-FR', '1.234', /"\." is no separator in fr-FR/],
  ['fr-FR', '5 k€', /does not belong/],
  ['fr-FR', '1\n234', /does not belong/],
  ['en-IN', '1,234,567', /en-IN writes 12,34,567\.89/],
  ['en-US', '1,23', /out of place/],
  ['en-US', '1234,567', /out of place/],
  ['en-US', '12%', /percentage/],
  ...[
    '12abc',
    '1.5k',
    '1.5K',
    '1.5 K',
    '12 CR',
    '5 MIO',
    '12 KM',
    '50¢',
    '0x10',
    '$5 USD',
    '1-2',
    '12.-',
  ].map((text) => ['en-US', text, /does not belong/]),
  ['en-US', '(-5)', /more than one sign/],
  ['en-US', '-5-', /more than one sign/],
  ['en-US', '(5', /parenthesis/],
  ['en-US', '5)', /parenthesis/],
  ['en-US', '١٢', /no digits of en-US/],
  ...['-', ' -   ', '--', '$', '$--', '+$-', '$ (-)', '-$', '- $ -', 'n/a -', '- %', '- K'].map((text) => [
    'en-US',
    text,
    /no digits/,
  ]),
  ['en-US', ' ', /empty/],
  ['en-US', 5, /expected text/],
])('%s refuses %j', (locale, text, message) => {
  for (const known of ['1', '1 €']) read(known, locale);
  const { error } = Decimal.parse(text, { locale });
  expect(error.code).toBe('parse_error');
  expect(error.message).toMatch(message);
});

test('a number past the limits is limit_exceeded', () => {
  expect(Decimal.parse('1,5e9999999999', { locale: 'de' }).error.code).toBe('limit_exceeded');
});

test('without a locale the error names the option', () => {
  for (const text of ['1,234.5', '1.234.567', '$5', '(5)', '5-', '−5', '١٢']) {
    expect(Decimal.parse(text).error.message).toMatch(/\{ locale \}/);
  }
  expect(String(Decimal.parse('1.000', { locale: undefined }).unwrap())).toBe('1.000');
});

test('an unknown option or locale throws', () => {
  const locales = ['xx', 'de_DE', '', null, [5]].map((locale) => ({ locale }));
  for (const options of [...locales, { locales: 'de' }, 'de-DE', null]) {
    expect(thrownBy(() => Decimal.parse('1', options)).code).toBe('invalid_argument');
  }
});

test('parse serves as a callback', () => {
  expect(['1.5', '2'].map(Decimal.parse).map((result) => String(result.unwrap()))).toEqual(['1.5', '2']);
  expect(Array.from(['1', '2'], Decimal.parse)[1].ok).toBe(true);
});

const letters = [...'abcdefghijklmnopqrstuvwxyz'];
const pairs = letters.flatMap((a) => letters.map((b) => a + b));
const languages = Intl.NumberFormat.supportedLocalesOf([
  ...pairs,
  ...pairs.flatMap((ab) => letters.map((c) => ab + c)),
]);
/** Regions and scripts whose numbers differ from their language's. */
const variants =
  `ar-DZ ar-EG ar-MA de-AT de-CH de-LU en-150 en-BE en-CH en-DE en-IN en-NL en-ZA es-419 es-CL es-PA es-PY
  es-VE ff-Adlm fr-CA fr-CH fr-LU it-CH pt-CV pt-PT ur-IN uz-Arab zh-Hant zh-u-nu-hanidec en-US-u-va-posix`.split(
    /\s+/,
  );
const amount = fc
  .tuple(fc.oneof(fc.bigInt(-2000n, 2000n), fc.bigInt(-(10n ** 20n), 10n ** 20n)), fc.nat(3))
  .map(([digits, scale]) => Decimal.from(`${digits}e-${scale}`));

/** Nothing, or the text that was read wrongly. */
function misread(locale, options, value) {
  const format = new Intl.NumberFormat(locale, options);
  const text = format.format(String(value));
  // In a few English locales of Europe, ICU puts the currency's name inside the digits.
  if (options.currencyDisplay === 'name' && locale.startsWith('en-') && /\p{Ll}\)?\d$/u.test(text))
    return Decimal.parse(text, { locale }).ok ? [{ locale, text, expected: 'an error' }] : [];
  const { minimumFractionDigits, maximumFractionDigits } = format.resolvedOptions();
  const rounded = value.round(maximumFractionDigits).normalize();
  const expected = String(rounded.round(Math.max(rounded.scale, minimumFractionDigits)));
  const readings = [read(text, locale), read(text, locale)];
  return readings.every((reading) => reading === expected) ? [] : [{ locale, text, expected, readings }];
}

test('reads back what Intl writes in every locale and style', () => {
  const currency = fc.constantFrom(...Intl.supportedValuesOf('currency'));
  const currencyDisplay = fc.constantFrom('symbol', 'narrowSymbol', 'code', 'name');
  const examples = fc.sample(fc.tuple(amount, fc.record({ currency, currencyDisplay })), 1000);
  const faults = [...new Set(languages), ...variants].flatMap((locale, index) =>
    (process.env.DROSS_TEST_THOROUGH ? [0, 1] : [0]).flatMap((round) => {
      const [value, money] = examples[(index * 2 + round) % examples.length];
      return [
        ...misread(locale, {}, value),
        ...misread(locale, { style: 'currency', ...money }, value),
        ...misread(locale, { style: 'currency', currencySign: 'accounting', ...money }, value.neg()),
      ];
    }),
  );
  expect(faults).toEqual([]);
});

test.each([
  ['en-BE', 'EUR'],
  ['en-DE', 'JPY'],
  ['en-150', 'KWD'],
  ['fr-CH', 'CHF'],
  ['kea', 'CVE'],
  ['pt-PT', 'PTE'],
  ['et', 'EEK'],
  ['de-LU', 'LUF'],
])('%s reads back the separators of %s', (locale, currency) => {
  for (const currencyDisplay of ['symbol', 'narrowSymbol', 'code', 'name']) {
    for (const value of ['1.234', '1234', '-1234567.5']) {
      expect(misread(locale, { style: 'currency', currency, currencyDisplay }, Decimal.from(value))).toEqual(
        [],
      );
    }
  }
});

test('the short path agrees with the general one, which an invisible mark inside the digits forces', () => {
  const text = fc.stringMatching(/^[01][0-9]{0,3}([.,' ][0-9]{1,4}){0,3}$/);
  const outcome = (written, locale) => Decimal.parse(written, { locale }).map(String).valueOr('refused');
  fc.assert(
    fc.property(text, fc.constantFrom('de', 'en', 'en-IN', 'fr', 'de-CH'), (written, locale) => {
      read('1', locale);
      expect(outcome(`1${written}`, locale)).toBe(outcome(`1\u200e${written}`, locale));
    }),
    { numRuns: 1000 },
  );
});

test('of a list of locales, the first that the runtime knows counts', () => {
  const locales = ['xx', 'de-DE', 'en-US'];
  expect(read('1.234', locales)).toBe('1234');
  expect(read('1.234', locales.reverse())).toBe('1.234');
  expect(Decimal.parse('1.5', { locale: ['de-DE', 'en-US'] }).ok).toBe(false);
  for (const locale of [[], ['xx'], ['de', 'not a tag'], ['de', 5], ['xx,de-DE,en-US']])
    expect(thrownBy(() => read('1', locale)).code).toBe('invalid_argument');
});
