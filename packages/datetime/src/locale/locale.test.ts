import { DateTime, Period, TimeZone } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import { failureOf } from '../fixtures/samples.js';

const day = DateTime.from('2024-03-05T10:00Z');

test.each(
  Object.entries({
    from: (locale) => DateTime.from('5.3.2024', { locale }),
    parse: (locale) => DateTime.parse('5. März 2024', { locale }).unwrap(),
    parseExact: (locale) => DateTime.parseExact('5 März 2024', 'd MMMM yyyy', { locale }).unwrap(),
    strptime: (locale) => DateTime.strptime('5 März 2024', '%d %B %Y', { locale }).unwrap(),
    format: (locale) => day.format('%B', locale),
    toString: (locale) => day.toString('D', locale),
    toLocaleString: (locale) => day.toLocaleString(locale),
    toRelative: (locale) => day.toRelative({ base: '2024-03-06T10:00Z', locale }),
    getDateTimeFormats: (locale) => day.getDateTimeFormats(locale),
    weekStart: (weekStart) => day.startOf('week', { weekStart }),
    displayName: (locale) => TimeZone.from('Asia/Tokyo').displayName(locale),
    period: (locale) => Period.from('P2M').toLocaleString(locale),
  }),
)('%s takes the first known locale of a list', (_, use) => {
  expect(use(['zz', 'de-DE', 'en-US'])).toEqual(use('de-DE'));
  expect(failureOf(() => use(['zz', 'qq']))).toMatch(/^invalid_argument: .*zz, ?qq/);
  expect(failureOf(() => use(['de', 'en_US']))).toMatch(/^invalid_argument: .*en_US/);
});

test('an empty list stands for the default', () => {
  expect([day.toLocaleString([]), day.format('%B', [])]).toEqual([day.toLocaleString(), 'March']);
});
