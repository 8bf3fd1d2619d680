// Many small results that come back from a thread.
import { task, ThreadPool } from '@dross/threading';
import { Worker } from 'node:worker_threads';
import { race } from '../../race.js';
import { workUrl } from './pools.js';
import type { countPairs, Pair } from './work.js';

const ONE_THREAD = { minThreads: 1, maxThreads: 1 };

export async function raceStream(count: number): Promise<Record<string, number>> {
  const work = task<typeof countPairs>(workUrl, 'countPairs');
  await using dross = new ThreadPool(ONE_THREAD);
  const worker = new Worker(new URL('message-thread.js', import.meta.url));
  try {
    return await race(
      {
        async dross() {
          let sum = 0;
          for await (const { a, b } of dross.stream(work, count)) sum += a + b;
          return sum;
        },
        'a Worker with one message each': () =>
          new Promise((resolve) => {
            let sum = 0;
            worker.removeAllListeners('message').on('message', (pair: Pair | null) => {
              if (pair === null) resolve(sum);
              else sum += pair.a + pair.b;
            });
            worker.postMessage(count);
          }),
      },
      { operations: count, rounds: 5 },
    );
  } finally {
    await worker.terminate();
  }
}
