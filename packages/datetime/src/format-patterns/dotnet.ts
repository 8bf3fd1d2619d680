import { describe, DrossError } from '@dross/core-types/protocol';
import {
  compiled,
  type Culture,
  cultureOf,
  deriveTokens,
  LONG_TIME,
  SHORT_DATE,
  SHORT_TIME,
} from './culture.js';
import { dotnetMistake } from './dotnet-mistakes.js';
import { type NumberToken, numberToken, type Pattern, type Token } from './write.js';

export const STANDARD_FORMATS = 'd D f F g G m M o O r R s t T u U y Y'.split(' ');

type Table<T> = Partial<Record<string, T>>;

const ROUND_TRIP = "yyyy-MM-dd'T'HH:mm:ss.fffffffK";
const RFC_1123 = "ddd, dd MMM yyyy HH:mm:ss 'GMT'";
/** The formats that are the same in every culture. */
const FIXED: Table<string> = {
  ...{ o: ROUND_TRIP, O: ROUND_TRIP, r: RFC_1123, R: RFC_1123 },
  ...{ s: "yyyy-MM-dd'T'HH:mm:ss", u: "yyyy-MM-dd HH:mm:ss'Z'" },
};
/** The formats that a culture defines: the invariant pattern, and what to ask of `Intl`. */
const BASIC: Table<[string, Intl.DateTimeFormatOptions]> = {
  d: ['MM/dd/yyyy', SHORT_DATE],
  D: ['dddd, dd MMMM yyyy', { dateStyle: 'full' }],
  t: ['HH:mm', SHORT_TIME],
  T: ['HH:mm:ss', LONG_TIME],
  M: ['MMMM dd', { month: 'long', day: 'numeric' }],
  Y: ['yyyy MMMM', { year: 'numeric', month: 'long' }],
};
/** The formats that are made of basic ones. */
const COMBINED: Table<string[]> = {
  ...{ f: ['D', 't'], F: ['D', 'T'], g: ['d', 't'], G: ['d', 'T'], U: ['D', 'T'] },
  ...{ m: ['M'], y: ['Y'] },
};

const PIECE = /\.F+|([dfFghHmMstyz])\1*|'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"|\\[^]|%[^%]|[^]/g;
const CLOCK_FIELDS = { h: 'hour12', H: 'hour', m: 'minute', s: 'second' } as const;

/** A standard format, which is one letter, or a custom pattern. */
export function dotnetPattern(source: string, culture: Culture): Pattern {
  return compiled(culture, '.NET', source || 'G', source.length > 1 ? customPattern : standardPattern);
}

function standardPattern(letter: string, culture: Culture): Pattern {
  const { locale, digits } = culture;
  const [fixed, basic, combined] = [FIXED[letter], BASIC[letter], COMBINED[letter]];
  if (fixed) return { ...customPattern(fixed, cultureOf(undefined)), isInvariant: true };
  if (basic)
    return locale ? { tokens: deriveTokens(locale, basic[1]), digits } : customPattern(basic[0], culture);
  if (combined) {
    const tokens = combined.flatMap((part) => [' ', ...dotnetPattern(part, culture).tokens]).slice(1);
    return { tokens, digits, isUniversal: letter === 'U' };
  }
  throw badPattern(
    letter,
    `a single letter must be one of ${STANDARD_FORMATS.join(' ')}. For a custom pattern of one field, write "%${letter}"`,
  );
}

function customPattern(source: string, culture: Culture): Pattern {
  const mistake = dotnetMistake(source);
  if (mistake !== undefined) throw badPattern(source, mistake);
  const pieces = source.match(PIECE)!.map((piece) => piece.replace(/^%(?=[^])/, ''));
  const months = pieces.includes('d') || pieces.includes('dd') ? culture.monthsInDates : culture.months;
  const tokens = pieces.map((piece) => {
    if (/^['"\\%]$/.test(piece)) {
      throw badPattern(source, `its ${piece} is left open. Put a backslash before it to write it as it is`);
    }
    if (/^\.?f{10}/i.test(piece)) throw badPattern(source, 'a fraction of a second has at most nine digits');
    return tokenOf(piece, culture, months);
  });
  return { tokens, digits: culture.digits };
}

function tokenOf(piece: string, culture: Culture, months: Culture['months']): Token {
  const letter = piece[0]!;
  const count = piece.length;
  const length = count === 3 ? 'short' : 'long';
  switch (letter) {
    case 'y':
      return numberToken(count > 2 ? 'year' : 'yearOfCentury', count);
    case 'M': {
      const others = [culture.months[length], culture.monthsInDates[length]];
      return count > 2
        ? { type: 'name', field: 'month', names: months[length], others }
        : numberToken('month', count);
    }
    case 'd':
      return count > 2
        ? { type: 'name', field: 'weekday', names: culture.weekdays[length] }
        : numberToken('day', count);
    case 'h':
    case 'H':
    case 'm':
    case 's':
      return numberToken(CLOCK_FIELDS[letter], Math.min(count, 2));
    case 'f':
      return { type: 'fraction', width: count, pad: '0', point: '', least: count };
    case 'F':
      return { type: 'fraction', width: count, pad: '', point: '', least: 0 };
    case '.':
      return count > 1 ? { type: 'fraction', width: count - 1, pad: '', point: '.', least: 0 } : piece;
    case 't':
      return {
        type: 'name',
        field: 'halfOfDay',
        names: count > 1 ? culture.halvesOfDay : initials(culture.halvesOfDay),
      };
    case 'g':
      return { type: 'name', field: 'era', names: [culture.era] };
    case 'z':
      return { type: 'offset', style: count > 2 ? 'exact' : 'hours', pad: count > 1 ? '0' : '' };
    case 'K':
      return { type: 'offset', style: 'kind', pad: '0' };
    case '/':
      return culture.dateSeparator;
    case ':':
      return culture.timeSeparator;
    case "'":
    case '"':
      return piece.slice(1, -1).replace(/\\([^])/g, '$1');
    default:
      return letter === '\\' ? piece.slice(1) : piece;
  }
}

/** The first letters, unless they are alike, as in Japanese. */
function initials(names: readonly string[]): readonly string[] {
  const letters = names.map((name) => Array.from(name)[0] ?? '');
  return letters[0] === letters[1] ? names : letters;
}

function badPattern(source: string, reason: string): DrossError {
  return new DrossError('invalid_argument', `Cannot use the .NET format ${describe(source)}: ${reason}`);
}

/** All the ways in which a locale writes dates and times: the standard formats, and `Intl`'s own. */
export function writtenForms(culture: Culture): Pattern[] {
  const standard = (source: string): readonly Token[] => dotnetPattern(source, culture).tokens;
  const derive = (options: Intl.DateTimeFormatOptions): Token[] => deriveTokens(culture.locale!, options);
  const styles = ['full', 'long', 'medium', 'short'] as const;
  const dates = [standard('d'), ...styles.map((dateStyle) => derive({ dateStyle }))];
  const times = [
    ...['T', 't', "H':'mm':'ss.FFFFFFFFF", "H':'mm"].map(standard),
    ...(['medium', 'short'] as const).map((timeStyle) => derive({ timeStyle })),
  ];
  const withTimes = (date: readonly Token[]): Token[][] =>
    times.flatMap((time) => [' ', ', '].map((gap) => [...date, gap, ...time]));
  const loose = (tokens: readonly Token[]): Pattern => ({
    tokens: tokens.map((token) => withEveryName(token, culture)),
    isLoose: true,
  });
  const short = dates.at(-1)!;
  const onlyIf = markOfOtherOrder(dates[0]!, short);
  const rivals = onlyIf ? [short, ...withTimes(short)].map((tokens) => ({ ...loose(tokens), onlyIf })) : [];
  const forms = [
    // Times come first because Danish 12.07.09 is one, though it could be a date with a short year.
    ...times,
    ...dates,
    ...dates.flatMap(withTimes),
    derive({ ...SHORT_DATE, ...LONG_TIME }),
    ...styles.flatMap((dateStyle) => [
      derive({ dateStyle, timeStyle: 'medium' }),
      derive({ dateStyle, timeStyle: 'short' }),
    ]),
    standard('M'),
    standard('Y'),
  ];
  return [...rivals, ...forms.map(loose)];
}

/**
 * Maltese and Somali have the month first in their usual date, and the day first in their short style. This matches
 * what only the short style writes: two digits of a year, or a leading zero.
 */
function markOfOtherOrder([usual]: readonly Token[], [short]: readonly Token[]): RegExp | undefined {
  if (!isDayOrMonth(usual) || !isDayOrMonth(short) || usual.field === short.field) return undefined;
  return usual.width < short.width ? /^(?:(?:\d+\/)?0\d\/|\d+\/\d+\/\d\d\b)/ : /^\d+\/\d+\/\d\d\b/;
}

function isDayOrMonth(token: Token | undefined): token is NumberToken {
  return typeof token === 'object' && token.type === 'number' && ['day', 'month'].includes(token.field);
}

function withEveryName(token: Token, { months, monthsInDates, weekdays }: Culture): Token {
  if (typeof token === 'string' || token.type !== 'name') return token;
  if (token.field !== 'month' && token.field !== 'weekday') return token;
  const tables = token.field === 'month' ? [months, monthsInDates] : [weekdays];
  return { ...token, others: tables.flatMap(({ long, short }) => [long, short]) };
}
