import { seed, thrownBy } from '@dross/config/testing';
import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { shown, wallClocks } from '../fixtures/samples.js';

const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(1), fc.constantFrom('', ' ', '.', 'x', ...'0123456789')), {
  maxLength: 2,
});

function edited(text: string, changes: [at: number, removed: number, added: string][]): string {
  return changes.reduce((result, [at, removed, added]) => {
    const index = at % (result.length + 1);
    return result.slice(0, index) + added + result.slice(index + removed);
  }, text);
}

test('the fast path of patterns reads what the general path reads', () => {
  const patterns = fc.constantFrom(
    ...['dd.MM.yyyy HH:mm:ss', 'M/d/yyyy h:mm tt', 'yyyyMMddHHmmssfff', 'd. MMMM yyyy', 'hh:mm', 'H:m:s'],
    ...[
      "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
      'yyyy-MM-dd  HH:mm:ss.FFFFFFFFF',
      'tt h:mm',
      'HH:mm tt',
      'd M yyy',
    ],
  );
  const locales = fc.constantFrom(undefined, 'de-DE', 'ja-JP', 'ar-EG', 'vi');
  fc.assert(
    fc.property(wallClocks, patterns, locales, edits, (value, pattern, locale, changes) => {
      const text = edited(value.toString(pattern, locale), changes);
      // Only the general path knows K, which takes nothing from these texts.
      const [fast, general] = [pattern, `K${pattern}`].map((each) =>
        shown(DateTime.parseExact(text, each, { locale })).replace(/the pattern ".*?" expects/, ''),
      );
      expect(fast).toBe(general);
    }),
    { seed, numRuns: 2000 },
  );
});

test.each([
  ['de-DE', 'dd.MM.yyyy'],
  ['de-DE', 'd. MMMM yyyy'],
  ['en-US', 'M/d/yyyy H:mm'],
  ['en-GB', 'dd/MM/yyyy HH:mm:ss'],
  ['vi', 'd MMM, yyyy'],
])('texts of one shape in %s are each read by their own digits, as by %s', (locale, pattern) => {
  fc.assert(
    fc.property(wallClocks, (value) => {
      const text = value.toString(pattern, locale);
      expect(shown(DateTime.parse(text, { locale }))).toBe(
        String(DateTime.parseExact(text, `K${pattern}`, { locale }).unwrap()),
      );
    }),
    { seed, numRuns: 200 },
  );
});

test('the fast refusal of prose says what the general path says', () => {
  const words = fc.constantFrom(
    ...['order', 'n/a', 'Jan', 'march', 'Sun', 'T', 't15', 'x', 'unbelievable', 'UTC', 'pm', 'Europe/Berlin'],
    ...['5', '21', '2024', '15:30', '+0100', '(a)', '年', '.', ','],
  );
  const texts = fc.array(fc.tuple(words, fc.constantFrom(' ', ' ', '', ', ', '. ', '\t')), { maxLength: 5 });
  const reasonFor = (text: string): string =>
    shown(DateTime.parse(text)).replace(/Cannot read .* as a date/, '');
  fc.assert(
    fc.property(texts, (parts) => {
      const text = parts.flat().join('');
      // A space in front leads to the general path.
      expect(reasonFor(text)).toBe(reasonFor(` ${text}`));
    }),
    { seed, numRuns: 2000 },
  );
});

test.each([
  ['from', () => DateTime.from('order 66a')],
  ['parse', () => DateTime.parse('order 66a').unwrap()],
  ['parse of a day that does not exist', () => DateTime.parse('2023-02-29').map(String).unwrap()],
  ['parseExact', () => DateTime.parseExact('x', 'yyyy').unwrap()],
  ['strptime', () => DateTime.strptime('x', '%Y').unwrap()],
])('a refusal that is thrown shows its caller: %s', (_, action) => {
  const limit = Error.stackTraceLimit;
  const { stack, message } = thrownBy(action);
  expect(stack).toContain(message);
  expect(stack).toContain('read-common.test');
  expect(Error.stackTraceLimit).toBe(limit);
});
