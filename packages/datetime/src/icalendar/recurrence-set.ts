import { DrossError } from '@dross/core-types/protocol';
import { MAX_SECONDS, MIN_SECONDS, secondOfDay } from '../calendar/civil.js';
import type { Rule } from '../recurrence-rules/rule.js';
import { sortedSet } from '../recurrence-rules/search.js';
import type { Lines } from './lines.js';
import { ruleOf } from './parts.js';
import { instantOf, type Stamp, wallAt } from './stamp.js';

/** RFC 5545's "recurrence set": what the rules give and what is added, less what is excluded. The lists are sorted. */
export interface RecurrenceSet {
  readonly start: Stamp;
  readonly rules: readonly Rule[];
  /** Instants. */
  readonly added: readonly number[];
  /** Instants. */
  readonly excluded: readonly number[];
  /** The midnights, on the wall clock, of days on which no time occurs. */
  readonly excludedDays: readonly number[];
}

/** RFC 5545 advises one. Each costs its own search, so outside text must not bring thousands. */
const MAX_RULES = 20;

export function setOf({ rules, added, excluded }: Lines, start: Stamp): RecurrenceSet {
  if (rules.length > MAX_RULES) {
    throw new DrossError(
      'limit_exceeded',
      `A recurrence may have ${MAX_RULES} RRULE lines, but this has ${rules.length}`,
    );
  }
  const isWholeDay = (stamp: Stamp): boolean => stamp.isDate && !start.isDate;
  const withTime = (stamp: Stamp): Stamp =>
    isWholeDay(stamp) ? { ...start, wall: stamp.wall + secondOfDay(start.wall) } : stamp;
  const times = excluded.filter((stamp) => !isWholeDay(stamp));
  return {
    start,
    rules: rules.map((draft) => ruleOf(draft, start)),
    added: instantsOf('RDATE', added.map(withTime), start),
    excluded: instantsOf('EXDATE', times, start),
    excludedDays: sortedSet(excluded.filter(isWholeDay).map(({ wall }) => wall)),
  };
}

function instantsOf(name: string, stamps: readonly Stamp[], start: Stamp): number[] {
  const instants = stamps.map((stamp) => instantOf(stamp, start));
  if (
    instants
      .map((instant) => wallAt(instant, start.zone))
      .some((wall) => wall < MIN_SECONDS || wall > MAX_SECONDS)
  ) {
    throw new DrossError('parse_error', `${name} must lie in the years 1 to 9999 in the zone of the start`);
  }
  return sortedSet(instants);
}
