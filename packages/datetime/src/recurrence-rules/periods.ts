import { civilFromDays, dayOfWeek, daysFromCivil } from '../calendar/civil.js';
import { CYCLE, DayFilter, monthsOf } from './day-filter.js';
import type { Rule } from './rule.js';
import { indexesOf, sortedSet } from './search.js';

/** The weeks, months or years of a rule, numbered in order. */
export interface Periods {
  /** After this many, they repeat. */
  readonly cycle: number;
  numberOf(day: number): number;
  /** The sorted days that the rule's parts allow. */
  daysOf(period: number): number[];
}

export function periodsOf(rule: Rule): Periods {
  const filter = new DayFilter(rule);
  if (rule.freq === 'WEEKLY') return weeks(filter, rule.wkst);
  if (rule.freq === 'MONTHLY') return months(filter);
  return rule.byWeekNo ? yearsOfWeeks(filter, rule.wkst, rule.byWeekNo) : years(filter, rule.byMonth);
}

/** The period from which INTERVAL counts. */
export function firstPeriodOf(periods: Periods, rule: Rule, startDay: number): number {
  const period = periods.numberOf(startDay);
  if (!rule.byWeekNo || period >= civilFromDays(startDay).year) return period;
  // The start is in January, in the last week of the year before. libical counts that year only if it still has a day.
  return periods.daysOf(period).some((day) => day >= startDay) ? period : period + 1;
}

function weeks(filter: DayFilter, weekStart: number): Periods {
  const origin = startOfWeek(0, weekStart);
  return {
    cycle: CYCLE.weeks,
    numberOf: (day) => Math.floor((day - origin) / 7),
    daysOf: (week) => daysOfWeek(filter, origin + week * 7),
  };
}

function months(filter: DayFilter): Periods {
  return { cycle: CYCLE.months, numberOf: monthsOf, daysOf: (month) => filter.daysOf(month) };
}

function years(
  filter: DayFilter,
  byMonth: readonly number[] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12],
): Periods {
  return {
    cycle: CYCLE.years,
    numberOf: (day) => civilFromDays(day).year,
    daysOf: (year) => sortedSet(byMonth.flatMap((month) => filter.daysOf(year * 12 + month - 1))),
  };
}

/** Years of 52 or 53 whole weeks. A week belongs to the year that has at least four of its days. */
function yearsOfWeeks(filter: DayFilter, weekStart: number, byWeekNo: readonly number[]): Periods {
  const firstDayOf = (year: number): number => startOfWeek(daysFromCivil(year, 1, 4), weekStart);
  return {
    cycle: CYCLE.years,
    numberOf: (day) => civilFromDays(startOfWeek(day, weekStart) + 3).year,
    daysOf(year) {
      const first = firstDayOf(year);
      const chosen = indexesOf(byWeekNo, (firstDayOf(year + 1) - first) / 7);
      return chosen.flatMap((week) => daysOfWeek(filter, first + week * 7));
    },
  };
}

function startOfWeek(day: number, weekStart: number): number {
  return day - ((dayOfWeek(day) - weekStart + 7) % 7);
}

function daysOfWeek(filter: DayFilter, first: number): number[] {
  const days = [];
  for (let day = first; day < first + 7; day++) if (filter.has(day)) days.push(day);
  return days;
}
