import { describe, DrossError } from '@dross/core-types/protocol';
import { compiled, type Culture } from './culture.js';
import { dotnetPattern } from './dotnet.js';
import { strftimeMistake } from './strftime-mistakes.js';
import type { NameToken, NumberToken, Pattern, Token } from './write.js';

type Table<T> = Partial<Record<string, T>>;

const PIECE = /%([-_0^]*)(\d{0,2})(:{1,2}z|E[cCxXyY]|O[bBhdeHImMSuUVwWy]|[^]?)|[^%]+/g;
const PADS: Table<string> = { '-': '', _: ' ', '0': '0' };
const LITERALS: Table<string> = { '%': '%', n: '\n', t: '\t' };
const OFFSETS: Table<'basic' | 'minutes' | 'seconds'> = { z: 'basic', ':z': 'minutes', '::z': 'seconds' };

const NUMBERS: Table<[field: NumberToken['field'], width: number, pad?: string]> = {
  C: ['century', 2],
  d: ['day', 2],
  e: ['day', 2, ' '],
  g: ['isoWeekYearOfCentury', 2],
  G: ['isoWeekYear', 4],
  H: ['hour', 2],
  I: ['hour12', 2],
  j: ['dayOfYear', 3],
  k: ['hour', 2, ' '],
  l: ['hour12', 2, ' '],
  m: ['month', 2],
  M: ['minute', 2],
  q: ['quarter', 1],
  s: ['unixTime', 1],
  S: ['second', 2],
  u: ['weekday', 1],
  U: ['weekFromSunday', 2],
  V: ['isoWeek', 2],
  w: ['weekdayFromSunday', 1],
  W: ['weekFromMonday', 2],
  y: ['yearOfCentury', 2],
  Y: ['year', 4],
};

/** What each stands for in the C locale, and the .NET format that another locale uses for it. */
const SHORTHANDS: Table<[expansion: string, format?: string]> = {
  c: ['%a %b %e %H:%M:%S %Y', 'F'],
  D: ['%m/%d/%y'],
  F: ['%Y-%m-%d'],
  r: ['%I:%M:%S %p'],
  R: ['%H:%M'],
  T: ['%H:%M:%S'],
  x: ['%m/%d/%y', 'd'],
  X: ['%H:%M:%S', 'T'],
};

export function strftimePattern(source: string, culture: Culture): Pattern {
  return compiled(culture, 'strftime', source, compile);
}

function compile(source: string, culture: Culture): Pattern {
  const mistake = strftimeMistake(source);
  if (mistake !== undefined) throw badPattern(source, mistake);
  return {
    tokens: tokenize(source, culture),
    digits: culture.digits,
    lastShortYear: 2068,
    hasOptionalSpaces: true,
  };
}

function tokenize(source: string, culture: Culture): Token[] {
  const months = /%[-_0^\d]*O?[de]/.test(source) ? culture.monthsInDates : culture.months;
  return [...source.matchAll(PIECE)].flatMap(([piece, flags = '', width, directive]) => {
    if (directive === undefined) return piece;
    const letter = directive.replace(/^[EO](?=.)/, '');
    const pad = PADS[flags.replaceAll('^', '').slice(-1)];
    const size = width ? Number(width) : undefined;
    const name = nameToken(letter, culture, directive.startsWith('O') ? culture.months : months);
    const tokens =
      numericToken(letter, pad, size) ??
      (name && { ...name, names: name.names.map((text) => text.padStart(size ?? 0, pad ?? ' ')) }) ??
      (size === undefined ? unsizedTokens(letter, pad, culture) : undefined);
    if (tokens === undefined) {
      throw badPattern(source, `${describe(piece)} is not a directive. Write %% for a percent sign`);
    }
    return flags.includes('^') && letter !== 'P' ? [tokens].flat().map(inCapitals) : tokens;
  });
}

function numericToken(letter: string, pad: string | undefined, size: number | undefined): Token | undefined {
  if (letter === 'N') {
    // GNU date takes %-N for all the digits that its clock has.
    return {
      type: 'fraction',
      width: size ?? 9,
      pad: pad === '' && !size ? '0' : (pad ?? '0'),
      point: '',
      least: 1,
    };
  }
  const number = NUMBERS[letter];
  if (number === undefined) return undefined;
  const [field, width, usualPad = '0'] = number;
  // A year must have its four digits, so that "24" is not read as the year 24.
  const least = width === 4 && (pad ?? '0') === '0' ? Math.min(size ?? 4, 4) : 1;
  return { type: 'number', field, width: size ?? width, pad: pad ?? usualPad, least };
}

function nameToken(letter: string, culture: Culture, months: Culture['months']): NameToken | undefined {
  const { weekdays, halvesOfDay } = culture;
  const length = letter === 'A' || letter === 'B' ? 'long' : 'short';
  if (/^[aA]$/.test(letter)) {
    return { type: 'name', field: 'weekday', names: weekdays[length], others: Object.values(weekdays) };
  }
  if (/^[bBh]$/.test(letter)) {
    const others = [culture.months, culture.monthsInDates].flatMap(({ long, short }) => [long, short]);
    return { type: 'name', field: 'month', names: months[length], others };
  }
  if (!/^[pP]$/.test(letter)) return undefined;
  const names = letter === 'P' ? halvesOfDay.map((name) => name.toLowerCase()) : halvesOfDay;
  return { type: 'name', field: 'halfOfDay', names };
}

function unsizedTokens(
  letter: string,
  pad: string | undefined,
  culture: Culture,
): Token | Token[] | undefined {
  const [style, shorthand] = [OFFSETS[letter], SHORTHANDS[letter]];
  if (style) return { type: 'offset', style, pad: pad ?? '0' };
  if (letter === 'Z') return { type: 'zone' };
  if (shorthand === undefined) return LITERALS[letter];
  const [expansion, format] = shorthand;
  return culture.locale && format ? [...dotnetPattern(format, culture).tokens] : tokenize(expansion, culture);
}

function inCapitals(token: Token): Token {
  if (typeof token === 'string') return token.toUpperCase();
  if (token.type !== 'name') return token;
  return { ...token, names: token.names.map((name) => name.toUpperCase()) };
}

function badPattern(source: string, reason: string): DrossError {
  return new DrossError('invalid_argument', `Cannot use the strftime pattern ${describe(source)}: ${reason}`);
}
