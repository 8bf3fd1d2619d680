import { thrownBy, vectorPath, vectorTest } from '@dross/config/testing';
import { Money } from '@dross/core-types/money';
import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { fractions } = createRequire(import.meta.url)('cldr-core/supplemental/currencyData.json').supplemental
  .currencyData;
const cldrOf = (code) => fractions[code] ?? fractions.DEFAULT;

const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const known = letters
  .flatMap((a) => letters.flatMap((b) => letters.map((c) => Money.parse(`1 ${a}${b}${c}`))))
  .flatMap((result) => (result.ok ? [result.value] : []));

vectorTest('the codes and their digits are those of ISO 4217, and of CLDR for withdrawn ones', () => {
  const expected = {};
  for (const line of readFileSync(vectorPath('iso4217', 'codes-all.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)) {
    const [code, , digits] = line.split(',').slice(-4);
    if (digits !== '') expected[code] = digits === '-' ? undefined : Number(digits);
    else if (code !== '' && !(code in expected)) expected[code] = Number(cldrOf(code)._digits);
  }
  expect(Object.fromEntries(known.map(({ currency, digits }) => [currency, digits]))).toStrictEqual(expected);
});

test('every currency has the cash step of CLDR', () => {
  expect(known.length).toBeGreaterThanOrEqual(307);
  expect(known.map(({ currency }) => currency)).toEqual(
    expect.arrayContaining(Object.keys(fractions).filter((code) => code !== 'DEFAULT')),
  );
  for (const { currency, digits } of known.filter((money) => money.digits !== undefined)) {
    const { _digits, _rounding, _cashDigits = _digits, _cashRounding = _rounding } = cldrOf(currency);
    const step = Money.of(`${Number(_cashRounding) || 1}e-${_cashDigits}`, currency);
    const rounded = Money.of('0.000001', currency).roundToCash('ceil');
    expect([String(rounded), rounded.amount.scale]).toEqual([String(step), digits]);
  }
});

test('a metal keeps its amount, and refuses what needs digits', () => {
  const gold = Money.of('1.5', 'xau');
  expect([gold.digits, String(gold.mul(2).add('1 XAU')), gold.allocate(2).join()]).toEqual([
    undefined,
    '4.0 XAU',
    '0.8 XAU,0.7 XAU',
  ]);
  for (const call of [
    () => gold.round(),
    () => gold.roundToCash(),
    () => gold.div(2),
    () => gold.prorate(1, 2),
    () => gold.toMinor(),
    () => Money.fromMinor(1, 'XAU'),
    () => Money.of(1, 'EUR').convert('XAU', '0.0003'),
  ])
    expect(thrownBy(call)).toMatchObject({
      code: 'invalid_operation',
      message: expect.stringMatching(/XAU/),
    });
  const fine = Money.of(1, 'XAU', { digits: 3 });
  expect([gold.add(fine), fine.add(gold)].map((sum) => String(sum.div(3)))).toEqual([
    '0.833 XAU',
    '0.833 XAU',
  ]);
});

test('digits make a currency of your own', () => {
  const coin = Money.of('0.5', 'btc', { digits: 8 });
  expect([String(coin), coin.toMinor()]).toEqual(['0.50000000 BTC', 50_000_000n]);
  expect(String(coin.add('0.1 BTC').sub({ amount: '0.2', currency: 'BTC' }))).toBe('0.40000000 BTC');
  expect(Money.fromMinor(50_000_000n, 'BTC', { digits: 8 })).toStrictEqual(coin);
  expect(Money.parse(String(coin), { digits: 8 }).unwrap()).toStrictEqual(coin);
  expect(Money.of(50_000, 'EUR').convert('BTC', '0.00001', { digits: 8 })).toStrictEqual(coin);
  expect(String(Money.parse('5 EUR', { digits: 8 }).unwrap())).toBe('5.00 EUR');
  expect(Money.parse(String(coin)).error.message).toMatch(/option digits/);
});
