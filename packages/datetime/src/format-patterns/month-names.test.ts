import { DateTime } from '@dross/datetime';
import { expect, test } from '@jest/globals';
import { shown } from '../fixtures/samples.js';

test.each([
  ...['07Mar2024', '07MAR2024', '7mar24', '2024Mar07', '07.Mar.2024', '7. March 2024', 'Mar-07-2024'].map(
    (text) => [text, undefined, '2024-03-07'],
  ),
  ['07MAR2024:10:30:00.5', undefined, '2024-03-07T10:30:00.5'],
  ['07mar2024 10:30', 'de-DE', '2024-03-07T10:30:00'],
  ['01. Mrz 2024', 'de-DE', '2024-03-01'],
  ['01. Mrz. 2024 10:30', 'de-CH', '2024-03-01T10:30:00'],
  ['Mrz 2024', 'de', '2024-03-01'],
  ['01-Okt-24', 'de-DE', '2024-10-01'],
  ['01DEZ2024', 'de-DE', '2024-12-01'],
  ['1 janv 2024', 'fr', '2024-01-01'],
  ['01-févr.-24', 'fr', '2024-02-01'],
  ['1 aout 2024', 'fr', '2024-08-01'],
  ['01/ene./2024', 'es', '2024-01-01'],
  ['01 фев 2024', 'ru', '2024-02-01'],
  // The Finnish November starts with these letters too.
  ['01-mar-2024', 'fi', '2024-03-01'],
])('%s in %s is %s', (text, locale, iso) => {
  expect(shown(DateTime.parse(text, { locale }))).toBe(iso);
});

test.each([
  ['31Feb2024', undefined],
  ['07Mar202', undefined],
  ['01. Mrz 2024', undefined],
  ['01. Mrz 2024', 'fr'],
  ['1 jui 2024', 'fr'],
  ['1-มกราคม-67', 'th'],
])('%s in %s is refused', (text, locale) => {
  expect(shown(DateTime.parse(text, { locale }))).toMatch(/^parse_error/);
});

test('a pattern reads the other abbreviations, but not for a full name', () => {
  const de = { locale: 'de-DE' };
  expect(shown(DateTime.parseExact('01. Mrz 2024', 'dd. MMM yyyy', de))).toBe('2024-03-01');
  expect(shown(DateTime.strptime('01Mrz24', '%d%b%y', de))).toBe('2024-03-01');
  expect(shown(DateTime.parseExact('01 Sep 2024', 'dd MMM yyyy', { locale: 'en-GB' }))).toBe('2024-09-01');
  expect(DateTime.parseExact('01. Mrz 2024', 'dd. MMMM yyyy', de).ok).toBe(false);
});
