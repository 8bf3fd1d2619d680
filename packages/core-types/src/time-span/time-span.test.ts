import { thrownBy, vectorPath, vectorTest } from '@dross/config/testing';
import { Decimal, TimeSpan } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';

const ns = TimeSpan.fromNanoseconds;
const nanoseconds = fc.oneof(
  fc.bigInt(-(10n ** 21n), 10n ** 21n),
  fc.bigInt(-99_999n, 99_999n).map((n) => n * 10n ** 9n),
);

vectorTest("text agrees with .NET's", () => {
  const rows = readFileSync(vectorPath('dotnet-datetime.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(rows.length).toBeGreaterThan(100);
  for (const { spanTicks, span } of rows) {
    expect([`${TimeSpan.fromTicks(BigInt(spanTicks))}`, TimeSpan.from(span).ticks]).toEqual([
      span,
      BigInt(spanTicks),
    ]);
  }
});

test('both text forms read back, and the parts add up', () => {
  fc.assert(
    fc.property(nanoseconds, (count) => {
      const span = ns(count);
      const { days, hours, minutes, seconds, milliseconds, microseconds, nanoseconds } = span;
      for (const input of [
        `${span}`,
        span.toJSON(),
        { days, hours, minutes, seconds, milliseconds, microseconds, nanoseconds },
      ]) {
        expect(TimeSpan.from(input)).toStrictEqual(span);
      }
    }),
    { numRuns: 1000 },
  );
});

test('a fraction counts by its shortest form, to the nearest nanosecond', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e6, max: 1e6, noNaN: true }), (hours) => {
      expect(TimeSpan.fromHours(hours).totalNanoseconds).toBe(
        Decimal.from(hours).mul(3.6e12).round().toBigInt(),
      );
    }),
  );
});

test.each([
  ['PT1H30M', '01:30:00', 'PT1H30M'],
  ['P2W', '14.00:00:00', 'P14D'],
  ['1.02:03:04.5', '1.02:03:04.5000000', 'P1DT2H3M4.5S'],
  ['-pt0,5s', '-00:00:00.5000000', '-PT0.5S'],
  ['PT0.000000001S', '00:00:00.000000001', 'PT0.000000001S'],
  [' 1:30 ', '01:30:00', 'PT1H30M'],
  ['PT10S', '00:00:10', 'PT10S'],
  ['P0D', '00:00:00', 'PT0S'],
])('%j is %s and %s', (text, clock, iso) => {
  expect([`${TimeSpan.from(text)}`, TimeSpan.from(text).toISOString()]).toEqual([clock, iso]);
});

test.each([
  ['P1M', /no fixed length/],
  ['P1Y', /no fixed length/],
  ['P', /expected/],
  ['P1DT', /expected/],
  ['5', /expected/],
  ['1.25:00:00', /hours go up to 23/],
  ['1 month', /no fixed length/],
  ['1y 2d', /no fixed length/],
  ['5M', /may mean months/],
  ['5 parsecs', /"parsecs" is not a unit/],
  ['30m 1h', /smaller than the one before/],
  ['1h 1h', /smaller than the one before/],
  ['1h30', /expected/],
  ['1,500 ms', /expected/],
  ['1h -5m', /expected/],
  ['1.5ns', /finer/],
  ['-1 day 02:00:00', /sign of its own/],
  ['1 day 02:61:00', /up to 59/],
  ['00:60', /up to 59/],
  ['PT0.0000000001S', /finer/],
  ['P100000001D', /100,000,000 days/],
])('%j is refused', (text, cause) => {
  expect(TimeSpan.parse(text).error.message).toMatch(cause);
});

test.each([
  ['26:00:00', 'P1DT2H'],
  ['-100:30', '-P4DT4H30M'],
  ['1 day 02:00:00', 'P1DT2H'],
  ['2 days 26:00:00.5', 'P3DT2H0.5S'],
  ['1 day, 2:00:00', 'P1DT2H'],
  ['-1 day, 23:00:00', '-PT1H'],
  ['-1 days +23:00:00', '-PT1H'],
  ['-1 days -02:00:00', '-P1DT2H'],
  ['1 day -02:00:00', 'PT22H'],
  ['90m', 'PT1H30M'],
  ['1h30m', 'PT1H30M'],
  ['1H30M', 'PT1H30M'],
  ['1.5h', 'PT1H30M'],
  ['.5s', 'PT0.5S'],
  ['500ms', 'PT0.5S'],
  ['2 hours', 'PT2H'],
  ['-2 h 5 min', '-PT2H5M'],
  ['1 Week, 2 days and 3 seconds', 'P9DT3S'],
  ['1us 5ns', 'PT0.000001005S'],
])('%j, as people and other programs write it, is %s', (text, iso) => {
  expect(TimeSpan.from(text).toISOString()).toBe(iso);
});

test('what humanize writes reads back, to the digits that it kept', () => {
  fc.assert(
    fc.property(fc.bigInt(-999_999n, 999_999n), fc.nat(15), (digits, zeros) => {
      const text = ns(digits * 10n ** BigInt(zeros)).humanize();
      expect(TimeSpan.from(text).humanize()).toBe(text);
    }),
  );
});

test('arithmetic and totals', () => {
  const span = TimeSpan.from({ hours: 1, minutes: 30 });
  expect(
    [
      span.add('PT30M'),
      span.sub({ hours: 2 }),
      span.mul(0.1),
      span.div(4n),
      span.neg().abs(),
      ns(3).div(2),
    ].map((result) => result.toJSON()),
  ).toEqual(['PT2H', '-PT30M', 'PT9M', 'PT22M30S', 'PT1H30M', 'PT0.000000002S']);
  expect([
    span.div(TimeSpan.fromHours(1)),
    span.totalDays,
    span.totalHours,
    span.totalMinutes,
    span.totalSeconds,
    span.totalMilliseconds,
    span.totalMicroseconds,
  ]).toEqual([1.5, 0.0625, 1.5, 90, 5400, 5.4e6, 5.4e9]);
  expect([span.ticks, ns(-199).ticks]).toEqual([TimeSpan.TICKS_PER_MINUTE * 90n, -1n]);
  expect([
    span.lt('PT2H'),
    span.lte(span),
    span.gt(span.neg()),
    span.gte('PT2H'),
    span.equals('01:30'),
  ]).toEqual([true, true, true, false, true]);
});

test('bad arguments are refused', () => {
  const calls = [
    () => TimeSpan.from(1000),
    () => TimeSpan.from({ months: 1 }),
    () => TimeSpan.from({ hour: 1 }),
    () => TimeSpan.from(new Date()),
    () => TimeSpan.fromDays(NaN),
    () => TimeSpan.fromDays('1'),
    () => ns(1).div(0),
    () => ns(1).div(TimeSpan.ZERO),
  ];
  for (const call of calls) expect(thrownBy(call).code).toBe('invalid_argument');
  expect(thrownBy(() => TimeSpan.fromDays(1e8).add(ns(1))).code).toBe('out_of_range');
});

test.each([
  [0, '0 ns'],
  [999, '999 ns'],
  [1_250_000, '1.25 ms'],
  [-1500, '-1.5 µs'],
  [999_900_000, '1 s'],
  [59.99e9, '1 min'],
  [125e9, '2 min 5 s'],
  [3599.9e9, '1 h'],
  [7500e9, '2 h 5 min'],
  [273_600e9, '3 d 4 h'],
])('%d ns reads as %s', (count, text) => {
  expect(ns(count).humanize()).toBe(text);
});

test('sum, min and max take spans, text, fields and iterables of them', () => {
  const spans = ['1h', new Set([{ minutes: 30 }, TimeSpan.fromHours(-2)]), ['45min']];
  expect([TimeSpan.sum(...spans), TimeSpan.min(...spans), TimeSpan.max(...spans)].map(String)).toEqual([
    '00:15:00',
    '-02:00:00',
    '01:00:00',
  ]);
  expect([TimeSpan.sum().isZero, TimeSpan.sum([]).isZero, ns(1).isZero, ns(-1).isZero]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  const longest = TimeSpan.fromDays(100_000_000);
  expect(TimeSpan.sum(longest, longest, longest.neg())).toEqual(longest);
  expect(thrownBy(() => TimeSpan.sum(longest, longest)).code).toBe('out_of_range');
  for (const call of [() => TimeSpan.min(), () => TimeSpan.max([]), () => TimeSpan.sum([5])])
    expect(thrownBy(call).code).toBe('invalid_argument');
});

test('round agrees with Intl in every mode', () => {
  const modes = [
    'ceil',
    'floor',
    'expand',
    'trunc',
    'halfCeil',
    'halfFloor',
    'halfExpand',
    'halfTrunc',
    'halfEven',
  ];
  for (const roundingMode of modes) {
    const format = new Intl.NumberFormat('en', { maximumFractionDigits: 0, roundingMode });
    for (let minutes = -12; minutes <= 12; minutes++) {
      const rounded = TimeSpan.fromMinutes(minutes).round('4min', roundingMode);
      expect(rounded.totalMinutes).toBe(Number(format.format(minutes / 4)) * 4 + 0);
    }
  }
  expect(String(TimeSpan.from('1h 7min 30s').round({ minutes: 15 }))).toBe('01:15:00');
  for (const args of [['0s'], ['-1s'], [5], [], ['1s', 'up']])
    expect(thrownBy(() => ns(1).round(...args)).code).toBe('invalid_argument');
});
