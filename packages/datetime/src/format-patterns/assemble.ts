// Makes one date and time of the fields that a pattern found, and checks that they all agree with it.
import {
  dateOf,
  dayOf,
  dayOfWeek,
  daysFromCivil,
  hourOf,
  isLeapYear,
  SECONDS_PER_DAY,
  timeProblem,
} from '../calendar/civil.js';
import { fromEpochMilliseconds } from '../moment/counts.js';
import type { Settings } from '../moment/settings.js';
import { atMoment, checkWall } from '../moment/state.js';
import { withAbbreviation } from '../parsed-fields/abbreviation.js';
import {
  expandYear,
  readDate,
  readHour12,
  type ParsedFields,
  fieldsAt,
  readOrdinalDate,
  readWeekDate,
  unreadable,
  wrongWeekday,
} from '../parsed-fields/parsed-fields.js';
import { LOCAL, UTC, type Zone } from '../time-zone/zone.js';
import { FIELDS, type NumberToken, type Pattern } from './write.js';

type Fields = Partial<Record<NumberToken['field'], number>>;

export interface Found {
  readonly fields: Fields;
  nanosecond?: number;
  offset?: ParsedFields['offset'];
  zone?: Zone;
  abbreviation?: string;
  /** A period of the day, with the hours that it can stand for, the likeliest set first. */
  period?: { readonly name: string; readonly hours: readonly (readonly number[])[] };
  /** Set if a field came twice with different values. */
  conflict?: string;
}

const TIME_FIELDS: readonly string[] = ['halfOfDay', 'hour', 'hour12', 'minute', 'second'];

/** A field in words, for messages. */
export function fieldName(field: NumberToken['field']): string {
  return field.replace(/12$/, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function assemble(found: Found, pattern: Pattern, settings: Settings): ParsedFields {
  const { abbreviation, fields } = found;
  const parsed = assembleFields(found, pattern, settings);
  if (abbreviation === undefined) return parsed;
  const named = withAbbreviation(
    parsed,
    abbreviation,
    { ...settings, zone: found.zone ?? settings.zone },
    true,
  );
  if (fields.unixTime === undefined) return named;
  const { offset } = named;
  const zone = named.offset === parsed.offset ? named.zone : found.zone;
  return fromUnixTime(fields.unixTime, { ...found, offset, ...(zone !== undefined && { zone }) }, settings);
}

function assembleFields(found: Found, pattern: Pattern, settings: Settings): ParsedFields {
  const { fields, nanosecond, offset, zone, conflict, period } = found;
  if (conflict !== undefined) throw unreadable(conflict);
  if (fields.unixTime !== undefined) {
    // The other fields are checked once the abbreviation has given their offset.
    return fromUnixTime(fields.unixTime, found.abbreviation === undefined ? found : { fields: {} }, settings);
  }
  const names = Object.keys(fields);
  const hasTime = nanosecond !== undefined || names.some((name) => TIME_FIELDS.includes(name));
  const hasDate = names.some((name) => !TIME_FIELDS.includes(name));
  if (!hasDate && !hasTime) throw unreadable('the pattern has no field of a date or a time');
  const { hour12, halfOfDay, minute = 0, second = 0 } = fields;
  const hour = period ? hourIn(period, fields) : (fields.hour ?? readHour12(hour12 ?? 12, halfOfDay === 2));
  const days = hasDate ? daysOf(fields, pattern, settings) : 0;
  const problem = timeProblem(hour, minute, second === 60 ? 59 : second);
  if (problem !== undefined) throw unreadable(problem);
  checkAgreement(fields, checkWall(days * SECONDS_PER_DAY + hour * 3600 + minute * 60));
  const precision = hasDate ? (hasTime ? 'datetime' : 'date') : 'time';
  return { precision, days, hour, minute, second, nanosecond: nanosecond ?? 0, offset, zone };
}

function hourIn({ name, hours }: NonNullable<Found['period']>, { hour, hour12 }: Fields): number {
  const given = hour ?? hour12;
  if (given === undefined) throw unreadable(`"${name}" needs an hour`);
  const meanings = hour === undefined ? [readHour12(given, false), readHour12(given, false) + 12] : [hour];
  const fitting = hours
    .map((set) => meanings.filter((each) => set.includes(each)))
    .find((set) => set.length > 0);
  if (fitting?.length === 1) return fitting[0]!;
  throw unreadable(`"${name}" has ${fitting ? 'more than one' : 'no'} hour ${given}`);
}

function fromUnixTime(moment: number, found: Found, settings: Settings): ParsedFields {
  const zone = found.zone ?? (found.offset === 'Z' ? UTC : found.offset) ?? settings.zone ?? UTC;
  const { wall, offset } = atMoment(moment, 0, zone);
  checkAgreement(found.fields, wall);
  const nanosecond = found.nanosecond ?? 0;
  // An offset that the text gave is settled like any other.
  return found.offset !== undefined && found.zone === undefined
    ? fieldsAt(wall, nanosecond, found.offset, undefined)
    : fieldsAt(wall, nanosecond, offset, zone);
}

function daysOf(fields: Fields, { lastShortYear }: Pattern, settings: Settings): number {
  const { century, yearOfCentury, month, day, dayOfYear, isoWeek, weekdayFromSunday } = fields;
  const expand = (digits: number | undefined): number | undefined => {
    if (digits === undefined) return undefined;
    return century === undefined ? expandYear(digits, lastShortYear) : century * 100 + digits;
  };
  const given = fields.year ?? expand(yearOfCentury);
  const weekYear = fields.isoWeekYear ?? expand(fields.isoWeekYearOfCentury);
  const weekday = fields.weekday ?? (weekdayFromSunday === 0 ? 7 : weekdayFromSunday);
  if (day === undefined && isoWeek !== undefined && weekYear !== undefined) {
    return readWeekDate(weekYear, isoWeek, weekday ?? 1);
  }
  const year = given ?? weekYear ?? presentYear(month === 2 && day === 29, settings);
  if (dayOfYear !== undefined) return readOrdinalDate(year, dayOfYear);
  const week = fields.weekFromSunday ?? fields.weekFromMonday;
  if (day === undefined && week !== undefined) {
    return dayInWeek(year, week, fields.weekFromSunday === undefined ? 1 : 7, weekday);
  }
  return readDate(year, month ?? (fields.quarter ?? 1) * 3 - 2, day ?? 1);
}

/** The year for text without one. February 29 is the latest that there was. */
function presentYear(mustLeap: boolean, { zone = LOCAL }: Settings): number {
  let { year } = dateOf(fromEpochMilliseconds(Date.now(), zone).wall);
  while (mustLeap && !isLeapYear(year)) year--;
  return year;
}

/** Week 1 starts on the year's first `firstDay`, and the days before it are week 0. */
function dayInWeek(year: number, week: number, firstDay: number, weekday: number | undefined): number {
  const newYear = daysFromCivil(year, 1, 1);
  const start = newYear + ((firstDay - dayOfWeek(newYear) + 7) % 7) + (week - 1) * 7;
  return weekday === undefined ? Math.max(start, newYear) : start + ((weekday - firstDay + 7) % 7);
}

function checkAgreement(fields: Fields, wall: number): void {
  for (const [field, value] of Object.entries(fields) as [NumberToken['field'], number][]) {
    // The second may be a leap second, and some clocks show 0 for 12.
    if (field === 'unixTime' || field === 'second' || (field === 'hour12' && value === 0)) continue;
    const actual = FIELDS[field](wall);
    if (actual === value) continue;
    if (field === 'weekday') throw wrongWeekday(dayOf(wall));
    if (field === 'halfOfDay') throw unreadable(`AM or PM contradicts the hour, which is ${hourOf(wall)}`);
    throw unreadable(`the ${fieldName(field)} is ${value}, but the other fields make it ${actual}`);
  }
}
