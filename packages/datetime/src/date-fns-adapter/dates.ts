import { invalid, tagOf } from '@dross/core-types/protocol';
import { toZonedTime } from 'date-fns-tz/toZonedTime';
import { DateTime } from '../date-time/date-time.js';
import type { TimeZoneInput } from '../date-time/time-zone.js';
import type { DateTimeInput, DisambiguationOptions } from '../date-time/types.js';
import { UtcDate } from './utc-date.js';

/**
 * A `Date` whose local fields show the value's wall clock, in `zone` if one is given, as a date picker needs it.
 * It is not the same moment. A wall time that the host's own zone skips has no such `Date`, and moves forward.
 */
export function toZonedDate(dateTime: DateTimeInput, zone?: TimeZoneInput): Date {
  const value = DateTime.from(dateTime);
  // date-fns-tz is given the finished wall clock, so that none of its offsets are used.
  return toZonedTime(wallDate(zone === undefined ? value : value.toZone(zone)).getTime(), 'Z');
}

/** The value in `zone` whose wall clock is the local fields of `date`: the inverse of {@link toZonedDate}. */
export function fromZonedDate(date: Date, zone: TimeZoneInput, options?: DisambiguationOptions): DateTime {
  if (tagOf(date) !== 'Date') throw invalid('date must be a Date', date);
  return DateTime.from(date).toLocalTime().withZone(null).withZone(zone, options);
}

/** @internal */
export function wallDate({ state, millisecond }: DateTime): Date {
  return new UtcDate(state.wall * 1000 + millisecond);
}
