import { unshare } from '@dross/core-types/protocol';
import { MONTH_NAMES, WEEKDAY_NAMES } from '../calendar/civil.js';
import { cached } from '../locale/cached.js';
import { hidesHalfOfDay } from '../locale/formatters.js';
import { checkLocale } from '../locale/locale.js';
import { numberToken, type Pattern, type Token } from './write.js';

type Names = readonly string[];
type Options = Intl.DateTimeFormatOptions;

/** What a language calls things and how it arranges them. */
export interface Culture {
  /** `undefined` for the invariant culture, which is also the C locale. */
  readonly locale: string | undefined;
  readonly digits: Names | undefined;
  readonly months: Readonly<Record<'long' | 'short', Names>>;
  /** As they stand beside a day: Russian has `июнь`, but `1 июня`. */
  readonly monthsInDates: Readonly<Record<'long' | 'short', Names>>;
  readonly weekdays: Readonly<Record<'long' | 'short', Names>>;
  readonly halvesOfDay: Names;
  /** Tells whether a clock shows 0 for 12 (`h11`), or 24 for 0 (`h24`). */
  readonly hourCycle: Options['hourCycle'];
  readonly era: string;
  /** The calendar that the locale counts by, unless that is the Gregorian one. */
  readonly calendar: string | undefined;
  readonly dateSeparator: string;
  readonly timeSeparator: string;
  /** The first field of a date in digits, unless that is the year. */
  readonly order: 'day' | 'month' | undefined;
  /** Compiled patterns, by their syntax and source. */
  readonly patterns: Map<string, Pattern>;
}

export const SHORT_DATE: Options = { year: 'numeric', month: 'numeric', day: 'numeric' };
export const SHORT_TIME: Options = { hour: 'numeric', minute: 'numeric' };
export const LONG_TIME: Options = { ...SHORT_TIME, second: 'numeric' };

const MAX_PATTERNS = 256;

const english = (long: Names): Culture['months'] => ({ long, short: long.map((name) => name.slice(0, 3)) });

const INVARIANT: Culture = {
  locale: undefined,
  digits: undefined,
  months: english(MONTH_NAMES),
  monthsInDates: english(MONTH_NAMES),
  weekdays: english(WEEKDAY_NAMES),
  halvesOfDay: ['AM', 'PM'],
  hourCycle: 'h23',
  era: 'A.D.',
  calendar: undefined,
  dateSeparator: '/',
  timeSeparator: ':',
  order: 'month',
  patterns: new Map(),
};

export function cultureOf(locale: string | undefined): Culture {
  return locale === undefined ? INVARIANT : derivedCulture(locale);
}

/** The pattern that `compile` makes of `source`, on first use. */
export function compiled(
  culture: Culture,
  syntax: string,
  source: string,
  compile: (source: string, culture: Culture) => Pattern,
): Pattern {
  const { patterns } = culture;
  const key = `${syntax} ${source}`;
  let pattern = patterns.get(key);
  if (pattern === undefined) {
    if (patterns.size >= MAX_PATTERNS) patterns.clear();
    patterns.set(unshare(key), (pattern = compile(unshare(source), culture)));
  }
  return pattern;
}

const derivedCulture = cached(64, (locale): Culture => {
  const names = (type: NamedPart, options: Options): Names => namesIn(formatterOf(locale, options), type);
  const monthsAlone = (month: 'long' | 'short'): Names => {
    const formatter = formatterOf(locale, { month });
    return SAMPLES.month.map((date) => plainSpaces(formatter.format(date)));
  };
  const months = { long: monthsAlone('long'), short: monthsAlone('short') };
  const monthsInDates = (month: 'long' | 'short'): Names => {
    const inDates = names('month', { month, day: 'numeric' });
    return isNumeral(inDates[0]!) ? months[month] : inDates;
  };
  const date = deriveTokens(locale, SHORT_DATE);
  const first = date.find((token) => typeof token !== 'string' && token.type === 'number')?.field;
  const { calendar } = new Intl.DateTimeFormat(locale).resolvedOptions();
  return {
    locale,
    calendar: calendar === 'gregory' || calendar === 'iso8601' ? undefined : calendar,
    digits: digitsOf(locale),
    months,
    monthsInDates: { long: monthsInDates('long'), short: monthsInDates('short') },
    weekdays: { long: names('weekday', { weekday: 'long' }), short: names('weekday', { weekday: 'short' }) },
    halvesOfDay: halvesIn(periodsIn(formatterOf(locale, { hour: 'numeric', hourCycle: 'h12' }), 30)),
    hourCycle: formatterOf(locale, SHORT_TIME).resolvedOptions().hourCycle,
    era: names('era', { year: 'numeric', era: 'short' })[0]!,
    dateSeparator: separatorIn(date, '/'),
    timeSeparator: separatorIn(deriveTokens(locale, SHORT_TIME), ':'),
    order: first === 'day' || first === 'month' ? first : undefined,
    patterns: new Map(),
  };
});

/** The calendar is always Gregorian, also where `Intl` would choose the Buddhist or the Persian one. */
function formatterOf(locale: string, options: Options): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(checkLocale(locale), { ...options, calendar: 'gregory', timeZone: 'UTC' });
}

function digitsOf(locale: string): Names | undefined {
  const { numberingSystem } = formatterOf(locale, {}).resolvedOptions();
  if (numberingSystem === 'latn') return undefined;
  const formatter = new Intl.NumberFormat('en', { numberingSystem });
  return Array.from({ length: 10 }, (_, digit) => formatter.format(digit));
}

/** Every field of it has one digit, so padding shows. */
const SAMPLE = Date.UTC(2001, 1, 3, 4, 5, 6);
/** A date for each value of the parts that have names. 2001 began on a Monday. */
const SAMPLES = {
  month: MONTH_NAMES.map((_, month) => Date.UTC(2001, month, 3)),
  weekday: WEEKDAY_NAMES.map((_, day) => Date.UTC(2001, 0, day + 1)),
  era: [SAMPLE],
};

type NamedPart = keyof typeof SAMPLES;

function namesIn(formatter: Intl.DateTimeFormat, type: NamedPart): Names {
  return SAMPLES[type].map((date) => partOf(formatter, date, type));
}

function partOf(formatter: Intl.DateTimeFormat, date: number, type: Intl.DateTimeFormatPartTypes): string {
  return plainSpaces(formatter.formatToParts(date).find((part) => part.type === type)?.value ?? '');
}

/** The period of the day at a minute of each hour. Noon can have a name that ends with its first minute. */
function periodsIn(formatter: Intl.DateTimeFormat, minute: number): Names {
  return Array.from({ length: 24 }, (_, hour) =>
    partOf(formatter, Date.UTC(2001, 0, 1, hour, minute), 'dayPeriod'),
  );
}

const halvesIn = (periods: Names): Names => [periods[9]!, periods[15]!];

/** Tables of what a locale calls each of the 24 hours: dawn, noon, evening and so on. */
export const dayPeriodsOf = cached(64, (locale): readonly Names[] => {
  const formatter = formatterOf(locale, { ...SHORT_TIME, hourCycle: 'h12', dayPeriod: 'short' });
  return [periodsIn(formatter, 30), periodsIn(formatter, 0)];
});

function periodToken(formatter: Intl.DateTimeFormat): Token {
  const names = periodsIn(formatter, 30);
  const halves = halvesIn(names);
  return names.every((name, hour) => name === halves[hour < 12 ? 0 : 1])
    ? { type: 'name', field: 'halfOfDay', names: halves }
    : { type: 'name', field: 'dayPeriod', names, others: [periodsIn(formatter, 0)] };
}

const plainSpaces = (text: string): string => text.replace(/\s/g, ' ');
const isNumeral = (text: string): boolean => /^[\p{Nd}〇一二三四五六七八九]+$/u.test(text);

/** The tokens that write what `Intl` writes with these options, with 24 hours where its 12 lack AM and PM. */
export function deriveTokens(locale: string, options: Options): Token[] {
  const usual = formatterOf(locale, options);
  const formatter = hidesHalfOfDay(usual) ? formatterOf(locale, { ...options, hourCycle: 'h23' }) : usual;
  const tokens = formatter.formatToParts(SAMPLE).map(({ type, value }): Token => {
    const width = Array.from(value).length;
    switch (type) {
      case 'year':
        return numberToken(type, 4);
      case 'hour':
        return numberToken(formatter.resolvedOptions().hour12 ? 'hour12' : type, width);
      case 'day':
      case 'minute':
      case 'second':
        return numberToken(type, width);
      case 'month':
        return isNumeral(value)
          ? numberToken(type, width)
          : { type: 'name', field: type, names: namesIn(formatter, type) };
      case 'weekday':
      case 'era':
        return { type: 'name', field: type, names: namesIn(formatter, type) };
      case 'dayPeriod':
        return periodToken(formatter);
      default:
        return plainSpaces(value);
    }
  });
  return withoutIsoLookalike(tokens);
}

/** Kyrgyz and Uyghur have year-day-month with hyphens, which any reader of ISO 8601 would take the wrong way round. */
function withoutIsoLookalike(tokens: Token[]): Token[] {
  const fields = tokens.map((token) =>
    typeof token !== 'string' && token.type === 'number' ? token.field : '',
  );
  const year = fields.indexOf('year');
  if (year < 0 || tokens[year + 1] !== '-' || fields[year + 2] !== 'day' || fields[year + 4] !== 'month')
    return tokens;
  return tokens.with(year + 2, tokens[year + 4]!).with(year + 4, tokens[year + 2]!);
}

/** The mark after the first number, if it is one. */
function separatorIn(tokens: readonly Token[], fallback: string): string {
  const next = tokens[tokens.findIndex((token) => typeof token !== 'string' && token.type === 'number') + 1];
  return (typeof next === 'string' ? /[-./:]/.exec(next)?.[0] : undefined) ?? fallback;
}
