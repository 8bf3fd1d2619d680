import { List, parseJson, stringifyJson } from '@dross/core-types';
import { Period, TimeSpan } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { POSTGRES_INTERVALS } from '../fixtures/postgres-intervals.js';
import { failureOf, shown } from '../fixtures/samples.js';

const { from } = Period;
const count = fc.integer({ min: -40, max: 40 });
const nanoseconds = fc.oneof(fc.constant(0n), fc.bigInt(-(10n ** 15n), 10n ** 15n));
const periods = fc
  .record({ years: count, months: count, days: count, nanoseconds })
  .map((f) => from({ ...f }));

test.each(POSTGRES_INTERVALS)(
  'reads what Postgres wrote for %d, %d, %d',
  (months, days, microseconds, ...texts) => {
    const expected = from({ years: Math.trunc(months / 12), months: months % 12, days, microseconds });
    expect(texts.map((text) => from(text))).toStrictEqual(texts.map(() => expected));
  },
);

test.each([
  ['P1Y2M3W4DT25H61M1,5S', 'P1Y2M25DT26H1M1.5S'],
  ['-P1M-3D', 'P-1M3D'],
  ['P-1M', '-P1M'],
  ['+p1.5y', 'P1Y6M'],
  ['PT0.5H', 'PT30M'],
  ['P1DT-0.5S', 'P1DT-0.5S'],
  ['-P0D', 'PT0S'],
  ['P0001-02-03T04:05:06', 'P1Y2M3DT4H5M6S'],
  ['P00010203T040506.5', 'P1Y2M3DT4H5M6.5S'],
  ['P0001-045', 'P1Y45D'],
  [' 1 month, 3 days ', 'P1M3D'],
  ['30d', 'P30D'],
  ['1y 2mo', 'P1Y2M'],
  ['1.5yrs', 'P1Y6M'],
  ['1y2mo3w4d5h6m7s8ms', 'P1Y2M25DT5H6M7.008S'],
  ['2 months and 36 hrs', 'P2MT36H'],
  ['−1y 2mo 3h', '-P1Y2MT3H'],
  ['1mo 2.03:00:00', 'P1M2DT3H'],
  ['-1 year, 2 months', '-P1Y2M'],
  ['-1 year 2 months', 'P-1Y2M'],
  ['-1 day, 2:00:00', 'P-1DT2H'],
])('%s is %s', (text, iso) => {
  expect(shown(Period.parse(text))).toBe(iso);
});

test.each([
  '',
  '@',
  'ago',
  '5',
  'P',
  'P1DT',
  'P1D1M',
  'P0.5M',
  'P1.5D',
  'PT1.5H1M',
  'P0000-13-00',
  '1-12',
  '1 hour 2:00',
  '1.5d',
  '0.5mo',
  '1M',
  '1y 2m',
  '2mo 1y',
  '1d 2mo',
  '1y P1D',
  '1y -2d',
  '1y and',
])('refuses %j', (text) => {
  expect(shown(Period.parse(text))).toMatch(/^parse_error: Cannot read/);
});

test('refuses bad fields and factors', () => {
  for (const input of [{ month: 1 }, { days: 1.5 }, { hours: '1' }, 5, null, new Date(0)])
    expect(failureOf(() => from(input))).toMatch(/^invalid_argument/);
  expect(failureOf(() => from('P1M').mul(0.5))).toMatch(/^invalid_argument/);
  expect(shown(Period.parse('P9007199254740993D'))).toMatch(/^out_of_range/);
});

test('text and arithmetic keep every part, and make no -0', () => {
  fc.assert(
    fc.property(periods, periods, (a, b) => {
      expect(
        parseJson(stringifyJson(a), { revive: [Period] })
          .unwrap()
          .as(Period),
      ).toStrictEqual(a);
      expect(a.add(b).sub(b)).toStrictEqual(a);
      expect(a.mul(-2)).toStrictEqual(a.neg().sub(a));
      expect(a.mul(0)).toStrictEqual(from({}));
    }),
  );
  expect([from('P1Y').equals('P12M'), from('P1W').equals('P7D'), from({}).isZero]).toEqual([
    false,
    true,
    true,
  ]);
});

test('takes a Temporal.Duration and a TimeSpan', () => {
  const period = from(Temporal.Duration.from('-P1Y2M1W3DT40H5M6.000000007S'));
  expect(Temporal.Duration.from(`${period}`).toString()).toBe('-P1Y2M10DT40H5M6.000000007S');
  expect([period.hours, period.minutes, period.seconds]).toEqual([-40, -5, -6]);
  expect(`${from(TimeSpan.fromDays(1))}`).toBe('PT24H');
});

test('toLocaleString writes words', () => {
  expect(from('P1M3D').toLocaleString('en')).toBe('1 month, 3 days');
  expect(from('P1Y-2DT1.000000001S').toLocaleString('en')).toBe('1 year, -2 days, 1.000000001 seconds');
  expect(from('P1M3D').toLocaleString('de')).toBe('1 Monat, 3 Tage');
  expect(from({}).toLocaleString('en')).toBe('0 seconds');
});

test('reads the units that TimeSpan reads, and keeps the days apart', () => {
  const piece = (...units) =>
    fc.option(fc.tuple(fc.nat(99), fc.constantFrom(...units)).map((pair) => pair.join('')));
  const pieces = fc.tuple(
    piece('w', ' wks'),
    piece('d', 'days'),
    piece('h', '.5 hr'),
    piece('m'),
    piece('µs'),
  );
  fc.assert(
    fc.property(
      fc.constantFrom('', '-'),
      pieces,
      fc.constantFrom('', ' ', ', ', ' and '),
      (sign, all, gap) => {
        const text = sign + all.filter((each) => each !== null).join(gap);
        fc.pre(text !== sign);
        const { days, time } = from(text);
        expect(Math.abs(days)).toBe(parseInt(all[0] ?? '0') * 7 + parseInt(all[1] ?? '0'));
        expect(time.add({ days })).toStrictEqual(TimeSpan.from(text));
      },
    ),
  );
  expect(shown(Period.parse('999999999999d'))).toMatch(/^out_of_range/);
});

test('a negative period has one sign in words, and no other period looks like it', () => {
  expect(from('-P1Y2M').toLocaleString('en')).toBe('-1 year, 2 months');
  expect(from('-P3DT1.5S').toLocaleString('de')).toBe('-3 Tage, 1,5 Sekunden');
  expect(from('P-1Y2M-3D').toLocaleString('en')).toBe('-1 year, +2 months, -3 days');
  fc.assert(fc.property(periods, (period) => from(period.toLocaleString('en')).equals(period)));
});

('DurationFormat' in Intl ? test : test.skip)('words agree with Intl.DurationFormat', () => {
  const amount = fc.nat(59);
  const sizes = fc.record({ years: amount, months: amount, days: amount, minutes: amount, seconds: amount });
  const locales = fc.constantFrom('en', 'de', 'fr', 'ja', 'ar', 'fa', 'fi', 'ru', 'he');
  fc.assert(
    fc.property(sizes, fc.constantFrom(1, -1), locales, (size, sign, locale) => {
      const fields = Object.fromEntries(Object.entries(size).map(([unit, each]) => [unit, each * sign]));
      fc.pre(!from(fields).isZero);
      expect(from(fields).toLocaleString(locale)).toBe(
        new Intl.DurationFormat(locale, { style: 'long' }).format(fields),
      );
    }),
  );
});

test('the first class in revive that writes a text gets it', () => {
  const kinds = (revive) =>
    ['"P1D"', '"P1M"', '"P1W"'].map((json) => parseJson(json, { revive }).unwrap().kind);
  expect(kinds([TimeSpan, Period])).toEqual(['timespan', 'period', 'string']);
  expect(kinds([Period, TimeSpan])).toEqual(['period', 'period', 'string']);
});

test('Values sort by parts, the largest first', () => {
  const list = List.of(...['P1Y', 'P13M', 'PT99H', 'P1D'].map(from));
  expect(stringifyJson(list.sort())).toBe('["PT99H","P1D","P13M","P1Y"]');
});
