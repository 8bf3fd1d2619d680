import {
  checkInteger,
  describe,
  invalid,
  order,
  type Order,
  tagOf,
  TimeSpan,
} from '@dross/core-types/protocol';
import { COUNT } from '../arguments/checks.js';

/** All that a `Period` holds. */
export interface Parts {
  readonly years: number;
  readonly months: number;
  readonly days: number;
  readonly time: TimeSpan;
}

export const SECOND = 1_000_000_000n;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;

const CALENDAR_UNITS = ['years', 'months', 'weeks', 'days'];
const CLOCK_UNITS = ['hours', 'minutes', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds'];
const UNITS = [...CALENDAR_UNITS, ...CLOCK_UNITS];
const WHOLE = { remedy: 'Give a part of one in a smaller unit' };

/** The parts of fields, a `TimeSpan` or a `Temporal.Duration`. */
export function partsOf(input: unknown): Parts {
  if (input instanceof TimeSpan) return { years: 0, months: 0, days: 0, time: TimeSpan.from(input) };
  const fields = input as Record<string, number | undefined>;
  if (tagOf(input) === 'Temporal.Duration') {
    // A Duration's large numbers are exact integers, while a TimeSpan reads a number by its shortest decimal form.
    return sumFields(fields, (unit) => BigInt(fields[unit]!));
  }
  if (describe(input) !== 'an object') {
    throw invalid(
      'A Period is made from fields such as { months: 1 }, text such as "P1M", a TimeSpan or a Temporal.Duration',
      input,
    );
  }
  const unknown = Object.keys(fields).find((key) => !UNITS.includes(key));
  if (unknown !== undefined) throw invalid(`A Period's unit must be one of ${UNITS.join(', ')}`, unknown);
  return sumFields(fields, (unit) => fields[unit]);
}

function sumFields(
  fields: Record<string, number | undefined>,
  clockAmount: (unit: string) => number | bigint | undefined,
): Parts {
  const count = (unit: string): number =>
    fields[unit] === undefined
      ? 0
      : checkInteger(unit, fields[unit], Number.isInteger(fields[unit]) ? COUNT : WHOLE);
  return {
    years: count('years'),
    months: count('months'),
    days: checkInteger('days', count('weeks') * 7, COUNT) + count('days'),
    time: TimeSpan.from(Object.fromEntries(CLOCK_UNITS.map((unit) => [unit, clockAmount(unit)]))),
  };
}

/** Whether any part has this sign. */
export function hasSign({ years, months, days, time }: Parts, sign: 1 | -1): boolean {
  return [years, months, days, Number(time.totalNanoseconds)].some((part) => Math.sign(part) === sign);
}

export function compareParts(a: Parts, b: Parts): Order {
  return (
    order(a.years, b.years) || order(a.months, b.months) || order(a.days, b.days) || a.time.compare(b.time)
  );
}
