import { Decimal } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import currency from 'currency.js';
import { add, dinero, halfAwayFromZero, multiply, toDecimal, transformScale } from 'dinero.js';
import { EUR } from 'dinero.js/currencies';
import { race, rowOf } from '../../race.js';
import { seededRandom } from '../../random.js';
import type { Goal, Row } from '../../suite.js';

interface Line {
  readonly price: string;
  readonly quantity: string;
}

/** Makes each price, multiplies it, rounds it to cents and adds it. It gives the total as text. */
type Totaller = (lines: readonly Line[]) => string;

const byMoney: Totaller = (lines) =>
  lines
    .reduce(
      (total, line) => total.add(Money.of(line.price, 'EUR').mul(line.quantity).round()),
      Money.of(0, 'EUR'),
    )
    .amount.toString();

const byDecimal: Totaller = (lines) =>
  lines
    .reduce((total, line) => total.add(Decimal.of(line.price).mul(line.quantity).round(2)), Decimal.ZERO)
    .toString();

// dinero.js takes only integers, and a double is the quickest way to them.
const byDinero: Totaller = (lines) =>
  toDecimal(
    lines.reduce(
      (total, line) => {
        const price = dinero({ amount: Math.round(Number(line.price) * 100), currency: EUR });
        const quantity = { amount: Math.round(Number(line.quantity) * 1000), scale: 3 };
        return add(total, transformScale(multiply(price, quantity), 2, halfAwayFromZero));
      },
      dinero({ amount: 0, currency: EUR }),
    ),
  );

const byCurrencyJs: Totaller = (lines) =>
  lines
    .reduce((total, line) => total.add(currency(line.price).multiply(line.quantity)), currency(0))
    .toString();

async function against(workload: string, peers: Record<string, Totaller>, goal: Goal): Promise<Row> {
  const random = seededRandom('money');
  const lines = Array.from({ length: 50_000 }, () => ({
    price: `${1 + random(9999)}.${String(random(100)).padStart(2, '0')}`,
    quantity: `${random(50)}.${1 + random(999)}`,
  }));
  const contenders = Object.entries({ dross: byMoney, ...peers }).map(
    ([name, total]) => [name, () => total(lines)] as const,
  );
  const times = await race(Object.fromEntries(contenders), { operations: lines.length, rounds: 15 });
  return rowOf(workload, times, goal);
}

export const moneyAgainstPeers = (workload: string): Promise<Row> =>
  against(workload, { 'dinero.js': byDinero, 'currency.js': byCurrencyJs }, { kind: 'speed-up', reach: 1 });

export const moneyAgainstDecimal = (workload: string): Promise<Row> =>
  against(workload, { Decimal: byDecimal }, { kind: 'cost', reach: 1.5 });
