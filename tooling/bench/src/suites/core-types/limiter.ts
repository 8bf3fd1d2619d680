import { Limiter } from '@dross/core-types/async';
import pLimit from 'p-limit';
import { race, rowOf } from '../../race.js';
import type { Row } from '../../suite.js';

const ACTIONS = 100_000;
const CONCURRENCY = 10;

/** Queues all actions at once. Each gives a promise, as real ones do. */
function runAll(run: (action: () => Promise<number>) => Promise<number>): Promise<number[]> {
  return Promise.all(Array.from({ length: ACTIONS }, (_, index) => run(() => Promise.resolve(index))));
}

export async function limitedActions(workload: string): Promise<Row> {
  const limiter = new Limiter({ concurrency: CONCURRENCY });
  const limit = pLimit(CONCURRENCY);
  const times = await race(
    { dross: () => runAll((action) => limiter.run(action)), 'p-limit': () => runAll(limit) },
    { operations: ACTIONS, rounds: 15 },
  );
  return rowOf(workload, times, { kind: 'speed-up', reach: 1, aim: 2 });
}
