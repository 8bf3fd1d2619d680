import { vectorPath, vectorTest } from '@dross/config/testing';
import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import { parseISO } from 'date-fns/parseISO';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { shown, wallClocks } from '../fixtures/samples.js';

const READABLE = [
  ['20240121T153000+0900', '2024-01-21T15:30:00+09:00'],
  ['2024-W03-7T15:30Z', '2024-01-21T15:30:00Z'],
  ['2020W537', '2021-01-03'],
  ['2024-366', '2024-12-31'],
  ['2024-01', '2024-01-01'],
  ['T1530', '15:30:00'],
  ['2024-01-21T15,5', '2024-01-21T15:30:00'],
  ['2024-01-21T15:30,25', '2024-01-21T15:30:15'],
  ['2024-01-21T15:30:00,5−03', '2024-01-21T15:30:00.5-03:00'],
  ['2024-01-21T15:30:00.1234567899Z', '2024-01-21T15:30:00.123456789Z'],
  ['0001-01-01t00:00:00z', '0001-01-01T00:00:00Z'],
  ['1998-12-31 15:59:60.5-08:00', '1998-12-31T15:59:59.5-08:00'],
  ['2024-07-01T12:00Z[europe/berlin]', '2024-07-01T14:00:00+02:00[Europe/Berlin]'],
  ['2024-07-01T12:00[!Europe/Berlin][u-ca=hebrew]', '2024-07-01T12:00:00+02:00[Europe/Berlin]'],
  ['1890-01-01T00:00+00:53[Europe/Berlin]', '1890-01-01T00:00:00+00:53:28[Europe/Berlin]'],
  ['Tue, 1 Jul 2003 10:52:37 +0200', '2003-07-01T10:52:37+02:00'],
  ['21 Nov 97 09:55 EST (in the office)', '1997-11-21T09:55:00-05:00'],
  ['Sun, 06 Nov 1994 08:49:37 GMT', '1994-11-06T08:49:37Z'],
  ['Sunday, 06-Nov-94 08:49:37 GMT', '1994-11-06T08:49:37Z'],
  ['Sun Nov  6 08:49:37 1994', '1994-11-06T08:49:37'],
  ['Sun Jan 21 2024 15:30:00 GMT+0900 (Japan Standard Time)', '2024-01-21T15:30:00+09:00'],
  ['10/Oct/2000:13:55:36 -0700', '2000-10-10T13:55:36-07:00'],
  ['2024-01-21 15:30:00 UTC', '2024-01-21T15:30:00Z'],
  ['2001/01/31 00:47', '2001-01-31T00:47:00'],
  ['Jun 12 1998', '1998-06-12'],
  ['15 December 2013', '2013-12-15'],
  ['Sept. 3rd, 0042 at 3pm', '0042-09-03T15:00:00'],
  ['12:05\u202fAM', '00:05:00'],
  ['12:05\u00a0p.m.', '12:05:00'],
  ['13/1/2008', '2008-01-13'],
  ['1/13/2008', '2008-01-13'],
  ['5.5.2008', '2008-05-05'],
];

test.each(READABLE)('%s reads as %s', (text, iso) => {
  expect(shown(DateTime.parse(text))).toBe(iso);
});

test.each([
  ['', /it is empty/],
  ['5/1/2008', /order of day and month is ambiguous.*option locale/],
  ['13/1/08', /order of day, month and year is ambiguous/],
  ['2024-13-01', /month must be from 1 to 12, but got 13/],
  ['2023-02-29', /day must be from 1 to 28 in February 2023/],
  ['2023-366', /day of the year must be from 1 to 365/],
  ['2024-W53-1', /2024 has no week 53/],
  ['2024-01-21T24:00:01', /hour must be from 0 to 23/],
  ['2024-01-21T25:00:00Z', /hour must be from 0 to 23/],
  ['2024-01-21T15:60:00+01:00', /minute must be from 0 to 59/],
  ['2024-02-30T15:30:00Z', /day must be from 1 to 29/],
  ['2024-01-21T15:30:60Z', /leap second/],
  ['2024-01-21T15:30:00.', /unexpected "\."/],
  ['2024-01-21T15:30:00.Z', /unexpected "\.Z"/],
  ['2024-01-21T15:30:00Zjunk', /unexpected "junk"/],
  ['2024-01-21T15:30:00+25:00', /offset must be from/],
  ['2024-01-21T15:30+02:00[Europe/Berlin]', /\+02:00 contradicts Europe\/Berlin, which is at \+01:00/],
  ['2024-03-31T02:30+01:00[Europe/Berlin]', /skips that time/],
  ['2024-01-21T15:30[Mars/Olympus]', /unknown time zone "Mars\/Olympus"/],
  ['2024-01-21T15:30[local]', /does not say which zone/],
  ['2024-01-21T15:30Z[!u-ca=hebrew]', /critical tag/],
  ['2024-01-21 15:30 CST', /"CST" after the time is not a zone with a single meaning/],
  ['Mon, 21 Jan 2024 15:30 GMT', /weekday contradicts the date, which is a Sunday/],
  ['12 Juni 1998', /"juni" is not an English month.*locale/],
  ['13:00 PM', /12-hour clock/],
  ['1700000000', /expected ISO 8601/],
])('%j is refused', (text, reason) => {
  const { error } = DateTime.parse(text);
  expect([error.code, error.message]).toEqual(['parse_error', expect.stringMatching(reason)]);
  expect(error.message).toContain(JSON.stringify(text));
});

test('other failures have their own codes', () => {
  const results = [
    DateTime.parse('0000-01-01'),
    DateTime.parse('1'.repeat(1e7)),
    DateTime.parse(undefined),
    DateTime.parse('2024-01-21', { locale: 'xx' }),
  ];
  expect(results.map(({ error }) => error.code)).toEqual([
    'out_of_range',
    'limit_exceeded',
    'invalid_argument',
    'invalid_argument',
  ]);
});

test('day and month are never swapped silently', () => {
  for (let first = 1; first <= 28; first++) {
    for (let next = 1; next <= 28; next++) {
      const dateOf = (month, day) => (month <= 12 ? `${DateTime.date(2008, month, day)}` : undefined);
      const [american, british] = [dateOf(first, next), dateOf(next, first)];
      const only = american && british && american !== british ? undefined : (american ?? british);
      const read = (locale) => DateTime.parse(`${first}/${next}/2008`, { locale }).value?.toString();
      expect([read('en-US'), read('en-GB'), read(undefined)]).toEqual([american, british, only]);
    }
  }
});

/** Not valid for the part of RFC 3339 that their file tests, but another form that `parse` reads. */
const ADMITTED = {
  'date-time': [
    ...['1990-12-31T24:00:00Z', '2013-350T01:01:01', '1963-6-19T08:30:06.283185Z'],
    ...['1963-06-1T08:30:06.283185Z', '1985-04-12T23:20:50+01', '1985-04-12T23:20:50Z\n'],
  ],
  date: [
    ...['06/19/1963', '2013-350', '1998-1-20', '1998-01-1', '20230328', '2023-W01', '2023-W13-2', '2022W527'],
    ...['2020-11-28T23:55:45Z', ' 2024-01-15', '2024-01-15 ', '2020-01-01Z', '2020-01-01 00:00:00Z'],
    ...['2020:01:01', '2020.01.01'],
  ],
  time: ['01:01:01,1111', '12:00:00', '12:00:00.52', '2020-11-28T23:55:45Z'],
};

vectorTest.each(Object.keys(ADMITTED))('the RFC 3339 vectors for %s', (name) => {
  const cases = JSON.parse(readFileSync(vectorPath('rfc3339', `${name}.json`), 'utf8'))
    .flatMap(({ tests }) => tests)
    .filter(({ data }) => typeof data === 'string');
  const valid = cases.filter((vector) => vector.valid);
  expect(valid.length).toBeGreaterThan(5);
  for (const { data } of valid) expect(DateTime.from(data).precision).toBe(name.replace('-', ''));
  const admitted = cases.filter(({ data, valid }) => !valid && DateTime.parse(data).ok);
  expect(admitted.map(({ data }) => data)).toEqual(ADMITTED[name]);
});

test('the fast path agrees with the general one, and with date-fns', () => {
  const offsets = fc.constantFrom('Z', '+00:00', '-00:00', '+05:45', '-23:59');
  fc.assert(
    fc.property(wallClocks, offsets, (wall, offset) => {
      const text = `${wall}${offset}`;
      expect(DateTime.from(text)).toStrictEqual(DateTime.from(text.replace('T', 't')));
      for (const other of [`${wall}`, `${wall}[Europe/Berlin]`]) {
        const read = (candidate) => DateTime.from(candidate, { zone: 'Asia/Tokyo' });
        expect(read(other)).toStrictEqual(read(other.replace('T', 't')));
      }
      const whole = `${wall.startOf('second')}${offset}`;
      expect(DateTime.from(whole).toDate()).toEqual(parseISO(whole));
    }),
    { numRuns: 300 },
  );
});

test('the fast path takes nothing that the general one refuses, alone or in a shape', () => {
  const endings = fc.constantFrom(
    '',
    'Z',
    '-00:00',
    '+05:45',
    '-23:59',
    ...['', 'Z', '+00:00', '-00:00', '+01:00'].map((offset) => `${offset}[Europe/Berlin]`),
  );
  const texts = fc.oneof(
    fc.tuple(wallClocks, endings).map((parts) => parts.join('')),
    wallClocks.map((wall) => `${wall.date}`),
  );
  const edits = fc.array(fc.tuple(fc.nat(50), fc.constantFrom('', ...'012369-+:./ Z[]٣')), { maxLength: 2 });
  const options = fc.constantFrom(undefined, { zone: 'Asia/Tokyo' }, { zone: 'local' }, { locale: 'de-DE' });
  const valueIn = (result) => (result.ok ? result.value : undefined);
  const Row = shape({ at: DateTime });
  fc.assert(
    fc.property(texts, edits, options, (start, changes, given) => {
      const text = changes.reduce((so, [at, put]) => so.slice(0, at) + put + so.slice(at + 1), start);
      // A space in front keeps text off the fast path.
      const expected = valueIn(DateTime.parse(` ${text}`, given));
      expect(valueIn(DateTime.parse(text, given))).toStrictEqual(expected);
      expect(valueIn(Row.parseJson(JSON.stringify({ at: text }), given))?.at).toStrictEqual(expected);
    }),
    { numRuns: 1500 },
  );
});

test('mutated text never throws, and what it gives reads back', () => {
  const insert = fc.oneof(
    fc.constantFrom('', ...'0169-+:.,/ TZW[]!=()', '99', '٣', '\n', ' '.repeat(300), '0'.repeat(300)),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(2), insert), { minLength: 1, maxLength: 3 });
  const locales = fc.constantFrom(undefined, 'en-US', 'ar-EG');
  fc.assert(
    fc.property(fc.constantFrom(...READABLE.flat()), edits, locales, (start, changes, locale) => {
      const text = changes.reduce((result, [position, removed, added]) => {
        const index = position % (result.length + 1);
        return result.slice(0, index) + added + result.slice(index + removed);
      }, start);
      for (const result of [
        DateTime.parse(text, { locale }),
        DateTime.parseExact(text, ['o', 'r', 'yyyyMMddTHHmmsszzz', 'MMM d yyyy'], { locale }),
        DateTime.strptime(text, '%a, %d %b %Y %T %Z', { locale }),
      ]) {
        if (result.ok) expect(DateTime.from(`${result.value}`)).toStrictEqual(result.value);
        else expect(result.error.code).toMatch(/^(parse_error|out_of_range)$/);
      }
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['parse', () => DateTime.parse('order 66a')],
  ['parse of a day that does not exist', () => DateTime.parse('2023-02-29')],
  ['parseExact', () => DateTime.parseExact('x', 'yyyy')],
  ['strptime', () => DateTime.strptime('x', '%Y')],
])("a failure's stack shows its caller: %s", (_, read) => {
  const { stack, message } = read().error;
  expect(stack).toContain(message);
  expect(stack).toContain('parse.test');
});
