import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import { shown } from '../fixtures/samples.js';

test.each([
  ['2024-01-05 15:04 CST', 'Asia/Shanghai', '2024-01-05T15:04:00+08:00[Asia/Shanghai]'],
  ['2024-01-05 15:04 CST', 'America/Havana', '2024-01-05T15:04:00-05:00[America/Havana]'],
  ['2024-01-05 15:04 cet', 'Europe/Berlin', '2024-01-05T15:04:00+01:00[Europe/Berlin]'],
  ['1960-01-05 15:04 CET', 'Europe/Berlin', '1960-01-05T15:04:00+01:00[Europe/Berlin]'],
  ['2024-10-27 02:30 CEST', 'Europe/Berlin', '2024-10-27T02:30:00+02:00[Europe/Berlin]'],
  ['2024-10-27 02:30 CET', 'Europe/Berlin', '2024-10-27T02:30:00+01:00[Europe/Berlin]'],
  ['2024-07-01 12:00 IST', 'Asia/Kolkata', '2024-07-01T12:00:00+05:30[Asia/Kolkata]'],
  ['2024-07-01 12:00 IST', 'Europe/Dublin', '2024-07-01T12:00:00+01:00[Europe/Dublin]'],
  ['2024-07-01 12:00 GMT', 'Europe/London', '2024-07-01T12:00:00Z'],
  ['2024-07-01 12:00 UTC', 'Asia/Tokyo', '2024-07-01T12:00:00Z'],
  ['2024-07-01 12:00 CET', 'Europe/Berlin', '"CET" contradicts the zone Europe/Berlin, which is at CEST'],
  ['2024-03-31 02:30 CET', 'Europe/Berlin', 'which skips that time'],
  ['2024-01-05 15:04 EST', 'Europe/Berlin', '"EST" contradicts'],
  ['2024-01-05 15:04 CST', 'America/New_York', '"CST" contradicts'],
  ['2024-01-05 15:04 CST', '+08:00', '"CST" contradicts'],
])('every reader takes %s in %s alike', (text, zone, outcome) => {
  const english = DateTime.from(text.slice(0, 16)).format('%b %d, %Y %R') + text.slice(16);
  const results = [
    DateTime.strptime(text, '%F %R %Z', { zone }),
    DateTime.parse(text, { zone }),
    DateTime.parse(english, { zone }),
  ];
  for (const result of results) expect(shown(result)).toContain(outcome);
});

test.each([
  ['15:04 CEST', '%R %Z', {}, '15:04:00+02:00'],
  ['2024-07-01 15:04 MESZ', '%F %R %Z', { locale: 'de' }, '2024-07-01T15:04:00+02:00[Europe/Berlin]'],
  ['86400 CET', '%s %Z', {}, '1970-01-02T01:00:00+01:00[Europe/Berlin]'],
  ['2030-07-01 12:00 +0100', '%F %R %z', { offset: 'use' }, '2030-07-01T13:00:00+02:00[Europe/Berlin]'],
  ['86400 +0500', '%s %z', { offset: 'use' }, '1970-01-02T01:00:00+01:00[Europe/Berlin]'],
])('strptime reads %s in Berlin', (text, pattern, options, iso) => {
  expect(shown(DateTime.strptime(text, pattern, { ...options, zone: 'Europe/Berlin' }))).toBe(iso);
});

test.each([
  ['05 Jan 2024 15:04 EST', 'UTC', '2024-01-05T15:04:00-05:00'],
  ['05 Jan 2024 15:04 EST', 'Europe/Berlin', '2024-01-05T15:04:00-05:00'],
  ['05 Jan 2024 15:04 PST', 'America/New_York', '2024-01-05T15:04:00-08:00'],
  ['05 Jul 2024 15:04 EST', 'America/New_York', '2024-07-05T15:04:00-05:00'],
  ['05 Jan 2024 15:04 GMT', 'Europe/London', '2024-01-05T15:04:00Z'],
  ['05 Jan 2024 15:04 CST', 'Asia/Shanghai', '2024-01-05T15:04:00+08:00[Asia/Shanghai]'],
])('the mail date %s with the default zone %s is %s', (text, zone, iso) => {
  for (const format of [undefined, 'rfc2822'])
    expect(shown(DateTime.parse(text, { zone, format }))).toBe(iso);
});

test('UTC as the default zone contradicts no abbreviation', () => {
  const read = (text) => shown(DateTime.strptime(text, '%F %R %Z', { zone: 'UTC' }));
  expect(read('2024-01-05 15:04 EST')).toBe('2024-01-05T15:04:00-05:00');
  expect(read('2024-01-05 15:04 CET')).toContain('not a zone with a single meaning');
});

test('a small p after an hour of 12 is not taken for a military zone', () => {
  expect(DateTime.parse('1 Mar 2024 10:00 p').ok).toBe(false);
  expect(shown(DateTime.parse('1 Mar 2024 10:00 P'))).toBe('2024-03-01T10:00:00Z');
});
