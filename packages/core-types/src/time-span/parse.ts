import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { forgetMatch } from '../protocol/unshare.js';
import { err, ok, type Result } from '../result/result.js';
import { magnitude, MAX_NANOSECONDS, UNITS } from './units.js';

const AMOUNT = String.raw`(\d+(?:[.,]\d+)?)`;
const ISO = new RegExp(
  `^P(?!$)(?:${AMOUNT}Y)?(?:${AMOUNT}M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?` +
    `(?:T(?!$)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  'i',
);
const CLOCK = /^(?:(\d+)\.)?(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?$/;
const DAYS_AND_CLOCK = /^(\d+)\s*d(?:ays?)?(,\s*|\s+)([+-]?)(\d+:.*)$/i;
const MAX_LENGTH = 256;
const FORMS = 'expected ISO 8601 (PT1H30M), [-][d.]hh:mm[:ss[.fffffffff]], or amounts with units (1h 30m)';

/** Nanoseconds, or the reason why the text has none. */
type Reading = bigint | string;
type Amounts = (string | undefined)[];

export function parseNanoseconds(text: string): Result<bigint> {
  if (typeof text !== 'string') return fail(text, 'parse_error', 'expected text');
  const trimmed = text.trim();
  if (trimmed.length > MAX_LENGTH) return fail(text, 'parse_error', FORMS);

  const unsigned = trimmed.replace(/^[+\-−]/, '');
  const isNegative = /^[-−]/.test(trimmed);
  const reading =
    readIso(unsigned) ??
    readClock(unsigned) ??
    readDaysAndClock(unsigned, isNegative) ??
    readUnits(unsigned) ??
    FORMS;
  if (typeof reading === 'string') return fail(text, 'parse_error', reading);
  if (magnitude(reading) > MAX_NANOSECONDS) return fail(text, 'out_of_range', 'it is over 100,000,000 days');
  forgetMatch();
  return ok(isNegative ? -reading : reading);
}

/** Not a closure, which the error's stack would keep alive together with the text. */
function fail(text: string, code: 'parse_error' | 'out_of_range', reason: string): Result<bigint> {
  return err(new DrossError(code, `Cannot read ${describe(text)} as a TimeSpan: ${reason}`));
}

function readIso(text: string): Reading | undefined {
  const match = ISO.exec(text);
  if (match === null) return undefined;
  const [years, months, ...amounts]: Amounts = match.slice(1);
  if (/[1-9]/.test(`${years ?? ''}${months ?? ''}`)) {
    return 'months and years have no fixed length. Give days, or for minutes put T first (PT5M)';
  }
  return total(amounts, [UNITS.weeks, UNITS.days, UNITS.hours, UNITS.minutes, UNITS.seconds]);
}

function readClock(text: string): Reading | undefined {
  const match = CLOCK.exec(text);
  if (match === null) return undefined;
  const amounts: Amounts = match.slice(1);
  const [days, hours, minutes, seconds = '0'] = amounts;
  if (days !== undefined && Number(hours) > 23) return 'after the days and a point, hours go up to 23';
  if (Number(minutes) > 59 || parseInt(seconds, 10) > 59) return 'minutes and seconds go up to 59';
  return total(amounts, [UNITS.days, UNITS.hours, UNITS.minutes, UNITS.seconds]);
}

/** Python's `1 day, 2:00:00` and Postgres's `1 day 02:00:00`. In both, the sign before the days is theirs alone. */
function readDaysAndClock(text: string, isNegative: boolean): Reading | undefined {
  const match = DAYS_AND_CLOCK.exec(text);
  if (match === null) return undefined;
  const [days, gap, sign, clockText] = match.slice(1) as [string, string, string, string];
  const clock = readClock(clockText);
  if (typeof clock !== 'bigint') return clock;
  if (isNegative && sign === '' && !gap.startsWith(',') && clock !== 0n) {
    return 'the minus may or may not count for the time too. Give the time a sign of its own';
  }
  return BigInt(days) * UNITS.days + (isNegative === (sign === '-') ? clock : -clock);
}

/** From the largest unit to the smallest. */
const UNIT_NAMES: readonly (readonly [RegExp, bigint])[] = [
  [/^(w|wks?|weeks?)$/i, UNITS.weeks],
  [/^(d|days?)$/i, UNITS.days],
  [/^(h|hrs?|hours?)$/i, UNITS.hours],
  [/^(m|mins?|minutes?)$/i, UNITS.minutes],
  [/^(s|secs?|seconds?)$/i, UNITS.seconds],
  [/^(ms|msecs?|millis(econds?)?)$/i, UNITS.milliseconds],
  [/^([uµμ]s(ecs?)?|micros(econds?)?)$/i, UNITS.microseconds],
  [/^(ns(ecs?)?|nanos(econds?)?)$/i, UNITS.nanoseconds],
];

/** `1h30m`, `1.5 h` and `2 hours, 5 minutes and 1 second`. */
function readUnits(text: string): Reading | undefined {
  const parts = [...text.matchAll(/(\d+(?:\.\d+)?|\.\d+)\s*(\p{L}+)(?:,?\s*(?:and\s+)?(?=\.?\d))?/giuy)];
  if (parts.length === 0 || parts.map(([whole]) => whole).join('') !== text) return undefined;
  const amounts: Amounts = [];
  for (const [, amount, name = ''] of parts) {
    if (/^(y|yrs?|years?|mos?|mons?|months?)$/i.test(name))
      return 'months and years have no fixed length. Give days';
    if (name === 'M' && amounts[2] === undefined) return '"M" may mean months. For minutes write "min"';
    const index = UNIT_NAMES.findIndex(([names]) => names.test(name));
    if (index < 0) return `${describe(name)} is not a unit. Use w, d, h, min, s, ms, µs or ns`;
    if (index < amounts.length) return 'each unit must be smaller than the one before it';
    amounts[index] = amount;
  }
  return total(
    amounts,
    UNIT_NAMES.map(([, unit]) => unit),
  );
}

function total(amounts: Amounts, units: bigint[]): Reading {
  let sum = 0n;
  for (const [index, amount] of amounts.entries()) {
    if (amount === undefined) continue;
    const [whole, fraction = ''] = amount.split(/[.,]/) as [string, string?];
    const scaled = BigInt(whole + fraction) * units[index]!;
    const divisor = 10n ** BigInt(fraction.length);
    if (scaled % divisor !== 0n) return 'it is finer than a nanosecond';
    sum += scaled / divisor;
  }
  return sum;
}
