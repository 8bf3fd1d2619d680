import { describe, DrossError } from '@dross/core-types/protocol';
import { checkString } from '../arguments/checks.js';
import { type Amount, type Amounts, sum } from './amounts.js';
import { readUnits } from './parse-units.js';
import type { Parts } from './parts.js';

const MAX_LENGTH = 1000;
const EXPECTED =
  'expected ISO 8601 such as "P1M3D", or units from the largest down, such as "1y 2mo 3d 4h 5min"';
const NUMBER = String.raw`([+-]?\d+(?:[.,]\d+)?)`;
const SECONDS = String.raw`(\d\d(?:[.,]\d+)?)`;
const designated = (letters: string[]): string => letters.map((letter) => `(?:${NUMBER}${letter})?`).join('');
const ISO = new RegExp(
  `^([+-])?P(?!$)${designated(['Y', 'M', 'W', 'D'])}(?:T(?!$)${designated(['H', 'M', 'S'])})?$`,
  'i',
);
const ISO_ALTERNATIVES = [
  String.raw`(\d{4})-(?:(\d\d)-(\d\d)|(\d{3}))(?:T(\d\d):(\d\d):${SECONDS})?`,
  String.raw`(\d{4})(?:(\d\d)(\d\d)|(\d{3}))(?:T(\d\d)(\d\d)${SECONDS})?`,
].map((source) => new RegExp(`^([+-])?P${source}$`, 'i'));

// These two are matched against the text with a space at its end.
const CLOCK = String.raw`([+-]?)(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? `;
const WORDS = ['year', 'mon(?:th)?', 'week', 'day', 'hour', 'min(?:ute)?', 'sec(?:ond)?']
  .map((word) => String.raw`(?:([+-]?\d+(?:\.\d+)?) ${word}s?,? )?`)
  .join('');
const POSTGRES = new RegExp(`^(?:@ )?(?=[\\d+-])${WORDS}(?:${CLOCK})?(ago )?$`, 'i');
const SQL = new RegExp(String.raw`^(?:([+-]?)(\d+)-(\d|1[01]) )?(?:([+-]?)(\d+) ${CLOCK})?$`);

export function parsePeriod(text: string): Parts {
  checkString('The text of a period', text);
  if (text.length > MAX_LENGTH) throw refusal(text, 'it has more than 1,000 characters');
  const tidy = text.trim().replace(/\s+/g, ' ').replace(/^−/, '-');
  const found =
    readIso(tidy) ?? readIsoAlternative(tidy) ?? readPostgres(tidy) ?? readSql(tidy) ?? readUnits(tidy);
  const parts = found ? sum(found) : EXPECTED;
  if (typeof parts === 'string') throw refusal(text, parts);
  return parts;
}

function refusal(text: string, reason: string): DrossError {
  return new DrossError('parse_error', `Cannot read ${describe(text)} as a period: ${reason}`);
}

function readIso(text: string): Amounts | undefined {
  const match = ISO.exec(text);
  if (match === null || /[.,].*[a-z].*\d/i.test(text)) return undefined;
  return { amounts: match.slice(2), isNegated: match[1] === '-' };
}

/** `P0001-02-03T04:05:06`, in which no amount may pass the point where it would carry over. */
function readIsoAlternative(text: string): Amounts | undefined {
  const match = ISO_ALTERNATIVES.map((form) => form.exec(text)).find((found) => found !== null);
  if (match === undefined) return undefined;
  const [, sign, years, months, days, daysOfYear, ...clock] = match as Amount[];
  const limits = [12, 30, 365, 24, 60, 60];
  if (limits.some((limit, index) => parseInt(match[index + 3] ?? '0', 10) > limit)) return undefined;
  return { amounts: [years, months, undefined, days ?? daysOfYear, ...clock], isNegated: sign === '-' };
}

/** The styles `postgres` and `postgres_verbose`. */
function readPostgres(text: string): Amounts | undefined {
  if (text === '0' || text === '@ 0') return { amounts: [], isNegated: false };
  const match: Amount[] | null = POSTGRES.exec(`${text} `);
  if (match === null) return undefined;
  const [amounts, clockSign, isNegated] = [match.slice(1, 8), match[8], match[12] !== undefined];
  // Postgres writes no commas. In `-1 year, 2 months`, as `toLocaleString` writes it, the sign counts for all.
  if (clockSign === undefined && /^-[^+-]*,[^+-]*$/.test(text) && !isNegated) {
    return { amounts: amounts.map((amount) => amount?.replace('-', '')), isNegated: true };
  }
  if (clockSign === undefined) return { amounts, isNegated };
  if (amounts.slice(4).some((amount) => amount !== undefined)) return undefined;
  return { amounts: [...amounts.slice(0, 4), ...signed(clockSign, match.slice(9, 12))], isNegated };
}

/** The style `sql_standard`, where a sign in front counts for all groups unless another has its own. */
function readSql(text: string): Amounts | undefined {
  const match: Amount[] | null = SQL.exec(`${text} `);
  if (match === null) return undefined;
  const [, yearSign, years, months, daySign, days, clockSign, ...clock] = match;
  const shared = /\s[+-]/.test(text) ? undefined : (yearSign ?? daySign);
  const amounts = [
    ...signed(yearSign, [years, months, undefined]),
    ...signed(shared ?? daySign, [days]),
    ...signed(shared ?? clockSign, clock),
  ];
  return { amounts, isNegated: false };
}

function signed(sign: string | undefined, amounts: Amount[]): Amount[] {
  return amounts.map((amount) => amount && (sign ?? '') + amount);
}
