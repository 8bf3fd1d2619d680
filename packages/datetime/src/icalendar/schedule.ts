import { SECONDS_PER_DAY } from '../calendar/civil.js';
import { datesInZone, timesInZone } from '../recurrence-rules/moments.js';
import type { Rule } from '../recurrence-rules/rule.js';
import { type Direction, nearer, type Search, searchSorted } from '../recurrence-rules/search.js';
import { wallsOf } from '../recurrence-rules/walls.js';
import type { Schedule } from '../schedule/schedule.js';
import { firstMomentFrom } from '../time-zone/offsets.js';
import { UTC } from '../time-zone/zone.js';
import type { RecurrenceSet } from './recurrence-set.js';
import { instantOf, midnightOf, type Stamp, wallAt } from './stamp.js';
import { formatSet } from './write.js';

export function scheduleOfSet(set: RecurrenceSet): Schedule {
  const { start, added } = set;
  const [excluded, excludedDays] = [new Set(set.excluded), new Set(set.excludedDays)];
  // Without a rule, the start is the first of the dates.
  const sources =
    set.rules.length > 0
      ? set.rules.map((rule) => searchOf(rule, start))
      : [among([instantOf(start, start)])];
  if (added.length > 0) sources.push(among(added));

  /** The instant itself, or where to search on if an EXDATE rules it out. */
  function pastExcluded(instant: number, direction: Direction): number {
    if (excluded.has(instant)) return instant + direction;
    if (excludedDays.size === 0) return instant;
    const midnight = midnightOf(wallAt(instant, start.zone));
    if (!excludedDays.has(midnight)) return instant;
    const zone = start.zone ?? UTC;
    if (direction < 0) return firstMomentFrom(zone, midnight) - 1;
    // Where the clocks go back over midnight, the next day has started once already.
    return Math.max(firstMomentFrom(zone, midnight + SECONDS_PER_DAY), instant + 1);
  }

  function search(from: number, direction: Direction): number | undefined {
    for (;;) {
      let found = direction * Infinity;
      for (const source of sources) found = nearer(found, source(from, direction), direction);
      if (!Number.isFinite(found)) return undefined;
      from = pastExcluded(found, direction);
      if (from === found) return found;
    }
  }

  return {
    text: formatSet(set),
    zone: start.zone,
    precision: start.isDate ? 'date' : 'datetime',
    hasStart: true,
    next: (after) => search(after + 1, 1),
    previous: (before) => search(before - 1, -1),
  };
}

function among(instants: readonly number[]): Search {
  return (from, direction) => searchSorted(instants, from, direction);
}

function searchOf(rule: Rule, { wall, zone, isDate }: Stamp): Search {
  const walls = wallsOf(rule, wall);
  const instants = zone === undefined ? walls : (isDate ? datesInZone : timesInZone)(walls, zone);
  const { until = Infinity } = rule;
  return (from, direction) => {
    if (direction < 0) return instants(Math.min(from, until), direction);
    const instant = instants(from, direction);
    return instant > until ? Infinity : instant;
  };
}
