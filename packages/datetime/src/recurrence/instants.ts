// Turns the arguments of a Recurrence's methods into instants of its schedule.
import { invalid } from '@dross/core-types/protocol';
import { DateTime } from '../date-time/date-time.js';
import type { DateTimeInput } from '../date-time/types.js';
import { chooseMoment, isFloating, type State } from '../moment/state.js';
import type { Schedule } from '../schedule/schedule.js';
import { firstMomentFrom } from '../time-zone/offsets.js';

/** The last whole instant that is not after `input`. */
export function instantUntil(schedule: Schedule, input: DateTimeInput): number {
  return wholeInstant(schedule, datedState(input));
}

/** The first whole instant that is not before `input`. */
export function instantFrom(schedule: Schedule, input: DateTimeInput): number {
  const state = datedState(input);
  return wholeInstant(schedule, state) + Math.sign(state.nanosecond);
}

export function datedState(input: DateTimeInput): State {
  const value = DateTime.from(input);
  if (value.precision !== 'time') return value.state;
  throw invalid('A recurrence needs a date, with or without a time', value.toString());
}

/** Input without a zone is read in the schedule's. A schedule without one goes by the clock that the input shows. */
function wholeInstant({ zone }: Schedule, state: State): number {
  if (zone === undefined) return state.wall;
  if (!isFloating(state)) return state.wall - state.offset;
  return state.precision === 'date'
    ? firstMomentFrom(zone, state.wall)
    : chooseMoment(zone, state.wall, 'compatible');
}
