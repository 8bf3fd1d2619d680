import { thrownBy } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import Big from 'big.js';
import fc from 'fast-check';

const holds = (...property) => fc.assert(fc.property(...property), { numRuns: 3000 });

// Weighted toward zero, ties, and the sizes at which the general path takes over.
const size = fc.oneof(
  fc.nat(20),
  fc.maxSafeNat(),
  fc.tuple(fc.nat(1e9), fc.nat(5)).map(([head, zeros]) => (head * 10 + 5) * 10 ** zeros),
  fc
    .tuple(fc.constantFrom(2 ** 31, 94_906_265, 1e15, 2 ** 52, 2 ** 53 - 4), fc.integer({ min: -3, max: 3 }))
    .map(([centre, offset]) => centre + offset),
);
const integer = fc.tuple(fc.constantFrom('', '-'), size).map((parts) => parts.join(''));
const scale = fc.oneof(fc.nat(3), fc.nat(18));

/** Text with an exponent takes the general path, and deep equality tells 0 from -0. */
const expectSame = (decimal, big, decimals) =>
  expect(decimal).toEqual(Decimal.from(`${big.toFixed(decimals)}e0`));

test('short text reads as it does with an exponent', () => {
  const text = fc.oneof(fc.stringMatching(/^-?\d{0,10}\.?\d{0,9}$/), fc.stringMatching(/^[-./:019]{0,5}$/));
  holds(text, (digits) => {
    expect(Decimal.from(digits)).toEqual(Decimal.from(`${digits}e0`));
  });
});

test('a number reads as its text does', () => {
  holds(
    fc.oneof(
      fc.double(),
      integer.map(Number),
      size.map((cents) => cents / 100),
    ),
    (number) => {
      expect(Decimal.from(number)).toEqual(Decimal.from(` ${number}`));
    },
  );
});

test('sums and products of safe integers are those of big.js', () => {
  holds(integer, integer, scale, (left, right, decimals) => {
    const [a, b] = [`${left}e-${decimals}`, `${right}e-${decimals}`];
    expectSame(Decimal.from(a).add(b), new Big(a).plus(b), decimals);
    expectSame(Decimal.from(a).sub(b), new Big(a).minus(b), decimals);
    expectSame(Decimal.from(a).mul(b), new Big(a).times(b), 2 * decimals);
  });
});

test('the default rounding is that of big.js', () => {
  holds(integer, scale, scale, (digits, from, to) => {
    const text = `${digits}e-${from}`;
    expectSame(Decimal.from(text).round(to), new Big(text).round(to), to);
  });
});

test('a short product past the limits is NaN', () => {
  expect(Decimal.from('1e-600000000').mul('1e-600000000').isNaN).toBe(true);
});

test.each([0.5, '1', null, NaN, 1n])('the default rounding refuses the scale %p', (bad) => {
  expect(thrownBy(() => Decimal.from('1.25').round(bad)).code).toBe('invalid_argument');
});
