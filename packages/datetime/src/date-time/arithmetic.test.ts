import { DateTime, TimeSpan } from '@dross/datetime';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { anyValues, failureOf, nearTransitions, wallClocks } from '../fixtures/samples.js';

const { from } = DateTime;
const UNITS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'quarter', 'year'];
const RUNS = { numRuns: 200 };
const METHODS = { days: 'addDays', months: 'addMonths', years: 'addYears' };
const calendarUnits = fc.constantFrom('days', 'months', 'years');

/** Temporal rounds an offset to the minute when it writes one, so the parts are compared. */
function expectSame(ours, theirs): void {
  expect([`${ours.withZone(null)}`, ours.epochNanoseconds]).toEqual([
    `${theirs.toPlainDateTime()}`,
    theirs.epochNanoseconds,
  ]);
}

function firstDayOf(date, unit) {
  if (unit === 'week') return date.subtract({ days: date.dayOfWeek - 1 });
  const month = { month: date.month, quarter: date.month - ((date.month - 1) % 3), year: 1 }[unit];
  return unit === 'day' ? date : date.with({ month, day: 1 });
}

describe('against Temporal', () => {
  test('elapsed time', () => {
    fc.assert(
      fc.property(nearTransitions, fc.bigInt(-(10n ** 15n), 10n ** 15n), (theirs, amount) => {
        const [start, span] = [from(theirs), TimeSpan.fromNanoseconds(amount)];
        expectSame(start.add(span), theirs.add({ nanoseconds: Number(amount) }));
        expectSame(start.sub(span), theirs.subtract({ nanoseconds: Number(amount) }));
        expect(start.add(span).sub(start)).toEqual(span);
      }),
      RUNS,
    );
  });

  test('days, months and years that end near a transition', () => {
    fc.assert(
      fc.property(nearTransitions, calendarUnits, fc.integer({ min: -14, max: 14 }), (near, unit, count) => {
        // The wall clock is moved on its own, so that the sum can be one that is skipped.
        const wall = near.toPlainDateTime().add({ minutes: 30 });
        const theirs = wall.subtract({ [unit]: count }).toZonedDateTime(near.timeZoneId);
        expectSame(from(theirs)[METHODS[unit]](count), theirs.add({ [unit]: count }));
      }),
      RUNS,
    );
  });

  test('days, months and years of every century', () => {
    fc.assert(
      fc.property(wallClocks, calendarUnits, fc.integer({ min: -500, max: 500 }), (value, unit, count) => {
        const theirs = Temporal.PlainDateTime.from(`${value}`).add({ [unit]: count });
        const move = () => `${value[METHODS[unit]](count)}`;
        if (theirs.year >= 1 && theirs.year <= 9999) expect(move()).toBe(`${theirs}`);
        else expect(failureOf(move)).toMatch(/^out_of_range/);
      }),
      RUNS,
    );
  });

  test('the start and end of days and longer periods', () => {
    fc.assert(
      fc.property(nearTransitions, fc.constantFrom('day', ...UNITS.slice(3)), (theirs, unit) => {
        const first = firstDayOf(theirs.toPlainDate(), unit);
        const next = first.add(unit === 'quarter' ? { months: 3 } : { [`${unit}s`]: 1 });
        const [value, zone] = [from(theirs), theirs.timeZoneId];
        expectSame(value.startOf(unit), first.toZonedDateTime(zone));
        // St John's went back from 00:01 to 23:01, so its day goes on after the next one has started.
        if (zone === 'America/St_Johns') return;
        expectSame(value.endOf(unit), next.toZonedDateTime(zone).subtract({ nanoseconds: 1 }));
      }),
      RUNS,
    );
  });

  test('the start of periods in every century', () => {
    fc.assert(
      fc.property(wallClocks, fc.constantFrom(...UNITS.slice(3)), (value, unit) => {
        const first = firstDayOf(Temporal.PlainDate.from(`${value}`), unit);
        expect([`${value.date.startOf(unit)}`, `${value.startOf(unit)}`]).toEqual([
          `${first}`,
          `${first}T00:00:00`,
        ]);
      }),
      RUNS,
    );
  });

  test('the start of an hour, a minute and a second', () => {
    fc.assert(
      fc.property(nearTransitions, fc.constantFrom(...UNITS.slice(0, 3)), (theirs, unit) => {
        const start = theirs.round({ smallestUnit: unit, roundingMode: 'floor' });
        // Where the start was skipped, Temporal moves on by the length of the gap, and so can pass the value.
        fc.pre(
          start
            .toPlainTime()
            .equals(theirs.toPlainTime().round({ smallestUnit: unit, roundingMode: 'floor' })),
        );
        expectSame(from(theirs).startOf(unit), start);
      }),
      RUNS,
    );
  });

  test('skipped and repeated wall times', () => {
    const choices = fc.constantFrom('compatible', 'earlier', 'later', 'reject');
    let rejected = 0;
    fc.assert(
      fc.property(nearTransitions, fc.constantFrom(-30, 0, 30), choices, (near, minutes, disambiguation) => {
        const [wall, zone] = [near.toPlainDateTime().add({ minutes }), near.timeZoneId];
        const resolve = (choice) => wall.toZonedDateTime(zone, { disambiguation: choice });
        const ways = [
          () => from(`${wall}`, { zone, disambiguation }),
          () => from(`${wall}[${zone}]`, { disambiguation }),
          () => from(wall).withZone(zone, { disambiguation }),
          () => from(wall).with({ zone }, { disambiguation }),
        ];
        const isRejected = disambiguation === 'reject' && !resolve('earlier').equals(resolve('later'));
        rejected += Number(isRejected);
        for (const way of ways) {
          if (isRejected)
            expect(failureOf(way)).toMatch(/^invalid_argument: .*(skipped|repeated).*'earlier'/);
          else expectSame(way(), resolve(disambiguation));
        }
      }),
      { numRuns: 300 },
    );
    expect(rejected).toBeGreaterThan(0);
  });
});

test('a period holds its value', () => {
  const values = fc.oneof(
    nearTransitions.map((value) => from(value)),
    anyValues.filter(({ precision }) => precision !== 'time'),
  );
  fc.assert(
    fc.property(values, fc.constantFrom(...UNITS), (value, unit) => {
      expect([value.startOf(unit).lte(value), value.endOf(unit).gte(value)]).toEqual([true, true]);
    }),
    { numRuns: 400 },
  );
});

test.each([
  ['a day across DST', '2024-03-30T12:00[Europe/Berlin]', (v) => v.addDays(1), '2024-03-31T12:00:00+02:00'],
  [
    '24 hours across DST',
    '2024-03-30T12:00[Europe/Berlin]',
    (v) => v.addHours(24),
    '2024-03-31T13:00:00+02:00',
  ],
  [
    'DST at midnight',
    '2018-11-04T12:00[America/Sao_Paulo]',
    (v) => v.startOf('day'),
    '2018-11-04T01:00:00-02:00',
  ],
  [
    'a repeated last hour',
    '2018-02-17T12:00[America/Sao_Paulo]',
    (v) => v.endOf('day'),
    '2018-02-17T23:59:59.999999999-03:00',
  ],
  [
    'a repeated midnight',
    '2023-11-05T12:00[America/Havana]',
    (v) => v.startOf('day'),
    '2023-11-05T00:00:00-04:00',
  ],
  [
    'a day that resumes',
    '2005-10-29T12:00[America/St_Johns]',
    (v) => v.endOf('day'),
    '2005-10-29T23:59:59.999999999-03:30',
  ],
  [
    "Lord Howe's gap",
    '2023-10-01T01:15[Australia/Lord_Howe]',
    (v) => v.with({ hour: 2 }),
    '2023-10-01T02:45:00+11:00',
  ],
  [
    "Lord Howe's half hour",
    '2023-10-01T02:45[Australia/Lord_Howe]',
    (v) => v.startOf('hour'),
    '2023-10-01T02:30:00+11:00',
  ],
  ["Samoa's missing day", '2011-12-29T12:00[Pacific/Apia]', (v) => v.addDays(1), '2011-12-31T12:00:00+14:00'],
  [
    "the second before Samoa's leap",
    '2011-12-29T23:59:59[Pacific/Apia]',
    (v) => v.addSeconds(1),
    '2011-12-31T00:00:00+14:00',
  ],
  [
    'an offset with seconds',
    '1972-01-06T23:59:59[Africa/Monrovia]',
    (v) => v.addSeconds(1),
    '1972-01-07T00:44:30+00:00',
  ],
  [
    'with in a repeated hour',
    '2024-10-27T02:30+01:00[Europe/Berlin]',
    (v) => v.with({ minute: 5 }),
    '2024-10-27T02:05:00+01:00',
  ],
  [
    'startOf in a repeated hour',
    '2024-10-27T02:30+01:00[Europe/Berlin]',
    (v) => v.startOf('hour'),
    '2024-10-27T02:00:00+01:00',
  ],
  [
    'no days in a repeated hour',
    '2024-10-27T02:30+01:00[Europe/Berlin]',
    (v) => v.addDays(0),
    '2024-10-27T02:30:00+01:00',
  ],
  ['a clamped month', '2024-01-31', (v) => v.addMonths(1), '2024-02-29'],
  ['a clamped year', '0004-02-29', (v) => v.addYears(1), '0005-02-28'],
  ['whole days on a date', '2024-03-30', (v) => v.addHours(48), '2024-04-01'],
  ['part of a day on a date', '2024-03-31', (v) => v.addHours(2.5), '2024-03-31T02:30:00'],
  ['the end of a month as a date', '2024-02-10', (v) => v.endOf('month'), '2024-02-29'],
  ['a time past midnight', '23:30Z', (v) => v.addMinutes(45), '00:15:00Z'],
  ['a time before midnight', '00:00', (v) => v.addNanoseconds(-1), '23:59:59.999999999'],
  [
    'the small units',
    '00:00',
    (v) => v.addMilliseconds(1).addMicroseconds(2n).addTicks(3),
    '00:00:00.0010023',
  ],
  ['the last week', '9999-12-31T00:00', (v) => v.endOf('week'), '9999-12-31T23:59:59.999999999'],
])('%s', (_, start, move, end) => {
  expect(`${move(from(start))}`).toBe(end + (/\[.*/.exec(start)?.[0] ?? ''));
});

test('the whole range is exact', () => {
  const span = DateTime.MAX_VALUE.sub(DateTime.MIN_VALUE);
  expect(span.totalNanoseconds).toBe(3_652_059n * 86_400n * 10n ** 9n - 1n);
  expect(DateTime.MIN_VALUE.add(span)).toEqual(DateTime.MAX_VALUE);
});

test.each([
  [() => DateTime.MAX_VALUE.addNanoseconds(1), /^out_of_range: .*after/],
  [() => DateTime.MIN_VALUE.addNanoseconds(-1), /^out_of_range: .*before/],
  [() => DateTime.MIN_VALUE.withZone('+01:00').toUniversalTime(), /^out_of_range/],
  [() => from('2024-01-21T00:00[Europe/Berlin]').addDays(1e15), /^out_of_range/],
  [() => DateTime.EPOCH.addMonths(1e300), /^out_of_range/],
  [() => DateTime.EPOCH.addBusinessDays(1e15), /^out_of_range/],
  [() => DateTime.EPOCH.addDays(0.5), /^invalid_argument: .*TimeSpan.fromDays/],
  [() => DateTime.EPOCH.add(1000), /^invalid_argument/],
  [() => DateTime.EPOCH.startOf('days'), /^invalid_argument: unit must be one of/],
  [() => DateTime.time(9, 0).addMonths(1), /^invalid_operation: .*no date/],
  [() => DateTime.time(9, 0).startOf('week'), /^invalid_operation: .*no date/],
  [() => DateTime.EPOCH.addBusinessDays(1, { weekend: [0, 6] }), /^out_of_range: .*from 1 to 7/],
  [() => DateTime.EPOCH.addBusinessDays(1, { weekend: [1, 2, 3, 4, 5, 6, 7] }), /all seven days/],
  [() => DateTime.EPOCH.addBusinessDays(1, { holidays: '2024-12-25' }), /holidays must be an array/],
])('%s is refused', (action, failure) => {
  expect(failureOf(action)).toMatch(failure);
});

test.each([
  ['2024-12-20', 1, {}, '2024-12-23'],
  ['2024-12-21', 1, {}, '2024-12-23'],
  ['2024-12-21', 0, {}, '2024-12-21'],
  ['2024-12-22', -1, {}, '2024-12-20'],
  ['2024-01-01', 260, {}, '2024-12-30'],
  ['2024-12-24', 1, { holidays: ['2024-12-25', from('2024-12-26T23:00-12:00')] }, '2024-12-27'],
  ['2024-12-19', 1, { weekend: new Set([5, 6]) }, '2024-12-22'],
  ['2024-03-29T09:00[Europe/Berlin]', 1, {}, '2024-04-01T09:00:00+02:00[Europe/Berlin]'],
])('%s plus %d business days, case %#', (start, count, options, end) => {
  expect(`${from(start).addBusinessDays(count, options)}`).toBe(end);
});
