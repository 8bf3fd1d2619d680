import { Decimal } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { expect, test } from '@jest/globals';
import { createRequire } from 'node:module';

const { availableLocales } = createRequire(import.meta.url)('cldr-core/availableLocales.json');
const { region: regions } = createRequire(import.meta.url)('cldr-core/supplemental/currencyData.json')
  .supplemental.currencyData;

test.each([
  ['$5', { locale: 'en-US' }, '5.00 USD'],
  ['$5', { locale: 'en-CA' }, '5.00 CAD'],
  ['$5', { locale: 'en-US', currency: 'cad' }, '5.00 CAD'],
  ['(¥500)', { locale: 'en-US' }, '-500 JPY'],
  ['¥500', { locale: 'zh-CN' }, '500.00 CNY'],
  ['500元', { locale: 'zh-TW' }, '500.00 TWD'],
  [' $-  ', { locale: 'en-US' }, '0.00 USD'],
  ['zł 5', { locale: 'en-US' }, '5.00 PLN'],
  ['1.234,50 €', { locale: 'de-DE' }, '1234.50 EUR'],
  ['99,90 DM', { locale: 'de-DE' }, '99.90 DEM'],
  ['1.234', { locale: 'de-DE', currency: 'EUR' }, '1234.00 EUR'],
  ['5 BGJ', { locale: 'de-DE' }, '5.00 BGJ'],
  ['Fr. 12.–', { locale: 'de-CH' }, '12.00 CHF'],
  ['2 US dollars', { locale: 'en-CA' }, '2.00 USD'],
  ['1,5 USDT', { locale: 'de', digits: 4 }, '1.5000 USDT'],
  ['5', { currency: 'EUR' }, '5.00 EUR'],
])('%j with %j is %s, also from the cache', (text, options, expected) => {
  expect([1, 2].map(() => String(Money.parse(text, options).unwrap()))).toEqual([expected, expected]);
});

test.each([
  ['5', { locale: 'en-US' }, /names no currency.*option currency/],
  ['kr 5', { locale: 'en-US' }, /DKK.*option currency/],
  ['5 $', { locale: 'fr-FR' }, /option currency/],
  ['US$5', { locale: 'en-CA', currency: 'CAD' }, /"US\$" does not stand for CAD/],
  ['5 USD', { currency: 'EUR' }, /does not stand for EUR/],
  ['1,5 USDT', { locale: 'de' }, /does not belong/],
  ['$5', {}, /Money.parse\(text, \{ locale \}\)/],
  [5, {}, /expected text/],
])('%j with %j is refused', (text, options, message) => {
  expect(Money.parse(text, options).error).toMatchObject({
    code: 'parse_error',
    message: expect.stringMatching(message),
  });
});

test('an escudo leaves no currency behind for bare numbers', () => {
  expect(['5$50', '5,50'].map((text) => String(Money.parse(text, { locale: 'pt-CV' }).value))).toEqual([
    '5.50 CVE',
    'undefined',
  ]);
});

test('Decimal.parse checks the currency that it drops', () => {
  const read = (text, locale) => String(Decimal.parse(text, { locale, currency: 'cad' }).valueOr('refused'));
  expect(['$5', '5', 'CA$5', '€5'].map((text) => read(text, 'en-US'))).toEqual(['5', '5', '5', 'refused']);
  expect(['5 CAD', 'CAD 5', '5', '5 EUR'].map((text) => read(text))).toEqual(['5', '5', '5', 'refused']);
});

test.each([
  ['1234.56 HUF', undefined, 'HUF 1,234.56'],
  ['1234.50 HUF', { minimumFractionDigits: 0 }, 'HUF 1,234.5'],
  ['1234.56 HUF', { maximumFractionDigits: 0 }, 'HUF 1,235'],
  ['5 EUR', { maximumFractionDigits: 4 }, '€5.00'],
  ['5 EUR', { trailingZeroDisplay: 'stripIfInteger' }, '€5'],
  ['1234.56 EUR', { notation: 'compact' }, '€1.2K'],
  ['1234.56 EUR', { maximumSignificantDigits: 2 }, '€1,200'],
  ['7.23 CHF', { roundingIncrement: 5 }, 'CHF 7.25'],
  ['-5 USD', { currencySign: 'accounting' }, '($5.00)'],
  ['5 EUR', { style: 'decimal' }, '5.00'],
  ['5 XAU', undefined, 'XAU 5'],
  ['0.1234567890123456789012345 EUR', undefined, '€0.1234567890123456789012345'],
])('%s with %j is shown as %s', (text, options, expected) => {
  expect(Money.from(text).toLocaleString('en-US', options).replace('\u00a0', ' ')).toBe(expected);
});

/** The currency in use where the locale is spoken. */
function currencyOf(locale) {
  const periods = (regions[new Intl.Locale(locale).maximize().region] ?? []).flatMap(Object.entries);
  return periods.find(([, { _to }]) => _to === undefined)?.[0] ?? 'EUR';
}

test('its own text reads back in every locale of the runtime', () => {
  const currencies = Intl.supportedValuesOf('currency');
  const faults = Intl.NumberFormat.supportedLocalesOf(availableLocales.full).flatMap((locale, index) =>
    [
      Money.of('1234567', currencyOf(locale)),
      // A foreign currency makes the reader ask Intl about all of them, which is slow.
      ...(process.env.DROSS_TEST_THOROUGH || index % 7 === 0
        ? [
            Money.of('-1234.5678', 'USD'),
            Money.of('1.234', 'IQD'),
            Money.of('-1234567', currencies[index % currencies.length]),
          ]
        : []),
    ].flatMap((money) => {
      const text = money.toLocaleString(locale);
      const read = Money.parse(text, { locale });
      return String(read.value) === String(money)
        ? []
        : [`${locale} ${money}: ${read.value ?? read.error.message}`];
    }),
  );
  expect(faults).toEqual([]);
});

test.each(['en-US', 'de-DE', 'ar-EG', 'en-BE'])('codes that Intl lacks read back in %s', (locale) => {
  for (const money of [Money.of(-1234, 'ARY'), Money.of(1234, 'POINTS', { digits: 8 })])
    expect(Money.parse(money.toLocaleString(locale), { locale, digits: 8 }).unwrap()).toStrictEqual(money);
});
