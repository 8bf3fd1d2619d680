// Turns a search among wall times into one among moments.
import { SECONDS_PER_DAY } from '../calendar/civil.js';
import { firstMomentFrom, nextTransition, offsetAt } from '../time-zone/offsets.js';
import type { Zone } from '../time-zone/zone.js';
import { type Direction, isBeyond, nearer, type Search } from './search.js';

/** A run of wall times that share an offset. `exit` is the first wall time outside it, if that is near. */
interface Stretch {
  readonly offset: number;
  readonly exit: number;
}

/**
 * A skipped time moves forward by the length of the gap, so it can overtake a later one or fall on it: 02:45 becomes
 * 03:45, which is after 03:30. Near a transition the search therefore looks on both sides, and takes the nearer moment.
 */
export function timesInZone(walls: Search, zone: Zone): Search {
  return (from, direction) => {
    let best = direction * Infinity;
    let wall = from + nearer(offsetAt(zone, from - SECONDS_PER_DAY), offsetAt(zone, from), direction);
    while (Number.isFinite(wall)) {
      wall = walls(wall, direction);
      if (!Number.isFinite(wall)) break;
      const { offset, exit } = stretchAt(zone, wall, direction);
      if (isBeyond(from, wall - offset, direction)) {
        wall = nearer(from + offset, exit, direction);
      } else {
        best = nearer(best, wall - offset, direction);
        wall = exit;
      }
    }
    return best;
  };
}

/** Skipped and repeated times both take the offset from before the transition, which is what `compatible` means. */
function stretchAt(zone: Zone, wall: number, direction: Direction): Stretch {
  // A gap can be a whole day, and the times that it moves overtake those of another.
  const since = wall - 2 * SECONDS_PER_DAY;
  const before = offsetAt(zone, since);
  const after = offsetAt(zone, wall + SECONDS_PER_DAY);
  if (before === after) return { offset: before, exit: direction * Infinity };
  const seam = nextTransition(zone, since)! + Math.max(before, after);
  return wall < seam
    ? { offset: before, exit: direction > 0 ? seam : -Infinity }
    : { offset: after, exit: direction > 0 ? Infinity : seam - 1 };
}

/** A date is the moment at which its day starts. */
export function datesInZone(walls: Search, zone: Zone): Search {
  return (from, direction) => {
    let wall = walls(from - direction * 2 * SECONDS_PER_DAY, direction);
    for (; Number.isFinite(wall); wall = walls(wall + direction, direction)) {
      const moment = firstMomentFrom(zone, wall);
      if (!isBeyond(from, moment, direction)) return moment;
    }
    return wall;
  };
}
