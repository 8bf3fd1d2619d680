// Intl's own text. It comes from format() alone: formatToParts() aborts V8 on a pattern with a field that it has no
// name for, such as the week's year in Scottish Gaelic's month and year.
import { DrossError, invalid } from '@dross/core-types/protocol';
import { dateOf, SECONDS_PER_DAY } from '../calendar/civil.js';
import { cultureOf, LONG_TIME, SHORT_DATE } from '../format-patterns/culture.js';
import { cached } from '../locale/cached.js';
import { formatterFor, hidesHalfOfDay } from '../locale/formatters.js';
import { currentLocale } from '../locale/locale.js';
import { convert, isFloating, momentOf, type State } from '../moment/state.js';
import { intlName, zoneName } from '../time-zone/names.js';
import { offsetAt } from '../time-zone/offsets.js';
import { isNamed, LOCAL, parseZone, primaryName, UTC } from '../time-zone/zone.js';

type Options = Intl.DateTimeFormatOptions;

const DEFAULTS = { date: SHORT_DATE, time: LONG_TIME, datetime: { ...SHORT_DATE, ...LONG_TIME } };
const FIELDS = [
  ...['dateStyle', 'timeStyle', 'weekday', 'year', 'month', 'day'],
  ...['dayPeriod', 'hour', 'minute', 'second', 'fractionalSecondDigits'],
] as (keyof Options)[];
const HYPHENATED = /(\p{Nd}{4})-(\p{Nd}{1,2})-(\p{Nd}{1,2})/u;

export function formatIntl(state: State, locale = currentLocale(), options?: Options): string {
  if (options === undefined) return writePlain(state, locale) ?? formatIntl(state, locale, {});
  if (Object(options) !== options)
    throw invalid("The options must be an object such as { dateStyle: 'long' }", options);
  // Other names pass through, as they do in Intl: `resolvedOptions()` has more, and an array shares one set with numbers.
  const misnamed = Object.keys(options).find(
    (name) => /^(?:time_?)?zone$/i.test(name) && name !== 'timeZone',
  );
  if (misnamed !== undefined)
    throw invalid('The zone must be given by the name that Intl has for it', misnamed, 'Use timeZone');
  try {
    return writeIntl(shownIn(state, options.timeZone), locale, options).replaceAll('\u202f', ' ');
  } catch (cause) {
    if (cause instanceof DrossError) throw cause;
    throw new DrossError('invalid_argument', `Intl refuses these options: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** For a locale and a precision, the formatter of a wall clock, or `false` if its text needs a correction. */
const plainFormatters = cached(64, (locale) =>
  cached(3, (precision) => {
    const options = { ...DEFAULTS[precision as State['precision']], timeZone: 'UTC' };
    const formatter = formatterFor(locale, options);
    // These calendars go by the moon's age at the very moment, so the wall clock is not enough.
    const isLunar = /^islamic(-rgsa)?$/.test(formatter.resolvedOptions().calendar);
    return !isLunar && !hidesHalfOfDay(formatter) && !hasDayBeforeMonth(locale, options) && formatter;
  }),
);

/** Without options the text names no zone, so one formatter serves the wall clocks of all zones. */
function writePlain(state: State, locale: string): string | undefined {
  const { wall, offset, zone, precision } = state;
  // The host's zone may have changed since the value was made.
  if (precision === 'datetime' && zone !== undefined && offsetAt(zone, wall - offset) !== offset)
    return undefined;
  const formatter = plainFormatters(locale)(precision);
  return formatter ? formatter.format(wall * 1000).replaceAll('\u202f', ' ') : undefined;
}

/** A time of day has no moment for Intl to convert, so one with a zone is converted as `toZone` does it. */
function shownIn(state: State, timeZone: string | undefined): State {
  if (timeZone === undefined || state.precision !== 'time' || isFloating(state)) return state;
  const isSameZone = isNamed(state.zone) && primaryName(state.zone) === primaryName(timeZone);
  return isSameZone ? state : convert(state, parseZone(timeZone));
}

function writeIntl(state: State, locale: string, given: Options): string {
  checkNames(given);
  const fields = FIELDS.filter((name) => given[name] !== undefined);
  const options = fields.length > 0 ? given : { ...given, ...DEFAULTS[state.precision] };
  // A wall clock that Intl has no zone for is shown as if in UTC, and the zone's name is put right afterwards.
  const timeZone =
    state.precision === 'datetime'
      ? (options.timeZone ?? (isFloating(state) ? undefined : intlName(state.zone ?? LOCAL)))
      : undefined;
  let seconds = timeZone ? momentOf(state) : state.wall;
  if (fields.join() === 'year,month' && !options.timeZone && !options.timeZoneName) {
    // The week's year differs from the calendar's around New Year, and never in the middle of a month.
    const { calendar } = formatterFor(locale, { ...options, timeZone: 'UTC' }).resolvedOptions();
    if (calendar === 'gregory') seconds += (15 - dateOf(state.wall).day) * SECONDS_PER_DAY;
  }
  const milliseconds = seconds * 1000 + Math.floor(state.nanosecond / 1e6);
  let text = writeWholeHour(milliseconds, locale, { ...options, timeZone: timeZone ?? 'UTC' });
  if (HYPHENATED.test(text) && hasDayBeforeMonth(locale, options))
    text = text.replace(HYPHENATED, '$1-$3-$2');
  return timeZone ? text : withZoneName(text, state, locale, options);
}

/** Where the locale's pattern has 12 hours and no AM or PM, it gets 24 hours, or AM or PM if 12 were asked for. */
function writeWholeHour(milliseconds: number, locale: string, options: Options): string {
  const write = (format: Options): string => formatterFor(locale, format).format(milliseconds);
  if (!hidesHalfOfDay(formatterFor(locale, { ...options, timeZone: 'UTC' }))) return write(options);
  if (options.hour12 === undefined && options.hourCycle === undefined)
    return write({ ...options, hourCycle: 'h23' });
  const clock = formatterFor('en', { hour: 'numeric', hourCycle: 'h23', timeZone: options.timeZone });
  return `${write(options)} ${cultureOf(locale).halvesOfDay[Number(clock.format(milliseconds)) < 12 ? 0 : 1]!}`;
}

/** Kyrgyz and Uyghur have year-day-month with hyphens, which any reader of ISO 8601 would take the wrong way round. */
function hasDayBeforeMonth(locale: string, options: Options): boolean {
  const formatter = formatterFor(locale, { ...options, numberingSystem: 'latn', timeZone: 'UTC' });
  return formatter.format(Date.UTC(2001, 10, 23)).includes('2001-23-11');
}

function withZoneName(text: string, state: State, locale: string, options: Options): string {
  const { timeZoneName, timeStyle, numberingSystem } = options;
  if (timeZoneName === undefined && timeStyle !== 'full' && timeStyle !== 'long') return text;
  const style = timeZoneName ?? (timeStyle === 'full' ? 'long' : 'short');
  const tag = numberingSystem ? new Intl.Locale(locale, { numberingSystem }).toString() : locale;
  // A locale's pattern may have another style of name than the one that was asked for.
  const shown = ([style, 'long', 'short', 'longOffset', 'shortOffset'] as const)
    .map((candidate) => zoneName(UTC, 0, candidate, tag).replaceAll('\u202f', ' '))
    .find((name) => text.replaceAll('\u202f', ' ').includes(name));
  if (shown === undefined) return text;
  return text
    .replaceAll('\u202f', ' ')
    .replace(shown, () => zoneName(state.zone ?? LOCAL, momentOf(state), style, locale));
}

/** Intl passes over a calendar or digits that it does not know, and never sees the `timeZone` of a date alone. */
function checkNames({ calendar, numberingSystem, timeZone }: Options): void {
  if (calendar !== undefined && !isCalendar(calendar))
    throw invalid('calendar must be one of Intl.supportedValuesOf("calendar")', calendar);
  if (numberingSystem !== undefined && !isNumberingSystem(numberingSystem))
    throw invalid(
      'numberingSystem must be one of Intl.supportedValuesOf("numberingSystem")',
      numberingSystem,
    );
  if (timeZone !== undefined && primaryName(timeZone) === '')
    throw invalid('timeZone must be a zone that Intl knows, such as "Europe/Berlin"', timeZone);
}

const knows = (option: 'calendar' | 'numberingSystem', fallback: string): ((name: string) => boolean) =>
  cached(64, (name) => {
    const resolved = new Intl.DateTimeFormat('en', { [option]: name }).resolvedOptions()[option];
    return resolved !== fallback || name.toLowerCase() === fallback;
  });
const isCalendar = knows('calendar', 'gregory');
const isNumberingSystem = knows('numberingSystem', 'latn');
