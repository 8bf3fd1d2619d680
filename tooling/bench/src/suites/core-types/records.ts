import { seededRandom } from '../../random.js';

const CURRENCIES = ['EUR', 'USD', 'JPY', 'CHF'];

/** Payments as JSON, six fields each. */
export function records(count: number): string[] {
  const random = seededRandom('records');
  return Array.from({ length: count }, (_, id) =>
    JSON.stringify({
      id,
      time: new Date(1.7e12 + random(3e10)).toISOString(),
      amount: (random(2e7) - 1e7) / 100,
      currency: CURRENCIES[random(CURRENCIES.length)],
      payee: `Customer ${random(1e5)}`,
      settled: random(2) === 1,
    }),
  );
}
