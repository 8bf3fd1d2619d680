import { DrossError, invalid } from '@dross/core-types/protocol';
import { atMoment, convert, isFloating, momentOf, offsetOf, type State } from '../date-time/state.js';
import { cultureOf, LONG_TIME, SHORT_DATE } from '../pattern/culture.js';
import { dotnetPattern, STANDARD_FORMATS } from '../pattern/dotnet.js';
import { strftimePattern } from '../pattern/strftime.js';
import { write } from '../pattern/write.js';
import { checkString } from '../support/arguments.js';
import { currentLocale, formatterFor } from '../support/intl.js';
import { intlName, zoneName } from '../time-zone/names.js';
import { formatOffset, LOCAL, UTC } from '../time-zone/zone.js';
import { formatIso, formatWall } from './format-iso.js';

export function formatNamedOrStrftime(state: State, pattern: string, locale: string | undefined): string {
  const culture = cultureOf(locale);
  if (pattern === 'iso8601') return formatIso(state);
  if (pattern === 'rfc3339') return formatRfc3339(state);
  if (pattern === 'rfc2822')
    return formatNamedOrStrftime(inWholeMinutes(state), '%a, %d %b %Y %T %z', undefined);
  return write(state, strftimePattern(checkString('A pattern', pattern), culture));
}

function formatRfc3339(state: State): string {
  if (state.precision === 'date') return formatWall(state);
  if (state.precision === 'time' && typeof state.zone !== 'number') return formatWall(state);
  const fitted = inWholeMinutes(state);
  return formatWall(fitted) + (fitted.zone === UTC ? 'Z' : formatOffset(offsetOf(fitted)));
}

/** The RFCs have no room for the seconds of a historic offset, and rounding it would move the moment. */
function inWholeMinutes(state: State): State {
  return offsetOf(state) % 60 === 0 ? state : convert(state, UTC);
}

export function formatDotnet(state: State, specifier: string, locale: string | undefined): string {
  const pattern = dotnetPattern(checkString('A format', specifier), cultureOf(locale));
  const isUniversal = /^[rRuU]$/.test(specifier) && !isFloating(state);
  return write(isUniversal ? atMoment(momentOf(state), state.nanosecond, UTC) : state, pattern);
}

export function formatAll(state: State, locale: string | undefined): string[] {
  return [...new Set(STANDARD_FORMATS.map((letter) => formatDotnet(state, letter, locale)))];
}

const DEFAULTS = {
  date: SHORT_DATE,
  time: LONG_TIME,
  datetime: { ...SHORT_DATE, ...LONG_TIME },
};
const FIELD_OPTIONS =
  /^(weekday|year|month|day|dayPeriod|hour|minute|second|fractionalSecondDigits|.*Style)$/;

export function formatIntl(
  state: State,
  locale = currentLocale(),
  options: Intl.DateTimeFormatOptions = {},
): string {
  if (Object(options) !== options)
    throw invalid("The options must be an object such as { dateStyle: 'long' }", options);
  const given = Object.entries(options) as [string, unknown][];
  const hasFields = given.some(([name, value]) => value !== undefined && FIELD_OPTIONS.test(name));
  const zone = state.zone ?? LOCAL;
  // A wall clock that Intl has no zone for is shown as if in UTC, and the zone's name is put right afterwards.
  const timeZone =
    state.precision === 'datetime'
      ? (options.timeZone ?? (isFloating(state) ? undefined : intlName(zone)))
      : undefined;
  const formatter = intlFormatter(locale, {
    ...options,
    ...(!hasFields && DEFAULTS[state.precision]),
    timeZone: timeZone ?? 'UTC',
  });
  const milliseconds = (timeZone ? momentOf(state) : state.wall) * 1000 + Math.floor(state.nanosecond / 1e6);
  const nameStyle = options.timeZoneName ?? (options.timeStyle === 'full' ? 'long' : 'short');
  return formatter
    .formatToParts(milliseconds)
    .map(({ type, value }) =>
      type === 'timeZoneName' && !timeZone ? zoneName(zone, momentOf(state), nameStyle, locale) : value,
    )
    .join('')
    .replaceAll('\u202f', ' ');
}

function intlFormatter(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  try {
    return formatterFor(locale, options);
  } catch (cause) {
    if (cause instanceof DrossError) throw cause;
    throw new DrossError('invalid_argument', `Intl refuses these options: ${(cause as Error).message}`, {
      cause,
    });
  }
}
