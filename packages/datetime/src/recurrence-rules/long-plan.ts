import { dayOf, SECONDS_PER_DAY } from '../calendar/civil.js';
import { firstPeriodOf, periodsOf } from './periods.js';
import { type Rule, timesWithin } from './rule.js';
import { type DayPlan, indexesOf, isBeyond, searchSorted, searchSteps, sortedSet } from './search.js';

/** The occurrences of one period. */
interface Expansion {
  readonly days: readonly number[];
  /** Present if BYSETPOS gave each day times of its own. */
  readonly timesByDay?: ReadonlyMap<number, readonly number[]>;
}

/** The plan of a weekly, monthly or yearly rule, which is expanded one period at a time. */
export function longPlan(rule: Rule, start: number): DayPlan {
  const { interval, bySetPos } = rule;
  const periods = periodsOf(rule);
  const origin = firstPeriodOf(periods, rule, dayOf(start));
  const times = timesWithin(SECONDS_PER_DAY, rule, start);
  // SKIP can move an occurrence by one day into the next period, or the one before.
  const reach = rule.skip === 'OMIT' ? 0 : 1;
  let latest: { period: number; expansion: Expansion } | undefined;
  const chosenByDayCount: (readonly number[] | undefined)[] = [];

  function chosenOf(dayCount: number, positions: readonly number[]): readonly number[] {
    return (chosenByDayCount[dayCount] ??= indexesOf(positions, dayCount * times.length));
  }

  function expand(period: number): Expansion {
    if (latest?.period !== period) {
      const days = times.length === 0 ? [] : periods.daysOf(period);
      latest = {
        period,
        expansion: bySetPos ? choose(days, times, chosenOf(days.length, bySetPos)) : { days },
      };
    }
    return latest.expansion;
  }

  return {
    searchDay(from, direction, limit) {
      const last = periods.numberOf(limit + direction * reach);
      let period = searchSteps(origin, interval, periods.numberOf(from - direction * reach), direction);
      for (let tried = 0; tried <= periods.cycle + reach && !isBeyond(period, last, direction); tried++) {
        const day = searchSorted(expand(period).days, from, direction);
        if (Number.isFinite(day)) return day;
        period += direction * interval;
      }
      return direction * Infinity;
    },
    timesOn(day) {
      if (!bySetPos) return times;
      const found = [];
      const last = periods.numberOf(day + reach);
      const first = searchSteps(origin, interval, periods.numberOf(day - reach), 1);
      for (let period = first; period <= last; period += interval) {
        found.push(...(expand(period).timesByDay!.get(day) ?? []));
      }
      return first === last ? found : sortedSet(found);
    },
  };
}

/** Picks by index among each of the times on each of the days. */
function choose(days: readonly number[], times: readonly number[], indexes: readonly number[]): Expansion {
  const timesByDay = new Map<number, number[]>();
  for (const index of indexes) {
    const day = days[Math.floor(index / times.length)]!;
    if (!timesByDay.has(day)) timesByDay.set(day, []);
    timesByDay.get(day)!.push(times[index % times.length]!);
  }
  return { days: [...timesByDay.keys()], timesByDay };
}
