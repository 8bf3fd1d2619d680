// The text that Postgres gets for a parameter. A serializer in postgres.js replaces the driver's own for its type, so
// these also write what that one would have taken.
import { Data, stringifyJson } from '@dross/core-types';
import { invalid, tagOf } from '@dross/core-types/protocol';
import { DateTime } from '../date-time/date-time.js';
import { Period } from '../period/period.js';

export function writeText(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if ('toPostgres' in value) return (value as { toPostgres(): string }).toPostgres();
  if (value instanceof Date) return value.toISOString();
  if (tagOf(value) === 'Temporal.Duration') return Period.from(value).toPostgres();
  if (tagOf(value).startsWith('Temporal.')) return DateTime.from(value).toPostgres();
  if (Array.isArray(value)) {
    throw invalid(
      'A parameter must be one value where Postgres expects one',
      value,
      'Cast it, as in ::text[]',
    );
  }
  const hasOwnText = 'toString' in value && value.toString !== Object.prototype.toString;
  return hasOwnText ? (value as { toString(): string }).toString() : writeJson(value);
}

/** A number counts milliseconds since 1970. */
export function writeDate(value: unknown): string {
  return writeText(Number.isFinite(value) ? new Date(value as number) : value);
}

/** Text is refused, because the versions of postgres.js disagree on what it means. */
export function writeBytes(value: unknown): string {
  return Data.from(value as Data).toPostgres();
}

export function writeJson(value: unknown): string {
  return stringifyJson(value, { omitUndefined: true });
}
