// States from the fields of a wall clock.
import { checkInteger, describe, DrossError, invalid } from '@dross/core-types/protocol';
import { checkChoice, checkRange, COUNT } from '../arguments/checks.js';
import {
  dateOf,
  dateProblem,
  daysFromCivil,
  daysInMonth,
  hourOf,
  minuteOf,
  secondOf,
  secondOfDay,
  SECONDS_PER_DAY,
  timeProblem,
} from '../calendar/civil.js';
import { momentsOf, offsetAt } from '../time-zone/offsets.js';
import { formatOffset, formatZone, type Zone } from '../time-zone/zone.js';
import { requireDay } from './move.js';
import type { Settings } from './settings.js';
import { atMoment, atWall, convert, isFloating, type State } from './state.js';
import type { DateTimePrecision, Disambiguation, OffsetChoice } from './types.js';

const DATE_FIELDS = ['year', 'month', 'day'] as const;
const TIME_FIELDS = ['hour', 'minute', 'second', 'millisecond', 'nanosecond'] as const;
const FIELDS = [...DATE_FIELDS, ...TIME_FIELDS, 'zone'];
const OVERFLOWS = ['constrain', 'reject'] as const;

/** The numbers of a wall clock. The caller reads a `zone` that stands beside them. */
type Fields = { readonly [Name in (typeof DATE_FIELDS | typeof TIME_FIELDS)[number]]?: number | undefined };

/** The wall clock at the midnight of a date. */
export function dateSeconds(year: unknown, month: unknown, day: unknown): number {
  const date = [
    checkRange('year', year, 1, 9999),
    checkInteger('month', month, COUNT),
    checkInteger('day', day, COUNT),
  ] as const;
  refuse(dateProblem(...date));
  return daysFromCivil(...date) * SECONDS_PER_DAY;
}

export function timeSeconds(hour: number, minute: number, second: number): number {
  refuse(
    timeProblem(
      checkInteger('hour', hour, COUNT),
      checkInteger('minute', minute, COUNT),
      checkInteger('second', second, COUNT),
    ),
  );
  return hour * 3600 + minute * 60 + second + 0;
}

function refuse(problem: string | undefined): void {
  if (problem !== undefined) throw new DrossError('out_of_range', problem);
}

export function fromFields(fields: Fields, zone: Zone | undefined, settings: Settings): State {
  const precision = precisionOf(fields);
  if (precision === undefined) {
    throw new DrossError('invalid_argument', 'A DateTime needs the fields year, month and day, or an hour');
  }
  return atWall(wallOf(fields, precision), fractionOf(fields) ?? 0, zone, precision, settings.disambiguation);
}

export function withFields(
  state: State,
  fields: Fields,
  zone: Zone | undefined,
  { disambiguation, offset }: Settings,
  overflow: (typeof OVERFLOWS)[number] = 'reject',
): State {
  checkChoice('overflow', overflow, OVERFLOWS);
  const given = precisionOf(fields) ?? state.precision;
  const precision = given === state.precision ? given : 'datetime';
  const date = state.precision === 'time' ? undefined : dateOf(state.wall);
  const {
    year = date?.year,
    month = date?.month,
    day = date?.day,
    hour = hourOf(state.wall),
    minute = minuteOf(state.wall),
    second = secondOf(state.wall),
  } = fields;
  const merged = { ...fields, year, month, day, hour, minute, second };
  const fitted = overflow === 'constrain' ? constrained(merged) : merged;
  const wall = wallOf(fitted, precision);
  const nanosecond = fractionOf(fitted) ?? state.nanosecond;
  if (offset === undefined) {
    const choice = disambiguation ?? (zone === state.zone ? passOf(state, wall) : undefined);
    return atWall(wall, nanosecond, zone, precision, choice);
  }
  return zone !== undefined && precision === 'datetime' && keepsOffset(state, wall, zone, offset)
    ? atMoment(wall - state.offset, nanosecond, zone)
    : atWall(wall, nanosecond, zone, precision, disambiguation);
}

/** As in Temporal, a day or month below 1 stays wrong. So does whatever is no integer. */
function constrained(fields: Fields): Fields {
  const within = (value: number | undefined, min: number, max: number): number | undefined =>
    Number.isInteger(value) ? Math.min(Math.max(value!, min), max) : value;
  const { year } = fields;
  const month = within(fields.month, -Infinity, 12);
  const hasMonth = Number.isInteger(year) && Number.isInteger(month) && month! >= 1;
  return {
    year,
    month,
    day: within(fields.day, -Infinity, hasMonth ? daysInMonth(year!, month!) : 31),
    hour: within(fields.hour, 0, 23),
    minute: within(fields.minute, 0, 59),
    second: within(fields.second, 0, 59),
    millisecond: within(fields.millisecond, 0, 999),
    nanosecond: within(fields.nanosecond, 0, 999_999_999),
  };
}

/** The date of `state` with the clock of `time`. */
export function atTime(state: State, time: State, zone: Zone | undefined): State {
  const day = requireDay(state, 'set the time of');
  if (time.precision === 'date')
    throw new DrossError(
      'invalid_argument',
      'The time must be a time of day such as "09:30", but got a date alone',
    );
  const named = time.precision === 'time' ? time.zone : undefined;
  const wall = day * SECONDS_PER_DAY + secondOfDay(time.wall);
  const placed = atWall(wall, time.nanosecond, named ?? zone ?? state.zone, 'datetime');
  return named === undefined || zone === undefined ? placed : convert(placed, zone);
}

/** Whether a new wall time is read at the offset that `state` has. */
function keepsOffset(state: State, wall: number, zone: Zone, choice: OffsetChoice): boolean {
  // A time of day in a named zone has no offset of its own.
  const hasOffset = state.precision === 'time' ? typeof state.zone === 'number' : !isFloating(state);
  if (!hasOffset || choice === 'ignore') return false;
  if (choice === 'use' || offsetAt(zone, wall - state.offset) === state.offset) return true;
  if (choice === 'prefer') return false;
  throw new DrossError(
    'invalid_argument',
    `${formatZone(zone)} is not at ${formatOffset(state.offset)} at the new time. Pass the option offset: ` +
      "'use' to count from that offset all the same, or 'prefer' to keep the wall time",
  );
}

export function withZone(state: State, zone: Zone | undefined, { disambiguation }: Settings): State {
  const choice = disambiguation ?? (zone === state.zone ? passOf(state, state.wall) : undefined);
  return atWall(state.wall, state.nanosecond, zone, state.precision, choice);
}

/** A change within the second pass of a repeated hour stays in that pass. */
function passOf(state: State, wall: number): Disambiguation {
  const { zone, offset } = state;
  const isSecondPass =
    typeof zone === 'string' &&
    Math.abs(wall - state.wall) < SECONDS_PER_DAY &&
    momentsOf(zone, state.wall).earlier < state.wall - offset &&
    offsetAt(zone, wall - offset) === offset;
  return isSecondPass ? 'later' : 'compatible';
}

function precisionOf(fields: Fields): DateTimePrecision | undefined {
  if (describe(fields) !== 'an object') {
    throw invalid('The fields must be an object such as { year: 2024, month: 1, day: 21 }', fields);
  }
  for (const name of Object.keys(fields)) checkChoice('A field of a DateTime', name, FIELDS);
  const hasDate = DATE_FIELDS.some((name) => fields[name] !== undefined);
  const hasTime = TIME_FIELDS.some((name) => fields[name] !== undefined);
  if (hasDate) return hasTime ? 'datetime' : 'date';
  return hasTime ? 'time' : undefined;
}

function wallOf(fields: Fields, precision: DateTimePrecision): number {
  const { year, month, day, hour = 0, minute = 0, second = 0 } = fields;
  return (precision === 'time' ? 0 : dateSeconds(year, month, day)) + timeSeconds(hour, minute, second);
}

function fractionOf({ millisecond, nanosecond }: Fields): number | undefined {
  const coarse = millisecond === undefined ? undefined : checkRange('millisecond', millisecond, 0, 999) * 1e6;
  if (nanosecond === undefined) return coarse;
  const fine = checkRange('nanosecond', nanosecond, 0, 999_999_999);
  if (coarse === undefined || coarse === fine - (fine % 1e6)) return fine;
  throw new DrossError(
    'invalid_argument',
    `millisecond ${coarse / 1e6} contradicts nanosecond ${fine}. Each is the whole fraction of the second: give one`,
  );
}
