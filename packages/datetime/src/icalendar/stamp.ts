import { describe, DrossError } from '@dross/core-types/protocol';
import {
  dateOf,
  dateProblem,
  daysFromCivil,
  hourOf,
  minuteOf,
  secondOf,
  secondOfDay,
  SECONDS_PER_DAY,
  timeProblem,
} from '../calendar/civil.js';
import { chooseMoment } from '../moment/state.js';
import { firstMomentFrom, offsetAt } from '../time-zone/offsets.js';
import { twoDigits, UTC, type Zone } from '../time-zone/zone.js';

/** A date or a time as iCalendar writes it. Unlike a `State`, it can hold a time that its zone skipped. */
export interface Stamp {
  readonly wall: number;
  readonly zone: Zone | undefined;
  readonly isDate: boolean;
}

const STAMP = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)(Z)?)?$/i;

/** Reads `20240131`, `20240131T090000` or `20240131T090000Z`. `name` is that of the line or the part. */
export function parseStamp(name: string, text: string, zone?: Zone): Stamp {
  const match = STAMP.exec(text);
  if (match === null) {
    throw new DrossError(
      'parse_error',
      `${name} must be a date such as 20240131, or a time such as 20240131T090000 or 20240131T090000Z, but got ${describe(text)}`,
    );
  }
  const at = (group: number): number => Number(match[group] ?? 0);
  const problem =
    at(1) === 0
      ? 'year must be from 1 to 9999, but got 0'
      : (dateProblem(at(1), at(2), at(3)) ?? timeProblem(at(4), at(5), at(6)));
  if (problem !== undefined) throw new DrossError('parse_error', `In ${name}, the ${problem}`);
  return {
    wall: daysFromCivil(at(1), at(2), at(3)) * SECONDS_PER_DAY + at(4) * 3600 + at(5) * 60 + at(6),
    zone: match[7] === undefined ? zone : UTC,
    isDate: match[4] === undefined,
  };
}

export function formatStamp({ wall, zone, isDate }: Stamp): string {
  const { year, month, day } = dateOf(wall);
  const date = String(year).padStart(4, '0') + twoDigits(month) + twoDigits(day);
  if (isDate) return date;
  const time = twoDigits(hourOf(wall)) + twoDigits(minuteOf(wall)) + twoDigits(secondOf(wall));
  return `${date}T${time}${zone === UTC ? 'Z' : ''}`;
}

/**
 * The instant that a stamp means beside a start. Real calendars mix the kinds, so the start's kind decides: without a
 * zone only the wall clock counts, and for a date only the day.
 */
export function instantOf(stamp: Stamp, { zone, isDate }: Stamp): number {
  if (zone === undefined) return isDate ? midnightOf(stamp.wall) : stamp.wall;
  const moment = chooseMoment(stamp.zone ?? zone, stamp.wall, 'compatible');
  if (!isDate) return moment;
  return firstMomentFrom(zone, midnightOf(stamp.isDate ? stamp.wall : wallAt(moment, zone)));
}

export function wallAt(instant: number, zone: Zone | undefined): number {
  return zone === undefined ? instant : instant + offsetAt(zone, instant);
}

export function midnightOf(wall: number): number {
  return wall - secondOfDay(wall);
}
