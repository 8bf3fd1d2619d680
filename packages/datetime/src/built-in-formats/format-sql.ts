import { DrossError } from '@dross/core-types/protocol';
import { convert, isFloating, type State } from '../moment/state.js';
import { formatOffset, isNamed, UTC } from '../time-zone/zone.js';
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

/** Text for columns that hold no offset, as those of MySQL and SQLite. A time that has one is written in UTC. */
export function formatSql(state: State): string {
  // MySQL would round and MariaDB cut, both without a warning.
  if (state.nanosecond % 1000 !== 0) {
    throw new DrossError(
      'out_of_range',
      `Cannot write ${formatIso(state)} for SQL, which has no digits below a microsecond. ` +
        "Drop them with round('microsecond', { rounding: 'floor' })",
    );
  }
  const isKept = state.precision === 'date' || isFloating(state);
  return formatWall(isKept ? state : convert(state, UTC)).replace('T', ' ');
}
