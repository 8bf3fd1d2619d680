import { dayOf, MAX_SECONDS, SECONDS_PER_DAY } from '../calendar/civil.js';
import { longPlan } from './long-plan.js';
import { type Rule, SHORT_PERIODS, withDaysOfStart } from './rule.js';
import { type DayPlan, type Direction, isBeyond, type Search, searchSorted } from './search.js';
import { shortPlan } from './short-plan.js';

/** Searches the wall times of a rule from its start to its COUNT. UNTIL may be a moment, and is left to the caller. */
export function wallsOf(rule: Rule, start: number): Search {
  const length = SHORT_PERIODS[rule.freq];
  const plan = length ? shortPlan(rule, start, length) : longPlan(withDaysOfStart(rule, start), start);
  // No offset is as much as a day.
  const end = Math.min((rule.until ?? Infinity) + SECONDS_PER_DAY, MAX_SECONDS);
  const withinCount = rule.count === undefined ? (wall: number) => wall : counter(plan, start, rule.count);

  return (from, direction) => {
    if (direction < 0) return searchPlan(plan, withinCount(Math.min(from, end)), -1, start);
    const wall = searchPlan(plan, Math.max(from, start), 1, end);
    return wall === Infinity || withinCount(wall) === wall ? wall : Infinity;
  };
}

function searchPlan(plan: DayPlan, from: number, direction: Direction, limit: number): number {
  if (isBeyond(from, limit, direction)) return direction * Infinity;
  const lastDay = dayOf(limit);
  let day = plan.searchDay(dayOf(from), direction, lastDay);
  while (Number.isFinite(day)) {
    const midnight = day * SECONDS_PER_DAY;
    const wall = midnight + searchSorted(plan.timesOn(day), from - midnight, direction);
    if (Number.isFinite(wall)) return isBeyond(wall, limit, direction) ? direction * Infinity : wall;
    day = plan.searchDay(day + direction, direction, lastDay);
  }
  return direction * Infinity;
}

/**
 * Gives the earlier of a wall time and the last occurrence that COUNT allows. It counts whole days, only as far as it
 * is asked, and no day twice.
 */
function counter(plan: DayPlan, start: number, count: number): (wall: number) => number {
  let uncounted = dayOf(start);
  let left = count;
  let last = Infinity;
  return (wall) => {
    while (left > 0 && uncounted <= dayOf(wall)) {
      const day = plan.searchDay(uncounted, 1, dayOf(MAX_SECONDS));
      uncounted = day + 1;
      if (day === Infinity) break;
      const midnight = day * SECONDS_PER_DAY;
      let times = plan.timesOn(day);
      if (midnight < start) times = times.filter((time) => midnight + time >= start);
      if (times.length >= left) last = midnight + times[left - 1]!;
      left -= times.length;
    }
    return Math.min(wall, last);
  };
}
