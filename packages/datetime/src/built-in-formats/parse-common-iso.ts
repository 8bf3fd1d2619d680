// The fast paths of `readIso` and `settle`. They are over ten times as fast as date-fns's `parseISO`, which also drops
// the offset and all below a millisecond. Fetching characters is most of their cost, so they fetch each one once.
import { unitAt } from '@dross/core-types/protocol';
import { daysFromCivil, daysInMonth, SECONDS_PER_DAY } from '../calendar/civil.js';
import type { Settings } from '../moment/settings.js';
import { atWall, createState, type State } from '../moment/state.js';
import type { DateTimePrecision } from '../moment/types.js';
import { fieldsAt, settle } from '../parsed-fields/parsed-fields.js';
import { UTC } from '../time-zone/zone.js';
import { readSuffix } from './parse-iso.js';

const SPACE = 32;
const PLUS = 43;
const COMMA = 44;
const HYPHEN = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;
const CLOSING_BRACKET = 93;
/** So far below zero that every sum of digits that includes it is negative. */
const NO_DIGIT = -10_000;

const DATE_END = 10;
const SECONDS_END = 19;
const NANOSECONDS_END = 29;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

/** Makes the result, so that nothing else is allocated. Days count from 1970, and seconds from midnight. */
export type FromClock<T> = (
  days: number,
  seconds: number,
  nanosecond: number,
  offset: number | undefined,
  precision: DateTimePrecision,
) => T;

const toState: FromClock<State> = (days, seconds, nanosecond, zone, precision) =>
  createState(days * SECONDS_PER_DAY + seconds, nanosecond, zone ?? 0, zone, precision);

/** Reads what {@link parsePlainIso} does, also with options or a `[zone]`. */
export function parseCommonIso(text: string, settings: Settings): State | undefined {
  const { length } = text;
  const end = text.charCodeAt(length - 1) === CLOSING_BRACKET ? text.indexOf('[') : length;
  const plain = parsePlainIso(text, toState, end);
  if (plain === undefined) return undefined;
  const { wall, nanosecond, precision } = plain;
  if (end === length && plain.zone === undefined) {
    return atWall(wall, nanosecond, settings.zone, precision, settings.disambiguation);
  }
  if (end === length && settings.offset === undefined) return plain;

  const suffix = readSuffix(text.slice(end));
  if (suffix === undefined) return undefined;
  const isZ = plain.zone === UTC && text.charCodeAt(end - 6) !== PLUS;
  const offset = isZ ? 'Z' : (plain.zone as number | undefined);
  return settle(fieldsAt(wall, nanosecond, offset, suffix.zone, precision), settings);
}

/**
 * Reads a valid `2024-01-21`, or `2024-01-21T15:30:00` with an optional fraction and `Z` or `±hh:mm`, as if there were
 * no options. It never throws.
 */
export function parsePlainIso<T>(text: string, make: FromClock<T>, end = text.length): T | undefined {
  if (end !== DATE_END && end < SECONDS_END) return undefined;
  if (unitAt(text, 4) !== HYPHEN || unitAt(text, 7) !== HYPHEN) return undefined;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (year < 1 || month < 1 || month > 12 || day < 1) return undefined;
  if (day > 28 && day > daysInMonth(year, month)) return undefined;
  const days = daysFromCivil(year, month, day);
  if (end === DATE_END) return make(days, 0, 0, undefined, 'date');

  const separator = unitAt(text, DATE_END);
  if (separator !== LETTER_T && separator !== SPACE) return undefined;
  if (unitAt(text, 13) !== COLON || unitAt(text, 16) !== COLON) return undefined;
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = pairAt(text, 17);
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return undefined;

  let offset: number | undefined;
  if (unitAt(text, end - 1) === LETTER_Z) {
    end -= 1;
    offset = UTC;
  } else if (end >= SECONDS_END + 6 && unitAt(text, end - 3) === COLON) {
    end -= 6;
    // The comma lies between the two signs, so this is 1 or -1 without a branch that mixed input would mispredict.
    const sign = COMMA - unitAt(text, end);
    const hours = pairAt(text, end + 1);
    const minutes = pairAt(text, end + 4);
    if (Math.abs(sign) !== 1 || (hours | minutes) < 0 || hours > 23 || minutes > 59) return undefined;
    offset = Math.imul(sign, hours * 3600 + minutes * 60);
  }

  let nanosecond = 0;
  if (end > SECONDS_END) {
    if (end === SECONDS_END + 1 || end > NANOSECONDS_END || unitAt(text, SECONDS_END) !== POINT)
      return undefined;
    for (let index = SECONDS_END + 1; index < end; index++) {
      const digit = unitAt(text, index) ^ ZERO;
      if (digit > 9) return undefined;
      nanosecond = nanosecond * 10 + digit;
    }
    nanosecond *= POWERS_OF_TEN[NANOSECONDS_END - end]!;
  }
  return make(days, hour * 3600 + minute * 60 + second, nanosecond, offset, 'datetime');
}

/** The value of two digits, or `NO_DIGIT`. The exclusive or takes the ten digits, and nothing else, to 0 to 9. */
function pairAt(text: string, index: number): number {
  const tens = unitAt(text, index) ^ ZERO;
  const ones = unitAt(text, index + 1) ^ ZERO;
  return tens > 9 || ones > 9 ? NO_DIGIT : tens * 10 + ones;
}
