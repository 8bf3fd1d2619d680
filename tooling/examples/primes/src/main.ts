// Counts the primes up to a limit on every core, and says how far it got if it runs out of time.
import { DrossError } from '@dross/core-types';
import { task, threadPool } from '@dross/threading';
import type * as work from './count-primes.js';

const USAGE = 'Usage: primes <limit, a whole number up to 1e15> [seconds to allow]';
const RANGE_SIZE = 1_000_000;

const countPrimes = task<typeof work>(new URL('count-primes.js', import.meta.url), 'countPrimes');

// The pool reads these only as it needs them, so a huge limit takes no more memory than a small one.
function* rangesUpTo(limit: number): Generator<work.Range> {
  for (let start = 2; start <= limit; start += RANGE_SIZE) {
    yield { start, end: Math.min(start + RANGE_SIZE, limit + 1) };
  }
}

async function report(limit: number, signal: AbortSignal | undefined): Promise<void> {
  let primes = 0;
  let reached = Math.min(1, limit);
  try {
    for await (const count of threadPool.map(countPrimes, rangesUpTo(limit), { signal })) {
      primes += count;
      reached = Math.min(reached + RANGE_SIZE, limit);
    }
  } catch (error) {
    if (!(error instanceof DrossError && error.code === 'cancelled')) throw error;
    console.error('Out of time.');
    process.exitCode = 1;
  }
  console.log(`Primes up to ${reached}: ${primes}`);
}

const [limit = NaN, seconds] = process.argv.slice(2).map(Number);
if (Number.isInteger(limit) && limit >= 0 && limit <= 1e15 && (seconds === undefined || seconds > 0)) {
  // Node's timers end at 2^31 - 1 milliseconds.
  const allowed = seconds && Math.min(Math.ceil(seconds * 1000), 2 ** 31 - 1);
  await report(limit, allowed === undefined ? undefined : AbortSignal.timeout(allowed));
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
