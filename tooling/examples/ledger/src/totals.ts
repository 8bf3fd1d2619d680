import { Decimal, DrossError } from '@dross/core-types';

export type Totals = Map<string, { readonly count: number; readonly total: Decimal }>;

export function addTo(totals: Totals, period: string, count: number, amount: Decimal): void {
  const before = totals.get(period) ?? { count: 0, total: Decimal.ZERO };
  const total = before.total.add(amount);
  if (total.isNaN)
    throw new DrossError('limit_exceeded', `The total for ${period} needs more than 1,000,000 digits`);
  totals.set(period, { count: before.count + count, total });
}
