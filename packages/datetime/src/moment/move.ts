import {
  checkInteger,
  DrossError,
  invalid,
  tagOf,
  TimeSpan,
  type TimeSpanInput,
} from '@dross/core-types/protocol';
import { checkChoice, COUNT } from '../arguments/checks.js';
import { type CalendarUnit, firstDayOf, lastDayOf, moveByMonths } from '../calendar/calendar.js';
import {
  dayOf,
  MAX_SECONDS,
  NANOSECONDS_PER_SECOND,
  secondOfDay,
  SECONDS_PER_DAY,
} from '../calendar/civil.js';
import { firstMomentFrom, lastMomentUntil, offsetAt, skippedDays } from '../time-zone/offsets.js';
import {
  atMoment,
  atWall,
  createState,
  isFloating,
  momentOf,
  secondsBetween,
  type State,
  steadyOffset,
} from './state.js';
import type { DateTimeUnit } from './types.js';

const BILLION = 1_000_000_000n;
const NANOSECONDS_PER_DAY = 86_400n * BILLION;
const UNITS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'quarter', 'year'] as const;
const WHOLE_DAYS = { remedy: 'For a part of a day, use add(TimeSpan.fromDays(days))' };
const CLOCK_UNITS: Partial<Record<DateTimeUnit, number>> = { second: 1, minute: 60, hour: 3600 };

/** Whole seconds, rounded down, and the nanoseconds that remain. */
export function splitNanoseconds(total: bigint): [seconds: number, nanosecond: number] {
  const [seconds, rest] = [Number(total / BILLION), Number(total % BILLION)];
  return rest < 0 ? [seconds - 1, rest + NANOSECONDS_PER_SECOND] : [seconds, rest];
}

export function joinNanoseconds(seconds: number, nanoseconds: number): bigint {
  return BigInt(seconds) * BILLION + BigInt(nanoseconds);
}

export function nanosecondsBetween(a: State, b: State): bigint {
  return joinNanoseconds(secondsBetween(a, b), a.nanosecond - b.nanosecond);
}

/** The members that are read of a `Temporal.Duration`. */
type Duration = Record<
  'years' | 'months' | 'weeks' | `${'day' | 'hour' | 'minute' | `${'' | 'milli' | 'micro' | 'nano'}second`}s`,
  number
>;

/** As `TimeSpan.from`, which does not know `Temporal.Duration`. Its days have 24 hours, as those of any span. */
export function spanOf(input: TimeSpanInput): TimeSpan {
  if (input instanceof TimeSpan) return input;
  if (tagOf(input) !== 'Temporal.Duration') {
    if (Object(input) !== input || !('months' in (input as object) || 'years' in (input as object)))
      return TimeSpan.from(input);
    throw new DrossError(
      'invalid_argument',
      'Elapsed time has no months or years, whose length varies. Use plus or minus, which add a Period, ' +
        'or addMonths or addYears',
    );
  }
  const { years, months, weeks, days, hours, minutes, seconds, milliseconds, microseconds, nanoseconds } =
    input as Duration;
  if (years !== 0 || months !== 0) {
    throw invalid(
      'A Temporal.Duration must have no months or years, whose length varies',
      (input as { toString(): string }).toString(),
      'Use plus or minus, which add a Period, or addMonths or addYears',
    );
  }
  return TimeSpan.from({
    days: weeks * 7 + days,
    hours,
    minutes,
    seconds,
    milliseconds,
    microseconds: BigInt(microseconds),
    nanoseconds: BigInt(nanoseconds),
  });
}

export function addNanoseconds(state: State, amount: bigint): State {
  const { wall, zone, precision } = state;
  if (precision === 'date' && amount % NANOSECONDS_PER_DAY === 0n) {
    return addDays(state, Number(amount / NANOSECONDS_PER_DAY));
  }
  const [seconds, nanosecond] = splitNanoseconds(amount + BigInt(state.nanosecond));
  if (precision === 'time') return atWall(secondOfDay(wall + seconds), nanosecond, zone, precision);
  if (zone === undefined) return atWall(wall + seconds, nanosecond, zone, 'datetime');
  return atMoment(momentOf(state) + seconds, nanosecond, zone);
}

export function addDays(state: State, days: number): State {
  checkInteger('days', days, Number.isInteger(days) ? COUNT : WHOLE_DAYS);
  return state.precision === 'time' ? state : onDay(state, dayOf(state.wall) + days);
}

export function addMonths(state: State, months: number): State {
  return onDay(state, moveByMonths(requireDay(state, 'add months or years to'), months));
}

/** The same wall time on another day. */
export function onDay(state: State, day: number): State {
  const wall = day * SECONDS_PER_DAY + secondOfDay(state.wall);
  return wall === state.wall ? state : atWall(wall, state.nanosecond, state.zone, state.precision);
}

/** As `onDay`, for a day that was chosen for what it is: where the clocks skip to the next day, the time is earlier. */
export function withinDay(state: State, day: number): State {
  const moved = onDay(state, day);
  if (dayOf(moved.wall) === day) return moved;
  const wall = day * SECONDS_PER_DAY + secondOfDay(state.wall);
  return atWall(wall, state.nanosecond, state.zone, state.precision, 'earlier');
}

/** The days from `first` to `last` that the clocks of `state` never showed. */
export function missingDays(state: State, first: number, last: number): number[] {
  return isFloating(state) ? [] : skippedDays(state.zone, first, last);
}

export function requireDay(state: State, action: string): number {
  if (state.precision !== 'time') return dayOf(state.wall);
  throw new DrossError(
    'invalid_operation',
    `Cannot ${action} a time of day: it has no date. Give it one with with({ year, month, day })`,
  );
}

/** The first or the last value of the period that holds `state`. */
export function edgeOf(state: State, unit: DateTimeUnit, edge: 'start' | 'end'): State {
  const { zone, offset, precision } = state;
  const length = CLOCK_UNITS[checkChoice('unit', unit, UNITS)];
  const wall =
    length === undefined
      ? edgeOfDays(state, unit as CalendarUnit, edge)
      : state.wall - (secondOfDay(state.wall) % length) + (edge === 'end' ? length - 1 : 0);
  if (precision === 'date') return onDay(state, dayOf(wall));
  const nanosecond = edge === 'end' ? NANOSECONDS_PER_SECOND - 1 : 0;
  if (zone === undefined || precision === 'time') return atWall(wall, nanosecond, zone, precision);
  // An hour that is repeated counts as two hours, while a day with a repeated hour is still one day.
  if (length !== undefined && offsetAt(zone, wall - offset) === offset) {
    return atMoment(wall - offset, nanosecond, zone);
  }
  const steady = steadyOffset(zone, wall);
  if (steady !== undefined) return createState(wall, nanosecond, steady, zone, 'datetime');
  return atMoment((edge === 'end' ? lastMomentUntil : firstMomentFrom)(zone, wall), nanosecond, zone);
}

function edgeOfDays(state: State, unit: CalendarUnit, edge: 'start' | 'end'): number {
  const day = unit === 'day' ? dayOf(state.wall) : requireDay(state, `find the ${unit} of`);
  if (edge === 'start') return firstDayOf(unit, day) * SECONDS_PER_DAY;
  // The last week of 9999 ends in the year 10000.
  return Math.min((lastDayOf(unit, day) + 1) * SECONDS_PER_DAY - 1, MAX_SECONDS);
}

export function isClose(
  difference: bigint,
  tolerance: TimeSpanInput | number,
  period: TimeSpanInput | number | undefined,
): boolean {
  const limit = positiveNanoseconds('tolerance', tolerance);
  const distance = difference < 0n ? -difference : difference;
  if (period === undefined) return distance < limit;
  const cycle = positiveNanoseconds('period', period);
  return distance % cycle < limit || cycle - (distance % cycle) < limit;
}

function positiveNanoseconds(name: string, input: TimeSpanInput | number): bigint {
  const span = typeof input === 'number' ? TimeSpan.fromMilliseconds(input) : spanOf(input);
  if (span.totalNanoseconds > 0n) return span.totalNanoseconds;
  throw invalid(`${name} must be longer than zero`, span.toString());
}
