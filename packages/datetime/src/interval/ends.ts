// Turns arguments and text into the two ends of an interval.
import { describe, DrossError, invalid, tagOf, TimeSpan, unshare } from '@dross/core-types/protocol';
import { checkString } from '../arguments/checks.js';
import { DateTime } from '../date-time/date-time.js';
import type { DateTimeInput, DateTimeParseOptions } from '../date-time/types.js';
import { atMoment, isFloating, momentOf } from '../moment/state.js';
import { Period, type PeriodInput } from '../period/period.js';
import { LOCAL } from '../time-zone/zone.js';

export type Ends = [start: DateTime, end: DateTime];

const PERIOD_TEXT = /^\s*[+-]?P/i;
const UNIT_TEXT = /^\s*[\d.]+\s*[a-zµ]/i;
/** A zone's name in brackets holds slashes of its own. */
const HALVES = /^((?:[^/[]|\[[^\]]*\])+)\/((?:[^/[]|\[[^\]]*\])+)$/;
const MAX_LENGTH = 1000;

export function endsOf(from: DateTimeInput, to: DateTimeInput | PeriodInput): Ends {
  const start = dated(from);
  const end = isLength(to) ? start.add(Period.from(to)) : dated(to);
  return ordered(inZoneOf(end, start), inZoneOf(start, end));
}

/** An end without a zone takes that of the other end, and `options.zone` only if neither has one. */
export function endsWithOptions(
  inputs: [DateTimeInput, DateTimeInput],
  options: DateTimeParseOptions | undefined,
): Ends {
  const hasZone = (input: DateTimeInput): boolean =>
    !isFloating(DateTime.from(input, { ...options, zone: undefined }).state);
  const zoned = options && inputs.find(hasZone);
  const beside = zoned === undefined ? options : { ...options, zone: DateTime.from(zoned, options).timeZone };
  const read = (input: DateTimeInput): DateTime =>
    DateTime.from(input, zoned === undefined || hasZone(input) ? options : beside);
  return endsOf(read(inputs[0]), read(inputs[1]));
}

export function parseEnds(text: string, options?: DateTimeParseOptions): Ends {
  checkString('The text of an interval', text);
  try {
    const [, first, second] = (text.length <= MAX_LENGTH && HALVES.exec(unshare(text.trim()))) || [];
    if (first === undefined || second === undefined) {
      throw new DrossError('parse_error', 'Expected start/end, start/period or period/end');
    }
    if (PERIOD_TEXT.test(first)) {
      const end = DateTime.from(isoText(second), options);
      return endsOf(end.add(Period.from(first).neg()), end);
    }
    if (PERIOD_TEXT.test(second)) return endsOf(DateTime.from(isoText(first), options), second);
    return endsWithOptions([isoText(first), isoText(completed(second, first))], options);
  } catch (cause) {
    if (!(cause instanceof DrossError)) throw cause;
    const code = cause.code === 'out_of_range' ? 'out_of_range' : 'parse_error';
    throw new DrossError(code, `Cannot read ${describe(text)} as an interval. ${cause.message}`, { cause });
  }
}

/** Both as moments or both as wall clocks, so that the interval is the same on every host. */
export function alike(start: DateTime, end: DateTime): Ends {
  if (isFloating(start.state) === isFloating(end.state)) return [start, end];
  const asMoment = (value: DateTime): DateTime =>
    isFloating(value.state) ? DateTime.wrap(atMoment(momentOf(value.state), value.nanosecond, LOCAL)) : value;
  return [asMoment(start), asMoment(end)];
}

function ordered(first: DateTime, second: DateTime): Ends {
  const [start, end] = alike(first, second);
  if (start.lte(end)) return [start, end];
  throw invalid(`An interval's end must not be before its start, ${start.toString()}`, end.toString());
}

function inZoneOf(other: DateTime, value: DateTime): DateTime {
  return isFloating(value.state) && !isFloating(other.state) ? value.withZone(other.timeZone) : value;
}

function isLength(input: DateTimeInput | PeriodInput): input is PeriodInput {
  if (typeof input === 'string')
    return PERIOD_TEXT.test(input) || (UNIT_TEXT.test(input) && Period.parse(input).ok);
  if (input instanceof Period || input instanceof TimeSpan || tagOf(input) === 'Temporal.Duration')
    return true;
  return describe(input) === 'an object' && Object.keys(input).some((key) => key.endsWith('s'));
}

function dated(input: DateTimeInput): DateTime {
  const value = DateTime.from(input);
  if (value.precision !== 'time') return value;
  throw invalid("An interval's start and end must have a date", value.toString());
}

function isoText(text: string): string {
  if (/^\d{4}/.test(text)) return text;
  throw invalid('A date must be in ISO 8601, with the year first', text);
}

/** ISO 8601 lets the end leave out the larger fields that it shares with the start: `2024-02-15/03-14`. */
function completed(end: string, start: string): string {
  const date = /^\d{4}-\d\d-\d\d/.exec(start)?.[0];
  if (date === undefined) return end;
  if (/^T?\d\d:/.test(end)) return `${date}T${end.replace(/^T/, '')}`;
  const given = /^(?:\d\d-)?\d\d(?=T|$)/.exec(end)?.[0];
  return given === undefined ? end : date.slice(0, -given.length) + end;
}
