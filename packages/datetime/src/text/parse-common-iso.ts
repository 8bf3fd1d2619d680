// The fast paths of `readIso` and `settle`. They are over ten times as fast as date-fns's `parseISO`, which also drops
// the offset and all below a millisecond. Fetching characters is most of their cost, so they fetch each one once.
import {
  dayOf,
  daysFromCivil,
  daysInMonth,
  hourOf,
  minuteOf,
  secondOf,
  SECONDS_PER_DAY,
} from '../calendar/civil.js';
import type { Settings } from '../moment/settings.js';
import { atWall, type State } from '../moment/state.js';
import { settle } from '../reading/reading.js';
import { UTC } from '../time-zone/zone.js';
import { readSuffix } from './parse-iso.js';

const SPACE = 32;
const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;
/** So far below zero that every sum of digits that includes it is negative. */
const NO_DIGIT = -10_000;

const DATE_END = 10;
const SECONDS_END = 19;
const NANOSECONDS_END = 29;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
const CLOCK = /^.{19}(?:\.\d+)?(?=[Z+\-[])/;

/** Reads what {@link parsePlainIso} does, also with options or a `[zone]`. */
export function parseCommonIso(text: string, settings: Settings): State | undefined {
  const plain = parsePlainIso(text);
  if (plain !== undefined && plain.zone === undefined) {
    return atWall(plain.wall, plain.nanosecond, settings.zone, plain.precision, settings.disambiguation);
  }
  if (plain !== undefined && settings.offset === undefined) return plain;

  const end = CLOCK.exec(text)?.[0].length;
  const clock = end === undefined ? undefined : clockUpTo(text, end, undefined);
  const suffix = clock && readSuffix(text.slice(end));
  if (clock === undefined || suffix === undefined) return undefined;
  const { wall, nanosecond, precision } = clock;
  const [days, hour, minute, second] = [dayOf(wall), hourOf(wall), minuteOf(wall), secondOf(wall)];
  const { offset, zone } = suffix;
  return settle({ precision, days, hour, minute, second, nanosecond, offset, zone }, settings);
}

/**
 * Reads a valid `2024-01-21`, or `2024-01-21T15:30:00` with an optional fraction and `Z` or `±hh:mm`, as if there were
 * no options. It never throws.
 */
export function parsePlainIso(text: string): State | undefined {
  let end = text.length;
  let offset: number | undefined;
  if (end > SECONDS_END && text.charCodeAt(end - 1) === LETTER_Z) {
    end -= 1;
    offset = UTC;
  } else if (end >= SECONDS_END + 6 && text.charCodeAt(end - 3) === COLON) {
    end -= 6;
    offset = offsetAt(text, end);
    if (offset === undefined) return undefined;
  }
  return clockUpTo(text, end, offset);
}

function offsetAt(text: string, index: number): number | undefined {
  const sign = text.charCodeAt(index);
  const hours = pairAt(text, index + 1);
  const minutes = pairAt(text, index + 4);
  if ((hours | minutes) < 0 || hours > 23 || minutes > 59) return undefined;
  const size = hours * 3600 + minutes * 60;
  return sign === PLUS ? size : sign === HYPHEN ? 0 - size : undefined;
}

function clockUpTo(text: string, end: number, zone: number | undefined): State | undefined {
  if (end !== DATE_END && (end < SECONDS_END || end > NANOSECONDS_END)) return undefined;
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return undefined;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (year < 1 || month < 1 || month > 12 || day < 1) return undefined;
  if (day > 28 && day > daysInMonth(year, month)) return undefined;
  let wall = daysFromCivil(year, month, day) * SECONDS_PER_DAY;
  let nanosecond = 0;

  if (end > DATE_END) {
    const separator = text.charCodeAt(DATE_END);
    if (separator !== LETTER_T && separator !== SPACE) return undefined;
    if (text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return undefined;
    const hour = pairAt(text, 11);
    const minute = pairAt(text, 14);
    const second = pairAt(text, 17);
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return undefined;
    wall += hour * 3600 + minute * 60 + second;
  }
  if (end > SECONDS_END) {
    if (end === SECONDS_END + 1 || text.charCodeAt(SECONDS_END) !== POINT) return undefined;
    for (let index = SECONDS_END + 1; index < end; index++) {
      const digit = text.charCodeAt(index) ^ ZERO;
      if (digit > 9) return undefined;
      nanosecond = nanosecond * 10 + digit;
    }
    nanosecond *= POWERS_OF_TEN[NANOSECONDS_END - end]!;
  }
  return { wall, nanosecond, offset: zone ?? 0, zone, precision: end > DATE_END ? 'datetime' : 'date' };
}

/** The value of two digits, or `NO_DIGIT`. The exclusive or takes the ten digits, and nothing else, to 0 to 9. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) ^ ZERO;
  const ones = text.charCodeAt(index + 1) ^ ZERO;
  return tens > 9 || ones > 9 ? NO_DIGIT : tens * 10 + ones;
}
