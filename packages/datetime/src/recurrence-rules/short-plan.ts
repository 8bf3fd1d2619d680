import { dayOf, dayOfWeek, hourOf, minuteOf, secondOf, SECONDS_PER_DAY } from '../calendar/civil.js';
import { DayFilter } from './day-filter.js';
import { type Rule, timesWithin } from './rule.js';
import { type DayPlan, type Direction, indexesOf, isBeyond, searchSteps } from './search.js';

const SECONDS_PER_WEEK = 7 * SECONDS_PER_DAY;

/** The plan of a rule whose periods are days, hours, minutes or seconds. `length` is one period in seconds. */
export function shortPlan(rule: Rule, start: number, length: number): DayPlan {
  const origin = Math.floor(start / length) * length;
  const step = length * rule.interval;
  const all = timesWithin(length, rule, start);
  const offsets = rule.bySetPos ? indexesOf(rule.bySetPos, all.length).map((index) => all[index]!) : all;
  const isAllowed = clockFilter(rule, length);
  const canMatch = offsets.length > 0 && meetsWeek(rule, origin, step, isAllowed);
  const filter = new DayFilter(rule);
  /** Days whose first period begins at the same time have the same times. */
  const timesByFirst = new Map<number, readonly number[]>();

  function dayWithPeriod(from: number, direction: Direction): number {
    const edge = from * SECONDS_PER_DAY + (direction > 0 ? 0 : SECONDS_PER_DAY - 1);
    return Math.floor(searchSteps(origin, step, edge, direction) / SECONDS_PER_DAY);
  }

  function timesFrom(first: number): number[] {
    const times = [];
    for (let time = first; time < SECONDS_PER_DAY; time += step) {
      if (isAllowed(time)) for (const offset of offsets) times.push(time + offset);
    }
    return times;
  }

  return {
    searchDay(from, direction, limit) {
      // The interval and the calendar take turns to skip ahead, until both stop on one day.
      let day = dayWithPeriod(from, direction);
      while (canMatch && !isBeyond(day, limit, direction)) {
        const allowed = filter.search(day, direction);
        if (allowed === day) return day;
        day = dayWithPeriod(allowed, direction);
      }
      return direction * Infinity;
    },
    timesOn(day) {
      const midnight = day * SECONDS_PER_DAY;
      const first = searchSteps(origin, step, midnight, 1) - midnight;
      let times = timesByFirst.get(first);
      if (times === undefined) timesByFirst.set(first, (times = timesFrom(first)));
      return times;
    },
  };
}

/** Whether a period may begin at a wall time. A part for a unit shorter than the period has no say in that. */
function clockFilter({ byHour, byMinute, bySecond }: Rule, length: number): (wall: number) => boolean {
  const hours = length <= 3600 && byHour && new Set(byHour);
  const minutes = length <= 60 && byMinute && new Set(byMinute);
  const seconds = length <= 1 && bySecond && new Set(bySecond);
  return (wall) =>
    (!seconds || seconds.has(secondOf(wall))) &&
    (!minutes || minutes.has(minuteOf(wall))) &&
    (!hours || hours.has(hourOf(wall)));
}

/** Whether the steps ever reach an allowed time of the week. Every second hour from noon never reaches 9:00. */
function meetsWeek(
  { byDay }: Rule,
  origin: number,
  step: number,
  isAllowed: (wall: number) => boolean,
): boolean {
  const spacing = greatestCommonDivisor(step, SECONDS_PER_WEEK);
  for (let wall = origin; wall < origin + SECONDS_PER_WEEK; wall += spacing) {
    if (!isAllowed(wall)) continue;
    const today = dayOfWeek(dayOf(wall));
    if (!byDay || byDay.some(({ weekday }) => weekday === today)) return true;
  }
  return false;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
