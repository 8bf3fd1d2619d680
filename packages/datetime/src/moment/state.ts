import { DrossError, order, type Order } from '@dross/core-types/protocol';
import { MAX_SECONDS, MIN_SECONDS, secondOfDay, SECONDS_PER_DAY } from '../calendar/civil.js';
import { firstMomentFrom, momentsOf, offsetAt } from '../time-zone/offsets.js';
import { formatZone, LOCAL, type Zone } from '../time-zone/zone.js';
import type { DateTimePrecision, Disambiguation } from './types.js';

/** All that a `DateTime` holds. A "moment" is a number of whole seconds since 1970-01-01T00:00:00Z. */
export interface State {
  /** Whole seconds on the wall clock since 1970. A date is at its midnight, a time on 1970-01-01. */
  readonly wall: number;
  readonly nanosecond: number;
  /** `wall` less the moment, or zero for a floating value. */
  readonly offset: number;
  readonly zone: Zone | undefined;
  readonly precision: DateTimePrecision;
}

export function createState(
  wall: number,
  nanosecond: number,
  offset: number,
  zone: Zone | undefined,
  precision: DateTimePrecision,
): State {
  return { wall: checkWall(wall), nanosecond, offset, zone, precision };
}

export function checkWall(wall: number): number {
  if (wall >= MIN_SECONDS && wall <= MAX_SECONDS) return wall;
  const side = wall < MIN_SECONDS ? 'before' : wall > MAX_SECONDS ? 'after' : 'far outside';
  throw new DrossError(
    'out_of_range',
    `A DateTime lies in the years 1 to 9999, but this one is ${side} them`,
  );
}

/** Whether a value is a wall clock alone. It becomes a moment only by being read in the host's zone. */
export function isFloating({ zone, precision }: Pick<State, 'zone' | 'precision'>): boolean {
  return zone === undefined || (zone === LOCAL && precision !== 'datetime');
}

export function atMoment(moment: number, nanosecond: number, zone: Zone): State {
  // A moment far out of range is refused without asking Intl, which would throw its own error.
  const offset = Math.abs(moment) < 2 * MAX_SECONDS ? offsetAt(zone, moment) : 0;
  return createState(moment + offset, nanosecond, offset, zone, 'datetime');
}

export function atWall(
  wall: number,
  nanosecond: number,
  zone: Zone | undefined,
  precision: DateTimePrecision,
  disambiguation: Disambiguation = 'compatible',
): State {
  if (typeof zone !== 'string' || isFloating({ zone, precision })) {
    return createState(wall, nanosecond, typeof zone === 'number' ? zone : 0, zone, precision);
  }
  const steady = steadyOffset(zone, checkWall(wall));
  if (steady !== undefined) return createState(wall, nanosecond, steady, zone, precision);
  if (precision === 'datetime') return atMoment(chooseMoment(zone, wall, disambiguation), nanosecond, zone);
  return createState(wall, nanosecond, wall - firstMomentFrom(zone, wall), zone, precision);
}

/** The offset at a wall time that is far from a transition, where there is nothing to choose. */
export function steadyOffset(zone: Zone, wall: number): number | undefined {
  const offset = offsetAt(zone, wall - SECONDS_PER_DAY);
  return offset === offsetAt(zone, wall + SECONDS_PER_DAY) ? offset : undefined;
}

export function chooseMoment(zone: Zone, wall: number, disambiguation: Disambiguation): number {
  const steady = steadyOffset(zone, wall);
  if (steady !== undefined) return wall - steady;
  const { earlier, later, isSkipped } = momentsOf(zone, wall);
  if (earlier === later || disambiguation === 'earlier') return earlier;
  if (disambiguation === 'compatible') return isSkipped ? later : earlier;
  if (disambiguation === 'later') return later;
  const text = new Date(wall * 1000).toISOString().slice(0, 19);
  throw new DrossError(
    'invalid_argument',
    `${text} is ${isSkipped ? 'skipped' : 'repeated, and so ambiguous,'} in the time zone ${formatZone(zone)}. ` +
      "Choose a moment with the option disambiguation: 'earlier' or 'later'",
  );
}

export function momentOf(state: State): number {
  if (!isFloating(state)) return state.wall - state.offset;
  return state.precision === 'date'
    ? firstMomentFrom(LOCAL, state.wall)
    : chooseMoment(LOCAL, state.wall, 'compatible');
}

/** As `momentOf`, but a floating date starts when it does in `zone`, so that the host's zone cannot shift it. */
export function momentIn(state: State, zone: Zone): number {
  return state.precision === 'date' && isFloating(state)
    ? firstMomentFrom(zone, state.wall)
    : momentOf(state);
}

export function offsetOf(state: State): number {
  return state.wall - momentOf(state);
}

export function convert(state: State, zone: Zone): State {
  const { wall, nanosecond, precision } = state;
  if (precision === 'datetime') return atMoment(momentOf(state), nanosecond, zone);
  if (zone === (state.zone ?? LOCAL) || (precision === 'date' && isFloating(state))) {
    return atWall(wall, nanosecond, zone, precision);
  }
  if (precision === 'date') return atMoment(momentOf(state), nanosecond, zone);
  if (typeof zone === 'number' && typeof state.zone === 'number') {
    return atWall(secondOfDay(momentOf(state) + zone), nanosecond, zone, precision);
  }
  throw new DrossError(
    'invalid_operation',
    `Cannot convert a time of day from ${formatZone(state.zone ?? LOCAL)} to ${formatZone(zone)}: the offset ` +
      'depends on the date. Give it one with with({ year, month, day }), or keep its clock with withZone()',
  );
}

/** The whole seconds from `b` to `a`: on the wall clock if both float, otherwise elapsed. */
export function secondsBetween(a: State, b: State): number {
  return isFloating(a) && isFloating(b) ? a.wall - b.wall : momentOf(a) - momentOf(b);
}

export function compareStates(a: State, b: State): Order {
  return order(secondsBetween(a, b) || a.nanosecond - b.nanosecond, 0);
}

/** Floating values come first and apart, because their place among the others depends on the host. */
export function orderOnEveryHost(a: State, b: State): number {
  return Number(isFloating(b)) - Number(isFloating(a)) || compareStates(a, b);
}

/** Copies of this package exchange values in this form, so it never changes. */
export function packState({ wall, nanosecond, offset, zone, precision }: State): unknown {
  return [wall, nanosecond, offset, zone, precision];
}

export function unpackState(packed: unknown): State {
  return createState(...(packed as Parameters<typeof createState>));
}
