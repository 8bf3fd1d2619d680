import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { expect, test } from '@jest/globals';

const Row = shape({ price: Money });
const outcome = (result) => (result.ok ? String(result.value.price) : result.error.issues[0].message);

test.each([
  ['"EUR 19.9"', {}, /^19.90 EUR$/],
  ['{"amount": 9007199254740993.10, "currency": "eur"}', {}, /^9007199254740993.10 EUR$/],
  ['{"amount": "1.234,5", "currency": "EUR"}', { locale: 'de' }, /^1234.50 EUR$/],
  ['"1.234,50 €"', { numberLocale: 'de', dateLocale: 'en' }, /^1234.50 EUR$/],
  ['"19.90 EUR"', { locale: 'de' }, /^19.90 EUR$/],
  ['"1.234 EUR"', { locale: 'de' }, /^1234.00 EUR$/],
  ['"1.500 KWD"', { locale: 'de' }, /could be 1.500 KWD or/],
  ['1.234', { locale: 'de', currency: 'KWD' }, /^1.234 KWD$/],
  ['"19.90 USD"', { locale: 'de', currency: 'EUR' }, /not in EUR/],
  ['{"amount": 1, "currency": "USD"}', { currency: 'EUR' }, /not in EUR/],
  ['{"amount": 1, "currency": "ABC"}', {}, /ISO 4217/],
  ['{"currency": "EUR"}', {}, /amount must be/],
  ['5', {}, /names no currency/],
  ['[]', {}, /expected a Money/],
])('a shape given %s with %j', (json, options, expected) => {
  expect(outcome(Row.parseJson(`{"price": ${json}}`, options))).toMatch(expected);
});

test('each row is read with the options of its call', () => {
  const read = (price, options) => outcome(Row.parseRow({ price }, options));
  expect(['en-US', 'en-CA'].map((numberLocale) => read('$5.00', { numberLocale }))).toEqual([
    '5.00 USD',
    '5.00 CAD',
  ]);
  expect(['EUR', 'JPY'].map((currency) => read('5', { currency }))).toEqual(['5.00 EUR', '5 JPY']);
});

test.each([undefined, 'de-DE', 'en-US', 'en-BE', 'fr-CH', 'ar-EG'])(
  'in %s a shape reads what it writes',
  (locale) => {
    const Prices = shape.configure([Money], { locale });
    const prices = ['19.90 EUR', '-1.500 KWD', '1234.5678 USD', '500 JPY'].map(Money.from);
    expect(Prices.parseJson(Prices.stringify(prices)).unwrap()).toStrictEqual(prices);
  },
);

test('bounds hold within their currency', () => {
  const Price = shape.constrain(Money, { min: '0 EUR' });
  expect(['1 EUR', '-1 EUR', '1 USD'].map((text) => Price.parse(text).ok)).toEqual([true, false, false]);
});

test('the JSON Schema takes the text or the object, and gives the text', () => {
  const [text, fields] = shape(Money).toJsonSchema().anyOf;
  const output = shape(Money).toJsonSchema({ io: 'output' });
  const matches = ({ pattern }) =>
    ['-19.90 EUR', 'eur 5', '5', '$5'].map((input) => new RegExp(pattern, 'u').test(input));
  expect([matches(text), matches(output)]).toEqual([
    [true, true, false, false],
    [true, false, false, false],
  ]);
  expect(fields.required).toEqual(['amount', 'currency']);
});
