import { vectorPath, vectorTest } from '@dross/config/testing';
import { DateTime } from '@dross/datetime';
import { expect, jest, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { failureOf, shown } from '../fixtures/samples.js';

const { from } = DateTime;

vectorTest('ticks, arithmetic and formats agree with .NET, and its text reads back', () => {
  const lines = readFileSync(vectorPath('dotnet-datetime.jsonl'), 'utf8').trim().split('\n');
  expect(lines.length).toBeGreaterThan(100);
  for (const row of lines.map((line) => JSON.parse(line))) {
    const value = DateTime.fromTicks(BigInt(row.ticks));
    const later = value.addTicks(BigInt(row.spanTicks));
    const patterns = Object.keys(row.formats);
    expect({
      ...row,
      ticks: `${value.ticks}`,
      dayOfYear: value.dayOfYear,
      ticksAfterMonths: `${value.addMonths(row.months).ticks}`,
      span: `${later.sub(value)}`,
      ticksAfterSpan: `${later.ticks}`,
      formats: Object.fromEntries(patterns.map((pattern) => [pattern, value.toString(pattern)])),
    }).toEqual(row);
    // A weekday beside two digits of a year is seldom right in the century that they are read in.
    const readable = patterns.filter((pattern) => !pattern.startsWith('ddd d MMM yy '));
    const rewritten = (pattern) =>
      DateTime.parseExact(row.formats[pattern], pattern).unwrap().toString(pattern);
    expect(readable.map(rewritten)).toEqual(readable.map((pattern) => row.formats[pattern]));
  }
});

test.each([
  ['o', '2024-01-05T03:04:05.1200000-03:30'],
  ['r', 'Fri, 05 Jan 2024 06:34:05 GMT'],
  ['u', '2024-01-05 06:34:05Z'],
  ['U', 'Friday, 05 January 2024 06:34:05'],
  ['s', '2024-01-05T03:04:05'],
  ['', '01/05/2024 03:04:05'],
  ['%d', '5'],
  ['z zz zzz K', '-3 -03 -03:30 -03:30'],
  ['y yy yyy yyyyy g', '24 24 2024 02024 A.D.'],
  ['ss.FFF ss.fffffffff', '05.12 05.120000000'],
  [`'yyyy' "d'" \\M 'DD'`, "yyyy d' M DD"],
])('%j writes a value with an offset', (pattern, text) => {
  expect(from('2024-01-05T03:04:05.12-03:30').toString(pattern)).toBe(text);
});

test('K tells the kind, and an unspecified value is not converted', () => {
  const value = DateTime.of(2024, 1, 5, 3, 4, 5);
  expect([value.toString('%K'), value.withZone('Z').toString('%K')]).toEqual(['', 'Z']);
  expect([value.toString('u'), value.toString('ss.FFF')]).toEqual(['2024-01-05 03:04:05Z', '05']);
});

test.each([
  ['Q', /a single letter must be one of/],
  ["yyyy 'open", /left open/],
  ['ss.ffffffffff', /at most nine digits/],
  ['%Y-%m-%d', /looks like a strftime pattern/],
  ['YYYY-MM-DD', /the year is yyyy/],
  ['rfc3339', /go to format\(\)/],
])('the pattern %s is refused', (pattern, reason) => {
  const failure = failureOf(() => DateTime.EPOCH.toString(pattern));
  expect(failure).toMatch(/^invalid_argument/);
  expect(failure).toMatch(reason);
  expect(shown(DateTime.parseExact('2024', pattern))).toBe(failure);
});

test.each([
  ['21.01.2024', ['yyyy-MM-dd', 'dd.MM.yyyy'], {}, '2024-01-21'],
  ['01/02/49', 'dd/MM/yy', {}, '2049-02-01'],
  ['01/02/50', 'dd/MM/yy', {}, '1950-02-01'],
  ['12:05 am', 'h:mm tt', {}, '00:05:00'],
  ['2024-01-21 15:30 -03:30', 'yyyy-MM-dd HH:mm zzz', { zone: 'Z' }, '2024-01-21T15:30:00-03:30'],
  ['2024-01-21 15:30', 'yyyy-MM-dd HH:mmK', { zone: 'Asia/Tokyo' }, '2024-01-21T15:30:00+09:00[Asia/Tokyo]'],
  ['Sun, 21 Jan 2024 15:30:00 GMT', 'r', { locale: 'de' }, '2024-01-21T15:30:00Z'],
  ['1. MÄRZ 2024', 'd. MMMM yyyy', { locale: 'de' }, '2024-03-01'],
])('parseExact reads %s by %j', (text, patterns, options, iso) => {
  expect(shown(DateTime.parseExact(text, patterns, options))).toBe(iso);
});

test.each([
  ['2024-1-21', 'yyyy-MM-dd', /^parse_error: .*expects the month in 2 digits, but found "1-21"/],
  ['2024-01-21 x', 'yyyy-MM-dd', /^parse_error: .*expects nothing more/],
  ['2024-01', ['HH:mm', 'yyyy-MM-dd'], /^parse_error: .*"yyyy-MM-dd" expects "-", but the text ends/],
  ['13/01/2024', 'MM/dd/yyyy', /^parse_error: .*month must be from 1 to 12/],
  ['Mon 2024-01-21', 'ddd yyyy-MM-dd', /^parse_error: .*which is a Sunday/],
  ['15:00 AM', 'HH:mm tt', /^parse_error: .*AM or PM contradicts the hour/],
  ['2024 01 Feb', 'yyyy MM MMM', /^parse_error: .*gives the month twice/],
  ['0000-01-15', 'yyyy-MM-dd', /^out_of_range/],
  ['2024', [], /^invalid_argument/],
])('parseExact refuses %s by %j', (text, patterns, failure) => {
  expect(shown(DateTime.parseExact(text, patterns))).toMatch(failure);
});

test('text without a year is in the present one, or the last that had its day', () => {
  jest.useFakeTimers({ now: Date.UTC(2027, 5, 1) });
  const dates = ['March 01', 'February 29'].map((text) => shown(DateTime.parseExact(text, 'M')));
  jest.useRealTimers();
  expect(dates).toEqual(['2027-03-01', '2024-02-29']);
});
