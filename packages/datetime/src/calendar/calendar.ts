// Calendar work, done by date-fns on days counted from 1970-01-01. Each function that is imported here adds
// a millisecond or two to the import of the package, so quarters and years are derived from months.
import { addMonths } from 'date-fns/addMonths';
import { getISOWeek } from 'date-fns/getISOWeek';
import { getISOWeekYear } from 'date-fns/getISOWeekYear';
import { startOfISOWeek } from 'date-fns/startOfISOWeek';
import { startOfMonth } from 'date-fns/startOfMonth';
import { daysFromCivil } from './civil.js';

const MILLISECONDS_PER_DAY = 86_400_000;

/** A `Date` whose local fields are its UTC fields, so that the host's zone cannot leak into date-fns. */
export class UtcDate extends Date {
  static {
    const methods = Object.getOwnPropertyDescriptors(Date.prototype);
    for (const [name, method] of Object.entries(methods)) {
      if (/^[gs]etUTC/.test(name)) Object.defineProperty(this.prototype, name.replace('UTC', ''), method);
    }
  }

  override getTimezoneOffset(): number {
    return 0;
  }
}

const toDate = (days: number): Date => new UtcDate(days * MILLISECONDS_PER_DAY);
const toDays = (date: Date): number => date.getTime() / MILLISECONDS_PER_DAY;

/** The same day of another month, or that month's last day. NaN far outside the years 1 to 9999. */
export function moveByMonths(days: number, months: number): number {
  return toDays(addMonths(toDate(days), months));
}

export function isoWeek(days: number): number {
  return getISOWeek(toDate(days));
}

export function isoWeekYear(days: number): number {
  return getISOWeekYear(toDate(days));
}

/** The day of an ISO week date. A week that the year lacks runs on into the next year. */
export function daysFromIsoWeek(weekYear: number, week: number, weekday: number): number {
  return firstDayOf('week', daysFromCivil(weekYear, 1, 4)) + (week - 1) * 7 + weekday - 1;
}

export type CalendarUnit = 'day' | 'week' | 'month' | 'quarter' | 'year';

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

export function firstDayOf(unit: CalendarUnit, days: number): number {
  if (unit === 'day') return days;
  const date = toDate(days);
  if (unit === 'week') return toDays(startOfISOWeek(date));
  return toDays(addMonths(startOfMonth(date), -(date.getMonth() % MONTHS_IN[unit])));
}

export function lastDayOf(unit: CalendarUnit, days: number): number {
  if (unit === 'day') return days;
  const first = firstDayOf(unit, days);
  return unit === 'week' ? first + 6 : moveByMonths(first, MONTHS_IN[unit]) - 1;
}
