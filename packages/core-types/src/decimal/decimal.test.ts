import { thrownBy } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { describe, expect, test } from '@jest/globals';
import Big from 'big.js';
import { Decimal as DecimalJs } from 'decimal.js';

const d = Decimal.from;

describe('reading', () => {
  test.each([
    ['1.50', '1.50'],
    [' +.5 ', '0.5'],
    ['5.', '5'],
    ['-0', '0'],
    ['-0.00', '0.00'],
    ['007', '7'],
    ['1.23e-4', '0.000123'],
    ['1.5E+3', '1500'],
    [0.1, '0.1'],
    [-0, '0'],
    [1e21, '1000000000000000000000'],
    [2n ** 70n, '1180591620717411303424'],
    [new Big('1.25'), '1.25'],
    ['1e64', `1${'0'.repeat(64)}`],
    ['1e65', '1e+65'],
    ['1e-65', `0.${'0'.repeat(64)}1`],
    ['1.50e-66', '1.50e-66'],
    ['0e99', '0'],
  ])('%s prints as %s', (input, text) => {
    expect(d(input).toString()).toBe(text);
  });

  test.each([
    ['', /empty/],
    ['1,234.5', /separator ","/],
    ['1 000', /separator " "/],
    ['1_000', /separator/],
    ['1.234.567', /more than one point/],
    ['$5', /"\$" does not belong/],
    ['0x10', /"x"/],
    ['Infinity', /finite/],
    ['NaN', /finite/],
    ['.', /expected/],
    ['-', /expected/],
    ['1e', /expected/],
    ['١٢', /does not belong/],
  ])('%j is NaN, and parse says why', (text, cause) => {
    expect(d(text).isNaN).toBe(true);
    expect(Decimal.parse(text).error).toMatchObject({
      code: 'parse_error',
      message: expect.stringMatching(cause),
    });
  });

  test('infinities are NaN, and other types are refused', () => {
    expect(d(-Infinity).isNaN).toBe(true);
    for (const input of [null, undefined, {}, true, [1]])
      expect(thrownBy(() => d(input)).code).toBe('invalid_argument');
    expect(Decimal.parse(5).ok).toBe(false);
  });
});

describe('scale', () => {
  test.each([
    [d('1.10').add('2.20'), '3.30'],
    [d('1.5').sub('1.50'), '0.00'],
    [d('1.10').mul('2.0'), '2.200'],
    [d(0).mul(-1), '0'],
    [d(1).div(4), '0.25'],
    [d('10.00').div(2), '5.00'],
    [d(100).div('0.5'), '200'],
    [d(1).div(4, { scale: 4 }), '0.2500'],
    [d(2).div(3), `0.${'6'.repeat(33)}7`],
    [d('9.99').div(1, { precision: 2 }), '10'],
    [d('0.00').div(7), '0.00'],
    [d('1.5').round(3), '1.500'],
    [d('-0.4').round(), '0'],
    [d(1250).round(-2, 'halfEven'), '1200'],
    [d('1.005').round(2), '1.01'],
    [d('1.500').normalize(), '1.5'],
    [d('100').normalize(), '100'],
    [d('0.00').normalize(), '0'],
    [d('2.25').sqrt(), '1.5'],
    [d('4.00').sqrt(), '2.0'],
    [d(2).sqrt({ precision: 5 }), '1.4142'],
    [d('2.2499999999999999').sqrt({ scale: 0 }), '1'],
    [d('1.10').pow(2), '1.2100'],
    [d(2).pow(-2), '0.25'],
    [d(0).pow(0), '1'],
    [d(-1).pow(2 ** 40 + 1), '-1'],
    [d('1.000000001').pow(1e9, { precision: 20 }), '2.7182818270999043224'],
    [d(-7).mod(3), '-1'],
    [d(7).mod(-3), '1'],
    [d('7.0').mod(2), '1.0'],
    [Decimal.sum('0.10', [1, 2n], new Set(['0.2'])), '3.30'],
    [Decimal.sum(), '0'],
    [Decimal.min(3, ['1.0', 1]), '1.0'],
    [Decimal.max([3, '10']), '10'],
  ])('%s is %s', (result, text) => {
    expect(result.toString()).toBe(text);
  });

  test('equality ignores it, and deep equality sees it', () => {
    expect(d('1.50').equals('1.5')).toBe(true);
    expect(d('1.50')).not.toEqual(d('1.5'));
    expect(d('1e2')).toStrictEqual(d(100n));
  });
});

test('NaN arises, spreads and equals nothing', () => {
  const nan = Decimal.NaN;
  const results = [
    d(1).div(0),
    d(0).div(0),
    d(1).mod(0),
    d('1.5').mod(1),
    d(3).mod('1.5'),
    d(-1).sqrt(),
    d(0).pow(-1),
    nan.pow(0),
    d(2).pow(nan),
    nan.add(1),
    d(1).sub(nan),
    d(0).mul(nan),
    nan.div(1),
    nan.round(2),
    nan.neg(),
    nan.abs(),
    nan.sqrt(),
    nan.normalize(),
    Decimal.min(1, nan, 0),
    Decimal.max(nan, 2),
  ];
  for (const result of results) expect(result).toStrictEqual(nan);
  expect([
    nan.equals(nan),
    nan.lt(1),
    nan.lte(1),
    nan.gt(1),
    nan.gte(1),
    nan.isInteger,
    nan.isZero,
  ]).not.toContain(true);
  expect([nan.compare(1), d(1).compare(nan), nan.sign]).toEqual([NaN, NaN, NaN]);
  expect([`${nan}`, nan.toFixed(2), nan.toPrecision(2), nan.toExponential()]).toEqual(Array(4).fill('NaN'));
  for (const method of ['toNumber', 'toInt32', 'toInt64', 'toBigInt', 'toBig'])
    expect(thrownBy(() => nan[method]()).code).toBe('invalid_operation');
});

test('invalid options are refused, even where the result would be exact', () => {
  const calls = [
    () => d(1).round(1.5),
    () => d(1).round(0, 'up'),
    () => d(4).div(2, { precision: 0 }),
    () => d(4).div(2, 2),
    () => d(4).div(2, { precision: 2, scale: 2 }),
    () => d(4).pow(0.5),
    () => d(1).toFixed(-1),
    () => Decimal.min(),
    () => d(1).toLocaleString('not a locale'),
  ];
  for (const call of calls) expect(thrownBy(call).code).toBe('invalid_argument');
});

test('integer conversions truncate, and throw out of range', () => {
  expect([d('-2.9').toInt32(), d('-0.9').toInt32(), d('2147483647.9').toInt32()]).toEqual([
    -2, 0, 2147483647,
  ]);
  expect(d('-9223372036854775808.5').toInt64()).toBe(-(2n ** 63n));
  const calls = [
    () => d(2 ** 31).toInt32(),
    () => d(2n ** 63n).toInt64(),
    () => d('1e309').toNumber(),
    () => d('1e999999999').toBigInt(),
  ];
  for (const call of calls) expect(thrownBy(call).code).toBe('out_of_range');
});

describe('text', () => {
  test.each([
    [d('1.005').toFixed(2), '1.01'],
    [d('-0.001').toFixed(2), '0.00'],
    [d('2.5').toFixed(0, 'halfEven'), '2'],
    [d('1e70').toFixed(1), `1${'0'.repeat(70)}.0`],
    [d('123.456').toPrecision(4), '123.5'],
    [d('123456').toPrecision(2, 'ceil'), '1.3e+5'],
    [d(1).toPrecision(3), '1.00'],
    [d('12345').toExponential(2), '1.23e+4'],
    [d('0.00120').toExponential(), '1.2e-3'],
    [d(0).toExponential(1), '0.0e+0'],
    [d('12345678901234567890.12345').toLocaleString('de-DE'), '12.345.678.901.234.567.890,12345'],
    [d('-0.50').toLocaleString('en-US'), '-0.50'],
    [d('0.00').toLocaleString('en-US'), '0.00'],
    [d('-0.001').toLocaleString('en-US', { style: 'currency', currency: 'USD' }), '$0.00'],
    [d('-0.001').toLocaleString('en-US', { maximumFractionDigits: 1, signDisplay: 'auto' }), '-0'],
    [d('7.00').toLocaleString('en-US', { trailingZeroDisplay: 'stripIfInteger' }), '7'],
    [d('7.12340').toLocaleString('en-US', { trailingZeroDisplay: 'stripIfInteger' }), '7.12340'],
    [
      d('7.55').toLocaleString('en-US', {
        roundingIncrement: 5,
        minimumFractionDigits: 0,
        maximumFractionDigits: 0,
      }),
      '10',
    ],
    [d('1.25').toLocaleString('ar-EG'), '١٫٢٥'],
    [d(`0.${'1'.repeat(120)}`).toLocaleString('en'), `0.${'1'.repeat(120)}`],
    [d(`${'9'.repeat(400)}.5`).toLocaleString('en', { useGrouping: false }), `${'9'.repeat(400)}.5`],
    [
      d('9007199254740993.005').toLocaleString('en-US', { style: 'currency', currency: 'USD' }),
      '$9,007,199,254,740,993.01',
    ],
    [JSON.stringify([d('1.50')]), '["1.50"]'],
  ])('%s is %s', (actual, expected) => {
    expect(actual).toBe(expected);
  });

  test("an application's big.js settings change nothing", () => {
    const { NE, PE, RM, strict } = Big;
    Object.assign(Big, { NE: 0, PE: 0, RM: 0, strict: true });
    try {
      expect(d('0.126').toPrecision(2)).toBe('0.13');
      expect(d(new Big('12.5')).toBig().eq('12.5')).toBe(true);
    } finally {
      Object.assign(Big, { NE, PE, RM, strict });
    }
  });
});

describe('limits', () => {
  const huge = d('1e999999999');
  const tiny = d('1e-999999999');

  test('a million digits fit, and one more does not', () => {
    const nines = d('1e1000000').sub(1);
    expect(nines.isNaN).toBe(false);
    expect(nines.add(1).isNaN).toBe(true);
    expect(Decimal.parse('1'.repeat(1_000_001)).error.code).toBe('limit_exceeded');
  });

  test('exponents end at ±999,999,999', () => {
    for (const text of ['10e999999999', '0.1e-999999999', `1e${'9'.repeat(400)}`])
      expect(Decimal.parse(text).error.code).toBe('limit_exceeded');
    for (const result of [
      huge.mul(10),
      tiny.div(10),
      huge.add(1),
      huge.round(),
      d(1).round(2e6),
      d(1).div(3, { precision: 2e6 }),
      huge.pow(2),
      d(7).pow(1e12, { precision: 5 }),
    ]) {
      expect(result.isNaN).toBe(true);
    }
    expect(thrownBy(() => huge.toFixed()).code).toBe('limit_exceeded');
  });

  test('far apart values are still answered exactly where an answer fits', () => {
    expect([huge.compare(1), tiny.compare(0), huge.neg().compare(tiny)]).toEqual([1, 1, -1]);
    const results = [
      huge.mul(tiny),
      huge.mod(7),
      d(5).mod(huge),
      tiny.round(2),
      tiny.round(2, 'ceil'),
      d(1).div(huge, { scale: 1 }),
      huge.mul('0.1').sqrt(),
      d('0.5').pow(1e15, { scale: 2 }),
    ];
    expect(results.map(String)).toEqual(['1', '6', '5', '0.00', '0.01', '0.0', '1e+499999999', '0.00']);
  });
});

test.each([
  ['1.5', '"1.5", a number of another library such as decimal.js or bignumber.js: pass its toString()'],
  ['Infinity', 'it is not a finite number'],
])('the value %s of decimal.js is refused with the cause', (text, hint) => {
  expect(thrownBy(() => Decimal.of(new DecimalJs(text)))).toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining(hint),
  });
});
