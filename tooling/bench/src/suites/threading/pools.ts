import { task, ThreadPool } from '@dross/threading';
import { fileURLToPath } from 'node:url';
import { Piscina } from 'piscina';
import { Tinypool } from 'tinypool';
import workerpool from 'workerpool';
import { race } from '../../race.js';
import type { add, Pair } from './work.js';

export const workUrl = new URL('work.js', import.meta.url);

export type Add = (pair: Pair) => PromiseLike<unknown>;

/** Races one workload on dross and on each peer, all with two threads that are already running. */
export async function racePools(
  operations: number,
  rounds: number,
  workload: (add: Add) => Promise<unknown>,
): Promise<Record<string, number>> {
  const threads = { minThreads: 2, maxThreads: 2 };
  const module = { ...threads, filename: workUrl.href, name: 'add' };
  const addTask = task<typeof add>(workUrl, 'add');
  const dross = new ThreadPool(threads);
  const piscina = new Piscina<Pair, number>(module);
  const tinypool = new Tinypool(module);
  const workers = workerpool.pool(fileURLToPath(new URL('workerpool-thread.js', import.meta.url)), {
    minWorkers: 2,
    maxWorkers: 2,
    workerType: 'thread',
  });
  try {
    return await race(
      {
        dross: () => workload((pair) => dross.run(addTask, pair)),
        piscina: () => workload((pair) => piscina.run(pair)),
        tinypool: () => workload((pair) => tinypool.run(pair)),
        workerpool: () => workload((pair) => workers.exec('add', [pair]) as PromiseLike<unknown>),
      },
      { operations, rounds },
    );
  } finally {
    await Promise.all([dross.close(), piscina.destroy(), tinypool.destroy(), workers.terminate()]);
  }
}
