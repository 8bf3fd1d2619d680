// `30d`, `1y 2mo` and `1 week, 2 hours and 5 min`. Years and months are read here, and the rest by `TimeSpan`.
import { TimeSpan } from '@dross/core-types/protocol';
import type { Amount, Amounts } from './amounts.js';

const NUMBER = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const amountOf = (unit: string): string =>
  String.raw`(?:${NUMBER} ?(?:${unit})(?:$|,? ?(?:and )?(?=\.?\d)))?`;
const YEARS_AND_MONTHS = new RegExp(
  String.raw`^([+-]?)(?=\.?\d)${amountOf('y|yrs?|years?')}${amountOf('mos?|mons?|months?')}(.*)$`,
  'i',
);
const WEEKS = new RegExp(`${NUMBER} ?w`, 'i');
const DAYS = new RegExp(String.raw`${NUMBER} ?d|^(\d+)\.\d+:`, 'i');

/** Gives `undefined` for text of another shape, and throws if it is too long a time. */
export function readUnits(text: string): Amounts | undefined {
  const [, sign, years, months, rest]: Amount[] = YEARS_AND_MONTHS.exec(text) ?? [];
  if (rest === undefined) return undefined;
  // In `1y 2m`, minutes are not what the writer meant.
  if (years !== undefined && months === undefined && /^[\d.]+ ?m(?![a-z])/i.test(rest)) return undefined;
  const span = TimeSpan.parse(sign! + (rest || '0s'));
  if (!span.ok && span.error.code === 'out_of_range') throw span.error;
  if (!span.ok) return undefined;
  const days = DAYS.exec(rest);
  return {
    amounts: [years, months, WEEKS.exec(rest)?.[1], days?.[1] ?? days?.[2]],
    isNegated: sign === '-',
    span: span.value,
  };
}
