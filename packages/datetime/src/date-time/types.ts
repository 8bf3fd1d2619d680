import type { TimeZoneInput } from '../time-zone/time-zone.js';
import type { DateTime } from './date-time.js';

/** What a value's clock belongs to: UTC, an offset or IANA zone, the host's zone, or no zone. */
export type DateTimeKind = 'utc' | 'zoned' | 'local' | 'unspecified';

/** Whether a value is a date with a time, a date alone or a time of day alone. */
export type DateTimePrecision = 'datetime' | 'date' | 'time';

/** A period with a start and an end. A week runs from Monday to Sunday. */
export type DateTimeUnit = 'second' | 'minute' | 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';

/**
 * The meaning of a wall time that a zone's clocks skipped or repeated. `compatible` moves forward by the length
 * of a gap and takes the first of two; `reject` fails with `invalid_argument`.
 */
export type Disambiguation = 'compatible' | 'earlier' | 'later' | 'reject';

/** Options of {@link DateTime.with}. */
export interface DisambiguationOptions {
  /** The default is `compatible`. */
  readonly disambiguation?: Disambiguation | undefined;
}

/** Options for reading a {@link DateTime}. */
export interface DateTimeParseOptions extends DisambiguationOptions {
  /** The BCP 47 tag of the language and field order that the text is written in. */
  readonly locale?: string | undefined;
  /** The zone of input that has none. Input with a zone or an offset keeps it. */
  readonly zone?: TimeZoneInput | undefined;
}

/** The fields of a {@link DateTime}. A date needs year, month and day; fields of the time default to zero. */
export interface DateTimeFields {
  /** From 1 to 9999. */
  readonly year?: number | undefined;
  /** January is 1. */
  readonly month?: number | undefined;
  /** From 1 to the length of the month. */
  readonly day?: number | undefined;
  /** From 0 to 23. */
  readonly hour?: number | undefined;
  /** From 0 to 59. */
  readonly minute?: number | undefined;
  /** From 0 to 59. */
  readonly second?: number | undefined;
  /** The whole fraction of the second, from 0 to 999. */
  readonly millisecond?: number | undefined;
  /** The whole fraction of the second, from 0 to 999,999,999. */
  readonly nanosecond?: number | undefined;
  /** The zone whose clocks show these fields. */
  readonly zone?: TimeZoneInput | undefined;
}

/** A Temporal `Instant`, `ZonedDateTime`, `PlainDateTime`, `PlainDate` or `PlainTime`, native or polyfilled. */
export interface TemporalObject {
  /** Tells the five apart. */
  readonly [Symbol.toStringTag]: `Temporal.${'Instant' | 'ZonedDateTime' | `Plain${'DateTime' | 'Date' | 'Time'}`}`;
}

/** What {@link DateTime.from} takes. */
export type DateTimeInput = DateTime | string | Date | DateTimeFields | TemporalObject;

/** Options of {@link DateTime.addBusinessDays}. */
export interface BusinessDayOptions {
  /** Days off. Each stands for the date that it shows, whatever its time and zone. */
  readonly holidays?: Iterable<DateTimeInput> | undefined;
  /** The days off in every week, Monday being 1. The default is `[6, 7]`. */
  readonly weekend?: Iterable<number> | undefined;
}
