// RFC 2822, the three forms of HTTP dates, and what people and programs commonly write in English.
import { dayOfWeek, MONTH_NAMES, WEEKDAY_NAMES } from '../calendar/civil.js';
import type { Settings } from '../moment/settings.js';
import { withAbbreviation } from '../parsed-fields/abbreviation.js';
import {
  expandYear,
  readDate,
  readFraction,
  readHour12,
  type ParsedFields,
  unreadable,
  wrongWeekday,
} from '../parsed-fields/parsed-fields.js';
import { parseOffset } from '../time-zone/zone.js';

/** Which of day and month comes first in a date such as `5/1/2008`. */
export type FieldOrder = 'day' | 'month' | undefined;

type Fields = Partial<Record<string, string>>;

const WEEKDAY = String.raw`(?:(?<weekday>(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*)\.?(?:, ?| ))?`;
const MONTH = String.raw`(?<name>[a-z]{3,9})\.?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?<year>\d{4})`;
const ANY_YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const CLOCK = String.raw`(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?|(?= ?[ap]\.?m))`;
const OFFSET = String.raw`(?: ?(?:gmt|utc)?(?<offset>[+-]\d\d(?::?\d\d)?|(?<=gmt|utc)[+-]\d(?::\d\d)?)| ?(?<zone>(?!z[a-z])[a-z]{1,5}))?`;
const TIME = String.raw`${CLOCK}(?: ?(?<half>[ap])\.?m\.?)?${OFFSET}`;
const THEN_TIME = String.raw`(?:(?:,? (?:at )?|(?<=^\d{4}\D\d\d?\D\d\d?)t|(?<=/[a-z]{3}/\d{4}|\d[a-z]{3}\d\d(?:\d\d)?):)${TIME}(?: \([^()]*\))?)?`;

const FORMS = [
  String.raw`${WEEKDAY}${DAY}(?: of |\. ?|[ /-])${MONTH},?(?:[ /-]|(?<=\.))${ANY_YEAR}${THEN_TIME}`,
  String.raw`${WEEKDAY}${MONTH}[ /-]${DAY}(?:, ?|[ /-])${YEAR}${THEN_TIME}`,
  String.raw`${WEEKDAY}${MONTH} ${DAY} ${TIME} ${YEAR}(?: (?<lateOffset>[+-]\d{4}))?`,
  String.raw`${WEEKDAY}${YEAR}[ /-]${MONTH}[ /-]${DAY}${THEN_TIME}`,
  String.raw`${WEEKDAY}${YEAR}(?<mark>[/.-])(?<month>\d\d?)\k<mark>(?<day>\d\d?)${THEN_TIME}`,
  String.raw`${YEAR}\. ?(?<month>\d\d?)\. ?(?<day>\d\d?)\.?${THEN_TIME}`,
  String.raw`${YEAR}:(?<month>\d\d):(?<day>\d\d)${THEN_TIME}`,
  String.raw`${WEEKDAY}(?<first>\d\d?)(?<mark>[/.-])(?<next>\d\d?)\k<mark>${ANY_YEAR}${THEN_TIME}`,
  String.raw`${MONTH},? ${YEAR}`,
  String.raw`${YEAR} ${MONTH}`,
  TIME,
  // As SAS, Stata and airlines write it.
  String.raw`${WEEKDAY}${DAY}${MONTH} ?${ANY_YEAR}${THEN_TIME}`,
  String.raw`${YEAR}${MONTH}${DAY}${THEN_TIME}`,
].map((form) => new RegExp(`^${form}$`));

/** Gives `undefined` for text of another shape. */
export function readEnglish(
  text: string,
  order: FieldOrder,
  settings: Settings,
  isMail: boolean,
): ParsedFields | undefined {
  const plain = text.replace(/\s+/g, ' ').toLowerCase();
  for (const form of FORMS) {
    const fields: Fields | undefined = form.exec(plain)?.groups;
    if (fields === undefined) continue;
    const parsed = readFields(fields, order);
    // Outside the dates of mail and HTTP, which name their month, CST may as well be China's or Cuba's.
    return fields.zone === undefined
      ? parsed
      : withAbbreviation(parsed, fields.zone, settings, fields.name !== undefined, isMail);
  }
  return undefined;
}

function readFields(fields: Fields, order: FieldOrder): ParsedFields {
  const { year, hour, half } = fields;
  return {
    precision: year === undefined ? 'time' : hour === undefined ? 'date' : 'datetime',
    days: year === undefined ? 0 : readDays(fields, year, order),
    hour: half === undefined ? Number(hour ?? 0) : readHour12(Number(hour), half === 'p'),
    minute: Number(fields.minute ?? 0),
    second: Number(fields.second ?? 0),
    nanosecond: readFraction(fields.fraction ?? ''),
    offset: readOffset(fields),
    zone: undefined,
  };
}

function readDays(fields: Fields, year: string, order: FieldOrder): number {
  const { name, weekday } = fields;
  const [month, day] =
    fields.first === undefined
      ? [
          name === undefined ? Number(fields.month) : readName(name, MONTH_NAMES, 'month'),
          Number(fields.day ?? 1),
        ]
      : orderFields(Number(fields.first), Number(fields.next), year, order);
  const days = readDate(year.length === 2 ? expandYear(Number(year)) : Number(year), month, day);
  if (weekday !== undefined && readName(weekday, WEEKDAY_NAMES, 'weekday') !== dayOfWeek(days)) {
    throw wrongWeekday(days);
  }
  return days;
}

function orderFields(
  first: number,
  next: number,
  year: string,
  order: FieldOrder,
): [month: number, day: number] {
  if (order !== undefined) return order === 'month' ? [first, next] : [next, first];
  const hasTwoReadings = first !== next && Math.max(first, next) <= 12 && Math.min(first, next) > 0;
  if (year.length === 4 && !hasTwoReadings) return [Math.min(first, next), Math.max(first, next)];
  throw unreadable(
    `the order of ${year.length === 4 ? 'day and month' : 'day, month and year'} is ambiguous. Pass the option ` +
      "locale with one that has the month first ('en-US') or the day first ('en-GB'), or use parseExact",
  );
}

/** The position, from 1, of the name that starts with `word`. */
function readName(word: string, names: readonly string[], what: string): number {
  const index = names.findIndex((name) => name.toLowerCase().startsWith(word));
  if (index >= 0) return index + 1;
  throw unreadable(`"${word}" is not an English ${what}. For another language, pass the option locale`);
}

function readOffset({ offset, lateOffset, zone }: Fields): number | undefined {
  if (lateOffset !== undefined && (offset ?? zone) !== undefined) throw unreadable('it has two offsets');
  const text = offset ?? lateOffset;
  return text === undefined ? undefined : parseOffset(text.replace(/^(.)(\d)\b/, '$10$2'));
}
