import { DrossError } from '@dross/core-types/protocol';
import { secondOfDay } from '../calendar/civil.js';
import { atMoment, atWall, type State } from '../moment/state.js';
import { hostZoneName, LOCAL, parseZone, type Zone } from '../time-zone/zone.js';

/**
 * What cron and iCalendar's lines both become. An "instant" is a whole number of seconds since 1970: a moment if there
 * is a zone, and otherwise a wall time. A date is the instant at which it starts.
 */
export interface Schedule {
  /** What `Recurrence.parse` reads back with no options. Two ways to spell a schedule give one text. */
  readonly text: string;
  /** Never the local zone. */
  readonly zone: Zone | undefined;
  readonly precision: 'date' | 'datetime';
  readonly hasStart: boolean;
  /** The first occurrence strictly after an instant, within the years 1 to 9999. */
  next(after: number): number | undefined;
  /** The last occurrence strictly before an instant, within the years 1 to 9999. */
  previous(before: number): number | undefined;
}

export function stateAt({ zone, precision }: Schedule, instant: number): State {
  if (zone === undefined) return atWall(instant, 0, zone, precision);
  const state = atMoment(instant, 0, zone);
  return precision === 'date' ? atWall(state.wall - secondOfDay(state.wall), 0, zone, precision) : state;
}

/** Puts the host's zone in place of the local one, so that a schedule's text means the same on every host. */
export function namedZone(zone: Zone): Zone {
  if (zone !== LOCAL) return zone;
  const name = hostZoneName();
  if (name !== undefined) return parseZone(name);
  throw new DrossError(
    'invalid_argument',
    'The local time zone has no IANA name on this host. Give the recurrence a zone such as "Europe/Berlin"',
  );
}
