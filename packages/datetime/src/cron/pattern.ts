// Finds the wall times that match a cron expression. It knows nothing of zones.
import {
  dateOf,
  hourOf,
  MAX_SECONDS,
  MIN_SECONDS,
  minuteOf,
  secondOf,
  SECONDS_PER_DAY,
} from '../calendar/civil.js';
import type { DaysOfMonth } from './days.js';
import type { Matches } from './fields.js';

export interface Pattern {
  readonly seconds: Matches;
  readonly minutes: Matches;
  readonly hours: Matches;
  readonly daysOf: DaysOfMonth;
}

/** Toward the future or the past. */
export type Direction = 1 | -1;

/** The nearest match in a direction, which may be `from` itself. */
export function seekWall(pattern: Pattern, from: number, direction: Direction): number | undefined {
  let wall = direction === 1 ? Math.max(from, MIN_SECONDS) : Math.min(from, MAX_SECONDS);
  while (wall >= MIN_SECONDS && wall <= MAX_SECONDS) {
    const { year, month, day } = dateOf(wall);
    const moved =
      skip(wall, SECONDS_PER_DAY, pattern.daysOf(year, month), day - 1, direction) ??
      skip(wall, 3600, pattern.hours, hourOf(wall), direction) ??
      skip(wall, 60, pattern.minutes, minuteOf(wall), direction) ??
      skip(wall, 1, pattern.seconds, secondOf(wall), direction);
    if (moved === undefined) return wall;
    wall = moved;
  }
  return undefined;
}

/**
 * Passes the units of `size` seconds that do not match, and stops at the near edge of one that does, or of the next
 * larger unit. `index` is the unit that `wall` is in. If that matches, the result is `undefined`.
 */
function skip(
  wall: number,
  size: number,
  matches: Matches,
  index: number,
  direction: Direction,
): number | undefined {
  if (matches[index]) return undefined;
  let found = index;
  while (found >= 0 && found < matches.length && !matches[found]) found += direction;
  const start = (Math.floor(wall / size) + found - index) * size;
  return direction === 1 ? start : start + size - 1;
}
