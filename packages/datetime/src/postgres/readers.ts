// Postgres's text for each type, read into its counterpart.
import { Decimal, parseJson, type Value } from '@dross/core-types';
import { describe, DrossError } from '@dross/core-types/protocol';
import { DateTime } from '../date-time/date-time.js';
import { Interval } from '../interval/interval.js';
import { Period } from '../period/period.js';

export interface Column {
  readonly name: string;
  readonly oid: number;
  readonly arrayOid: number;
  readonly read: (text: string) => unknown;
  /** The option that says whether the column is read. */
  readonly option?: 'json' | 'ranges';
}

export const COLUMNS: readonly Column[] = [
  { name: 'int8', oid: 20, arrayOid: 1016, read: BigInt },
  { name: 'numeric', oid: 1700, arrayOid: 1231, read: readNumeric },
  { name: 'json', oid: 114, arrayOid: 199, read: readJson, option: 'json' },
  { name: 'jsonb', oid: 3802, arrayOid: 3807, read: readJson, option: 'json' },
  { name: 'date', oid: 1082, arrayOid: 1182, read: readDate },
  { name: 'timestamp', oid: 1114, arrayOid: 1115, read: readDate },
  { name: 'timestamptz', oid: 1184, arrayOid: 1185, read: readDate },
  { name: 'time', oid: 1083, arrayOid: 1183, read: readTime },
  { name: 'timetz', oid: 1266, arrayOid: 1270, read: readTime },
  { name: 'interval', oid: 1186, arrayOid: 1187, read: readInterval },
  { name: 'daterange', oid: 3912, arrayOid: 3913, read: readRange, option: 'ranges' },
  { name: 'tsrange', oid: 3908, arrayOid: 3909, read: readRange, option: 'ranges' },
  { name: 'tstzrange', oid: 3910, arrayOid: 3911, read: readRange, option: 'ranges' },
];

/** Reads one cell. A failure names the column's type and the text. */
export function readCell({ name, read }: Pick<Column, 'name' | 'read'>, text: string): unknown {
  try {
    return read(text);
  } catch (cause) {
    if (!(cause instanceof DrossError)) throw cause;
    throw new DrossError(
      cause.code,
      `Cannot read the ${name} ${describe(text)} from Postgres: ${cause.message}`,
      { cause },
    );
  }
}

export function readNumeric(text: string): Decimal {
  if (text.endsWith('Infinity')) throw outOfRange('a Decimal is finite');
  return text === 'NaN' ? Decimal.NaN : Decimal.of(text);
}

export function readJson(text: string): Value {
  return parseJson(text, { maxDepth: Infinity }).unwrap();
}

/** Inside JSON, Postgres writes a `T` before the time. */
export function readDate(text: string): DateTime {
  if (/^\d{4}-\d\d-\d\d(?:[ T][\d:.+-]+)?$/.test(text)) return DateTime.from(text.replace(' ', 'T'));
  if (/infinity$| BC$|^\d{5}/.test(text)) throw outOfRange('a DateTime lies in the years 1 to 9999');
  // The other styles leave the order of day and month open, and name a zone by its abbreviation.
  throw new DrossError('not_supported', "the session's DateStyle must be ISO");
}

export function readTime(text: string): DateTime {
  if (text.startsWith('24')) throw outOfRange('a time of day lies before 24:00');
  return DateTime.from(text);
}

export function readInterval(text: string): Period {
  if (text.endsWith('infinity')) throw outOfRange('a Period is finite');
  return Period.from(text);
}

export function readRange(text: string): Interval {
  const [, start, end] = /^\["?([^",]+)"?,"?([^",]+)"?\)$/.exec(text) ?? [];
  if (start === undefined || end === undefined) {
    throw outOfRange('an Interval has a start that it includes and an end that it excludes');
  }
  return Interval.of(readDate(start), readDate(end));
}

function outOfRange(reason: string): DrossError {
  return new DrossError('out_of_range', reason);
}
