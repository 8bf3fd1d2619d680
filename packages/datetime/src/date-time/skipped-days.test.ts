import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import { Temporal } from 'temporal-polyfill';
import { failureOf } from '../fixtures/samples.js';

const { from } = DateTime;
const apia = (text) => from(`${text}[Pacific/Apia]`);

test.each([
  ['Pacific/Apia', '2011-12-30'],
  ['Pacific/Kiritimati', '1994-12-31'],
  ['Pacific/Kwajalein', '1993-08-21'],
  ['Asia/Manila', '1844-12-31'],
])('%s had no %s', (zone, missing) => {
  const days = [-3, -2, -1, 1, 2, 3].map((days) => Temporal.PlainDate.from(missing).add({ days }));
  const everyDay = { weekend: [] };
  for (const [start, day] of days.entries()) {
    const value = from(`${day}T08:00[${zone}]`);
    for (const [end, other] of days.entries()) {
      expect(`${value.addBusinessDays(end - start, everyDay)}`).toBe(`${from(`${other}T08:00[${zone}]`)}`);
      expect(`${value.date.addBusinessDays(end - start, everyDay).plainDate}`).toBe(`${other}`);
      expect(value.businessDaysUntil(`${other}`, everyDay)).toBe(end - start);
    }
  }
});

test('addDays lands after a skipped day, as Temporal does', () => {
  for (const day of ['2011-12-29', '2011-12-31', '2012-01-01']) {
    const theirs = Temporal.ZonedDateTime.from(`${day}T08:00[Pacific/Apia]`);
    for (const days of [-2, -1, 1, 2])
      expect(`${from(theirs).addDays(days)}`).toBe(`${theirs.add({ days })}`);
  }
});

test('a skipped Friday is neither a business day nor a Friday', () => {
  const [thursday, saturday] = [apia('2011-12-29T08:00'), apia('2011-12-31T08:00')];
  expect(saturday.addBusinessDays(-1)).toStrictEqual(thursday);
  expect(thursday.addBusinessDays(1)).toStrictEqual(apia('2012-01-02T08:00'));
  expect(thursday.addBusinessDays(1, { holidays: ['2011-12-30'] })).toStrictEqual(apia('2012-01-02T08:00'));
  expect(thursday.next(5)).toStrictEqual(apia('2012-01-06T08:00'));
  expect(saturday.previous(5)).toStrictEqual(apia('2011-12-23T08:00'));
  expect(saturday.nthWeekday(-1, 5)).toStrictEqual(apia('2011-12-23T08:00'));
  expect(failureOf(() => saturday.nthWeekday(5, 5))).toMatch(/^out_of_range: .*only 4 times/);
  expect(apia('1900-01-01').businessDaysUntil('2200-01-01')).toBe(
    from('1900-01-01').businessDaysUntil('2200-01-01') - 1,
  );
});

test('a chosen day is kept where the clocks skip its last hour', () => {
  const thursday = from('2009-06-18T23:30[Asia/Dhaka]');
  for (const friday of [thursday.addBusinessDays(1), thursday.next(5), thursday.nthWeekday(3, 5)])
    expect(`${friday}`).toBe('2009-06-19T22:30:00+06:00[Asia/Dhaka]');
});
