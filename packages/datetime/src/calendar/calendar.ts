// Calendar work on days counted from 1970-01-01. It is integer arithmetic because date-fns, which makes several
// Dates for each answer, has less than half the speed. A property test holds the two equal.
import { civilFromDays, dayOfWeek, dayOfYear, daysFromCivil, daysInMonth } from './civil.js';

/** Beyond this many years, a count of days could overflow 32 bits. */
const MAX_YEARS = 275_000;

/** The same day of another month, or that month's last day. NaN far outside the years 1 to 9999. */
export function moveByMonths(days: number, months: number): number {
  const date = civilFromDays(days);
  const index = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(index / 12);
  if (Math.abs(year) > MAX_YEARS) return NaN;
  const month = index - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(date.day, daysInMonth(year, month)));
}

/** The whole months from one day to another. As in Temporal, January 31 to February 29 is not yet a month. */
export function monthsBetween(from: number, to: number): number {
  const start = civilFromDays(from);
  const end = civilFromDays(to);
  const months = (end.year - start.year) * 12 + end.month - start.month;
  if (months > 0 && end.day < start.day) return months - 1;
  return months < 0 && end.day > start.day ? months + 1 : months;
}

/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (days: number): number => days - dayOfWeek(days) + 4;

export function isoWeek(days: number): number {
  return Math.ceil(dayOfYear(thursdayOf(days)) / 7);
}

export function isoWeekYear(days: number): number {
  return civilFromDays(thursdayOf(days)).year;
}

/** The day of an ISO week date. A week that the year lacks runs on into the next year. */
export function daysFromIsoWeek(weekYear: number, week: number, weekday: number): number {
  return firstDayOf('week', daysFromCivil(weekYear, 1, 4)) + (week - 1) * 7 + weekday - 1;
}

export type CalendarUnit = 'day' | 'week' | 'month' | 'quarter' | 'year';

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

export function firstDayOf(unit: CalendarUnit, days: number): number {
  if (unit === 'day') return days;
  if (unit === 'week') return days - dayOfWeek(days) + 1;
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, month - ((month - 1) % MONTHS_IN[unit]), 1);
}

export function lastDayOf(unit: CalendarUnit, days: number): number {
  if (unit === 'day') return days;
  const first = firstDayOf(unit, days);
  return unit === 'week' ? first + 6 : moveByMonths(first, MONTHS_IN[unit]) - 1;
}
