import type { TemporalClasses } from '../moment/temporal.js';
import type { Disambiguation, OffsetChoice } from '../moment/types.js';
import type { DateTime } from './date-time.js';
import type { TimeZoneInput } from './time-zone.js';

/** What a value's clock belongs to: UTC, an offset or IANA zone, the host's zone, or no zone. */
export type DateTimeKind = 'utc' | 'zoned' | 'local' | 'unspecified';

/** Options for placing a wall time in a zone. */
export interface DisambiguationOptions {
  /** The default is `compatible`. */
  readonly disambiguation?: Disambiguation | undefined;
}

/** Options of {@link DateTime.with}. */
export interface DateTimeWithOptions extends DisambiguationOptions {
  /**
   * What the value's present offset counts for. `prefer` is Temporal's default. Without this option a repeated
   * time is the first of the two, unless the value is in the second pass of that hour already.
   */
  readonly offset?: OffsetChoice | undefined;
  /**
   * What becomes of a field that is too large. `constrain` takes the largest that fits, so `day: 31` is the month's
   * last day. The default, `reject`, throws `out_of_range`.
   */
  readonly overflow?: 'constrain' | 'reject' | undefined;
}

/** Options for reading a {@link DateTime}. */
export interface DateTimeParseOptions extends DisambiguationOptions {
  /** The BCP 47 tag of the text's language and field order. Of a list, the first that the runtime knows counts. */
  readonly locale?: string | readonly string[] | undefined;
  /**
   * The zone of input that has none: a wall time is read in it, and a `Date` or an `Instant` is shown in it.
   * Input with a zone or an offset keeps that, but see `offset`.
   */
  readonly zone?: TimeZoneInput | undefined;
  /**
   * Settles text whose offset contradicts the zone that it names; the default is `reject`. If it is given
   * together with `zone`, text that has only an offset is read as if it named that zone. `Z` is always used.
   */
  readonly offset?: OffsetChoice | undefined;
  /** Admits only text in this standard. It is for `parse` and `from`, and does not go with `locale`. */
  readonly format?: 'rfc3339' | 'iso8601' | 'rfc2822' | undefined;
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

/** Options of {@link DateTime.startOf} and {@link DateTime.endOf}. */
export interface WeekOptions {
  /** The week's first day: a weekday, Monday being 1 and the default, or a locale such as `en-US`. */
  readonly weekStart?: number | string | readonly string[] | undefined;
}

/** Options of {@link DateTime.toRelative}. */
export interface RelativeOptions {
  /** What the value is relative to. The default is the present moment. */
  readonly base?: DateTimeInput | undefined;
  /** A BCP 47 tag, or a list to choose from. The default is the host's locale. */
  readonly locale?: string | readonly string[] | undefined;
}

/** What {@link DateTime.toTemporal} makes with the namespace `T`, by default the global one if it is declared. */
export type TemporalValue<T = typeof globalThis extends { Temporal: infer Global } ? Global : undefined> =
  T extends TemporalClasses ? InstanceType<T[keyof TemporalClasses]> : TemporalObject;
