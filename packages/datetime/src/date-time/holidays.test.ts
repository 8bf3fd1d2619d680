import { seed } from '@dross/config/testing';
import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { DAY, failureOf } from '../fixtures/samples.js';

const start = DateTime.date(2024, 1, 1);
const FORMS = [
  (day) => `${DateTime.date(2024, 1, day)}`,
  (day) => DateTime.date(2024, 1, day),
  (day) => new Date(Date.UTC(2024, 0, day)),
  (day) => ({ year: 2024, month: 1, day }),
];

test('a list that changes between calls counts as a new list does', () => {
  const edit = fc.record({
    kind: fc.constantFrom('push', 'pop', 'replace', 'alter', 'keep'),
    form: fc.constantFrom(...FORMS),
    day: fc.integer({ min: 2, max: 20 }),
  });
  fc.assert(
    fc.property(fc.array(edit, { minLength: 10 }), (edits) => {
      const holidays = [];
      for (const { kind, form, day } of edits) {
        const at = day % (holidays.length || 1);
        if (kind === 'push') holidays.push(form(day));
        if (kind === 'pop') holidays.pop();
        if (kind === 'replace') holidays[at] = form(day);
        if (kind === 'alter' && holidays[at] instanceof Date) holidays[at].setUTCDate(day);
        if (kind === 'alter' && holidays[at]?.constructor === Object) holidays[at].day = day;
        const end = start.addBusinessDays(8, { holidays: [...holidays] });
        expect(start.addBusinessDays(8, { holidays })).toEqual(end);
        expect(start.businessDaysUntil(end, { holidays })).toBe(8);
      }
    }),
    { seed },
  );
});

test('a set may change too, and a holiday that has become wrong is refused', () => {
  const date = new Date(Date.UTC(2024, 0, 2));
  const holidays = new Set<Date | string>([date]);
  const next = (): number => start.addBusinessDays(1, { holidays }).day;
  expect(next()).toBe(3);
  holidays.add('2024-01-03');
  expect(next()).toBe(4);
  date.setTime(date.getTime() + 7 * DAY);
  expect(next()).toBe(2);
  date.setTime(NaN);
  expect(failureOf(next)).toMatch(/^invalid_argument: .*Invalid Date/);
});

test('a day that one zone skipped does not become a holiday of the list', () => {
  const holidays = ['2011-12-26'];
  const countIn = (zone: string): number =>
    DateTime.from('2011-12-29T12:00', { zone }).businessDaysUntil('2012-01-02', { holidays });
  expect([countIn('Pacific/Apia'), countIn('Europe/Berlin')]).toEqual([1, 2]);
});
