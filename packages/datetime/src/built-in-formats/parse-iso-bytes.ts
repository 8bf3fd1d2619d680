// A shape has the bytes of a JSON text at hand. Reading a time from them takes a third as long as from a slice of the text.
import { daysFromCivil, daysInMonth } from '../calendar/civil.js';
import { UTC } from '../time-zone/zone.js';
import type { FromClock } from './parse-common-iso.js';

/** Reads a valid `2024-01-21T15:30:00` with up to nine decimals, and `Z` or `±hh:mm`. */
export function parseIsoBytes<T>(
  bytes: Uint8Array,
  start: number,
  end: number,
  make: FromClock<T>,
): T | undefined {
  const isUtc = bytes[end - 1] === 0x5a;
  const clockEnd = end - (isUtc ? 1 : 6);
  const nanosecond = fractionBetween(bytes, start + 19, clockEnd);
  if (nanosecond < 0) return undefined;
  const days = daysAt(bytes, start);
  const seconds = secondsAt(bytes, start + 10);
  const offset = isUtc ? UTC : offsetAt(bytes, clockEnd);
  if (days === undefined || seconds < 0 || offset === undefined) return undefined;
  return make(days, seconds, nanosecond, offset, 'datetime');
}

function daysAt(bytes: Uint8Array, index: number): number | undefined {
  if (bytes[index + 4] !== 0x2d || bytes[index + 7] !== 0x2d) return undefined;
  const year = pairAt(bytes, index) * 100 + pairAt(bytes, index + 2);
  const month = pairAt(bytes, index + 5);
  const day = pairAt(bytes, index + 8);
  if (year < 1 || month < 1 || month > 12 || day < 1) return undefined;
  return day > 28 && day > daysInMonth(year, month) ? undefined : daysFromCivil(year, month, day);
}

/** Of `T15:30:00`, or -1. */
function secondsAt(bytes: Uint8Array, index: number): number {
  if (bytes[index] !== 0x54 || bytes[index + 3] !== 0x3a || bytes[index + 6] !== 0x3a) return -1;
  const hour = pairAt(bytes, index + 1);
  const minute = pairAt(bytes, index + 4);
  const second = pairAt(bytes, index + 7);
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return -1;
  return hour * 3600 + minute * 60 + second;
}

/** In nanoseconds, or -1. */
function fractionBetween(bytes: Uint8Array, start: number, end: number): number {
  if (end === start) return 0;
  if (end < start + 2 || end > start + 10 || bytes[start] !== 0x2e) return -1;
  let nanosecond = 0;
  for (let index = start + 1; index < start + 10; index++) {
    const digit = index < end ? bytes[index]! ^ 0x30 : 0;
    if (digit > 9) return -1;
    nanosecond = nanosecond * 10 + digit;
  }
  return nanosecond;
}

function offsetAt(bytes: Uint8Array, index: number): number | undefined {
  const hours = pairAt(bytes, index + 1);
  const minutes = pairAt(bytes, index + 4);
  if ((hours | minutes) < 0 || hours > 23 || minutes > 59 || bytes[index + 3] !== 0x3a) return undefined;
  const size = hours * 3600 + minutes * 60;
  return bytes[index] === 0x2b ? size : bytes[index] === 0x2d ? 0 - size : undefined;
}

/** The value of two digits, or so far below zero that a year that includes it is negative. */
function pairAt(bytes: Uint8Array, index: number): number {
  const tens = bytes[index]! ^ 0x30;
  const ones = bytes[index + 1]! ^ 0x30;
  return tens > 9 || ones > 9 ? -10_000 : tens * 10 + ones;
}
