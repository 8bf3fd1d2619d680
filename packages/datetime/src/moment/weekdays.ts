// Moving by the days of the week.
import { DrossError, invalid } from '@dross/core-types/protocol';
import { checkRange } from '../arguments/checks.js';
import { dateOf, dayOf, dayOfWeek, daysInMonth, MAX_SECONDS, SECONDS_PER_DAY } from '../calendar/civil.js';
import { firstWeekdayIn } from '../locale/week.js';
import { addDays, edgeOf, missingDays, requireDay, withinDay } from './move.js';
import { createState, type State } from './state.js';
import type { DateTimeUnit } from './types.js';

/** From 0 to 6: how many days after the weekday `from` the weekday `to` comes. */
const daysAhead = (from: number, to: number): number => (to - from + 7) % 7;

const checkWeekday = (weekday: unknown): number => checkRange('weekday (Monday is 1)', weekday, 1, 7);

/** The nearest such weekday after the value's day, or with a `step` of -1 before it. */
export function toWeekday(state: State, weekday: number, step: 1 | -1): State {
  const today = requireDay(state, 'find a weekday from');
  const [own, wanted] = [dayOfWeek(today), checkWeekday(weekday)];
  const day = today + step * ((step > 0 ? daysAhead(own, wanted) : daysAhead(wanted, own)) || 7);
  return withinDay(state, day + step * 7 * missingDays(state, day, day).length);
}

export function nthWeekday(state: State, n: number, weekday: number): State {
  const today = requireDay(state, 'find a weekday from');
  if (checkRange('n', n, -5, 5) === 0) throw invalid('n must count from 1, or back from -1', n);
  const wanted = checkWeekday(weekday);
  const { year, month, day } = dateOf(state.wall);
  const [start, end] = [today - day + 1, today - day + daysInMonth(year, month)];
  const missing = missingDays(state, start, end);
  const days = [0, 7, 14, 21, 28]
    .map((later) => start + daysAhead(dayOfWeek(start), wanted) + later)
    .filter((each) => each <= end && !missing.includes(each));
  const found = days.at(n > 0 ? n - 1 : n);
  if (found !== undefined) return withinDay(state, found);
  throw new DrossError(
    'out_of_range',
    `Weekday ${wanted} comes only ${days.length} times in month ${month} of ${year}, but n is ${n}`,
  );
}

/** As `edgeOf`, with weeks that start on a given weekday or where a locale starts them. */
export function edgeWithWeekStart(
  state: State,
  unit: DateTimeUnit,
  edge: 'start' | 'end',
  weekStart: number | string | undefined,
): State {
  const weekday = weekStart === undefined ? 1 : weekStartOf(weekStart);
  if (unit !== 'week' || weekday === 1) return edgeOf(state, unit, edge);
  const today = requireDay(state, 'find the week of');
  const first = today - daysAhead(weekday, dayOfWeek(today));
  const day = edge === 'start' ? first : Math.min(first + 6, dayOf(MAX_SECONDS));
  if (state.precision === 'date') return addDays(state, day - today);
  // Not by addDays, which lands on the next day where the clocks skip the value's time late in the evening.
  return edgeOf(createState(day * SECONDS_PER_DAY, 0, state.offset, state.zone, 'datetime'), 'day', edge);
}

function weekStartOf(weekStart: number | string): number {
  if (typeof weekStart !== 'string') return checkRange('weekStart (Monday is 1)', weekStart, 1, 7);
  const weekday = firstWeekdayIn(weekStart);
  if (weekday !== undefined) return weekday;
  throw new DrossError(
    'not_supported',
    `This runtime does not know when the week of ${weekStart} starts. Pass a weekday as weekStart`,
  );
}
