// .NET patterns, strftime patterns and a locale's own forms all compile to the tokens defined here.
import { isoWeek, isoWeekYear } from '../calendar/calendar.js';
import { dateOf, dayOf, dayOfWeek, dayOfYear, hourOf, minuteOf, secondOf } from '../calendar/civil.js';
import { isFloating, momentOf, offsetOf, type State } from '../moment/state.js';
import { abbreviation } from '../time-zone/names.js';
import { LOCAL, twoDigits, UTC } from '../time-zone/zone.js';

/** The week of the year, where week 1 starts on the year's first Sunday (7) or Monday (1). */
function weekFrom(firstDay: number, days: number): number {
  return Math.floor((dayOfYear(days) + 6 - ((dayOfWeek(days) - firstDay + 7) % 7)) / 7);
}

/** The numbers that can be told from a wall clock. */
export const FIELDS = {
  era: () => 1,
  century: (wall) => Math.floor(dateOf(wall).year / 100),
  year: (wall) => dateOf(wall).year,
  yearOfCentury: (wall) => dateOf(wall).year % 100,
  quarter: (wall) => Math.ceil(dateOf(wall).month / 3),
  month: (wall) => dateOf(wall).month,
  day: (wall) => dateOf(wall).day,
  dayOfYear: (wall) => dayOfYear(dayOf(wall)),
  weekday: (wall) => dayOfWeek(dayOf(wall)),
  weekdayFromSunday: (wall) => dayOfWeek(dayOf(wall)) % 7,
  weekFromSunday: (wall) => weekFrom(7, dayOf(wall)),
  weekFromMonday: (wall) => weekFrom(1, dayOf(wall)),
  isoWeek: (wall) => isoWeek(dayOf(wall)),
  isoWeekYear: (wall) => isoWeekYear(dayOf(wall)),
  isoWeekYearOfCentury: (wall) => isoWeekYear(dayOf(wall)) % 100,
  halfOfDay: (wall) => (hourOf(wall) < 12 ? 1 : 2),
  /** For names that go by the hour, such as those of dawn and evening. */
  dayPeriod: (wall) => hourOf(wall) + 1,
  hour: hourOf,
  hour12: (wall) => hourOf(wall) % 12 || 12,
  minute: minuteOf,
  second: secondOf,
} satisfies Record<string, (wall: number) => number>;

export type Field = keyof typeof FIELDS;

export interface NumberToken {
  readonly type: 'number';
  readonly field: Field | 'unixTime';
  readonly width: number;
  /** `0`, a space, or nothing for no padding. */
  readonly pad: string;
  /** The fewest digits that are read. */
  readonly least: number;
}

export interface NameToken {
  readonly type: 'name';
  readonly field: Field;
  /** The names of the values from 1 on. */
  readonly names: readonly string[];
  /** Further names that are read. */
  readonly others?: readonly (readonly string[])[];
}

export interface FractionToken {
  readonly type: 'fraction';
  readonly width: number;
  /** What stands for each trailing zero: `0`, a space or nothing. */
  readonly pad: string;
  /** A point that is left out when there are no digits. */
  readonly point: '.' | '';
  readonly least: number;
}

export interface OffsetToken {
  readonly type: 'offset';
  /** `exact` has seconds only where the offset does. `kind` is also `Z` for UTC, and empty without a zone. */
  readonly style: 'hours' | 'basic' | 'minutes' | 'seconds' | 'exact' | 'kind';
  /** What pads a single digit of hours: `0`, a space or nothing. */
  readonly pad: string;
}

export type Token =
  string | NumberToken | NameToken | FractionToken | OffsetToken | { readonly type: 'zone' };

export interface Pattern {
  readonly tokens: readonly Token[];
  /** The digits from zero to nine, unless they are ASCII. */
  readonly digits?: readonly string[] | undefined;
  /** The latest year that two digits can stand for. */
  readonly lastShortYear?: number;
  /** Whether spaces and leading zeros may differ, as they do in what people type. */
  readonly isLoose?: boolean;
  /** Whether a space also stands for none. */
  readonly hasOptionalSpaces?: boolean;
  /** What text must match for the pattern to be tried. */
  readonly onlyIf?: RegExp;
  /** Whether the text is the same in every culture. */
  readonly isInvariant?: boolean;
  /** Whether the text is in UTC though it does not say so. */
  readonly isUniversal?: boolean;
}

export function numberToken(field: NumberToken['field'], width: number): NumberToken {
  return { type: 'number', field, width, pad: '0', least: width };
}

export function write(state: State, { tokens, digits }: Pattern): string {
  let text = '';
  for (const token of tokens) {
    if (typeof token === 'string') text += token;
    else if (token.type === 'name') text += token.names[FIELDS[token.field](state.wall) - 1]!;
    else if (token.type === 'offset') text += writeOffset(state, token);
    else if (token.type === 'zone') text += abbreviation(state.zone ?? LOCAL, momentOf(state));
    else {
      const number = token.type === 'number' ? writeNumber(state, token) : writeFraction(state, token);
      text += digits ? number.replace(/\d/g, (digit) => digits[Number(digit)]!) : number;
    }
  }
  return text;
}

function writeNumber(state: State, { field, width, pad }: NumberToken): string {
  const value = field === 'unixTime' ? momentOf(state) : FIELDS[field](state.wall);
  if (value < 0 && pad === '0') return `-${String(-value).padStart(width - 1, pad)}`;
  return String(value).padStart(width, pad);
}

function writeFraction(state: State, { width, pad, point, least }: FractionToken): string {
  const digits = String(state.nanosecond).padStart(9, '0').slice(0, width).replace(/0+$/, '');
  const text = (digits || (least > 0 ? '0' : '')).padEnd(width, pad);
  return text && point + text;
}

function writeOffset(state: State, { style, pad }: OffsetToken): string {
  if (style === 'kind' && isFloating(state)) return '';
  if (style === 'kind' && state.zone === UTC) return 'Z';
  const offset = offsetOf(state);
  const size = Math.abs(offset);
  const [hours, minutes] = [Math.floor(size / 3600), Math.floor(size / 60) % 60];
  const [lead, width] = style === 'basic' ? [hours * 100 + minutes, 4] : [hours, 2];
  const sign = offset < 0 ? '-' : '+';
  const start =
    pad === '0' ? sign + String(lead).padStart(width, pad) : `${sign}${lead}`.padStart(width + 1, pad);
  if (style === 'hours' || style === 'basic') return start;
  const hasSeconds = style === 'seconds' || (style !== 'minutes' && size % 60 !== 0);
  return `${start}:${twoDigits(minutes)}${hasSeconds ? `:${twoDigits(size % 60)}` : ''}`;
}
