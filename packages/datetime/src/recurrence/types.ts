import type { TimeZoneInput } from '../date-time/time-zone.js';
import type { DateTimeInput } from '../date-time/types.js';
import type { Recurrence } from './recurrence.js';

/** What {@link Recurrence.from} takes. */
export type RecurrenceInput = Recurrence | string | RecurrenceFields;

/** Options for reading a {@link Recurrence}. Text that names its own zone or start keeps that. */
export interface RecurrenceOptions {
  /**
   * The zone on whose clocks the schedule runs. Cron needs one. A `start` that has only an offset is moved into it.
   * `local` stands for the zone that the host has now.
   */
  readonly zone?: TimeZoneInput | undefined;
  /**
   * Where a rule begins: a date, a wall time or a moment. It also gives what the rule leaves out, such as the time of
   * day. A fraction of a second is dropped. Cron takes no start.
   */
  readonly start?: DateTimeInput | undefined;
}

/** The parts of a rule of RFC 5545. Where a part takes a negative number, -1 is the last. */
export interface RecurrenceFields {
  /** The period in which the rule repeats. */
  readonly freq: 'SECONDLY' | 'MINUTELY' | 'HOURLY' | 'DAILY' | 'WEEKLY' | 'MONTHLY' | 'YEARLY';
  /** 2 for every second period. The default is 1. */
  readonly interval?: number | undefined;
  /** How many times it occurs. It does not go with `until`. */
  readonly count?: number | undefined;
  /** The last time that may occur. A date includes its whole day. */
  readonly until?: DateTimeInput | undefined;
  /** From 1 to 12. */
  readonly byMonth?: number | readonly number[] | undefined;
  /** Weeks of the year, from 1 to 53 or -1 to -53, in a yearly rule. */
  readonly byWeekNo?: number | readonly number[] | undefined;
  /** From 1 to 366 or -1 to -366. */
  readonly byYearDay?: number | readonly number[] | undefined;
  /** From 1 to 31 or -1 to -31. */
  readonly byMonthDay?: number | readonly number[] | undefined;
  /** Weekdays such as `MO`. In a monthly or yearly rule, `2MO` is the second Monday and `-1FR` the last Friday. */
  readonly byDay?:
    | `${number | ''}${NonNullable<RecurrenceFields['wkst']>}`
    | readonly `${number | ''}${NonNullable<RecurrenceFields['wkst']>}`[]
    | undefined;
  /** From 0 to 23. */
  readonly byHour?: number | readonly number[] | undefined;
  /** From 0 to 59. */
  readonly byMinute?: number | readonly number[] | undefined;
  /** From 0 to 60. A leap second never occurs. */
  readonly bySecond?: number | readonly number[] | undefined;
  /** Which of each period's occurrences to keep, from 1 to 366 or -1 to -366. */
  readonly bySetPos?: number | readonly number[] | undefined;
  /** The first day of the week. The default is `MO`. */
  readonly wkst?: 'MO' | 'TU' | 'WE' | 'TH' | 'FR' | 'SA' | 'SU' | undefined;
  /** The calendar of RFC 7529. It may be left out, also beside `skip`. */
  readonly rscale?: 'GREGORIAN' | undefined;
  /** What becomes of a day that a month lacks: nothing (the default), the day before it, or the day after it. */
  readonly skip?: 'OMIT' | 'BACKWARD' | 'FORWARD' | undefined;
}
