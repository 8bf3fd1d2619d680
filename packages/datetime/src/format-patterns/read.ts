// Matches text against tokens, from left to right and without going back.
import { describe } from '@dross/core-types/protocol';
import { attempt } from '../arguments/attempt.js';
import type { Settings } from '../moment/settings.js';
import {
  expandYear,
  readFraction,
  type ParsedFields,
  readOffset,
  readZoneName,
} from '../parsed-fields/parsed-fields.js';
import { assemble, fieldName, type Found } from './assemble.js';
import { type Culture, dayPeriodsOf } from './culture.js';
import { fold, type FoldedName, foldedNames, foldTable } from './fold.js';
import { otherAbbreviations } from './month-names.js';
import { checkGregorianYear } from './other-calendars.js';
import { readCommon } from './read-common.js';
import { leastDigits, mostDigits, saysUtc } from './rules.js';
import type { FractionToken, NameToken, NumberToken, OffsetToken, Pattern, Token } from './write.js';

/** Where the pattern that came furthest stopped. */
export interface Mismatch {
  readonly pattern: number;
  readonly expected: string;
  readonly rest: string;
}

interface Stop {
  readonly pattern: number;
  readonly token: Token | undefined;
  readonly rest: string;
}

interface Scan {
  /** The folded text that is still to be read. */
  rest: string;
  readonly found: Found;
  readonly pattern: Pattern;
  readonly culture: Culture;
}

/** Reads by the first pattern that fits. If only the values are wrong, that is thrown. */
export function readPatterns(
  text: string,
  patterns: readonly Pattern[],
  culture: Culture,
  settings: Settings,
): ParsedFields | Mismatch {
  const folded = fold(text, culture);
  const outcome = readFolded(folded, patterns, culture, settings);
  if ('precision' in outcome) return outcome;
  const { pattern, token, rest } = outcome;
  return {
    pattern,
    expected: expectation(token),
    rest: folded.length === text.length ? text.slice(text.length - rest.length) : rest,
  };
}

/** Whether the tokens of a pattern take all of a folded text, whatever its values. */
export function fits(folded: string, pattern: Pattern, culture: Culture): boolean {
  const scan: Scan = { rest: folded, found: { fields: {} }, pattern, culture };
  return pattern.tokens.every((token) => readToken(scan, token)) && scan.rest === '';
}

/** As `readPatterns`, for folded text. */
export function readFolded(
  folded: string,
  patterns: readonly Pattern[],
  culture: Culture,
  settings: Settings,
): ParsedFields | Stop {
  let failure: Error | undefined;
  let furthest: Stop | undefined;
  for (let index = 0; index < patterns.length; index++) {
    const pattern = patterns[index]!;
    if (pattern.onlyIf?.test(folded) === false) continue;
    const common = readCommon(folded, pattern, culture);
    if (common !== undefined) return common;
    const scan: Scan = { rest: folded, found: { fields: {} }, pattern, culture };
    const token = pattern.tokens.find((candidate) => !readToken(scan, candidate));
    if (token === undefined && scan.rest === '') {
      if (saysUtc(pattern)) scan.found.offset ??= 'Z';
      const result = attempt(() => {
        const { year, era } = scan.found.fields;
        if (year !== undefined && era === undefined && !pattern.isInvariant)
          checkGregorianYear(year, culture);
        return assemble(scan.found, pattern, settings);
      });
      if (result.ok) return result.value;
      failure ??= result.error;
    } else if (furthest === undefined || scan.rest.length < furthest.rest.length) {
      furthest = { pattern: index, token, rest: scan.rest };
    }
  }
  if (failure) throw failure;
  return furthest ?? { pattern: 0, token: undefined, rest: folded };
}

function readToken(scan: Scan, token: Token): boolean {
  if (typeof token === 'string') return readLiteral(scan, fold(token, scan.culture));
  switch (token.type) {
    case 'number':
      return readNumber(scan, token);
    case 'name':
      if (token.field === 'dayPeriod') return readPeriod(scan, [token.names, ...(token.others ?? [])]);
      return readName(scan, token) || (token.field === 'halfOfDay' && readPeriod(scan, []));
    case 'fraction':
      return readDecimals(scan, token);
    case 'offset':
      return readOffsetToken(scan, token);
    case 'zone':
      return readZone(scan);
  }
}

/** Consumes and returns what `shape` matches at the start. */
function take(scan: Scan, shape: RegExp): string | undefined {
  const text = shape.exec(scan.rest)?.[0];
  if (text) scan.rest = scan.rest.slice(text.length);
  return text;
}

function takeDigits(scan: Scan, least: number, most: number): string | undefined {
  const digits = /^\d*/.exec(scan.rest)![0].slice(0, most);
  if (digits.length < least) return undefined;
  scan.rest = scan.rest.slice(digits.length);
  return digits;
}

/** A space stands for any number of them. It may be missing in strptime, and in people's text except before a digit. */
function readLiteral(scan: Scan, literal: string): boolean {
  let { rest } = scan;
  for (const character of literal.replace(/ +/g, ' ')) {
    if (rest.startsWith(character))
      rest = character === ' ' ? rest.trimStart() : rest.slice(character.length);
    else if (character === ' ' && scan.pattern.hasOptionalSpaces) continue;
    else if (character !== ' ' || !scan.pattern.isLoose || (literal === ' ' && /^\d/.test(rest)))
      return false;
  }
  scan.rest = rest;
  return true;
}

function readNumber(scan: Scan, token: NumberToken): boolean {
  const { field, pad } = token;
  if (pad === ' ') take(scan, /^ +/);
  const sign = field === 'unixTime' && take(scan, /^-(?=\d)/) ? -1 : 1;
  const digits = takeDigits(scan, leastDigits(token, scan.pattern), mostDigits(token));
  if (digits === undefined) return false;
  const { hourCycle } = scan.culture;
  if (hourCycle === 'h11' && field === 'hour12' && Number(digits) === 0) return record(scan, field, 12);
  if (hourCycle === 'h24' && field === 'hour' && digits === '24') return record(scan, field, 0);
  if (field !== 'year' || !scan.pattern.isLoose || digits.length === 4)
    return record(scan, field, sign * Number(digits));
  const hasDay = scan.pattern.tokens.some((each) => (each as Partial<NumberToken>).field === 'day');
  // Two digits do not tell which calendar they count by.
  const isShort = digits.length === 2 && hasDay && scan.culture.calendar === undefined;
  return isShort && record(scan, field, expandYear(Number(digits)));
}

function readName(scan: Scan, token: NameToken): boolean {
  const rest = scan.rest.trimStart();
  const match =
    foldedNames(token, scan.culture).find(({ name }) => rest.startsWith(name)) ??
    otherAbbreviationAt(rest, token, scan.culture);
  if (match === undefined) return false;
  scan.rest = rest.slice(match.name.length);
  return record(scan, token.field, match.value);
}

function otherAbbreviationAt(text: string, token: NameToken, culture: Culture): FoldedName | undefined {
  if (culture.locale === undefined || !token.others?.includes(culture.months.short)) return undefined;
  const word = /^[\p{L}\p{M}]+/u.exec(text)?.[0];
  return otherAbbreviations(culture).find(({ name }) => name === word);
}

/** Reads a name from tables of the 24 hours: the token's own, then the locale's others. */
function readPeriod(scan: Scan, own: readonly (readonly string[])[]): boolean {
  const { culture } = scan;
  if (culture.locale === undefined) return false;
  const tables = [...own.map((table) => foldTable(table, culture)), ...periodTables(culture)];
  const rest = scan.rest.trimStart();
  const [name] = tables
    .flatMap((table) => table.filter((each) => each !== '' && rest.startsWith(each)))
    .sort((a, b) => b.length - a.length);
  if (name === undefined) return false;
  scan.rest = rest.slice(name.length);
  const hours = tables.map((table) => table.flatMap((each, hour) => (each === name ? [hour] : [])));
  scan.found.period = { name, hours };
  return true;
}

function periodTables(culture: Culture): (readonly string[])[] {
  const [morning, afternoon] = foldTable(culture.halvesOfDay, culture);
  return [
    Array.from({ length: 24 }, (_, hour) => (hour < 12 ? morning! : afternoon!)),
    ...dayPeriodsOf(culture.locale!).map((table) => foldTable(table, culture)),
  ];
}

function record({ found }: Scan, field: NumberToken['field'], value: number): true {
  const earlier = (found.fields[field] ??= value);
  if (earlier !== value)
    found.conflict = `it gives the ${fieldName(field)} twice, as ${earlier} and ${value}`;
  return true;
}

function readDecimals(scan: Scan, { width, pad, point, least }: FractionToken): boolean {
  const isAbsent = point !== '' && take(scan, /^\.(?=\d)/) === undefined;
  const digits = isAbsent ? '' : takeDigits(scan, least, width);
  if (digits === undefined) return false;
  if (pad === ' ') scan.rest = scan.rest.replace(new RegExp(`^ {0,${width - digits.length}}`), '');
  scan.found.nanosecond = readFraction(digits);
  return true;
}

function readOffsetToken(scan: Scan, { style, pad }: OffsetToken): boolean {
  if (style === 'basic' && pad !== '0') {
    const text = take(scan, /^ *[+-]\d{1,4}/)?.trim();
    return text !== undefined && recordOffset(scan, text[0]! + text.slice(1).padStart(4, '0'));
  }
  const text = take(scan, style === 'hours' ? /^[+-]\d\d?/ : /^ *(z|[+-](\d{4}|\d\d?(:\d\d){0,2}))/)?.trim();
  return text === undefined ? style === 'kind' : recordOffset(scan, text.replace(/^(.)(\d)\b/, '$10$2'));
}

function recordOffset(scan: Scan, text: string): true {
  scan.found.offset = readOffset(text);
  return true;
}

function readZone(scan: Scan): boolean {
  const { found } = scan;
  const text = take(scan, /^([a-z]+\/[\w+\-/]+|[a-z]+|[+-]\d\d(:?\d\d){0,2})/);
  if (text === undefined) return false;
  if (text.includes('/')) found.zone = readZoneName(text);
  else if (/^[+-]/.test(text)) found.offset ??= readOffset(text);
  // An offset elsewhere in the text makes the abbreviation a mere remark.
  else if (!scan.pattern.tokens.some((token) => typeof token !== 'string' && token.type === 'offset')) {
    found.abbreviation = text;
  }
  return true;
}

function expectation(token: Token | undefined): string {
  if (token === undefined) return 'nothing more';
  if (typeof token === 'string') return describe(token);
  if (token.type === 'name') return `the ${fieldName(token.field)}, such as ${describe(token.names[0])}`;
  if (token.type === 'offset' || token.type === 'zone') return `the ${token.type}`;
  const what = token.type === 'number' ? fieldName(token.field) : 'fraction of the second';
  return `the ${what} in ${token.least > 1 ? `${token.least} ` : ''}digits`;
}
