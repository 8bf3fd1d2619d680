/**
 * Immutable dates and times, exact to the nanosecond, with time zones, parsing and formatting.
 *
 * @packageDocumentation
 */
export { TimeSpan } from '@dross/core-types/protocol';
export { DateTime } from './date-time/date-time.js';
export type {
  BusinessDayOptions,
  DateTimeFields,
  DateTimeInput,
  DateTimeKind,
  DateTimeParseOptions,
  DateTimeWithOptions,
  DisambiguationOptions,
  RelativeOptions,
  TemporalObject,
  TemporalValue,
  WeekOptions,
} from './date-time/types.js';
export type { DifferenceOptions } from './moment/difference.js';
export type { DateTimeRoundOptions, DateTimeRoundUnit } from './moment/round.js';
export type { DateTimePrecision, DateTimeUnit, Disambiguation, OffsetChoice } from './moment/types.js';
export type { TemporalClasses } from './moment/temporal.js';
export { currentLocale } from './locale/locale.js';
export { TimeZone, type TimeZoneInput } from './date-time/time-zone.js';
export { zoneFromWindowsId } from './date-time/windows-zone.js';
export { Period, type PeriodFields, type PeriodInput } from './period/period.js';
export { Interval, type IntervalInput, type IntervalOptions } from './interval/interval.js';
