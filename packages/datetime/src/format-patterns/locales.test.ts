import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import { runOnHost } from '../fixtures/programs.js';
import { failureOf, shown } from '../fixtures/samples.js';

/** Intl has no list of its locales, so every language is tried with the scripts and regions. */
const EVERY_LOCALE = `
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const longer = (words) => words.flatMap((word) => letters.map((letter) => word + letter));
  const pairs = longer(letters);
  const tags = Intl.DateTimeFormat.supportedLocalesOf([...pairs, ...longer(pairs)]);
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  const regions = [...pairs.map((pair) => pair.toUpperCase()).filter((code) => names.of(code)), '001', '150', '419'];
  const scripts = 'Adlm Arab Beng Cyrl Deva Guru Hans Hant Latn Mtei Nkoo Olck Orya Telu Tfng Vaii'.split(' ');
  const exists = (tag) => new Intl.DisplayNames(tag, { type: 'region' }).resolvedOptions().locale === tag;
  const refined = (parts) => (tag) => [tag, ...parts.map((part) => tag + '-' + part).filter(exists)];
  const locales = [...new Set(tags.map((tag) => tag.split('-')[0]))].flatMap(refined(scripts)).flatMap(refined(regions));
`;

test('no locale ends the process, and the clock of each reads back at every hour', () => {
  const [count, ...faults] = runOnHost(
    {},
    `${EVERY_LOCALE}
    console.log(locales.length);
    const value = DateTime.from('2024-01-05T15:04Z');
    const clocks = new Set();
    for (const locale of locales) {
      value.toLocaleString(locale, { year: 'numeric', month: 'short' });
      const clock = new Intl.DateTimeFormat(locale, { hour: 'numeric', minute: 'numeric', second: 'numeric' }).format(0);
      if (clocks.size === clocks.add(clock).size) continue;
      for (let hour = 0; hour < 24; hour++) {
        const time = DateTime.time(hour, 4, 6);
        for (const text of [time.toString('T', locale), time.toLocaleString(locale)])
          if (!DateTime.parseExact(text, 'T', { locale }).valueOr(undefined)?.equals(time)) console.log(locale, text);
      }
    }`,
  );
  expect(Number(count)).toBeGreaterThan(500);
  expect(faults).toEqual([]);
}, 60_000);

test("a pattern with the week's year writes the calendar's", () => {
  const lines = runOnHost(
    {},
    `for (const text of ['2024-01-05T15:04Z', '2024-12-31'])
      console.log(DateTime.from(text).toLocaleString('gd', { year: 'numeric', month: 'short' }));`,
  );
  expect(lines).toEqual(['Faoi 2024', 'Dùbh 2024']);
});

test.each(['es-AR', 'zh-TW', 'ky', 'ug', 'so', 'mt', 'ja-u-hc-h11', 'en-u-hc-h24'])(
  'all that %s writes reads back',
  (locale) => {
    for (let hour = 0; hour < 24; hour++) {
      const value = DateTime.of(2024, 3, 5, hour, hour % 12, 0);
      const texts = [
        value.toString('G', locale),
        value.toLocaleString(locale),
        ...['long', 'short'].map((dateStyle) =>
          value.toLocaleString(locale, { dateStyle, timeStyle: 'medium' }),
        ),
      ];
      for (const text of texts)
        expect([text, shown(DateTime.parse(text, { locale }))]).toEqual([text, `${value}`]);
    }
  },
);

test.each([
  ['es-AR', '12:30:00', /^12:30:00$/],
  ['zh-TW', '凌晨12:04', /^00:04:00$/],
  ['zh-TW', '2024/3/5 晚上8:04:06', /^2024-03-05T20:04:06$/],
  ['zh-TW', '中午5:00', /^parse_error: .*"中午" has no hour 5/],
  ['th-TH', '5/3/2024', /^2024-03-05$/],
  ['th-TH', '9999-12-31', /^9999-12-31$/],
  ['th-TH-u-ca-gregory', '5/3/2567', /^2567-03-05$/],
])('%s reads %s', (locale, text, outcome) => {
  expect(shown(DateTime.parse(text, { locale }))).toMatch(outcome);
});

test.each([
  ['th-TH', 'Buddhist'],
  ['fa-IR', 'Persian'],
  ['ckb-IR', 'Persian'],
  ['ja-u-ca-japanese', 'Japanese'],
  ['en-u-ca-chinese', 'Chinese'],
])('a date in the calendar of %s is refused by its name', (locale, calendar) => {
  const refusal = new RegExp(`^parse_error: .*the ${calendar} calendar`);
  const value = DateTime.of(2024, 3, 5, 20, 4, 6);
  for (const options of [{}, { dateStyle: 'short' }, { dateStyle: 'medium' }, { dateStyle: 'full' }])
    expect(shown(DateTime.parse(value.toLocaleString(locale, options), { locale }))).toMatch(refusal);
  expect(shown(DateTime.strptime('5/3/2567', '%d/%m/%Y', { locale }))).toMatch(refusal);
});

test('12 hours that were asked for come with AM or PM', () => {
  expect(DateTime.time(20, 4, 6).toLocaleString('es-AR', { hour12: true })).toMatch(/8:04:06\sp\.\sm\.$/);
});

test.each([
  [{ zone: 'Asia/Tokyo' }, /Use timeZone$/],
  [{ timezone: 'Asia/Tokyo' }, /Use timeZone$/],
  [{ calendar: 'martian' }, /calendar must be/],
  [{ numberingSystem: 'tally' }, /numberingSystem must be/],
  [{ timeZone: 'Mars/Olympus' }, /timeZone must be/],
])('toLocaleString refuses %j', (options, reason) => {
  expect(failureOf(() => DateTime.date(2024, 3, 5).toLocaleString('en', options))).toMatch(reason);
});

test('toLocaleString passes options through to Intl', () => {
  const value = DateTime.date(2024, 3, 5);
  expect(value.toLocaleString('en-US', new Intl.DateTimeFormat('en-US').resolvedOptions())).toBe('3/5/2024');
  expect([value, 0.25].toLocaleString('en-US', { maximumFractionDigits: 1 })).toBe('3/5/2024,0.3');
});
