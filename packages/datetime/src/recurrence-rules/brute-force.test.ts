import { seed } from '@dross/config/testing';
import { DateTime } from '@dross/datetime';
import { Recurrence } from '@dross/datetime/recurrence';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { bruteForceWalls, WEEKDAYS } from '../fixtures/brute-force-rule.js';

const DAY = 86_400;
const integer = (min, max) => fc.integer({ min, max });
const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), arbitrary);
const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);
const some = (arbitrary, maxLength = 4) => fc.array(arbitrary, { minLength: 1, maxLength });
const position = (max) => integer(-max, max).filter((n) => n !== 0);
const weekday = fc.constantFrom(...WEEKDAYS);
const textOf = (wall) => new Date(wall * 1000).toISOString().slice(0, 19);
const at = (seconds) => DateTime.fromEpochSeconds(seconds);
const secondsOf = (value) =>
  value?.withZone(value.kind === 'unspecified' ? 'Z' : value.timeZone).epochSeconds;

/** Each is asked before anything is counted or cached, and again afterwards. `expected` is complete up to `end`. */
function expectSearches(make, expected, probes, end, read) {
  const used = make();
  for (const probe of probes.filter((instant) => instant <= end)) {
    for (const recurrence of [make(), used]) {
      const next = read(recurrence.next(at(probe)));
      expect({
        probe,
        next: next > end ? undefined : next,
        previous: read(recurrence.previous(at(probe))),
        contains: recurrence.contains(at(probe)),
      }).toEqual({
        probe,
        next: expected.find((instant) => instant > probe && instant <= end),
        previous: expected.findLast((instant) => instant < probe),
        contains: expected.includes(probe),
      });
    }
  }
}

const SPANS = { SECONDLY: 0.5, MINUTELY: 4, HOURLY: 40, DAILY: 400, WEEKLY: 500, MONTHLY: 900, YEARLY: 2200 };

const anyRule = fc.constantFrom(...Object.keys(SPANS)).chain((freq) => {
  const only = (frequencies, arbitrary) => (frequencies.test(freq) ? arbitrary : fc.constant(undefined));
  const nth = fc.tuple(only(/MONTH|YEAR/, maybe(position(5))), weekday).map((parts) => parts.join(''));
  return fc
    .record({
      freq: fc.constant(freq),
      interval: maybe(integer(1, /SECOND|MINUTE|HOUR/.test(freq) ? 200 : 5)),
      count: seldom(integer(1, 60)),
      byMonth: only(/HOUR|DAI|WEEK|MONTH|YEAR/, seldom(some(integer(1, 12), 8))),
      byWeekNo: only(/YEAR/, seldom(some(fc.oneof(position(53), fc.constantFrom(1, 52, 53, -1))))),
      byYearDay: only(/YEAR|HOUR/, seldom(some(position(366), 40))),
      byMonthDay: only(/HOUR|DAI|MONTH|YEAR/, seldom(some(position(31), 8))),
      byDay: maybe(some(nth)),
      byHour: seldom(some(integer(0, 23))),
      byMinute: seldom(some(integer(0, 59))),
      bySecond: freq === 'SECONDLY' ? some(integer(0, 59), 8) : seldom(some(integer(0, 59), 2)),
      bySetPos: seldom(some(position(4))),
      wkst: maybe(weekday),
    })
    .filter(({ byWeekNo, byDay }) => !byWeekNo || !/\d/.test(String(byDay)));
});

test('any rule gives the wall times that a brute-force search finds', () => {
  fc.assert(
    fc.property(
      anyRule,
      integer(1890, 2110),
      integer(5 * DAY, 365 * DAY - 1),
      fc.array(integer(0, 1000), { minLength: 3, maxLength: 3 }),
      (rule, year, offset, places) => {
        // A start in the first days of January has a rule of its own, which libical's cases cover.
        const start = Date.UTC(year, 0) / 1000 + offset;
        const end = start + SPANS[rule.freq] * DAY;
        const expected = bruteForceWalls(rule, start, end);
        const make = () => Recurrence.from(rule, { start: textOf(start) });
        const found = [...Recurrence.from(String(make())).between(at(start - 400 * DAY), at(end + 1))];
        expect(found.map(secondsOf).join()).toBe(expected.join());
        const probes = places.flatMap((place) => [
          start + Math.round(((end - start) * place) / 1000),
          expected[place % expected.length] ?? start,
        ]);
        expectSearches(make, expected, probes, end, secondsOf);
      },
    ),
    { seed, numRuns: 100 },
  );
});

// An hour, half an hour, two hours, a whole day, at midnight, across midnight, and by an odd number of seconds.
const TRANSITIONS = [
  ['Europe/Berlin', '2024-03-01'],
  ['Europe/Berlin', '2024-10-01'],
  ['America/New_York', '2024-03-01'],
  ['America/New_York', '2024-11-01'],
  ['Australia/Lord_Howe', '2024-04-01'],
  ['Australia/Lord_Howe', '2024-10-01'],
  ['Antarctica/Troll', '2024-03-01'],
  ['Antarctica/Troll', '2024-10-01'],
  ['America/Sao_Paulo', '2018-02-01'],
  ['America/Sao_Paulo', '2018-11-01'],
  ['America/St_Johns', '2006-10-01'],
  ['America/Toronto', '1919-03-01'],
  ['Pacific/Apia', '2011-12-01'],
  ['Pacific/Kwajalein', '1969-09-01'],
  ['Africa/Monrovia', '1972-01-01'],
].map(([zone, before]) => {
  const transition = Temporal.PlainDate.from(before).toZonedDateTime(zone).getTimeZoneTransition('next');
  const wall =
    (transition.epochMilliseconds + transition.subtract({ seconds: 1 }).offsetNanoseconds / 1e6) / 1000;
  return { zone, moment: transition.epochMilliseconds / 1000, wall };
});

const denseRule = fc.oneof(
  fc.record({ freq: fc.constant('SECONDLY'), interval: integer(1500, 5000) }),
  fc.record({ freq: fc.constant('MINUTELY'), interval: integer(20, 100) }),
  fc.record({
    freq: fc.constant('HOURLY'),
    interval: integer(1, 3),
    byMinute: maybe(some(integer(0, 59), 3)),
  }),
  fc.record({
    freq: fc.constantFrom('DAILY', 'WEEKLY', 'MONTHLY'),
    byDay: fc.constant(WEEKDAYS),
    byHour: some(fc.constantFrom(23, 0, 1, 2, 3)),
    byMinute: some(fc.constantFrom(0, 15, 30, 59)),
  }),
);
const near = fc.oneof(
  integer(-8, 8).map((n) => n * 900),
  integer(-7200, 7200),
  integer(-DAY, DAY),
  integer(-1, 1),
);

test('near a change of the clocks, both directions agree with a brute-force search and Temporal', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...TRANSITIONS),
      denseRule,
      fc.oneof(near, integer(-2 * DAY, -DAY)),
      fc.oneof(fc.constant({}), fc.record({ count: integer(1, 40) }), fc.record({ until: near })),
      fc.array(near, { minLength: 4, maxLength: 4 }),
      ({ zone, moment, wall }, fields, startOffset, { count, until }, offsets) => {
        const [start, end, last] = [wall + startOffset, moment + DAY, moment + (until ?? Infinity)];
        const moments = bruteForceWalls({ ...fields, count }, start, wall + 2 * DAY).map(
          (time) => Temporal.PlainDateTime.from(textOf(time)).toZonedDateTime(zone).epochMilliseconds / 1000,
        );
        const expected = [...new Set(moments)]
          .filter((time) => time <= Math.min(end, last))
          .sort((a, b) => a - b);
        const rule = { ...fields, count, until: until === undefined ? undefined : at(last) };
        const make = () => Recurrence.from(String(Recurrence.from(rule, { start: textOf(start), zone })));
        const read = (value) => value?.epochSeconds;

        const [recurrence, backward] = [make(), []];
        expect([...recurrence.between('1900-01-01', at(end + 1))].map(read)).toEqual(expected);
        for (let time = recurrence.previous(at(end + 1)); time; time = recurrence.previous(time))
          backward.unshift(read(time));
        expect(backward).toEqual(expected);
        expectSearches(
          make,
          expected,
          offsets.map((offset) => moment + offset),
          end,
          read,
        );
      },
    ),
    { seed, numRuns: 120 },
  );
});

test.each(TRANSITIONS)('dates in $zone are its days, each once', ({ zone, wall }) => {
  const days = [-2, -1, 0, 1, 2].map((n) => textOf(wall + n * DAY).slice(0, 10));
  const expected = days.filter((day) => `${zone} ${day}` !== 'Pacific/Apia 2011-12-30');
  const daily = Recurrence.from('FREQ=DAILY;COUNT=5', { start: days[0], zone });
  const found = [...daily];
  expect(found.map(String)).toEqual(expected.map((day) => `${day}[${zone}]`));
  expect(found.map((day) => daily.next(day))).toEqual([...found.slice(1), undefined]);
  expect(found.map((day) => daily.previous(day))).toEqual([undefined, ...found.slice(0, -1)]);
});
