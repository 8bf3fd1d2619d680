// Each notation of a period is read into amounts as text, and those are added up here.
import { TimeSpan } from '@dross/core-types/protocol';
import { HOUR, MINUTE, type Parts, SECOND } from './parts.js';

export type Amount = string | undefined;

/** Years, months, weeks, days, hours, minutes and seconds, each with its own sign, and a sign for them all. */
export interface Amounts {
  readonly amounts: readonly Amount[];
  readonly isNegated: boolean;
  /** In place of the last three amounts: the signed length of all from the weeks down, with days of 24 hours. */
  readonly span?: TimeSpan;
}

/** The parts, or the reason why there are none. */
export function sum({ amounts, isNegated, span }: Amounts): Parts | string {
  const scaled = (index: number, factor: bigint): [whole: bigint, isExact: boolean] => {
    const [whole, fraction = ''] = (amounts[index] ?? '0').split(/[.,]/) as [string, string?];
    const dividend = BigInt(whole + fraction) * (isNegated ? -factor : factor);
    const divisor = 10n ** BigInt(fraction.length);
    return [dividend / divisor, dividend % divisor === 0n];
  };
  const [years, months, weeks, days] = [scaled(0, 12n), scaled(1, 1n), scaled(2, 7n), scaled(3, 1n)];
  const broken = !years[1] || !months[1] ? 'month' : !weeks[1] || !days[1] ? 'day' : undefined;
  if (broken !== undefined) return `it has a part of a ${broken}, whose length varies. Use a smaller unit`;
  const allDays = weeks[0] + days[0];
  return {
    years: toCount(years[0] / 12n),
    months: toCount((years[0] % 12n) + months[0]),
    days: toCount(allDays),
    time: TimeSpan.fromNanoseconds(
      span === undefined
        ? scaled(4, HOUR)[0] + scaled(5, MINUTE)[0] + scaled(6, SECOND)[0]
        : span.totalNanoseconds - allDays * 24n * HOUR,
    ),
  };
}

/** It stays finite, so that hundreds of digits are out of range like any other count that is too large. */
function toCount(amount: bigint): number {
  return Math.min(Math.max(Number(amount), -Number.MAX_VALUE), Number.MAX_VALUE);
}
