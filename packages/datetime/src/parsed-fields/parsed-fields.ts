import { DrossError } from '@dross/core-types/protocol';
import { daysFromIsoWeek, isoWeekYear } from '../calendar/calendar.js';
import {
  dateProblem,
  dayOf,
  dayOfWeek,
  daysFromCivil,
  hourOf,
  isLeapYear,
  minuteOf,
  secondOf,
  secondOfDay,
  SECONDS_PER_DAY,
  timeProblem,
  WEEKDAY_NAMES,
} from '../calendar/civil.js';
import type { Settings } from '../moment/settings.js';
import { atMoment, atWall, type State } from '../moment/state.js';
import type { DateTimePrecision, OffsetChoice } from '../moment/types.js';
import { momentsOf, offsetAt } from '../time-zone/offsets.js';
import { formatOffset, formatZone, LOCAL, parseOffset, parseZone, type Zone } from '../time-zone/zone.js';

/** What a text says, whatever its syntax. A time alone is on day 0. */
export interface ParsedFields {
  readonly precision: DateTimePrecision;
  /** Days since 1970-01-01. */
  readonly days: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  /** `Z` tells the moment but not the writer's offset, so it contradicts no zone. */
  readonly offset: number | 'Z' | undefined;
  readonly zone: Zone | undefined;
}

/** Why text cannot be read. The caller adds the text itself. */
export function unreadable(reason: string): DrossError {
  return new DrossError('parse_error', reason);
}

/** The fields of a date and time that is known as seconds on the wall clock. */
export function fieldsAt(
  wall: number,
  nanosecond: number,
  offset: ParsedFields['offset'],
  zone: Zone | undefined,
  precision: DateTimePrecision = 'datetime',
): ParsedFields {
  const [days, hour, minute, second] = [dayOf(wall), hourOf(wall), minuteOf(wall), secondOf(wall)];
  return { precision, days, hour, minute, second, nanosecond, offset, zone };
}

export function wrongWeekday(days: number): DrossError {
  return unreadable(`the weekday contradicts the date, which is a ${WEEKDAY_NAMES[dayOfWeek(days) - 1]!}`);
}

export function readDate(year: number, month: number, day: number): number {
  const problem = dateProblem(year, month, day);
  if (problem !== undefined) throw unreadable(problem);
  return daysFromCivil(year, month, day);
}

export function readOrdinalDate(year: number, day: number): number {
  const length = isLeapYear(year) ? 366 : 365;
  if (day >= 1 && day <= length) return daysFromCivil(year, 1, day);
  throw unreadable(`the day of the year must be from 1 to ${length} in ${year}, but got ${day}`);
}

export function readWeekDate(year: number, week: number, weekday: number): number {
  if (weekday < 1 || weekday > 7) throw unreadable(`the weekday must be from 1 to 7, but got ${weekday}`);
  const days = daysFromIsoWeek(year, week, weekday);
  if (isoWeekYear(days) === year) return days;
  throw unreadable(`the year ${year} has no week ${week}`);
}

export function readOffset(text: string): ParsedFields['offset'] {
  return /^(z|-00:?00)$/i.test(text) ? 'Z' : parseOffset(text);
}

export function readZoneName(name: string): Zone {
  const zone = parseZone(name);
  if (zone === LOCAL) throw unreadable('"local" does not say which zone the text was written in');
  return zone;
}

/** The digits after a decimal point as nanoseconds. Further digits are dropped. */
export function readFraction(digits: string): number {
  return Number(digits.slice(0, 9).padEnd(9, '0'));
}

export function readHour12(hour: number, isAfternoon: boolean): number {
  if (hour > 12 || (hour === 0 && isAfternoon)) {
    throw unreadable(`an hour on the 12-hour clock must be from 1 to 12, but got ${hour}`);
  }
  return (hour % 12) + (isAfternoon ? 12 : 0);
}

/** The year that ends in two given digits, among the hundred that end with `last`. */
export function expandYear(twoDigits: number, last = 2049): number {
  return last - ((last - twoDigits) % 100);
}

/** Turns `24:00`, the end of a date, into the midnight that starts the next. */
export function rollOver(parsed: ParsedFields): ParsedFields {
  if (parsed.hour !== 24 || parsed.precision !== 'datetime') return parsed;
  if (parsed.minute + parsed.second + parsed.nanosecond === 0)
    return { ...parsed, days: parsed.days + 1, hour: 0 };
  throw unreadable('hour must be from 0 to 23, but got 24, which only 24:00:00 may have');
}

export function settle(parsed: ParsedFields, settings: Settings): State {
  const { precision, hour, minute, nanosecond } = parsed;
  const zone = parsed.zone ?? (settings.offset === undefined ? undefined : settings.zone);
  const offset = parsed.offset === 'Z' ? 0 : parsed.offset;
  const second = parsed.second === 60 ? 59 : parsed.second;
  const problem = timeProblem(hour, minute, second);
  if (problem !== undefined) throw unreadable(problem);
  const wall = parsed.days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  if (parsed.second === 60) checkLeapSecond(wall, offset);
  if (offset === undefined) {
    return atWall(wall, nanosecond, zone ?? settings.zone, precision, settings.disambiguation);
  }
  // Without a date, a zone's name says less than the offset does.
  if (zone === undefined || precision === 'time') return atWall(wall, nanosecond, offset, precision);
  const moment = parsed.offset === 'Z' ? wall : momentWithOffset(wall, offset, zone, settings.offset);
  return moment === undefined || precision === 'date'
    ? atWall(wall, nanosecond, zone, precision, settings.disambiguation)
    : atMoment(moment, nanosecond, zone);
}

function checkLeapSecond(wall: number, offset: number | undefined): void {
  // With no offset to go by, any quarter of an hour may end with the day in UTC.
  const period = offset === undefined ? 900 : SECONDS_PER_DAY;
  if (secondOfDay(wall + 1 - (offset ?? 0)) % period !== 0) {
    throw unreadable('second 60 is a leap second, which comes only at 23:59 UTC');
  }
}

/** Gives `undefined` where the wall time alone is to count. */
function momentWithOffset(
  wall: number,
  offset: number,
  zone: Zone,
  choice: OffsetChoice = 'reject',
): number | undefined {
  if (choice === 'ignore') return undefined;
  if (choice === 'use' || offsetAt(zone, wall - offset) === offset) return wall - offset;
  const { earlier, later, isSkipped } = momentsOf(zone, wall);
  // RFC 3339 has no seconds in an offset, so other writers round historic ones to the minute.
  const moment = [earlier, later].find((candidate) => Math.abs(wall - candidate - offset) <= 30);
  if (moment !== undefined && !isSkipped && offset % 60 === 0) return moment;
  if (choice === 'prefer') return undefined;
  const fact = isSkipped ? 'skips that time' : `is at ${formatOffset(wall - earlier)} then`;
  throw unreadable(
    `the offset ${formatOffset(offset)} contradicts ${formatZone(zone)}, which ${fact}. Pass the option ` +
      "offset: 'use' to keep the moment, or 'prefer' or 'ignore' to keep the wall time",
  );
}
