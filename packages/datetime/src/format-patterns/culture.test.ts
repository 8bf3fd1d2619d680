import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { failureOf, shown, wallClocks } from '../fixtures/samples.js';

/** Among them are other digits, other default calendars, inflected months, and the year first. */
const LOCALES = [
  ...'en-US en-GB en-CA de-DE fr-FR es-ES pt-BR da-DK fi-FI hu-HU cs-CZ ru-RU el-GR tr-TR he-IL'.split(' '),
  ...'ar-EG ar-SA fa-IR bn-BD my-MM th-TH vi-VN ko-KR ja-JP zh-TW ff-Adlm zh-u-nu-hanidec'.split(' '),
];

test.each(LOCALES)('%s writes what Intl does, and reads every format back', (locale) => {
  const intl = (options) => {
    const formatter = new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
    return (value) => formatter.format(value.withZone('Z').toDate()).replace(/\s/g, ' ');
  };
  const [date, longDate] = [intl({}), intl({ dateStyle: 'full' })];
  const time = intl({ hour: 'numeric', minute: 'numeric', second: 'numeric' });
  // Only these years can be told from those of a locale's own calendar.
  const isGregorian = new Intl.DateTimeFormat(locale).resolvedOptions().calendar === 'gregory';
  const values = isGregorian
    ? wallClocks
    : wallClocks.map((value) => value.addYears(1800 + (value.year % 401) - value.year));
  fc.assert(
    fc.property(values, (value) => {
      const text = (letter) => value.toString(letter, locale);
      const read = (letter) => DateTime.from(text(letter), { locale });
      if (value.year >= 1000)
        expect(['d', 'D', 'T'].map(text)).toEqual([date, longDate, time].map((f) => f(value)));
      const second = value.startOf('second');
      expect(['d', 'D', 'F', 'G'].map(read)).toEqual([value.date, value.date, second, second]);
      const letters = [...'dDfFgGMorstTuUY'];
      const exact = (letter) => DateTime.parseExact(text(letter), letter, { locale }).unwrap();
      for (const reader of [read, exact])
        expect(letters.map((letter) => reader(letter).toString(letter, locale))).toEqual(letters.map(text));
      expect(value.getDateTimeFormats(locale)).toEqual([...new Set(letters.map(text))]);
    }),
    { numRuns: 5 },
  );
});

test.each([
  ['ar-EG', 'yyyy-MM-dd', '٢٠٢٤-٠٦-٠١'],
  ['th-TH', 'd MMMM yyyy', '1 มิถุนายน 2024'],
  ['ru-RU', 'MMMM yyyy', 'июнь 2024'],
  ['ru-RU', 'd MMMM yyyy', '1 июня 2024'],
  ['de-DE', 'dd/MM/yyyy', '01.06.2024'],
  ['ja-JP', 'D', '2024年6月1日土曜日'],
  ['ky', 'd', '2024-06-01'],
])('%s writes and reads %s', (locale, pattern, text) => {
  expect(DateTime.date(2024, 6, 1).toString(pattern, locale)).toBe(text);
  expect(shown(DateTime.parseExact(text, pattern, { locale }))).toBe('2024-06-01');
});

test.each([
  ['de-DE', '1.6.24, 9:05', '2024-06-01T09:05:00'],
  ['de-DE', '1. juni 2024 um 09:05', '2024-06-01T09:05:00'],
  ['de-DE', 'June 1, 2024', '2024-06-01'],
  ['en-US', '6/1/2024, 9:05:00\u202fPM', '2024-06-01T21:05:00'],
  ['fr-FR', '1 févr. 2024', '2024-02-01'],
  ['tr-TR', '1 NİSAN 2024', '2024-04-01'],
  ['ar-EG', '1/6/2024', '2024-06-01'],
])('%s reads %s as people write it', (locale, text, iso) => {
  expect(shown(DateTime.parse(text, { locale }))).toBe(iso);
});

test('a locale with the year first does not settle day and month', () => {
  expect(shown(DateTime.parse('5/1/2008', { locale: 'ja-JP' }))).toMatch(/^parse_error: .*ambiguous/);
});

test("an unknown locale is refused, where Intl would take the host's", () => {
  for (const locale of ['xx', 'en_US', '', null])
    expect(failureOf(() => DateTime.EPOCH.toString('G', locale))).toMatch(
      /^invalid_argument: locale must be/,
    );
});
