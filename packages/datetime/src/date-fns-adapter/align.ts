// date-fns wants white space exactly as its pattern has it, and applies an offset without checking or telling it.
// So its own parsers are first run over the text, to learn where each token lies.
import type { Locale } from 'date-fns';
import { longFormatters, parsers } from 'date-fns/parse';
import { parseOffset } from '../time-zone/zone.js';

/** A text and a pattern with the same white space, and with an offset of zero. */
export interface Aligned {
  readonly text: string;
  readonly pattern: string;
  /** The first letter of each field of the pattern. */
  readonly letters: string;
  /** The offset that the text had. */
  readonly offset: number | 'Z' | undefined;
}

const QUOTED = String.raw`''|'(?:''|[^'])+(?:'|$)`;
const LONG_TOKEN = new RegExp(`P+p+|P+|p+|${QUOTED}`, 'g');
const TOKEN = new RegExp(String.raw`[yYQqMLwIdDecihHKkms]o|(\w)\1*|${QUOTED}|[^]`, 'g');
const SPACE = /[\s\x85]/g;
/** By the number of letters. */
const OFFSETS = [
  /^(?:Z|[+-]\d\d(?:\d\d)?)/,
  /^(?:Z|[+-]\d{4})/,
  /^(?:Z|[+-]\d\d:\d\d)/,
  /^(?:Z|[+-]\d{4}(?:\d\d)?)/,
  /^(?:Z|[+-]\d\d:\d\d(?::\d\d)?)/,
];

/** Gives `undefined` for text that does not fit. Throws `parse_error` for an offset that does not exist. */
export function align(text: string, source: string, locale: Locale): Aligned | undefined {
  const pattern = source
    .replace(LONG_TOKEN, (token) => longFormatters[token[0]!]?.(token, locale.formatLong) ?? token)
    .replace(SPACE, ' ')
    .replace(/ +/g, ' ');
  let [rest, aligned, letters] = [text, '', ''];
  let offset: Aligned['offset'];
  for (const token of pattern.match(TOKEN)!) {
    const letter = token[0]!;
    const piece = /[xX]/.test(letter)
      ? takeOffset(rest, token)
      : letter in parsers
        ? takeField(rest, token, locale)
        : takeLiteral(rest, token);
    if (piece === undefined) return undefined;
    if (/[xX]/.test(letter)) offset = parseOffset(rest.slice(0, piece.length)) ?? 'Z';
    if (letter in parsers) letters += letter;
    aligned += piece.text;
    rest = rest.slice(piece.length);
  }
  return { text: aligned + rest, pattern, letters, offset };
}

/** How much of the text a token takes, and what date-fns gets in its place. */
interface Piece {
  readonly length: number;
  readonly text: string;
}

function takeOffset(rest: string, token: string): Piece | undefined {
  const text = (OFFSETS[token.length - 1] ?? OFFSETS[2]!).exec(rest)?.[0];
  return text === undefined ? undefined : { length: text.length, text: text.replace(/\d/g, '0') };
}

function takeField(rest: string, token: string, locale: Locale): Piece | undefined {
  // The options only turn a weekday's number into a day, and the value is not used.
  const options = { locale, weekStartsOn: 0, firstWeekContainsDate: 1 } as const;
  // A name can hold a space too, as "in the morning" does.
  for (const text of [rest, rest.replace(SPACE, ' ')]) {
    const result = parsers[token[0]!]!.run(text, token, locale.match, options);
    if (result === null) continue;
    const length = text.length - result.rest.length;
    return { length, text: text.slice(0, length) };
  }
  return undefined;
}

function takeLiteral(rest: string, token: string): Piece | undefined {
  const text = token === "''" ? "'" : token.replace(/^'([^]*?)'?$/, '$1').replaceAll("''", "'");
  let length = 0;
  for (const unit of text.split('')) {
    const size =
      unit === ' ' ? /^[\s\x85]*/.exec(rest.slice(length))![0].length : Number(rest[length] === unit);
    if (size === 0) return undefined;
    length += size;
  }
  return { length, text };
}
