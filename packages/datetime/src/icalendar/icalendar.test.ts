import { Recurrence } from '@dross/datetime/recurrence';
import { expect, test } from '@jest/globals';

const BERLIN = 'DTSTART;TZID=Europe/Berlin:20241025T023000';

/** The occurrences, which must be the same backward and after the text was stored. */
function occurrencesOf(...lines) {
  const recurrence = Recurrence.from(lines.join('\r\n'));
  const stored = Recurrence.from(String(recurrence));
  const [forward, backward] = [[...recurrence].map(String), []];
  for (let at = stored.previous('9999-01-01'); at; at = stored.previous(at)) backward.unshift(String(at));
  expect([backward, String(stored)]).toEqual([forward, String(recurrence)]);
  return forward.map((text) =>
    text
      .replace('2024-', '')
      .replace(/:00(?=[+Z]|$)/, '')
      .replace(/\[.*/, ''),
  );
}

test.each([
  [
    'folded lines',
    'DTSTART;TZID=Europe/\r\n Berlin:20241025T023000\r\nRRULE:FREQ=WEE\r\n\tKLY;BYDAY=MO,\n FR\r\n',
  ],
  ['indented lines', `\n    ${BERLIN}\n    RRULE:FREQ=WEEKLY;BYDAY=MO,FR\n  `],
  ['one line', `${BERLIN} RRULE:FREQ=WEEKLY;BYDAY=MO,FR`],
  ['a bare rule first', `FREQ=WEEKLY;BYDAY=MO,FR\n${BERLIN}`],
  ['small letters', 'dtstart;tzid=europe/berlin:20241025t023000\nrrule:byday=fr,mo;freq=weekly'],
  ['defaults and repeats', `\ufeff${BERLIN}\nRRULE:FREQ=WEEKLY;INTERVAL=1;WKST=MO;BYDAY=FR, MO,FR;\nEXDATE:`],
  ['a Windows zone', 'DTSTART;TZID=W. Europe Standard Time:20241025T023000\nRRULE:FREQ=WEEKLY;BYDAY=MO,FR'],
  [
    'parameters',
    'DTSTART;X-A="b:c";TZID="W. Europe Standard Time";VALUE=DATE-TIME:20241025T023000\nRRULE:FREQ=WEEKLY;BYDAY=MO,FR',
  ],
  [
    "a vendor's path",
    'DTSTART;TZID=/mozilla.org/20050126_1/Europe/Berlin:20241025T023000\nRRULE:FREQ=WEEKLY;BYDAY=MO,FR',
  ],
])('reads %s', (_, text) => {
  expect(String(Recurrence.from(text))).toBe(`${BERLIN}\nRRULE:FREQ=WEEKLY;BYDAY=MO,FR`);
});

test('RDATE adds and EXDATE removes, in any zone, and COUNT counts what was removed', () => {
  expect(
    occurrencesOf(
      BERLIN,
      'RRULE:FREQ=DAILY;COUNT=4',
      'RDATE:20241027T013000Z,20241025T003000Z',
      'RDATE;TZID=Tokyo Standard Time:20241001T160000,20241002T160000',
      'RDATE;VALUE=PERIOD:20241101T120000Z/PT1H',
      'RDATE;VALUE=DATE:20241105',
      'EXDATE:20241026T023000',
      'EXDATE;TZID=America/New_York:20241027T213000,20241002T030000',
    ),
  ).toEqual([
    '10-01T09:00+02:00',
    '10-25T02:30+02:00',
    '10-27T02:30+02:00',
    '10-27T02:30+01:00',
    '11-01T13:00+01:00',
    '11-05T02:30+01:00',
  ]);
});

test.each([
  [
    [BERLIN, 'RRULE:FREQ=HOURLY;INTERVAL=12;COUNT=5', 'EXDATE;VALUE=DATE:20241026'],
    '10-25T02:30+02:00 10-25T14:30+02:00 10-27T02:30+02:00',
  ],
  [[BERLIN, 'RRULE:FREQ=DAILY;UNTIL=20241026'], '10-25T02:30+02:00 10-26T02:30+02:00'],
  [[BERLIN, 'RRULE:FREQ=DAILY;UNTIL=20241026T003000Z'], '10-25T02:30+02:00 10-26T02:30+02:00'],
  [[BERLIN, 'RRULE:FREQ=DAILY;UNTIL=20241026T022959'], '10-25T02:30+02:00'],
  [[BERLIN, 'RRULE:FREQ=DAILY;UNTIL=20200101'], ''],
  [[BERLIN, 'RDATE:20241101T090000'], '10-25T02:30+02:00 11-01T09:00+01:00'],
  [
    ['DTSTART;TZID=Europe/Berlin:20240330T023000', 'RRULE:FREQ=DAILY;COUNT=2', 'EXDATE:20240331T023000'],
    '03-30T02:30+01:00',
  ],
  [
    [
      'DTSTART;VALUE=DATE:20240101',
      'RRULE:FREQ=DAILY;UNTIL=20240103T120000Z',
      'EXDATE;TZID=Asia/Tokyo:20240102T000000',
    ],
    '01-01 01-03',
  ],
  [
    [
      'DTSTART;VALUE=DATE;TZID=Asia/Tokyo:20240101',
      'RRULE:FREQ=DAILY;UNTIL=20240102T150000Z',
      'EXDATE:20240102',
    ],
    '01-01 01-03',
  ],
  [['DTSTART:20240101', 'RRULE:FREQ=WEEKLY;COUNT=2', 'RRULE:FREQ=MONTHLY;COUNT=2'], '01-01 01-08 02-01'],
  [['DTSTART:20240101T090000', 'RRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=1'], '01-02T09:00'],
])('%j', (lines, expected) => {
  expect(occurrencesOf(...lines).join(' ')).toBe(expected);
});

test.each([
  ['COUNT=3', /needs FREQ, which is one of SECONDLY, .*YEARLY/],
  ['FREQ=FORTNIGHTLY', /FREQ must be one of .*, but got "FORTNIGHTLY"/],
  ['FREQ=DAILY;FREQ=WEEKLY', /FREQ twice/],
  ['FREQ=DAILY;BYEASTER=1', /must be one of FREQ, .*, but got "BYEASTER"/],
  ['FREQ=DAILY;INTERVAL=0', /INTERVAL must be a whole number from 1 to/],
  ['FREQ=DAILY;COUNT=1,2', /COUNT must be a whole number from 1 to/],
  ['FREQ=DAILY;COUNT', /COUNT must be a whole number from 1 to/],
  ['FREQ=DAILY;BYHOUR=24', /BYHOUR must be a whole number from 0 to 23, but got "24"/],
  ['FREQ=DAILY;BYMINUTE=1e1', /BYMINUTE must be/],
  ['FREQ=MONTHLY;BYMONTHDAY=0', /BYMONTHDAY .* 1 to 31, or from -1 to -31/],
  ['FREQ=MONTHLY;BYDAY=MON', /BYDAY must be one of MO, .*, but got "MON"/],
  ['FREQ=MONTHLY;BYDAY=0MO', /BYDAY must be/],
  ['FREQ=WEEKLY;BYDAY=2MO', /A number in BYDAY/],
  ['FREQ=WEEKLY;BYMONTHDAY=1', /BYMONTHDAY .* FREQ is WEEKLY/],
  ['FREQ=MONTHLY;BYWEEKNO=1', /BYWEEKNO needs a YEARLY rule/],
  ['FREQ=DAILY;BYYEARDAY=1', /BYYEARDAY needs/],
  ['FREQ=DAILY;COUNT=2;UNTIL=20250101', /COUNT or UNTIL/],
  ['FREQ=DAILY;UNTIL=2025-01-01', /UNTIL must be a date such as 20240131/],
  ['FREQ=DAILY;UNTIL=20250230', /In UNTIL, the day must be from 1 to 28/],
  ['FREQ=MONTHLY;SKIP=BACKWARD', /SKIP needs RSCALE=GREGORIAN/],
  ['FREQ=YEARLY;RSCALE=HEBREW', /RSCALE must be GREGORIAN, but got "HEBREW"/],
  ['DTSTART:20240101\nRRULE:FREQ=HOURLY', /starts on a date .* FREQ is HOURLY/],
  ['DTSTART:20240101\nDTSTART:20240102', /DTSTART twice/],
  ['DTSTART:00000101', /In DTSTART, the year/],
  ['DTSTART;TZID=Mars:20240101T000000', /TZID of DTSTART .*, but got "Mars"/],
  [`${BERLIN}\nRDATE:99991231T235959Z`, /RDATE must lie in the years 1 to 9999/],
  ['FREQ=DAILY\nEXRULE:FREQ=WEEKLY', /must be DTSTART, RRULE, RDATE or EXDATE .*"EXRULE/],
  ['BEGIN:VEVENT', /must be DTSTART, RRULE, RDATE or EXDATE/],
  [' ', /the text is empty/],
])('refuses %j', (text, message) => {
  const { error } = Recurrence.parse(text, { start: '2024-01-01T09:00' });
  expect([error.code, error.message]).toEqual(['parse_error', expect.stringMatching(message)]);
});

test('reads 50,000 exceptions, and refuses text of over a million characters', () => {
  const days = Array.from({ length: 50_000 }, (_, n) =>
    new Date(n * 864e5).toISOString().replace(/[-:]|\.000/g, ''),
  );
  const text = `DTSTART:19700101T000000Z\nRRULE:FREQ=DAILY\nEXDATE:${days.join()}`;
  expect(Recurrence.from(text).next('1960-01-01').epochSeconds).toBe(50_000 * 86_400);
  expect(Recurrence.parse(text + text).error.code).toBe('limit_exceeded');
});

test('takes 20 rules and no more', () => {
  const withRules = (count) => Recurrence.parse(BERLIN + '\nRRULE:FREQ=DAILY'.repeat(count));
  expect([withRules(20).ok, withRules(21).error.code]).toEqual([true, 'limit_exceeded']);
});
