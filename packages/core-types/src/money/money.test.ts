import { thrownBy } from '@dross/config/testing';
import { parseJson, TimeSpan, Value } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { expect, test } from '@jest/globals';
import Reference from 'decimal.js';
import fc from 'fast-check';
import { inspect } from 'node:util';

const price = Money.of('19.9', 'eur');

test.each([
  [() => price, '19.90 EUR'],
  [() => Money.of('0.12345', 'USD'), '0.12345 USD'],
  [() => Money.of('1e3', 'KWD'), '1000.000 KWD'],
  [
    () => ['EUR', 'JPY', 'KWD'].map((code) => Money.fromMinor(-1990, code)),
    '-19.90 EUR,-1990 JPY,-1.990 KWD',
  ],
  [
    () => ['EUR 19.9', ' 5 jpy ', { amount: 0.1, currency: 'usd' }].map(Money.from),
    '19.90 EUR,5 JPY,0.10 USD',
  ],
  [() => ['1 EUR', '2 JPY'].map(Money.parse).map(({ value }) => value), '1.00 EUR,2 JPY'],
  [() => Money.of('100.0000', 'EUR').allocate(3), '33.34 EUR,33.33 EUR,33.33 EUR'],
  [() => price.mul(3).mul('1.19').round().allocate(3), '23.68 EUR,23.68 EUR,23.68 EUR'],
  [() => [price.mul('1.19'), price.neg(), price.neg().abs()], '23.6810 EUR,-19.90 EUR,19.90 EUR'],
  [() => [price.div(3), price.div(3, { rounding: 'ceil' })], '6.63 EUR,6.64 EUR'],
  [() => [price.convert('JPY', '163.27'), price.convert('KWD', '0.3333')], '3249 JPY,6.633 KWD'],
  [() => price.prorate(TimeSpan.fromHours(240), TimeSpan.fromDays(31)), '6.42 EUR'],
  [() => ['7.23 CHF', '7.25 DKK'].map((text) => Money.from(text).roundToCash()), '7.25 CHF,7.50 DKK'],
  [() => [Money.sum(new Set([price, '0.1 EUR'])), Money.sum([], 'jpy')], '20.00 EUR,0 JPY'],
  [() => Money.totals(['10 USD', '500 JPY', price, '2.5 USD']), '19.90 EUR,500 JPY,12.50 USD'],
  [() => [Money.min(price, ['3 EUR', '40 EUR']), Money.max([price, '40 EUR'])], '3.00 EUR,40.00 EUR'],
  [() => [price.sign, price.neg().sign, price.isZero, price.sub(price).isZero], '1,-1,false,true'],
  [() => [price.equals('19.900 EUR'), price.equals('19.90 USD')], 'true,false'],
  [() => ['lt', 'lte', 'gt', 'gte'].map((name) => price[name](price)), 'false,true,false,true'],
  [
    () => [inspect(price), JSON.stringify(price), price.toPostgres()],
    'Money(19.90 EUR),"19.90 EUR",19.90 EUR',
  ],
])('%s', (calculate, expected) => expect(String(calculate())).toBe(expected));

test.each([
  [() => price.add(Money.of(5, 'USD')), 'type_mismatch', /19.90 EUR and 5.00 USD/],
  [() => price.lt('5 USD'), 'type_mismatch', /currencies differ/],
  [() => Money.max(price, '5 USD'), 'type_mismatch', /currencies differ/],
  [() => Money.sum([price], 'USD'), 'type_mismatch', /currencies differ/],
  [() => Money.sum([]), 'invalid_argument', /needs a currency/],
  [() => Money.sum('5 EUR'), 'invalid_argument', /iterable/],
  [() => Money.of(1, 'BTC'), 'invalid_argument', /option digits/],
  [() => Money.of(1), 'invalid_argument', /currency/],
  [() => Money.of(1, 'EUR', { digits: 4 }), 'invalid_argument', /EUR has 2 digits/],
  [() => Money.of(1, 'BTC', { digit: 8 }), 'invalid_argument', /digits/],
  [() => Money.of(NaN, 'EUR'), 'invalid_argument', /NaN/],
  [() => Money.fromMinor(1.5, 'EUR'), 'invalid_argument', /whole number/],
  [() => Money.fromMinor(2 ** 60, 'EUR'), 'invalid_argument', /safe integer/],
  [() => price.add(5), 'invalid_argument', /amount, currency/],
  [() => price.add('5'), 'parse_error', /names no currency/],
  [() => price.mul('1,19'), 'parse_error', /separator/],
  [() => price.div(0), 'invalid_argument', /by zero/],
  [() => price.prorate(1, TimeSpan.fromDays(1)), 'invalid_argument', /two TimeSpans/],
  [() => price.convert('USD', 0), 'invalid_argument', /above zero/],
  [() => price.mul('1.19').toMinor(), 'out_of_range', /round/],
  [() => Money.from('1e999999 EUR'), 'limit_exceeded', /1,000 zeros/],
  [() => price.add('1e-99999999 EUR'), 'limit_exceeded', /1,000,000 digits/],
  [() => price.toLocaleString('en', { currency: 'USD' }), 'invalid_argument', /convert/],
])('%s throws %s', (call, code, message) => {
  expect(thrownBy(call)).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('a Value orders by currency and then amount, and only the stored form revives', () => {
  const values = ['1 USD', '10 EUR', '9 EUR'].map((text) => Value.from(Money.from(text)));
  expect(
    values
      .sort((a, b) => a.compare(b))
      .map((value) => value.as(Money))
      .join(),
  ).toBe('9.00 EUR,10.00 EUR,1.00 USD');
  const list = parseJson('["19.90 EUR", "19.9 EUR", "5 ABC"]', { revive: [Money] }).unwrap();
  expect(list.toPlain()).toEqual([price, '19.9 EUR', '5 ABC']);
});

const number = fc
  .tuple(fc.bigInt(-(10n ** 20n), 10n ** 20n), fc.nat(6))
  .map(([units, scale]) => `${units}e-${scale}`);
const money = fc
  .tuple(number, fc.constantFrom('EUR', 'JPY', 'KWD', 'CLF'))
  .map((parts) => Money.of(...parts));

test('text, minor units and allocation lose nothing', () => {
  fc.assert(
    fc.property(money, fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 1 }), (value, ratios) => {
      expect(Money.from(String(value))).toStrictEqual(value);
      expect(Money.fromMinor(value.round().toMinor(), value.currency)).toStrictEqual(value.round());
      expect(Money.sum(value.allocate(ratios)).compare(value)).toBe(0);
    }),
  );
});

test('prorate and convert round once, as decimal.js does', () => {
  const Exact = Reference.clone({ precision: 200, rounding: Reference.ROUND_HALF_EVEN });
  fc.assert(
    fc.property(money, number, fc.integer({ min: 1, max: 400 }), (value, part, whole) => {
      const [amount, options] = [new Exact(String(value.amount)), { rounding: 'halfEven' }];
      const share = amount.mul(part).div(whole).toFixed(value.digits);
      expect(value.prorate(part, whole, options)).toStrictEqual(Money.of(share, value.currency));
      const converted = amount.mul(whole / 8).toFixed(2);
      expect(value.convert('USD', whole / 8, options)).toStrictEqual(Money.of(converted, 'USD'));
    }),
  );
});
