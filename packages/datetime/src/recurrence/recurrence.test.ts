import { thrownBy } from '@dross/config/testing';
import { DateTime } from '@dross/datetime';
import { Recurrence } from '@dross/datetime/recurrence';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { Temporal } from 'temporal-polyfill';
import { runOnHost } from '../fixtures/programs.js';

const billing = Recurrence.from('FREQ=MONTHLY;BYMONTHDAY=-1', { start: '2024-01-31T09:00[Asia/Tokyo]' });
const [JANUARY, FEBRUARY, MARCH] = ['01-31', '02-29', '03-31'].map(
  (day) => `2024-${day}T09:00:00+09:00[Asia/Tokyo]`,
);

afterEach(() => jest.useRealTimers());

describe('next, previous and contains', () => {
  test.each([
    ['2024-02-29T00:00Z', JANUARY, true, MARCH],
    ['2024-02-29T09:00', JANUARY, true, MARCH],
    ['2024-02-29T00:00:00.000000001Z', FEBRUARY, false, MARCH],
    ['2024-02-28T23:59:59.999999999Z', JANUARY, false, FEBRUARY],
    ['2024-02-29', JANUARY, false, FEBRUARY],
    ['1900-01-01', undefined, false, JANUARY],
    [new Date('2024-02-29T00:00Z'), JANUARY, true, MARCH],
    [Temporal.Instant.from('2024-02-29T00:00Z'), JANUARY, true, MARCH],
  ])('at %s', (time, previous, contains, next) => {
    expect([
      billing.previous(time)?.toString(),
      billing.contains(time),
      billing.next(time).toString(),
    ]).toEqual([previous, contains, next]);
  });

  test('begin at the present, which is that of UTC without a zone', () => {
    jest.useFakeTimers({ now: new Date('2024-02-10T01:00Z') });
    expect([billing.previous(), billing.next()].map(String)).toEqual([JANUARY, FEBRUARY]);
    expect(String(Recurrence.from('FREQ=DAILY', { start: '2024-01-01' }).next())).toBe('2024-02-11');
  });

  test('without a zone, go by the clock of the argument', () => {
    const daily = Recurrence.from('FREQ=DAILY', { start: '2024-01-01T09:00' });
    expect(String(daily.next('2024-02-10T10:00[Asia/Tokyo]'))).toBe('2024-02-11T09:00:00');
  });

  test('refuse what is no date', () => {
    expect(thrownBy(() => billing.next('09:00')).message).toMatch(/needs a date/);
    expect(thrownBy(() => billing.contains()).code).toBe('invalid_argument');
    expect(thrownBy(() => billing.between('2024-01-01', 'soon')).code).toBe('parse_error');
  });
});

test('between includes its start and not its end, and is lazy', () => {
  expect([...billing.between(JANUARY, MARCH)].map(String)).toEqual([JANUARY, FEBRUARY]);
  expect([...billing.between('2024-01-31T00:00:00.5Z', '2024-03-31T00:00:00.5Z')].map(String)).toEqual([
    FEBRUARY,
    MARCH,
  ]);
  expect([...billing.between(MARCH, JANUARY)]).toEqual([]);
  const [first] = Recurrence.from('FREQ=SECONDLY', { start: JANUARY }).between(MARCH, '9999-01-01');
  expect(String(first)).toBe(MARCH);
});

test.each([
  ['2024-01-31', undefined, ';VALUE=DATE:20240131', '2024-01-31'],
  ['2024-01-31', 'Asia/Tokyo', ';VALUE=DATE;TZID=Asia/Tokyo:20240131', '2024-01-31[Asia/Tokyo]'],
  ['2024-01-31', 'UTC', ';VALUE=DATE;TZID=UTC:20240131', String(DateTime.date(2024, 1, 31, 'UTC'))],
  ['2024-01-31T09:00:00.75', undefined, ':20240131T090000', '2024-01-31T09:00:00'],
  ['2024-01-31T09:00Z', undefined, ':20240131T090000Z', '2024-01-31T09:00:00Z'],
  ['2024-01-31T09:00+05:30', undefined, ';TZID="+05:30":20240131T090000', '2024-01-31T09:00:00+05:30'],
  ['2024-01-31T09:00', 'Asia/Tokyo', ';TZID=Asia/Tokyo:20240131T090000', JANUARY],
  [new Date('2024-01-31T00:00Z'), 'Asia/Tokyo', ';TZID=Asia/Tokyo:20240131T090000', JANUARY],
  [JANUARY, 'Europe/Berlin', ';TZID=Asia/Tokyo:20240131T090000', JANUARY],
])('the start %s with the zone %s gives its kind, also once it is stored', (start, zone, line, first) => {
  const text = String(Recurrence.from('RRULE:FREQ=DAILY;COUNT=1', { start, zone }));
  expect(text).toBe(`DTSTART${line}\nRRULE:FREQ=DAILY;COUNT=1`);
  expect([...Recurrence.from(text)]).toStrictEqual([DateTime.from(first)]);
});

test('text keeps its own start and zone, and takes a zone that it lacks', () => {
  const options = { zone: 'Europe/Berlin', start: '2000-01-01' };
  expect(Recurrence.from(String(billing), options).equals(billing)).toBe(true);
  expect(Recurrence.from(billing, options)).toBe(billing);
  const floating = Recurrence.from('DTSTART:20240131T090000\nRRULE:FREQ=MONTHLY;BYMONTHDAY=-1');
  expect(Recurrence.from(floating, { zone: 'Asia/Tokyo' }).equals(billing)).toBe(true);
});

test("local time is stored as the host's zone", () => {
  const program = `import { Recurrence } from '@dross/datetime/recurrence';
    for (const options of [{ start: DateTime.now() }, { start: '2024-01-01T09:00', zone: 'local' }])
      console.log(String(Recurrence.from('FREQ=DAILY', options)).split(':')[0]);`;
  expect(runOnHost({ TZ: 'Asia/Tokyo' }, program)).toEqual(Array(2).fill('DTSTART;TZID=Asia/Tokyo'));
});

test('from and parse can be passed to map', () => {
  const texts = [String(billing), String(billing)];
  expect(texts.map(Recurrence.from).map(String)).toEqual(texts);
  expect(texts.map(Recurrence.parse).map(({ ok }) => ok)).toEqual([true, true]);
});

describe('fields', () => {
  const start = '2024-01-31T09:00[Asia/Tokyo]';

  test.each([
    [{ freq: 'MONTHLY', byMonthDay: -1, count: undefined }, 'FREQ=MONTHLY;BYMONTHDAY=-1'],
    [{ freq: 'MONTHLY', skip: 'BACKWARD' }, 'FREQ=MONTHLY;RSCALE=GREGORIAN;SKIP=BACKWARD'],
    [{ freq: 'YEARLY', byDay: ['2MO', '-1FR'], byMonth: [6, 1] }, 'FREQ=YEARLY;BYMONTH=1,6;BYDAY=-1FR,2MO'],
    [
      { freq: 'WEEKLY', interval: 2, wkst: 'SU', until: '2024-12-31' },
      'FREQ=WEEKLY;INTERVAL=2;UNTIL=20241231T145959Z;WKST=SU',
    ],
    [{ freq: 'DAILY', until: '2024-10-27T02:30+01:00[Europe/Berlin]' }, 'FREQ=DAILY;UNTIL=20241027T013000Z'],
  ])('%j are %s', (fields, rule) => {
    expect(String(Recurrence.from(fields, { start })).split('\nRRULE:')[1]).toBe(rule);
  });

  test.each([
    [{}, /needs freq/],
    [{ freq: 'DAILY', byHour: [9, 24] }, /byHour must be a whole number from 0 to 23, but got 24/],
    [{ freq: 'DAILY', byHour: [] }, /byHour must have at least one item/],
    [{ freq: 'DAILY', count: '3;BYHOUR=1' }, /count must be a whole number/],
    [{ freq: 'DAILY', interval: 1.5 }, /interval must be a whole number/],
    [{ freq: 'DAILY', byDay: [1] }, /byDay must be one of MO/],
    [{ freq: 'DAILY', byweekday: 'MO' }, /Use byDay/],
    [{ freq: 'DAILY', start }, /as options/],
    [null, /must be a Recurrence, cron/],
  ])('%j are refused', (fields, message) => {
    const error = thrownBy(() => Recurrence.from(fields, { start }));
    expect([error.code, error.message]).toEqual(['invalid_argument', expect.stringMatching(message)]);
  });
});

test('a rule needs a start, and cron takes none', () => {
  expect(Recurrence.parse('FREQ=DAILY', { zone: 'UTC' }).error.message).toMatch(/needs a start/);
  expect(Recurrence.parse('0 9 * * *', { zone: 'UTC', start: JANUARY }).error.message).toMatch(
    /Cron has no start/,
  );
  expect(thrownBy(() => Recurrence.parse('FREQ=DAILY', { start: '09:00' })).code).toBe('invalid_argument');
});
