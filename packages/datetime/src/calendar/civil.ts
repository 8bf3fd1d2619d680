// Days and seconds are counted from 1970-01-01T00:00:00 in the proleptic Gregorian calendar. Every getter, parse
// and format passes through here, so this is integer arithmetic and allocates no Date.

export const SECONDS_PER_DAY = 86_400;
export const NANOSECONDS_PER_SECOND = 1_000_000_000;
/** 0001-01-01T00:00:00. */
export const MIN_SECONDS = -62_135_596_800;
/** 9999-12-31T23:59:59. */
export const MAX_SECONDS = 253_402_300_799;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const DAYS_PER_400_YEARS = 146_097;
/** From 0000-03-01 to 1970-01-01. A year that starts in March has its leap day last. */
const DAYS_BEFORE_EPOCH = 719_468;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function daysFromCivil(year: number, month: number, day: number): number {
  // All bits are set for January and February. A branch here is mispredicted on dates in no order.
  const isEarly = (month - 3) >> 31;
  const years = year + isEarly;
  const months = month - 3 + (isEarly & 12);
  const centuries = (years / 100) | 0;
  const leapDays = (years >> 2) - centuries + (centuries >> 2);
  return years * 365 + leapDays + daysBeforeMonth(months) + day - 1 - DAYS_BEFORE_EPOCH;
}

/** The date of a day from 0000-03-01 on. */
export function civilFromDays(days: number): CivilDate {
  const quarterDays = 4 * (days + DAYS_BEFORE_EPOCH) + 3;
  const centuries = (quarterDays / DAYS_PER_400_YEARS) | 0;
  const quarterDaysOfCentury = (quarterDays % DAYS_PER_400_YEARS) | 3;
  const years = centuries * 100 + ((quarterDaysOfCentury / 1461) | 0);
  const daysOfYear = (quarterDaysOfCentury % 1461) >> 2;
  const months = ((5 * daysOfYear + 2) / 153) | 0;
  return {
    year: months < 10 ? years : years + 1,
    month: months < 10 ? months + 3 : months - 9,
    day: daysOfYear - daysBeforeMonth(months) + 1,
  };
}

/** Counted from March, month lengths repeat every five months, which have 153 days. */
function daysBeforeMonth(monthsSinceMarch: number): number {
  return ((153 * monthsSinceMarch + 2) / 5) | 0;
}

export function dayOf(seconds: number): number {
  return Math.floor(seconds / SECONDS_PER_DAY) | 0;
}

export function dateOf(seconds: number): CivilDate {
  return civilFromDays(dayOf(seconds));
}

export function secondOfDay(seconds: number): number {
  return (seconds - Math.floor(seconds / SECONDS_PER_DAY) * SECONDS_PER_DAY) | 0;
}

export function hourOf(seconds: number): number {
  return (secondOfDay(seconds) / 3600) | 0;
}

export function minuteOf(seconds: number): number {
  return ((secondOfDay(seconds) / 60) | 0) % 60;
}

export function secondOf(seconds: number): number {
  return secondOfDay(seconds) % 60;
}

/** Monday is 1 and Sunday 7. */
export function dayOfWeek(days: number): number {
  return (((days % 7) + 10) % 7) + 1;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 1) + 1;
}

/** Why no such date exists, or `undefined` if it does. */
export function dateProblem(year: number, month: number, day: number): string | undefined {
  if (month < 1 || month > 12) return `month must be from 1 to 12, but got ${month}`;
  const length = daysInMonth(year, month);
  if (day >= 1 && day <= length) return undefined;
  return `day must be from 1 to ${length} in ${MONTH_NAMES[month - 1]!} ${year}, but got ${day}`;
}

/** Why no such time of day exists, or `undefined` if it does. */
export function timeProblem(hour: number, minute: number, second: number): string | undefined {
  if (hour < 0 || hour > 23) return `hour must be from 0 to 23, but got ${hour}`;
  if (minute < 0 || minute > 59) return `minute must be from 0 to 59, but got ${minute}`;
  if (second < 0 || second > 59) return `second must be from 0 to 59, but got ${second}`;
  return undefined;
}
