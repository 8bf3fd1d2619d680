import * as ours from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import { expect, jest, test } from '@jest/globals';

jest.resetModules();
const theirs = await import('@dross/core-types');
const { shape: theirShape } = await import('@dross/core-types/shape');
const { Money: TheirMoney } = await import('@dross/core-types/money');

test('classes and values of another copy are read and written', () => {
  expect(theirs.Decimal).not.toBe(ours.Decimal);
  const text = '{"price":1.10,"span":"PT1H","rest":{"a":[2.50]}}';
  const describe = ({ Decimal, TimeSpan, Value }) => ({ price: Decimal, span: TimeSpan, rest: Value });
  const foreign = theirShape(describe(theirs)).parseJson(text).unwrap();
  for (const S of [shape(describe(ours)), shape(describe(theirs))]) {
    expect(S.stringify(foreign)).toBe(text);
    for (const data of [foreign, theirs.parseJson(text).unwrap()])
      expect(S.stringify(S.parse(data).unwrap())).toBe(text);
  }
});

test('a shape of another copy is a part, under the same options', () => {
  const inner = theirShape({ price: theirs.Decimal, at: DateTime });
  const S = shape({ inner, count: theirShape.integer, note: theirShape.optional(String) });
  const options = { zone: 'Asia/Tokyo', locale: 'de-DE', unknownKeys: 'error' };
  const written = '{"inner":{"price":1.10,"at":"2024-02-01[Asia/Tokyo]"},"count":2}';
  const data = { inner: { price: '1,10', at: '1.2.2024' }, count: 2 };
  expect(S.stringify(S.parseJson(written).unwrap())).toBe(written);
  expect(S.stringify(S.parse(data, options).unwrap())).toBe(written);
  expect(S.stringify(S.parseRow({ ...data, count: '2' }, options).unwrap())).toBe(written);
  const extra = S.parse({ ...data, inner: { ...data.inner, x: 1 } }, options);
  expect(extra.error.issues.map(({ path }) => path)).toEqual([['inner', 'x']]);
});

test('money of another copy keeps its currency and its digits', () => {
  expect(TheirMoney).not.toBe(Money);
  const price = TheirMoney.of(ours.Decimal.of('19.9'), 'EUR');
  expect(Money.sum([price, Money.of(theirs.Decimal.ONE, 'EUR')])).toStrictEqual(Money.of('20.90', 'EUR'));
  expect(() => Money.of(1, 'USD').add(price)).toThrow(expect.objectContaining({ code: 'type_mismatch' }));
  expect(Money.from(TheirMoney.of(1, 'BTC', { digits: 8 })).toMinor()).toBe(100_000_000n);
  expect(String(price.prorate(ours.TimeSpan.from('1h'), ours.TimeSpan.from('2h')))).toBe('9.95 EUR');
  expect(ours.Value.from([price]).get(0).as(Money)).toStrictEqual(Money.of('19.90', 'EUR'));
  for (const S of [shape(Money), shape(TheirMoney), theirShape(Money)]) {
    expect(S.stringify(S.parse(price).unwrap())).toBe('"19.90 EUR"');
    expect(S.stringify(S.parseJson('{"amount":19.900,"currency":"EUR"}').unwrap())).toBe('"19.900 EUR"');
  }
});
