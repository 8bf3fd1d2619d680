import { describe } from '@dross/core-types/protocol';
import {
  readDate,
  readFraction,
  type ParsedFields,
  readOffset,
  readOrdinalDate,
  readWeekDate,
  readZoneName,
  unreadable,
} from '../parsed-fields/parsed-fields.js';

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
export function readIso(text: string): ParsedFields | undefined {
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

function readYearAndMonth(text: string): ParsedFields | undefined {
  return YEAR_AND_MONTH.test(text) ? readIso(`${text}-01`) : undefined;
}

function readDays(fields: Partial<Record<string, string>>): number {
  const year = Number(fields.year);
  if (fields.month) return readDate(year, Number(fields.month), Number(fields.day));
  if (fields.ordinal) return readOrdinalDate(year, Number(fields.ordinal));
  return readWeekDate(year, Number(fields.week), Number(fields.weekday ?? 1));
}

/** Reads what follows the date and time: an offset, a `[zone]` and `[key=value]` tags, each optional. */
export function readSuffix(text: string): Pick<ParsedFields, 'offset' | 'zone'> | undefined {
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
