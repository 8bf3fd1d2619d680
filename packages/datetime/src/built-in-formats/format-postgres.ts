import { DrossError } from '@dross/core-types/protocol';
import { isFloating, type State } from '../moment/state.js';
import { formatOffset, isNamed } from '../time-zone/zone.js';
import { formatIso, formatWall } from './format-iso.js';

/** Text that Postgres reads alike in every `DateStyle`. It has a space for the `T`, which a `time` column refuses. */
export function formatPostgres(state: State): string {
  const { zone, offset, nanosecond, precision } = state;
  // Postgres would round, which carries the end of a day into the next.
  const clock = formatWall({ ...state, nanosecond: nanosecond - (nanosecond % 1000) }).replace('T', ' ');
  if (zone === undefined || isFloating(state)) return clock;
  if (precision === 'time' && isNamed(zone)) {
    throw new DrossError(
      'invalid_operation',
      `Cannot give ${formatIso(state)} to Postgres: its offset depends on the date. ` +
        'Give it one with with({ year, month, day }), or drop the zone with withZone(null)',
    );
  }
  // A `date` column ignores the midnight and the offset, and a `timestamptz` needs them.
  return `${clock}${precision === 'date' ? ' 00:00:00' : ''}${formatOffset(offset)}`;
}
