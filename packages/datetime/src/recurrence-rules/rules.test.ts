import { Recurrence } from '@dross/datetime/recurrence';
import { describe, expect, test } from '@jest/globals';

const all = (rule, start, zone) => [...Recurrence.from(rule, { start, zone })].map(String);

describe('SKIP', () => {
  test.each([
    // The example of RFC 7529.
    ['YEARLY;SKIP=FORWARD', '2012-02-29', '2012-02-29 2013-03-01 2014-03-01 2015-03-01 2016-02-29'],
    ['YEARLY;SKIP=BACKWARD', '2012-02-29', '2012-02-29 2013-02-28 2014-02-28'],
    ['MONTHLY;SKIP=OMIT', '2024-01-31', '2024-01-31 2024-03-31 2024-05-31'],
    ['MONTHLY;SKIP=BACKWARD', '2024-01-31', '2024-01-31 2024-02-29 2024-03-31 2024-04-30'],
    ['MONTHLY;SKIP=FORWARD', '2024-01-31', '2024-01-31 2024-03-01 2024-03-31 2024-05-01'],
    ['MONTHLY;SKIP=FORWARD;INTERVAL=3', '2024-01-31', '2024-01-31 2024-05-01 2024-07-31'],
    ['MONTHLY;SKIP=FORWARD;BYMONTHDAY=1,30,31', '2023-02-01', '2023-02-01 2023-03-01 2023-03-30 2023-03-31'],
    ['MONTHLY;SKIP=BACKWARD;BYMONTHDAY=29,30,31', '2023-02-01', '2023-02-28 2023-03-29'],
    ['MONTHLY;SKIP=BACKWARD;BYMONTHDAY=-31', '2023-01-01', '2023-01-01 2023-01-31 2023-03-01 2023-03-31'],
    ['MONTHLY;SKIP=FORWARD;BYMONTHDAY=-31', '2023-01-01', '2023-01-01 2023-02-01 2023-03-01'],
    ['MONTHLY;SKIP=BACKWARD;BYMONTHDAY=31;BYDAY=TH', '2024-01-01', '2024-02-29 2024-10-31'],
    ['MONTHLY;SKIP=FORWARD;BYMONTHDAY=1,31;BYSETPOS=-1', '2024-01-01', '2024-01-31 2024-03-01 2024-03-31'],
    ['YEARLY;SKIP=FORWARD;BYYEARDAY=366', '2023-06-01', '2024-01-01 2024-12-31 2026-01-01'],
    ['YEARLY;SKIP=BACKWARD;BYYEARDAY=-366', '2023-06-01', '2024-01-01 2024-12-31 2025-12-31'],
    ['DAILY;SKIP=BACKWARD;BYMONTHDAY=31', '2024-01-01', '2024-01-31 2024-03-31'],
  ])('FREQ=%s from %s', (parts, start, dates) => {
    const expected = dates.split(' ');
    const rule = Recurrence.from(`RSCALE=GREGORIAN;FREQ=${parts};COUNT=${expected.length}`, { start });
    expect([...rule].map(String)).toEqual(expected);
    expect([...expected.slice(1), '2100-01-01'].map((date) => String(rule.previous(date)))).toEqual(expected);
  });

  test('a day that two months share has the times of both', () => {
    const rule =
      'RSCALE=GREGORIAN;SKIP=FORWARD;FREQ=MONTHLY;BYMONTHDAY=1,31;BYHOUR=8,20;BYSETPOS=1,-1;COUNT=4';
    expect(all(rule, '2024-02-01T00:00')).toEqual([
      '2024-02-01T08:00:00',
      '2024-03-01T08:00:00',
      '2024-03-01T20:00:00',
      '2024-03-31T20:00:00',
    ]);
  });
});

describe('across a change of the clocks', () => {
  const clocks = (rule, start, zone) => all(rule, start, zone).map((text) => text.slice(8, 25));

  test('a skipped time moves forward, and a repeated one is the first', () => {
    expect(clocks('FREQ=DAILY;COUNT=3', '2024-03-30T02:30[Europe/Berlin]')).toEqual([
      '30T02:30:00+01:00',
      '31T03:30:00+02:00',
      '01T02:30:00+02:00',
    ]);
    expect(clocks('FREQ=HOURLY;COUNT=3', '2024-10-27T01:30[Europe/Berlin]')).toEqual([
      '27T01:30:00+02:00',
      '27T02:30:00+02:00',
      '27T03:30:00+01:00',
    ]);
  });

  test.each([
    ['FREQ=DAILY;COUNT=2', '2024-03-31T02:30[Europe/Berlin]', undefined],
    ['FREQ=DAILY;COUNT=2', '2024-03-31T02:30', 'Europe/Berlin'],
    ['DTSTART;TZID=Europe/Berlin:20240331T023000\nRRULE:FREQ=DAILY;COUNT=2', undefined, undefined],
  ])('a start in the gap keeps its time for later days: %j, %s', (rule, start, zone) => {
    expect(clocks(rule, start, zone)).toEqual(['31T03:30:00+02:00', '01T02:30:00+02:00']);
  });
});

// The start is a Monday. A search of one step at a time would not end within the test's timeout.
test.each([
  ...['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'MONTHLY', 'YEARLY'].map(
    (freq) => `${freq};BYMONTH=2;BYMONTHDAY=30`,
  ),
  'SECONDLY;INTERVAL=2;BYSECOND=1',
  'SECONDLY;INTERVAL=2018;BYSECOND=1;COUNT=5',
  'SECONDLY;BYSECOND=60',
  'SECONDLY;BYSETPOS=2',
  'SECONDLY;INTERVAL=7;BYDAY=TU;BYHOUR=0;BYMINUTE=0;BYSECOND=0',
  'MINUTELY;INTERVAL=10080;BYDAY=TU,WE,TH,FR,SA,SU',
  'HOURLY;BYYEARDAY=1;BYMONTH=2',
  'DAILY;INTERVAL=7;BYDAY=TU',
  'WEEKLY;BYDAY=MO;BYSETPOS=2',
  'WEEKLY;BYSECOND=60',
  'MONTHLY;BYDAY=6MO',
  'MONTHLY;INTERVAL=12;BYMONTH=2',
  'YEARLY;BYWEEKNO=20;BYMONTH=1',
  'YEARLY;INTERVAL=2;BYYEARDAY=366;BYMONTH=1',
])('FREQ=%s never occurs', (parts) => {
  const rule = Recurrence.from(`FREQ=${parts}`, { start: '2024-01-01T00:00[Europe/Berlin]' });
  expect([rule.next('2024-01-01'), rule.previous('9999-01-01'), ...rule]).toEqual([undefined, undefined]);
});

test.each([
  ['FREQ=SECONDLY;INTERVAL=7', '0001-01-01T00:00', '9000-01-01T00:00', '9000-01-01T00:00:02'],
  ['FREQ=SECONDLY;COUNT=2000000000', '1970-01-01T00:00', '2033-05-18T03:33:18', '2033-05-18T03:33:19'],
  ['FREQ=SECONDLY;COUNT=2000000000', '1970-01-01T00:00', '2033-05-18T03:33:19', 'undefined'],
  ['FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO', '1900-01-01', '2072-03-01', '2112-02-29'],
  ['FREQ=YEARLY;BYMONTHDAY=1;BYDAY=5SA', '2024-02-01', '2024-02-01', '2025-02-01'],
  ['FREQ=YEARLY;INTERVAL=2147483647', '2024-01-01', '2024-01-01', 'undefined'],
  ['FREQ=DAILY;INTERVAL=2147483647', '2024-01-01', '2024-01-01', 'undefined'],
])('%s from %s seeks to %s', (rule, start, after, expected) => {
  expect(String(Recurrence.from(rule, { start }).next(after))).toBe(expected);
});

test.each(['Pacific/Kiritimati', 'America/Adak', undefined])(
  'occurrences stay in the years 1 to 9999 in %s',
  (zone) => {
    for (const freq of ['HOURLY', 'DAILY', 'WEEKLY;BYDAY=MO,FR', 'YEARLY;BYWEEKNO=1,52;BYDAY=MO,FR,SA']) {
      const rule = Recurrence.from(`FREQ=${freq};BYHOUR=0,23`, { start: '0001-01-01T00:00', zone });
      const [first] = rule;
      const last = rule.previous('9999-12-31T23:59:59');
      expect([first.format('%F %R'), last.format('%F %R')]).toEqual(['0001-01-01 00:00', '9999-12-31 23:00']);
      expect([rule.previous(first), rule.next(last)]).toEqual([undefined, undefined]);
    }
  },
);
