import { describe } from '@dross/core-types/protocol';
import { daysFromIsoWeek, isoWeekYear } from '../calendar/calendar.js';
import { daysFromCivil, isLeapYear } from '../calendar/civil.js';
import { LOCAL, parseOffset, parseZone, type Zone } from '../time-zone/zone.js';
import { readDate, readFraction, type Reading, unreadable } from './reading.js';

const CALENDAR_DATE = String.raw`(?<dash>-?)(?<month>\d\d)\k<dash>(?<day>\d\d)`;
const WEEK_DATE = String.raw`-?W(?<week>\d\d)(?:-?(?<weekday>\d))?`;
const DATE = new RegExp(
  String.raw`^(?<year>\d{4})(?:${CALENDAR_DATE}|${WEEK_DATE}|-?(?<ordinal>\d{3}))`,
  'i',
);
const YEAR_AND_MONTH = /^(\d{4})-(\d\d)$/;
/** Without the `T`, only a colon shows that digits are a time. */
const TIME = /^(?:T|(?=\d\d:))(\d\d)(?:(:?)(\d\d)(?:\2(\d\d))?)?(?:[.,](\d+))?/i;
const SUFFIX = /^(Z|[+\-−][\d:]+)?(?:\[!?([^\]=]+)\])?((?:\[!?[a-z_][\w-]*=[a-z\d-]+\])*)$/i;

/** Reads ISO 8601, RFC 3339 and RFC 9557. Gives `undefined` for text of another shape. */
export function readIso(text: string): Reading | undefined {
  return readCommonForm(text) ?? readAnyForm(text);
}

function readAnyForm(text: string): Reading | undefined {
  const date = DATE.exec(text);
  const rest = date ? text.slice(date[0].length).replace(/^ (?=\d\d:)/, 'T') : text;
  const time = date && !/^T/i.test(rest) ? null : TIME.exec(rest);
  if (!date && !time) return readYearAndMonth(text);
  // After a date alone, "-05" could be anything.
  if (!time && /^[+\-−](?!\d\d:\d\d)/.test(rest)) return undefined;
  const suffix = readSuffix(rest.slice(time?.[0].length));
  if (suffix === undefined) return undefined;
  const [, hour = 0, , minute, second, fraction = ''] = time ?? [];
  // The fraction belongs to the last field, which may be the hour or the minute.
  const extra = readFraction(fraction) * (second ? 1 : minute ? 60 : 3600);
  return {
    precision: date ? (time ? 'datetime' : 'date') : 'time',
    days: date ? readDays(date.groups!) : 0,
    hour: Number(hour),
    minute: Number(minute ?? Math.floor(extra / 60e9)),
    second: Number(second ?? Math.floor(extra / 1e9) % 60),
    nanosecond: extra % 1e9,
    offset: suffix.offset,
    zone: suffix.zone,
  };
}

function readYearAndMonth(text: string): Reading | undefined {
  return YEAR_AND_MONTH.test(text) ? readCommonForm(`${text}-01`) : undefined;
}

function readDays(fields: Partial<Record<string, string>>): number {
  const year = Number(fields.year);
  if (fields.month) return readDate(year, Number(fields.month), Number(fields.day));
  if (fields.ordinal) return readOrdinalDate(year, Number(fields.ordinal));
  return readWeekDate(year, Number(fields.week), Number(fields.weekday ?? 1));
}

export function readOrdinalDate(year: number, day: number): number {
  const length = isLeapYear(year) ? 366 : 365;
  if (day >= 1 && day <= length) return daysFromCivil(year, 1, day);
  throw unreadable(`the day of the year must be from 1 to ${length} in ${year}, but got ${day}`);
}

export function readWeekDate(year: number, week: number, weekday: number): number {
  if (weekday < 1 || weekday > 7) throw unreadable(`the weekday must be from 1 to 7, but got ${weekday}`);
  const days = daysFromIsoWeek(year, week, weekday);
  if (isoWeekYear(days) === year) return days;
  throw unreadable(`the year ${year} has no week ${week}`);
}

/** Reads what follows the date and time: an offset, a `[zone]` and `[key=value]` tags, each optional. */
function readSuffix(text: string): Pick<Reading, 'offset' | 'zone'> | undefined {
  const match = SUFFIX.exec(text);
  if (match === null) return undefined;
  const [, offsetText, name, tags] = match;
  const offset = offsetText === undefined ? undefined : readOffset(offsetText);
  if (offsetText !== undefined && offset === undefined) return undefined;
  // RFC 9557 lets a reader ignore any tag that is not marked critical.
  const critical = /\[!(?!u-ca=(?:iso8601|gregory)\]).*?\]/i.exec(tags!);
  if (critical) throw unreadable(`the critical tag ${describe(critical[0])} is not supported`);
  return { offset, zone: name === undefined ? undefined : readZoneName(name) };
}

export function readOffset(text: string): Reading['offset'] {
  return /^(z|-00:?00)$/i.test(text) ? 'Z' : parseOffset(text);
}

export function readZoneName(name: string): Zone {
  const zone = parseZone(name);
  if (zone === LOCAL) throw unreadable('"local" does not say which zone the text was written in');
  return zone;
}

const SPACE = 32;
const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/**
 * The fast path, for `2024-01-21` and `2024-01-21T15:30:00` with any fraction and suffix. It is over ten times
 * as fast as date-fns's `parseISO`, which also drops the offset and all below a millisecond. Fetching characters
 * is most of its cost, so it fetches each once.
 */
function readCommonForm(text: string): Reading | undefined {
  const { length } = text;
  if (length !== 10 && length < 19) return undefined;
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return undefined;
  const century = pairAt(text, 0);
  const year = pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const hasTime = length > 10;
  const hour = hasTime ? pairAt(text, 11) : 0;
  const minute = hasTime ? pairAt(text, 14) : 0;
  const second = hasTime ? pairAt(text, 17) : 0;
  if ((century | year | month | day | hour | minute | second) < 0) return undefined;
  if (hasTime && !hasTimeSeparators(text)) return undefined;

  let end = hasTime ? 19 : 10;
  let nanosecond = 0;
  if (end < length && text.charCodeAt(end) === POINT) {
    for (let weight = 100_000_000; ++end < length; weight = (weight / 10) | 0) {
      const digit = text.charCodeAt(end) ^ ZERO;
      if (digit > 9) break;
      nanosecond += digit * weight;
    }
    if (end === 20) return undefined;
  }

  let offset = commonOffsetAt(text, end);
  let zone: Zone | undefined;
  if (offset === undefined && end < length) {
    const suffix = readSuffix(text.slice(end));
    if (suffix === undefined) return undefined;
    ({ offset, zone } = suffix);
  }
  const days = readDate(century * 100 + year, month, day);
  return { precision: hasTime ? 'datetime' : 'date', days, hour, minute, second, nanosecond, offset, zone };
}

function hasTimeSeparators(text: string): boolean {
  const separator = text.charCodeAt(10);
  return (
    (separator === LETTER_T || separator === SPACE) &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON
  );
}

/** A valid `Z` or `±hh:mm` that ends the text. */
function commonOffsetAt(text: string, index: number): Reading['offset'] {
  const length = text.length - index;
  if (length === 1) return text.charCodeAt(index) === LETTER_Z ? 'Z' : undefined;
  if (length !== 6 || text.charCodeAt(index + 3) !== COLON) return undefined;
  const sign = text.charCodeAt(index);
  const hours = pairAt(text, index + 1);
  const minutes = pairAt(text, index + 4);
  if ((hours | minutes) < 0 || hours > 23 || minutes > 59) return undefined;
  const size = hours * 3600 + minutes * 60;
  return sign === PLUS ? size : sign === HYPHEN ? 0 - size : undefined;
}

/** The value of two digits, or -1. The exclusive or takes the ten digits, and nothing else, to 0 to 9. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) ^ ZERO;
  const ones = text.charCodeAt(index + 1) ^ ZERO;
  return tens > 9 || ones > 9 ? -1 : tens * 10 + ones;
}
