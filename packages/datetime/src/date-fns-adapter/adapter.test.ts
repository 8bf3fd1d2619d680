import { DateTime } from '@dross/datetime';
import {
  formatDistance,
  formatPattern,
  fromZonedDate,
  parsePattern,
  toZonedDate,
} from '@dross/datetime/date-fns';
import { describe, expect, test } from '@jest/globals';
import { de } from 'date-fns/locale/de';
import fc from 'fast-check';
import { failureOf, nearTransitions, shown } from '../fixtures/samples.js';

const { from } = DateTime;
/** Wall times that the clocks of Los Angeles and of Berlin skip. */
const HOST_GAPS = ['2024-03-10T02:30:00', '2024-03-31T02:30:00'];

describe('formatPattern', () => {
  const value = from('2024-07-01T15:30:00.123456789[Europe/Berlin]');

  test.each([
    ['EEEE d MMMM, zzzz', undefined, 'Monday 1 July, Central European Summer Time'],
    ['EEEE, do MMMM, z', de, 'Montag, 1. Juli, MESZ'],
    ['PPpp', undefined, 'Jul 1, 2024, 3:30:00 PM'],
    ["yyyy\r\n'in\n'MM", undefined, '2024\r\nin\n07'],
    ['ppp', undefined, '3:30:00 PM GMT+2'],
    ["X xx XXX O OOOO 'zX'", undefined, '+02 +0200 +02:00 GMT+2 GMT+02:00 zX'],
    ['t T SSSSSS', undefined, '1719840600 1719840600123 123456'],
  ])('writes %s', (pattern, locale, text) => {
    expect(formatPattern(value, pattern, { locale })).toBe(text);
  });

  test("does not depend on the host's zone", () => {
    for (const wall of HOST_GAPS) {
      expect(formatPattern(wall, "yyyy-MM-dd'T'HH:mm:ss")).toBe(wall);
      expect(formatPattern(`${wall}[Asia/Tokyo]`, "yyyy-MM-dd'T'HH:mm:ssXXX")).toBe(`${wall}+09:00`);
    }
  });

  test('refuses a bad pattern or option', () => {
    expect(failureOf(() => formatPattern(value, 'jj'))).toMatch(/^invalid_argument: .*pattern "jj"/);
    expect(failureOf(() => formatPattern(value, ''))).toMatch(/^invalid_argument/);
    expect(failureOf(() => formatPattern(value, 'P', { locale: 'de' }))).toMatch(/a date-fns locale/);
    expect(failureOf(() => formatPattern(value, 'P', { timeZone: 'UTC' }))).toMatch(/toZone/);
  });
});

test('text near a transition is right, and reads back', () => {
  const pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSxxxxx";
  fc.assert(
    fc.property(nearTransitions, (theirs) => {
      const text = formatPattern(theirs, pattern);
      expect(text).toBe(theirs.toPlainDateTime().toString({ smallestUnit: 'millisecond' }) + theirs.offset);
      const back = parsePattern(text, pattern).unwrap();
      expect([back.epochMilliseconds, back.hour]).toEqual([theirs.epochMilliseconds, theirs.hour]);
    }),
  );
});

test.each([
  ['1. Juli 0042', 'do MMMM yyyy', { locale: de }, /^0042-07-01$/],
  ['3:30 PM', 'h:mm a', {}, /^15:30:00$/],
  ['01:00 +09', 'HH:mm X', {}, /^01:00:00\+09:00$/],
  ['2024-03-10 02:30', 'yyyy-MM-dd HH:mm', {}, /^2024-03-10T02:30:00$/],
  ['2024-03-31 02:30', 'yyyy-MM-dd HH:mm', {}, /^2024-03-31T02:30:00$/],
  ['2024-03-31 02:30', 'yyyy-MM-dd HH:mm', { zone: 'Europe/Berlin' }, /^2024-03-31T03:30:00\+02:00\[/],
  ['2024-03-31 02:30', 'yyyy-MM-dd HH:mm', { zone: 'Europe/Berlin', disambiguation: 'reject' }, /skipped/],
  ['2024-01-05 10:00 Z', 'yyyy-MM-dd HH:mm X', { zone: 'Asia/Tokyo' }, /^2024-01-05T10:00:00Z$/],
  ['86400', 't', { zone: '+01:00' }, /^1970-01-02T01:00:00\+01:00$/],
  ['Feb 29', 'MMM d', { referenceDate: '2020-06-01' }, /^2020-02-29$/],
  ['2023-02-29', 'yyyy-MM-dd', {}, /^parse_error: Cannot read "2023-02-29"/],
  ['2024', 'jj', {}, /^invalid_argument/],
  ['2024', 'yyyy', { timeZone: 'Asia/Tokyo' }, /^invalid_argument: .*Use zone$/],
])('parsePattern of %s by %s, case %#', (text, pattern, options, outcome) => {
  expect(shown(parsePattern(text, pattern, options))).toMatch(outcome);
});

test('formatDistance counts elapsed time, or the wall clock between values without a zone', () => {
  expect(formatDistance(DateTime.utcNow().addHours(-3))).toBe('about 3 hours ago');
  expect(formatDistance('2024-01-23', '2024-01-21', { locale: de })).toBe('in 2 Tagen');
  for (const day of ['2024-03-10', '2024-03-31']) {
    for (const zone of ['', 'Z']) {
      const [start, end] = [`${day}T00:00${zone}`, `${day}T12:00${zone}`];
      expect(formatDistance(start, end, { addSuffix: false })).toBe('about 12 hours');
    }
  }
  expect(formatDistance('2024-03-31T12:00[Europe/Berlin]', '2024-03-31T00:00[Europe/Berlin]')).toBe(
    'in about 11 hours',
  );
});

test("a date picker's Date shows the wall clock, and comes back", () => {
  const date = toZonedDate('2024-07-01T06:30:00.5Z', 'Asia/Tokyo');
  expect(date).toEqual(new Date(2024, 6, 1, 15, 30, 0, 500));
  expect(`${fromZonedDate(date, 'Asia/Tokyo')}`).toBe('2024-07-01T15:30:00.5+09:00[Asia/Tokyo]');
  expect(toZonedDate('2024-01-21', 'Pacific/Honolulu')).toEqual(new Date(2024, 0, 21));
  expect(`${fromZonedDate(toZonedDate('0042-01-21T09:00'), 'Z')}`).toBe('0042-01-21T09:00:00Z');
  const skipped = fromZonedDate(new Date(2023, 9, 1, 2, 15), 'Australia/Lord_Howe');
  expect(skipped.format('%R %:z')).toBe('02:45 +11:00');
  expect(failureOf(() => fromZonedDate('2024-01-21', 'Z'))).toMatch(/^invalid_argument: date must be a Date/);
});

const BERLIN = { zone: 'Europe/Berlin' };

test.each([
  ['+010020240105', 'xxyyyyMMdd', {}, /^2024-01-05\+01:00$/],
  ['-031015', 'XHHmm', {}, /^parse_error/],
  ['-03001015', 'XXHHmm', {}, /^10:15:00-03:00$/],
  ['10:00-05:00-2024', 'HH:mmxxx-yyyy', {}, /^2024-01-01T10:00:00-05:00$/],
  ['10:00+05:75', 'HH:mmxxx', {}, /^parse_error: .*an offset must be from/],
  ['10:00+99', 'HH:mmX', {}, /^parse_error: .*an offset must be from/],
  ['10:00 ? Z', "HH:mm X 'Z'", {}, /^parse_error/],
  ['3:04\u202fPM', 'h:mm a', {}, /^15:04:00$/],
  ['3:04 \t PM', 'p', {}, /^15:04:00$/],
  ['3:04 PM', 'h:mm\u202fa', {}, /^15:04:00$/],
  ['2024\u00a0at\n3', "yyyy' at 'H", {}, /^2024-01-01T03:00:00$/],
  ['3:04PM', 'h:mm a', {}, /^parse_error/],
  ['2030-07-01 12 +01', 'yyyy-MM-dd HH X', { ...BERLIN, offset: 'use' }, /^2030-07-01T13:00:00\+02:00\[/],
  ['2030-07-01 12 +01', 'yyyy-MM-dd HH X', { ...BERLIN, offset: 'ignore' }, /^2030-07-01T12:00:00\+02:00\[/],
  ['2030-07-01 12 +01', 'yyyy-MM-dd HH X', { ...BERLIN, offset: 'reject' }, /^parse_error: .*contradicts/],
  ['10:30', 'HH:mm', { referenceDate: '2020-06-01' }, /^10:30:00$/],
  ['5', 'd', { ...BERLIN, referenceDate: '2024-01-31T23:30-05:00' }, /^2024-01-05/],
  ['5', 'd', { ...BERLIN, referenceDate: new Date('2024-01-31T23:30Z') }, /^2024-02-05/],
  ['2024', 'yyyy', { weekStartsOn: 7 }, /^out_of_range: weekStartsOn/],
  ['2024', 'yyyy', { firstWeekContainsDate: '4' }, /^invalid_argument: firstWeekContainsDate/],
  ['2024', 'yyyy', { useAdditionalWeekYearTokens: 'no' }, /^invalid_argument: .*true or false/],
])('parsePattern places the offset, spaces and options of %j by %j', (text, pattern, options, outcome) => {
  expect(shown(parsePattern(text, pattern, options))).toMatch(outcome);
});

test('the writers refuse a value that date-fns would compute with', () => {
  expect(failureOf(() => formatPattern('2024-01-05', 'w', { weekStartsOn: 'monday' }))).toMatch(
    /weekStartsOn/,
  );
  expect(failureOf(() => formatDistance('2024-01-05', '2024-01-06', { addSuffix: 'no' }))).toMatch(
    /addSuffix/,
  );
});
