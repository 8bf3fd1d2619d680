import type { RoundingMode } from '@dross/core-types';
import { checkInteger, checkOptions, checkRounding, DrossError, invalid } from '@dross/core-types/protocol';
import { checkChoice } from '../arguments/checks.js';
import { NANOSECONDS_PER_SECOND, secondOfDay, SECONDS_PER_DAY } from '../calendar/civil.js';
import { firstMomentFrom, offsetAt } from '../time-zone/offsets.js';
import type { Zone } from '../time-zone/zone.js';
import { atMoment, atWall, createState, momentOf, type State } from './state.js';

/** What {@link DateTime.round} rounds to. */
export type DateTimeRoundUnit =
  'nanosecond' | 'microsecond' | 'millisecond' | 'second' | 'minute' | 'hour' | 'day';

/** Options of {@link DateTime.round}. */
export interface DateTimeRoundOptions {
  /** How many units make a step, by default 1. It must divide the next larger unit into several; for `day` it is 1. */
  readonly increment?: number | undefined;
  /** The default is `halfExpand`. In every year, `trunc` is `floor` and `expand` is `ceil`. */
  readonly rounding?: RoundingMode | undefined;
}

/** Each unit's nanoseconds, and how many of it make the next. */
const SIZES: Record<DateTimeRoundUnit, { readonly length: number; readonly count: number }> = {
  nanosecond: { length: 1, count: 1000 },
  microsecond: { length: 1e3, count: 1000 },
  millisecond: { length: 1e6, count: 1000 },
  second: { length: 1e9, count: 60 },
  minute: { length: 60e9, count: 60 },
  hour: { length: 3600e9, count: 24 },
  day: { length: 86_400e9, count: 1 },
};
const UNITS = Object.keys(SIZES) as DateTimeRoundUnit[];
const OPTIONS = ['increment', 'rounding'];

export function round(
  state: State,
  unit: DateTimeRoundUnit,
  options: DateTimeRoundOptions | undefined,
): State {
  const { length, count } = SIZES[checkChoice('unit', unit, UNITS)];
  if (options !== undefined) checkOptions(options, OPTIONS);
  const { increment = 1, rounding = 'halfExpand' } = options ?? {};
  checkRounding(rounding);
  if (
    checkInteger('increment', increment) !== 1 &&
    (increment < 1 || increment >= count || count % increment !== 0)
  ) {
    const rule = unit === 'day' ? '1' : `a positive divisor of ${count} that is less than ${count}`;
    throw invalid(`The increment of ${unit}s must be ${rule}`, increment);
  }
  const { zone, offset, precision } = state;
  if (precision === 'date') return state;
  if (unit === 'day' && precision === 'time') {
    throw new DrossError('invalid_operation', 'Cannot round a time of day to a day: it has no date');
  }
  if (unit === 'day' && zone !== undefined) return roundToDay(state, zone, rounding);

  const clock = secondOfDay(state.wall) * NANOSECONDS_PER_SECOND + state.nanosecond;
  // Steps are counted within the next larger unit, which decides the even one.
  const within = remainder(clock, length * count);
  const rounded = clock - within + roundToStep(within, length * increment, rounding);
  const seconds = Math.floor(rounded / NANOSECONDS_PER_SECOND);
  const nanosecond = (rounded - seconds * NANOSECONDS_PER_SECOND) | 0;
  const wall = state.wall - secondOfDay(state.wall) + seconds;
  if (precision === 'time') return atWall(secondOfDay(wall), nanosecond, zone, precision);
  // A value in a repeated hour stays in its own pass.
  return zone !== undefined && offsetAt(zone, wall - offset) === offset
    ? createState(wall, nanosecond, offset, zone, precision)
    : atWall(wall, nanosecond, zone, precision);
}

/** The middle of a day in a zone is halfway through its real length. */
function roundToDay(state: State, zone: Zone, rounding: RoundingMode): State {
  const midnight = state.wall - secondOfDay(state.wall);
  const start = firstMomentFrom(zone, midnight);
  const end = firstMomentFrom(zone, midnight + SECONDS_PER_DAY);
  const length = (end - start) * NANOSECONDS_PER_SECOND;
  // Clocks that go back across midnight show a day again after the next has begun.
  const passed = Math.min((momentOf(state) - start) * NANOSECONDS_PER_SECOND + state.nanosecond, length - 1);
  return atMoment(roundToStep(passed, length, rounding) === 0 ? start : end, 0, zone);
}

/** `amount` is not negative. */
function roundToStep(amount: number, step: number, rounding: RoundingMode): number {
  const rest = remainder(amount, step);
  const below = amount - rest;
  return rest !== 0 && roundsUp(rounding, 2 * rest - step, below / step) ? below + step : below;
}

/** As `%`, which is slow beyond 32 bits. It is exact for the nanoseconds of a few days. */
function remainder(amount: number, step: number): number {
  return amount - Math.floor(amount / step) * step;
}

function roundsUp(rounding: RoundingMode, pastHalf: number, steps: number): boolean {
  switch (rounding) {
    case 'halfExpand':
    case 'halfCeil':
      return pastHalf >= 0;
    case 'halfTrunc':
    case 'halfFloor':
      return pastHalf > 0;
    case 'halfEven':
      return pastHalf > 0 || (pastHalf === 0 && steps % 2 === 1);
    case 'ceil':
    case 'expand':
      return true;
    case 'floor':
    case 'trunc':
      return false;
  }
}
