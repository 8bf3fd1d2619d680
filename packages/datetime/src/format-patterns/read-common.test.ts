import { seed } from '@dross/config/testing';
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
