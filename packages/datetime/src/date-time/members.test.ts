import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';

const from = (text: string): DateTime => DateTime.from(text);
const noon = from('2024-03-30T12:00[Europe/Berlin]');

test('plainDate drops the zone, so March has 31 days', () => {
  const start = noon.startOf('month');
  expect(start.addMonths(1).plainDate.sub(start.plainDate).totalHours).toBe(31 * 24);
});

test('a week starts on a weekday, or where a locale starts it', () => {
  expect(noon.startOf('week', { weekStart: 'en-US' })).toEqual(from('2024-03-24T00:00[Europe/Berlin]'));
  expect(noon.startOf('week', { weekStart: 'de-DE' })).toEqual(noon.startOf('week'));
  expect(noon.endOf('week', { weekStart: 6 })).toEqual(from('2024-04-05T23:59:59.999999999[Europe/Berlin]'));
  expect(noon.date.endOf('week', { weekStart: 6 })).toEqual(DateTime.date(2024, 4, 5, 'Europe/Berlin'));
  expect(DateTime.MAX_VALUE.endOf('week', { weekStart: 7 })).toEqual(DateTime.MAX_VALUE);
  expect(() => noon.startOf('week', { weekStart: 0 })).toThrow('from 1 to 7');
});

test('next, previous and nthWeekday keep the wall time', () => {
  expect(noon.next(6)).toEqual(noon.addDays(7));
  expect(noon.next(1)).toEqual(noon.addDays(2));
  expect(noon.previous(6)).toEqual(noon.addDays(-7));
  expect(noon.previous(7)).toEqual(noon.addDays(-6));
  expect([1, 5, -1, -5].map((n) => noon.nthWeekday(n, 7).day)).toEqual([3, 31, 31, 3]);
  expect(() => noon.nthWeekday(5, 1)).toThrow('only 4 times');
  expect(() => noon.nthWeekday(0, 1)).toThrow('count from 1');
  expect(() => DateTime.time(1, 0).next(1)).toThrow('no date');
});

test('businessDaysUntil is the inverse of addBusinessDays', () => {
  const days = fc.integer({ min: -40, max: 40 });
  const date = days.map((n) => noon.addDays(n));
  const weekends = fc.subarray([1, 2, 3, 4, 5, 6, 7], { maxLength: 6 });
  fc.assert(
    fc.property(date, days, fc.array(date), weekends, (start, n, holidays, weekend) => {
      const options = { holidays, weekend };
      expect(start.businessDaysUntil(start.addBusinessDays(n, options).toZone('+14:00'), options)).toBe(n);
    }),
    { seed: 1 },
  );
});

test('min and max go by the moment, and keep the first of equals', () => {
  expect(DateTime.min(noon, '2024-03-30T11:00Z', '2025-01-01T00:00Z')).toBe(noon);
  expect(DateTime.max(noon, '2025-01-01T00:00Z').year).toBe(2025);
  expect(() => DateTime.min()).toThrow('at least one');
});

test.each([
  ['2024-03-30T11:00:00.5Z', 'now'],
  ['2024-03-30T10:58:30Z', '1 minute ago'],
  ['2024-03-31T01:00Z', 'in 14 hours'],
  ['2024-04-01T00:30[Europe/Berlin]', 'in 2 days'],
  ['2024-03-29', 'yesterday'],
  ['2024-04-29', 'in 30 days'],
  ['2024-04-30', 'in 1 month'],
  ['2022-03-31', '1 year ago'],
])('toRelative of %s is %s', (text, expected) => {
  expect(from(text).toRelative({ base: noon, locale: 'en' })).toBe(expected);
});

test('Unix seconds keep the fraction as it is written', () => {
  expect(DateTime.fromEpochSeconds(1705851000.123).toString()).toBe('2024-01-21T15:30:00.123Z');
  expect(DateTime.fromEpochSeconds(-0.25).toISOString()).toBe('1969-12-31T23:59:59.750Z');
  expect(DateTime.fromEpochSeconds(-1e-7).epochNanoseconds).toBe(-100n);
  expect(DateTime.fromEpochSeconds(-0.25).epochSeconds).toBe(-1);
  expect(() => DateTime.fromEpochSeconds(NaN)).toThrow('finite');
});

test.each([
  ['2024-01-21T15:30:00.123456789Z', Temporal.Instant],
  ['2024-10-27T02:30+01:00[Europe/Berlin]', Temporal.ZonedDateTime],
  ['2024-01-21T15:30+09:00', Temporal.ZonedDateTime],
  ['2024-01-21T15:30:00.123456789', Temporal.PlainDateTime],
  ['2024-01-21', Temporal.PlainDate],
  ['15:30:00.000000001', Temporal.PlainTime],
])('toTemporal of %s reads back', (text, type) => {
  const converted = from(text).toTemporal(Temporal);
  expect(converted).toBeInstanceOf(type);
  expect(DateTime.from(converted)).toEqual(from(text));
});

test('min and max take iterables beside single values', () => {
  const days = ['2024-01-02', '2024-01-03', '2024-01-01'];
  expect(`${DateTime.min(days)} ${DateTime.max(new Set(days))}`).toBe('2024-01-01 2024-01-03');
  expect(`${DateTime.max('2024-01-01', days.values(), [])}`).toBe('2024-01-03');
  expect(DateTime.min(Array(150_000).fill(DateTime.EPOCH))).toBe(DateTime.EPOCH);
  expect(() => DateTime.min([])).toThrow('at least one');
});
