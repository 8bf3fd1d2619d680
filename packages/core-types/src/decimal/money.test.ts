import { thrownBy } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { describe, expect, test } from '@jest/globals';
import Big from 'big.js';
import fc from 'fast-check';
import { bigQuotient, bigRound, decimalText, mode } from './fixtures/arbitraries.js';

const d = Decimal.of;

describe('allocate', () => {
  test.each([
    ['100.00', 3, undefined, '33.34 33.33 33.33'],
    ['-100.00', 3, undefined, '-33.34 -33.33 -33.33'],
    ['100', 3, undefined, '34 33 33'],
    ['100', 3, 2, '33.34 33.33 33.33'],
    ['100.000', 3, 1, '33.4 33.3 33.3'],
    ['1000', 3, -2, '400 300 300'],
    ['0.05', [3, 7], undefined, '0.02 0.03'],
    ['0.10', [1, 2, 4], undefined, '0.01 0.03 0.06'],
    ['0.01', [0, 1, 1], undefined, '0.00 0.01 0.00'],
    ['10.00', new Set(['0.5', d('0.25'), 0.125]), undefined, '5.71 2.86 1.43'],
    ['0.00', 2, undefined, '0.00 0.00'],
    ['3e100', 2, undefined, '2e+100 1e+100'],
  ])('%s by %j at scale %s is %s', (value, ratios, scale, parts) => {
    expect(d(value).allocate(ratios, { scale }).join(' ')).toBe(parts);
  });

  test('the parts add up, lie within one unit of their share, and mirror with the sign', () => {
    const ratios = fc.array(fc.nat(500), { minLength: 1 }).filter((all) => all.some(Boolean));
    fc.assert(
      fc.property(decimalText, ratios, (text, weights) => {
        const value = d(text);
        const parts = value.allocate(weights.map((weight) => weight / 100));
        const total = Decimal.sum(weights);
        expect(Decimal.sum(parts).equals(value)).toBe(true);
        for (const [index, part] of parts.entries()) {
          const error = part.mul(total).sub(value.mul(weights[index])).abs();
          expect(error.lt(total.mul(`1e${-value.scale}`))).toBe(true);
        }
        expect(value.neg().allocate(weights)).toEqual(parts.map((part) => part.neg()));
      }),
    );
  });

  test.each([
    [() => d('1.005').allocate(2, { scale: 2 }), /more decimals/],
    [() => d(1).allocate([1, -1]), /index 1 is -1/],
    [() => d(1).allocate([1, '1,5']), /index 1 is NaN.*"1,5"/],
    [() => d(1).allocate([0, 0]), /above zero/],
    [() => d(1).allocate([]), /above zero/],
    [() => d(1).allocate(0), /number of parts/],
    [() => d(1).allocate(2.5), /number of parts/],
    [() => d(1).allocate('12'), /number of parts/],
    [() => d(1).allocate(2, { decimals: 2 }), /"decimals"/],
    [() => d(1).div(0).allocate(2), /division by zero/],
  ])('%s is refused', (call, cause) => {
    expect(thrownBy(call)).toMatchObject({ code: 'invalid_argument', message: expect.stringMatching(cause) });
  });

  test('a result past the limits is refused at once', () => {
    expect(thrownBy(() => d(1).allocate(2, { scale: 1e9 })).code).toBe('limit_exceeded');
    expect(thrownBy(() => d(1).allocate(['1e999999999', 1])).code).toBe('limit_exceeded');
  });
});

test("roundTo gives a multiple at the increment's scale", () => {
  const results = [
    d('7.23').roundTo('0.05'),
    d('-7.225').roundTo('0.05'),
    d(7).roundTo('0.50'),
    d(1249).roundTo(500, 'ceil'),
  ];
  expect(results.join(' ')).toBe('7.25 -7.25 7.00 1500');
  for (const step of [0, '-0.05']) expect(thrownBy(() => d(1).roundTo(step)).code).toBe('invalid_argument');
  fc.assert(
    fc.property(decimalText, decimalText, mode, (text, other, rounding) => {
      const step = d(other).abs();
      fc.pre(!step.isZero);
      const expected = bigRound(bigQuotient(text, `${step}`, 0), 0, rounding).times(`${step}`);
      expect(d(text).roundTo(step, rounding).equals(expected)).toBe(true);
    }),
  );
});

test("rem takes any decimals, and has the dividend's sign", () => {
  const results = [
    d('7.5').rem(2),
    d('-7.5').rem('0.40'),
    d(-6).rem(3),
    d('1e999999999').rem('0.7'),
    d('1e-999').rem('1e999999'),
  ];
  expect(results.join(' ')).toBe('1.5 -0.30 0 0.4 1e-999');
  fc.assert(
    fc.property(decimalText, decimalText, (a, b) => {
      fc.pre(!d(b).isZero);
      expect(d(a).rem(b).equals(new Big(a).mod(b))).toBe(true);
    }),
  );
});

test('clamp keeps a value between two bounds', () => {
  expect(['-1', '0.50', '1.00', '2'].map((text) => `${d(text).clamp('0.0', 1)}`)).toEqual([
    '0.0',
    '0.50',
    '1.00',
    '1',
  ]);
  expect(thrownBy(() => d(1).clamp(2, 1)).code).toBe('invalid_argument');
});

test('round takes the options of div', () => {
  const options = [
    { scale: 1, rounding: 'halfEven' },
    { scale: 4 },
    { precision: 3 },
    { precision: 9 },
    { rounding: 'ceil' },
    {},
  ];
  expect(options.map((option) => String(d('12.25').round(option)))).toEqual([
    '12.2',
    '12.2500',
    '12.3',
    '12.25',
    '13',
    '12',
  ]);
  expect(Decimal.NaN.round({ scale: 2 }).isNaN).toBe(true);
  for (const args of [
    [{ scal: 2 }],
    [{ scale: 1, precision: 1 }],
    [{ scale: 0.5 }],
    [{ scale: 1 }, 'ceil'],
    [null],
    [d(2)],
  ])
    expect(thrownBy(() => d(1).round(...args)).code).toBe('invalid_argument');
});
