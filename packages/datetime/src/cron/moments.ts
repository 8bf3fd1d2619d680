// The two ways in which Debian's cron turns matching wall times into moments, when the clocks change.
import { SECONDS_PER_DAY } from '../calendar/civil.js';
import {
  firstMomentFrom,
  lastTransition,
  momentsOf,
  nextTransition,
  offsetAt,
} from '../time-zone/offsets.js';
import type { Zone } from '../time-zone/zone.js';
import { type Direction, type Pattern, seekWall } from './pattern.js';

/** The nearest occurrence in a direction, which may be `from` itself. */
export type Seek = (pattern: Pattern, zone: Zone, from: number, direction: Direction) => number | undefined;

/** More than a zone's offsets differ, and less than any of them lasts. */
const MARGIN = 2 * SECONDS_PER_DAY;
/** 2100. From here on a zone's changes follow one rule, and so any 40 years show all that can happen. */
const RULES_SETTLE = 4_102_444_800;
const FORTY_YEARS = 40 * 366 * SECONDS_PER_DAY;

/** A job at a fixed time runs when the clocks first reach or pass that time. */
export const seekFixedTime: Seek = (pattern, zone, from, direction) => {
  const start = direction === 1 ? furthestWall(zone, from - 1) + 1 : furthestWall(zone, from);
  const wall = seekWall(pattern, start, direction);
  return wall === undefined ? undefined : firstMomentFrom(zone, wall);
};

/** The latest time that the clocks have shown until `moment`. It stands still while they repeat an hour. */
function furthestWall(zone: Zone, moment: number): number {
  const wall = moment + offsetAt(zone, moment);
  if (momentsOf(zone, wall).earlier === moment) return wall;
  const beforeChange = lastTransition(zone, moment)! - 1;
  return beforeChange + offsetAt(zone, beforeChange);
}

/** Any other job runs whenever the clocks show a match. */
export const seekShownTime: Seek = (pattern, zone, from, direction) => {
  // The clocks may skip every match, as New York's do for `* 2 * 3 SUN#2`.
  const limit = Math.max(from, RULES_SETTLE) + FORTY_YEARS;
  while (from < limit) {
    const offset = offsetAt(zone, from);
    const wall = seekWall(pattern, from + offset, direction);
    if (wall === undefined) return undefined;
    const distance = Math.abs(wall - offset - from);
    if (offsetAt(zone, from + direction * Math.min(distance, MARGIN)) !== offset) {
      from = direction === 1 ? nextTransition(zone, from)! : lastTransition(zone, from)! - 1;
    } else if (distance > MARGIN) {
      // Only changes near either end matter: those in between cannot bring a match onto the clock.
      from += direction * Math.max(MARGIN, distance - MARGIN);
    } else {
      return wall - offset;
    }
  }
  return undefined;
};
