import { checkBoolean, checkOptions, describe, DrossError, invalid } from '@dross/core-types/protocol';
import type { FormatPart, Locale } from 'date-fns';
import { format } from 'date-fns/format';
import { formatDistance as distanceInWords } from 'date-fns/formatDistance';
import { getDefaultOptions } from 'date-fns/getDefaultOptions';
import { enUS } from 'date-fns/locale/en-US';
import { checkRange, checkString } from '../arguments/checks.js';
import { DateTime } from '../date-time/date-time.js';
import type { DateTimeInput } from '../date-time/types.js';
import { isFloating, momentOf, offsetOf } from '../moment/state.js';
import { gmtName, zoneName } from '../time-zone/names.js';
import { formatOffset, LOCAL } from '../time-zone/zone.js';
import { wallDate } from './dates.js';
import { mistakeIn } from './mistakes.js';
import { UtcDate } from './utc-date.js';

/** The options that date-fns's `format` and `parse` share. */
export interface PatternOptions {
  /** A date-fns locale, such as `de` from `date-fns/locale/de`. The default is date-fns's own. */
  readonly locale?: Locale | undefined;
  /** The first day of the week, as date-fns counts: Sunday is 0. */
  readonly weekStartsOn?: 0 | 1 | 2 | 3 | 4 | 5 | 6 | undefined;
  /** The day of January that is always in week 1. */
  readonly firstWeekContainsDate?: 1 | 4 | undefined;
  /** Allows `YY` and `YYYY`, which are usually a mistake for `yy` and `yyyy`. */
  readonly useAdditionalWeekYearTokens?: boolean | undefined;
  /** Allows `D` and `DD`, which are usually a mistake for `d` and `dd`. */
  readonly useAdditionalDayOfYearTokens?: boolean | undefined;
}

/** @internal */
export const PATTERN_OPTIONS = [
  'locale',
  'weekStartsOn',
  'firstWeekContainsDate',
  'useAdditionalWeekYearTokens',
  'useAdditionalDayOfYearTokens',
];

const LINE_BREAK = /[\n\r\u2028\u2029\ufdd0]/g;

/** Options of {@link formatDistance}. */
export interface FormatDistanceOptions {
  /** A date-fns locale. The default is date-fns's own. */
  readonly locale?: Locale | undefined;
  /** Whether to say "ago" or "in". The default is true, unlike in date-fns. */
  readonly addSuffix?: boolean | undefined;
  /** Whether to tell apart distances of less than a minute. */
  readonly includeSeconds?: boolean | undefined;
}

/** The value's own wall clock and zone by a date-fns pattern, such as `EEEE d MMMM, zzzz`. */
export function formatPattern(
  dateTime: DateTimeInput,
  pattern: string,
  options: PatternOptions = {},
): string {
  const value = DateTime.from(dateTime);
  if ('timeZone' in Object(options)) {
    throw new DrossError('invalid_argument', 'There is no option timeZone. Convert the value with toZone()');
  }
  checkOptions(options, PATTERN_OPTIONS);
  checkPatternOptions(options);
  const locale = localeOf(options);
  // date-fns sees only the wall clock, so the tokens that need more are filled in before it formats the rest.
  const preprocessor = (date: Date, parts: FormatPart[]): FormatPart[] =>
    (locale.localize.preprocessor?.(date, parts) ?? parts).map((part) => {
      const text = part.isToken ? exactToken(value, part.value, locale.code) : undefined;
      return text === undefined ? part : { isToken: false, value: text };
    });
  const withZones = { ...locale, localize: { ...locale.localize, preprocessor } };
  const write = (source: string): string =>
    format(wallDate(value), source, { ...options, locale: withZones });
  return usingPattern(pattern, () => keepingLineBreaks(pattern, write));
}

/** date-fns drops the line breaks of a pattern, so a character that Unicode reserves for such use stands in. */
function keepingLineBreaks(pattern: string, write: (pattern: string) => string): string {
  const breaks = pattern.match(LINE_BREAK);
  if (breaks === null) return write(pattern);
  return write(pattern.replace(LINE_BREAK, '\ufdd0')).replaceAll('\ufdd0', () => breaks.shift()!);
}

/** How far `dateTime` is from `base`, by default now, in words: `about 3 hours ago`, `in 2 days`. */
export function formatDistance(
  dateTime: DateTimeInput,
  base: DateTimeInput = DateTime.utcNow(),
  options: FormatDistanceOptions = {},
): string {
  checkOptions(options, ['locale', 'addSuffix', 'includeSeconds']);
  checkFlags(options, ['addSuffix', 'includeSeconds']);
  const values = [DateTime.from(dateTime), DateTime.from(base)];
  const onWallClock = values.every(({ state }) => isFloating(state));
  const [date, baseDate] = values.map((value) =>
    onWallClock ? wallDate(value) : new UtcDate(value.epochMilliseconds),
  );
  const locale = localeOf(options);
  return distanceInWords(date!, baseDate!, { ...options, locale, addSuffix: options.addSuffix ?? true });
}

function exactToken(value: DateTime, token: string, locale: string): string | undefined {
  const { state } = value;
  const count = token.length;
  switch (token[0]) {
    case 'X':
    case 'x':
      return token[0] === 'X' && offsetOf(state) === 0 ? 'Z' : isoOffset(offsetOf(state), count);
    case 'O':
      return gmtName(offsetOf(state), count > 3);
    case 'z': {
      const [known = 'en-US'] = Intl.DateTimeFormat.supportedLocalesOf(locale);
      return zoneName(state.zone ?? LOCAL, momentOf(state), count > 3 ? 'long' : 'short', known);
    }
    case 't':
      return String(momentOf(state));
    case 'T':
      return String(value.epochMilliseconds);
    case 'S':
      return String(state.nanosecond).padStart(9, '0').padEnd(count, '0').slice(0, count);
    default:
      return undefined;
  }
}

/** Three and five letters have colons; four and five have seconds where the offset does. */
function isoOffset(offset: number, count: number): string {
  const text = formatOffset(count > 3 ? offset : offset - (offset % 60), count === 3 || count > 4 ? ':' : '');
  return count === 1 ? text.replace(/00$/, '') : text;
}

/**
 * date-fns computes with whatever it is given.
 *
 * @internal
 */
export function checkPatternOptions(options: PatternOptions): void {
  const { weekStartsOn, firstWeekContainsDate } = options;
  if (weekStartsOn !== undefined) checkRange('weekStartsOn', weekStartsOn, 0, 6);
  if (firstWeekContainsDate !== undefined) checkRange('firstWeekContainsDate', firstWeekContainsDate, 1, 7);
  checkFlags(options, ['useAdditionalWeekYearTokens', 'useAdditionalDayOfYearTokens']);
}

function checkFlags<T>(options: T, names: readonly (keyof T & string)[]): void {
  for (const name of names) if (options[name] !== undefined) checkBoolean(name, options[name]);
}

/** @internal */
export function localeOf(options: { readonly locale?: Locale | undefined }): Locale {
  const { locale = getDefaultOptions().locale ?? enUS } = options;
  if (Object(locale) === locale && 'localize' in locale) return locale;
  throw invalid('locale must be a date-fns locale, such as de from "date-fns/locale/de"', locale);
}

/**
 * Turns date-fns's complaints about a pattern into a `DrossError`.
 *
 * @internal
 */
export function usingPattern<T>(pattern: string, action: () => T): T {
  if (checkString('A pattern', pattern) === '') throw invalid('A pattern must be at least one character', '');
  const mistake = mistakeIn(pattern);
  const refusal = (reason: string, options?: { cause: unknown }): DrossError =>
    new DrossError(
      'invalid_argument',
      `Cannot use the date-fns pattern ${describe(pattern)}: ${reason}`,
      options,
    );
  if (mistake !== '') throw refusal(mistake);
  try {
    return action();
  } catch (cause) {
    if (cause instanceof DrossError) throw cause;
    throw refusal((cause as Error).message, { cause });
  }
}
