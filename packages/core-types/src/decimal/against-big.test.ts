import { Decimal } from '@dross/core-types';
import { test } from '@jest/globals';
import Big from 'big.js';
import fc from 'fast-check';
// These run some 100,000 times, and jest's `expect` takes longer than the arithmetic.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { bigQuotient, bigRound, decimalText, mode } from './fixtures/arbitraries.js';

const nonZero = decimalText.filter((text) => !new Big(text).eq(0));
const scale = fc.integer({ min: -20, max: 40 });
const precision = fc.integer({ min: 1, max: 40 });
const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { numRuns });

function expectSame(decimal, big) {
  equal(new Big(decimal.toString()).toExponential(), big.toExponential());
  // Canonical form: whatever path made it, it has the fields that its own text gives.
  deepEqual(decimal, Decimal.from(decimal.toString()));
}

test('add, sub, mul and compare', () => {
  holds(4000, decimalText, decimalText, (a, b) => {
    expectSame(Decimal.from(a).add(b), new Big(a).plus(b));
    expectSame(Decimal.from(a).sub(b), new Big(a).minus(b));
    expectSame(Decimal.from(a).mul(b), new Big(a).times(b));
    equal(Decimal.from(a).compare(b), new Big(a).cmp(b) + 0);
  });
});

test('round, in every mode', () => {
  holds(5000, decimalText, fc.integer({ min: -25, max: 6 }), mode, (a, offset, rounding) => {
    const places = Decimal.from(a).scale + offset;
    const rounded = Decimal.from(a).round(places, rounding);
    expectSame(rounded, bigRound(new Big(a), places, rounding));
    if (places >= 0) equal(rounded.scale, places);
  });
});

test('div to a scale', () => {
  holds(1500, decimalText, nonZero, scale, mode, (a, b, scale, rounding) => {
    expectSame(
      Decimal.from(a).div(b, { scale, rounding }),
      bigRound(bigQuotient(a, b, scale), scale, rounding),
    );
  });
});

test('div to a precision', () => {
  holds(1500, nonZero, nonZero, precision, mode, (a, b, precision, rounding) => {
    const quotient = bigQuotient(a, b, precision + new Big(b).e - new Big(a).e + 1);
    expectSame(
      Decimal.from(a).div(b, { precision, rounding }),
      bigRound(quotient, precision - 1 - quotient.e, rounding),
    );
  });
});

test('div of safe integers, where a quotient that never ends takes a shorter path', () => {
  const size = fc.oneof(
    fc.integer({ min: 1, max: 2000 }),
    fc
      .tuple(fc.constantFrom(2 ** 31, 2 ** 32, 1e15, 5 ** 22, 2 ** 53 - 4), fc.integer({ min: -3, max: 3 }))
      .map(([centre, offset]) => centre + offset),
    fc.maxSafeNat().map((n) => n || 1),
  );
  const integer = fc.tuple(size, fc.boolean()).map(([n, isNegative]) => (isNegative ? -n : n));
  holds(3000, integer, integer, fc.integer({ min: 14, max: 36 }), mode, (a, b, precision, rounding) => {
    const quotient = bigQuotient(a, b, precision + 17);
    const actual = Decimal.from(a).div(b, { precision, rounding });
    expectSame(actual, bigRound(quotient, precision - 1 - quotient.e, rounding));
    if (actual.mul(b).equals(a)) deepEqual(actual, actual.normalize());
    else equal(actual.scale, Math.max(precision - 1 - actual.toBig().e, 0));
  });
});

test('dividing a product gives the factor back', () => {
  holds(1500, decimalText, nonZero, (a, b) => Decimal.from(a).mul(b).div(b).equals(a));
});

test('mod of integers', () => {
  const integer = decimalText.map((text) => Decimal.from(text).round(0).round(2).toString());
  holds(1000, integer, integer, (a, b) => {
    fc.pre(!new Big(b).eq(0));
    expectSame(Decimal.from(a).mod(b), new Big(a).mod(b));
  });
});

test('pow, exact and rounded', () => {
  holds(400, nonZero, fc.nat(9), precision, mode, (a, times, precision, rounding) => {
    const exact = new Big(a).pow(times);
    expectSame(Decimal.from(a).pow(times), exact);
    const options = { precision, rounding };
    expectSame(Decimal.from(a).pow(times, options), bigRound(exact, precision - 1 - exact.e, rounding));
    expectSame(Decimal.from(a).pow(-times, options), Decimal.ONE.div(exact, options).toBig());
  });
});

test('sqrt lies between the squares of its neighbours', () => {
  holds(1000, decimalText, scale, (text, scale) => {
    const a = new Big(text).abs();
    const [low, nearest, high] = ['floor', 'halfExpand', 'ceil'].map((rounding) =>
      Decimal.from(a).sqrt({ scale, rounding }).toBig(),
    );
    const unit = new Big(`1e${-scale}`);
    ok(low.pow(2).lte(a) && low.plus(unit).pow(2).gt(a));
    ok(high.eq(low.pow(2).eq(a) ? low : low.plus(unit)));
    ok(nearest.eq(low.plus(unit.times(0.5)).pow(2).lte(a) ? high : low));
  });
});

test('conversions', () => {
  holds(2000, decimalText, fc.nat(30), (a, places) => {
    equal(Decimal.from(a).toNumber(), Number(a) + 0);
    equal(Decimal.from(a).toBigInt(), BigInt(new Big(a).round(0, 0).toFixed()));
    equal(Decimal.from(a).isInteger, new Big(a).round().eq(a));
    equal(Decimal.from(a).toFixed(places), new Big(a).round(places).toFixed(places));
    expectSame(Decimal.from(a).normalize(), new Big(a));
    expectSame(Decimal.from(new Big(a)), new Big(a));
  });
});

test('every finite number comes back as itself', () => {
  holds(2000, fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => Decimal.from(x).toNumber() === x);
});

test('the rounding modes mean what Intl means by them', () => {
  holds(300, fc.integer({ min: -3000, max: 3000 }), mode, (hundredths, roundingMode) => {
    const x = Decimal.from(hundredths).mul('0.05');
    const options = {
      roundingMode,
      minimumFractionDigits: 1,
      maximumFractionDigits: 1,
      signDisplay: 'negative',
    };
    equal(x.toFixed(1, roundingMode), new Intl.NumberFormat('en', options).format(x.toString()));
  });
});

test("toPrecision and toExponential have a number's layout at every size", () => {
  equal(Decimal.from('1e21').toPrecision(25), '1000000000000000000000.000');
  // Numbers of this form are exact, and their methods round ties away from zero too.
  const exact = fc.tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -40, max: 90 }));
  fc.assert(
    fc.property(exact, fc.integer({ min: 1, max: 60 }), ([count, power], digits) => {
      const number = count * 2 ** power;
      const decimal = Decimal.from(number.toExponential(100));
      equal(decimal.toPrecision(digits), number.toPrecision(digits));
      equal(decimal.toExponential(digits - 1), number.toExponential(digits - 1));
      equal(Decimal.from(number).toExponential(), number.toExponential());
    }),
    { numRuns: 1000 },
  );
});
