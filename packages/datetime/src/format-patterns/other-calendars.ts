// Only the Gregorian calendar is read. Some locales count by another, in text that looks just the same.
import { DrossError } from '@dross/core-types/protocol';
import { dateOf } from '../calendar/civil.js';
import { formatterFor } from '../locale/formatters.js';
import type { State } from '../moment/state.js';
import { unreadable } from '../parsed-fields/parsed-fields.js';
import { type Culture, cultureOf, SHORT_DATE } from './culture.js';

const [FIRST_YEAR, LAST_YEAR] = [1800, 2200];
/** Calendars whose years of today lie between those two, so that the year tells nothing. */
const NEAR_GREGORIAN = ['chinese', 'dangi', 'ethiopic', 'indian'];
const ISO_DATE = /^\d{4}-?(?:\d\d-?\d\d|\d{3}|W\d\d|\d\d$)/;
const ISO_MOMENT_OR_MAIL = /^[\d-]+T|Z$|^[a-z]{3}, \d\d [a-z]{3} \d{4} \d\d:|^\/Date/i;

/** Refuses a year that is more likely one of the culture's own calendar. */
export function checkGregorianYear(year: number, { calendar }: Culture): void {
  if (calendar === undefined || (year >= FIRST_YEAR && year <= LAST_YEAR)) return;
  throw unreadable(`the year ${year} is not from ${FIRST_YEAR} to ${LAST_YEAR}`);
}

/** What `read` returns. Its `parse_error` names the locale's calendar, if that is not the Gregorian one. */
export function namingCalendar<T>({ calendar, locale }: Culture, read: () => T): T {
  if (calendar === undefined) return read();
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DrossError) || error.code !== 'parse_error') throw error;
    const gregorian = new Intl.Locale(locale!, { calendar: 'gregory' }).toString();
    throw unreadable(
      `${error.message}. The locale ${locale!} counts by the ${calendar[0]!.toUpperCase()}${calendar.slice(1)} ` +
        `calendar (${calendar}), which is not read. If the date is Gregorian, pass the locale ${gregorian}`,
    );
  }
}

/** What `read` makes of text in any form, unless that may be a date of the locale's own calendar. */
export function readAsGregorian(text: string, locale: string, read: () => State): State {
  const culture = cultureOf(locale);
  const { calendar, era } = culture;
  if (calendar === undefined) return read();
  return namingCalendar(culture, () => {
    const state = read();
    const plain = text.trim();
    if (state.precision === 'time' || ISO_MOMENT_OR_MAIL.test(plain) || plain.includes(era)) return state;
    const looksOwn = [SHORT_DATE, { dateStyle: 'short' } as const].some((options) => {
      const own = formatterFor(locale, { ...options, timeZone: 'UTC' }).format(Date.UTC(2024, 2, 5));
      return shapeOf(plain).startsWith(shapeOf(own));
    });
    if (looksOwn && NEAR_GREGORIAN.includes(calendar)) throw unreadable('it is a date in two calendars');
    if (looksOwn || !ISO_DATE.test(plain)) checkGregorianYear(dateOf(state.wall).year, culture);
    return state;
  });
}

const shapeOf = (text: string): string => text.replace(/\p{Nd}+/gu, '0').replace(/[\s\p{Cf}]/gu, '');
