import { checkString } from '../arguments/checks.js';
import { cultureOf } from '../format-patterns/culture.js';
import { dotnetPattern, STANDARD_FORMATS } from '../format-patterns/dotnet.js';
import { strftimePattern } from '../format-patterns/strftime.js';
import { write } from '../format-patterns/write.js';
import { atMoment, convert, isFloating, momentOf, offsetOf, type State } from '../moment/state.js';
import { formatOffset, UTC } from '../time-zone/zone.js';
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
