import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { err, ok, type Result } from '../result/result.js';
import { magnitude, MAX_NANOSECONDS, UNITS } from './units.js';

const AMOUNT = String.raw`(\d+(?:[.,]\d+)?)`;
const ISO = new RegExp(
  `^P(?!$)(?:${AMOUNT}Y)?(?:${AMOUNT}M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?` +
    `(?:T(?!$)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  'i',
);
const CLOCK = /^(?:(\d+)\.)?(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?$/;
const MAX_LENGTH = 256;
const FORMS = 'expected ISO 8601 (PT1H30M) or [-][d.]hh:mm[:ss[.fffffffff]]';

/** Nanoseconds, or the reason why the text has none. */
type Reading = bigint | string;
type Amounts = (string | undefined)[];

export function parseNanoseconds(text: string): Result<bigint> {
  const fail = (code: 'parse_error' | 'out_of_range', reason: string): Result<bigint> =>
    err(new DrossError(code, `Cannot read ${describe(text)} as a TimeSpan: ${reason}`));
  if (typeof text !== 'string') return fail('parse_error', 'expected text');
  const trimmed = text.trim();
  if (trimmed.length > MAX_LENGTH) return fail('parse_error', FORMS);

  const unsigned = trimmed.replace(/^[+-]/, '');
  const reading = readIso(unsigned) ?? readClock(unsigned) ?? FORMS;
  if (typeof reading === 'string') return fail('parse_error', reading);
  if (magnitude(reading) > MAX_NANOSECONDS) return fail('out_of_range', 'it is over 100,000,000 days');
  return ok(trimmed.startsWith('-') ? -reading : reading);
}

function readIso(text: string): Reading | undefined {
  const match = ISO.exec(text);
  if (match === null) return undefined;
  const [years, months, ...amounts]: Amounts = match.slice(1);
  if (/[1-9]/.test(`${years ?? ''}${months ?? ''}`)) {
    return 'months and years have no fixed length. Give days, or for minutes put T first (PT5M)';
  }
  return total(amounts, [UNITS.weeks, UNITS.days, UNITS.hours, UNITS.minutes, UNITS.seconds]);
}

function readClock(text: string): Reading | undefined {
  const match = CLOCK.exec(text);
  if (match === null) return undefined;
  const amounts: Amounts = match.slice(1);
  const [, hours, minutes, seconds = '0'] = amounts;
  if (Number(hours) > 23) return 'hours go up to 23. Put whole days before a point (1.02:00:00)';
  if (Number(minutes) > 59 || parseInt(seconds, 10) > 59) return 'minutes and seconds go up to 59';
  return total(amounts, [UNITS.days, UNITS.hours, UNITS.minutes, UNITS.seconds]);
}

function total(amounts: Amounts, units: bigint[]): Reading {
  let sum = 0n;
  for (const [index, amount] of amounts.entries()) {
    if (amount === undefined) continue;
    const [whole, fraction = ''] = amount.split(/[.,]/) as [string, string?];
    const scaled = BigInt(whole + fraction) * units[index]!;
    const divisor = 10n ** BigInt(fraction.length);
    if (scaled % divisor !== 0n) return 'it is finer than a nanosecond';
    sum += scaled / divisor;
  }
  return sum;
}
