import { currentLocale, DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { anyValues, failureOf, nearTransitions } from '../fixtures/samples.js';

const { from } = DateTime;

test.each([
  ['2024-01-21T15:30:00.120Z', '2024-01-21T15:30:00.12Z', 'Sun, 21 Jan 2024 15:30:00 +0000'],
  ['2024-07-01T12:00[America/St_Johns]', '2024-07-01T12:00:00-02:30', 'Mon, 01 Jul 2024 12:00:00 -0230'],
  ['1970-01-01T00:00[Africa/Monrovia]', '1970-01-01T00:44:30Z', 'Thu, 01 Jan 1970 00:44:30 +0000'],
  ['0042-01-21[Etc/GMT-9]', '0042-01-21', 'Tue, 21 Jan 0042 00:00:00 +0900'],
  ['15:30+09:00', '15:30:00+09:00', 'Thu, 01 Jan 1970 15:30:00 +0900'],
])('%s in RFC 3339 and RFC 2822', (text, ...expected) => {
  expect([from(text).format('rfc3339'), from(text).format('rfc2822')]).toEqual(expected);
});

test('both RFC forms keep the moment, for Date as well', () => {
  const values = anyValues.filter(({ precision, year }) => precision === 'datetime' && year >= 100);
  fc.assert(
    fc.property(values, (value) => {
      const [exact, mail] = [value.format('rfc3339'), value.format('rfc2822')];
      expect([from(exact).equals(value), Date.parse(exact)]).toEqual([true, value.epochMilliseconds]);
      const second = value.epochMilliseconds - value.millisecond;
      expect([from(mail).epochMilliseconds, Date.parse(mail)]).toEqual([second, second]);
    }),
    { numRuns: 200 },
  );
});

test("a wall time that the host's zone skips keeps its moment in the RFC forms", () => {
  for (const value of [from('2024-03-10T02:30'), from('2024-03-31T02:30')]) {
    expect(from(value.format('rfc3339')).equals(value)).toBe(true);
  }
});

test.each([
  ['2024-01-21T15:30[Asia/Tokyo]', 'en-US', undefined, '1/21/2024, 3:30:00 PM'],
  ['2024-03-31T02:30', 'de-DE', undefined, '31.3.2024, 02:30:00'],
  ['2024-01-21', 'en-GB', undefined, '21/01/2024'],
  ['15:30', 'en-GB', undefined, '15:30:00'],
  ['2024-01-21', 'th-TH', { dateStyle: 'short' }, '21/1/67'],
  ['2024-01-21', 'en-GB', { timeZone: 'Pacific/Honolulu' }, '21/01/2024'],
  ['2024-01-21T15:30Z', 'en-GB', { timeStyle: 'short', timeZone: 'Asia/Tokyo' }, '00:30'],
  ['2024-07-01T15:30[Europe/London]', 'en-GB', { timeStyle: 'long' }, '15:30:00 BST'],
  ['2024-07-01T15:30+05:45', 'en-GB', { timeStyle: 'long' }, '15:30:00 GMT+5:45'],
])('toLocaleString of %s in %s, case %#', (text, locale, options, expected) => {
  expect(from(text).toLocaleString(locale, options)).toBe(expected);
});

test("toLocaleString defaults to the host's locale, and refuses what Intl does", () => {
  expect(currentLocale()).toBe(new Intl.DateTimeFormat().resolvedOptions().locale);
  expect(from('2024-01-21').toLocaleString()).toBe(new Date(2024, 0, 21).toLocaleDateString());
  expect(failureOf(() => DateTime.EPOCH.toLocaleString('en', { month: 'wide' }))).toMatch(
    /^invalid_argument: Intl refuses/,
  );
  expect(failureOf(() => DateTime.EPOCH.toLocaleString('xx'))).toMatch(/^invalid_argument: locale/);
});

test('every toString() reads back as an equal value with the same text', () => {
  const values = fc.oneof(
    anyValues,
    nearTransitions.map((value) => DateTime.from(value)),
  );
  const examples = [[DateTime.MIN_VALUE.withZone('Pacific/Apia')], [DateTime.MAX_VALUE.withZone('local')]];
  fc.assert(
    fc.property(values, (value) => {
      const back = DateTime.from(value.toString());
      expect([back.equals(value), back.precision]).toEqual([true, value.precision]);
      // The text of a local value has the host's offset, and so does not say that it was local.
      if (value.kind !== 'local') expect(back).toStrictEqual(value);
    }),
    { numRuns: 600, examples },
  );
});
