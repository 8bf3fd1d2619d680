import { dateOf, dayOf, dayOfWeek, hourOf, minuteOf, secondOf, SECONDS_PER_DAY } from '../calendar/civil.js';

export const FREQUENCIES = [
  'SECONDLY',
  'MINUTELY',
  'HOURLY',
  'DAILY',
  'WEEKLY',
  'MONTHLY',
  'YEARLY',
] as const;
export type Frequency = (typeof FREQUENCIES)[number];

export const SKIPS = ['OMIT', 'BACKWARD', 'FORWARD'] as const;
export type Skip = (typeof SKIPS)[number];

/** The frequencies whose periods all have one length on the wall clock, and that length in seconds. */
export const SHORT_PERIODS: Partial<Record<Frequency, number>> = {
  SECONDLY: 1,
  MINUTELY: 60,
  HOURLY: 3600,
  DAILY: SECONDS_PER_DAY,
};

/** An item of BYDAY. Monday is 1. `nth` is 2 for the second, -1 for the last and 0 for each. */
export interface NthWeekday {
  readonly weekday: number;
  readonly nth: number;
}

/** Sorted and without repeats, or `undefined` for a part that the rule leaves out. */
type Numbers = readonly number[] | undefined;

/** The parts of an RRULE, checked. */
export interface Rule {
  readonly freq: Frequency;
  readonly interval: number;
  readonly count: number | undefined;
  /** The last instant that may occur. */
  readonly until: number | undefined;
  readonly bySecond: Numbers;
  readonly byMinute: Numbers;
  readonly byHour: Numbers;
  readonly byDay: readonly NthWeekday[] | undefined;
  /** Whether the numbers in BYDAY count through the year, and not the month. */
  readonly isNthOfYear: boolean;
  readonly byMonthDay: Numbers;
  readonly byYearDay: Numbers;
  readonly byWeekNo: Numbers;
  readonly byMonth: Numbers;
  readonly bySetPos: Numbers;
  readonly wkst: number;
  readonly skip: Skip;
}

/** Fills in the days that a rule leaves to its start, which is a wall time. */
export function withDaysOfStart(rule: Rule, start: number): Rule {
  const { freq, byDay, byMonthDay, byYearDay, byWeekNo } = rule;
  const { month, day } = dateOf(start);
  if (freq in SHORT_PERIODS || byYearDay) return rule;
  if (freq === 'WEEKLY' || byWeekNo) {
    return byDay || byMonthDay ? rule : { ...rule, byDay: [{ weekday: dayOfWeek(dayOf(start)), nth: 0 }] };
  }
  if (byDay && !byMonthDay) return rule;
  // As in libical, a yearly BYMONTHDAY stays in the start's month. Some other libraries take all twelve.
  const byMonth = rule.byMonth ?? (freq === 'YEARLY' ? [month] : undefined);
  return { ...rule, byMonth, byMonthDay: byMonthDay ?? [day] };
}

/** The seconds into a day, an hour or a minute at which a rule occurs, before BYSETPOS chooses among them. */
export function timesWithin(length: number, rule: Rule, start: number): number[] {
  const hours = length > 3600 ? (rule.byHour ?? [hourOf(start)]) : [0];
  const minutes = length > 60 ? (rule.byMinute ?? [minuteOf(start)]) : [0];
  const seconds = length > 1 ? (rule.bySecond ?? [secondOf(start)]) : [0];
  const times = [];
  for (const hour of hours) {
    for (const minute of minutes) {
      // BYSECOND may name a leap second, which this calendar never has.
      for (const second of seconds) if (second < 60) times.push(hour * 3600 + minute * 60 + second);
    }
  }
  return times;
}
