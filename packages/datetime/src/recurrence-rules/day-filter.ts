import { civilFromDays, dayOfWeek, daysFromCivil, daysInMonth, isLeapYear } from '../calendar/civil.js';
import type { Rule, Skip } from './rule.js';
import { type Direction, indexOf, searchSorted, sortedSet } from './search.js';

/** After 400 years the calendar repeats, weekdays included. What has not matched by then never will. */
export const CYCLE = { years: 400, months: 4800, weeks: 20_871 };

/** The days that BYMONTH, BYMONTHDAY, BYYEARDAY and BYDAY allow. Months are counted from January of the year 0. */
export class DayFilter {
  readonly #rule: Rule;
  /** A month's days depend only on its name, its first weekday and whether the year is a leap year. */
  readonly #byKindOfMonth = new Map<number, readonly number[]>();
  /** A bit for each allowed weekday if nothing else counts, which spares working out dates. Otherwise zero. */
  readonly #weekdays: number;

  constructor(rule: Rule) {
    const { byMonth, byMonthDay, byYearDay, byDay } = rule;
    const needsDates = byMonth ?? byMonthDay ?? byYearDay ?? byDay?.some(({ nth }) => nth !== 0);
    this.#rule = rule;
    this.#weekdays = needsDates ? 0 : (byDay?.reduce((bits, { weekday }) => bits | (1 << weekday), 0) ?? ~0);
  }

  /** The sorted days of a month. SKIP can add the day before it or the day after it. */
  daysOf(months: number): number[] {
    const first = firstDayOf(months);
    return this.#indexesIn(months, first).map((index) => first + index);
  }

  has(day: number): boolean {
    if (this.#weekdays !== 0) return (this.#weekdays & (1 << dayOfWeek(day))) !== 0;
    const months = monthsOf(day);
    const first = firstDayOf(months);
    return this.#indexesIn(months, first).includes(day - first);
  }

  search(from: number, direction: Direction): number {
    if (this.#weekdays !== 0) return this.has(from) ? from : this.search(from + direction, direction);
    for (let tried = 0, months = monthsOf(from); tried <= CYCLE.months; tried++, months += direction) {
      if (months < 12) break;
      const first = firstDayOf(months);
      const index = searchSorted(this.#indexesIn(months, first), from - first, direction);
      if (Number.isFinite(index)) return first + index;
    }
    return direction * Infinity;
  }

  #indexesIn(months: number, first: number): readonly number[] {
    const year = Math.floor(months / 12);
    const month = (months % 12) + 1;
    const kind = month * 16 + dayOfWeek(first) * 2 + Number(isLeapYear(year));
    let indexes = this.#byKindOfMonth.get(kind);
    if (indexes === undefined) this.#byKindOfMonth.set(kind, (indexes = indexesIn(this.#rule, year, month)));
    return indexes;
  }
}

export function monthsOf(day: number): number {
  const { year, month } = civilFromDays(day);
  return year * 12 + month - 1;
}

function firstDayOf(months: number): number {
  return daysFromCivil(Math.floor(months / 12), (months % 12) + 1, 1);
}

/** The allowed days of a month, with its first day as 0. */
function indexesIn(rule: Rule, year: number, month: number): number[] {
  const { freq, byMonth, byMonthDay, byYearDay, byDay } = rule;
  if (byMonth?.includes(month) === false) return [];
  const first = daysFromCivil(year, month, 1);
  const length = daysInMonth(year, month);
  const daysBefore = first - daysFromCivil(year, 1, 1);
  const yearLength = isLeapYear(year) ? 366 : 365;
  // Where a part only limits the days of a period, it names no missing day that SKIP could move.
  const skip = freq === 'MONTHLY' || (freq === 'YEARLY' && !rule.byWeekNo) ? rule.skip : 'OMIT';

  let indexes = byMonthDay && place(byMonthDay, length, skip);
  if (byYearDay) {
    const [least, most] = [month === 1 ? -1 : 0, month === 12 ? length : length - 1];
    indexes = place(byYearDay, yearLength, skip)
      .map((index) => index - daysBefore)
      .filter((index) => index >= least && index <= most && indexes?.includes(index) !== false);
  }
  indexes ??= [...Array<undefined>(length).keys()];
  if (!byDay) return indexes;

  const [offset, span] = rule.isNthOfYear ? [daysBefore, yearLength] : [0, length];
  return indexes.filter((index) =>
    byDay.some(
      ({ weekday, nth }) =>
        weekday === dayOfWeek(first + index) && (nth === 0 || isInNthWeek(offset + index, span, nth)),
    ),
  );
}

/** The indexes of days such as 31 or -1 in a month or a year. A day that it lacks is dropped, or moved by SKIP. */
function place(positions: readonly number[], length: number, skip: Skip): number[] {
  const indexes = [];
  for (const position of positions) {
    const index = indexOf(position, length);
    if (index >= 0 && index < length) indexes.push(index);
    else if (skip === 'FORWARD') indexes.push(index < 0 ? 0 : length);
    else if (skip === 'BACKWARD') indexes.push(index < 0 ? -1 : length - 1);
  }
  return sortedSet(indexes);
}

function isInNthWeek(index: number, span: number, nth: number): boolean {
  const daysFromEdge = nth > 0 ? index : span - 1 - index;
  return daysFromEdge < span && Math.floor(daysFromEdge / 7) + 1 === Math.abs(nth);
}
