import { task, ThreadPool } from '@dross/threading';
import { memoryGrowth, timeGrowth } from '../growth.js';
import { race, rowOf } from '../race.js';
import { seededRandom } from '../random.js';
import type { Suite } from '../suite.js';
import { raceDocuments } from './threading/documents.js';
import { racePools, workUrl } from './threading/pools.js';
import { raceStream } from './threading/results.js';
import type { add, Pair, scramble } from './threading/work.js';

function pairs(count: number): Pair[] {
  const random = seededRandom('pairs');
  return Array.from({ length: count }, () => ({ a: random(1e6), b: random(1e6) / 100 }));
}

/** Promises that are all pending at once and then settle, as queued tasks do. */
function plainPromises(count: number): () => Promise<number[]> {
  return () => {
    const resolvers: ((sum: number) => void)[] = [];
    const all = Promise.all(
      Array.from({ length: count }, () => new Promise<number>((resolve) => resolvers.push(resolve))),
    );
    resolvers.forEach((resolve, index) => resolve(index));
    return all;
  };
}

export const suite: Suite = {
  async '20,000 tiny tasks queued at once, 2 threads'(workload) {
    const inputs = pairs(20_000);
    const times = await racePools(inputs.length, 5, (add) => Promise.all(inputs.map(add)));
    return rowOf(workload, times, { kind: 'speed-up', reach: 4, aim: 15 });
  },

  async 'One task at a time, round trip'(workload) {
    const inputs = pairs(3000);
    const times = await racePools(inputs.length, 9, async (add) => {
      const sums = [];
      for (const pair of inputs) sums.push(await add(pair));
      return sums;
    });
    return rowOf(workload, times, { kind: 'speed-up', reach: 1, aim: 3 });
  },

  'To a thread and back: documents as objects': (workload) =>
    raceDocuments(workload, (text) => JSON.parse(text), 1e6),

  'To a thread and back: documents as one string': (workload) => raceDocuments(workload, (text) => text, 5e6),

  async 'stream: 200,000 small values'(workload) {
    return rowOf(workload, await raceStream(200_000), { kind: 'speed-up', reach: 2, aim: 5 });
  },

  async 'CPU-bound items, 2 threads against 1'(workload) {
    const random = seededRandom('seeds');
    const seeds = Array.from({ length: 60 }, () => random(2 ** 31));
    const work = task<typeof scramble>(workUrl, 'scramble');
    await using two = new ThreadPool({ maxThreads: 2 });
    await using one = new ThreadPool({ maxThreads: 1 });
    const on = (pool: ThreadPool) => () => Promise.all(seeds.map((seed) => pool.run(work, seed)));
    const times = await race({ dross: on(two), '1 thread': on(one) }, { operations: seeds.length });
    return rowOf(workload, times, { kind: 'speed-up', reach: 1.8, aim: 1.95 });
  },

  async 'Growth of time: queued tasks'(workload) {
    const work = task<typeof add>(workUrl, 'add');
    await using pool = new ThreadPool({ minThreads: 2, maxThreads: 2 });
    return await timeGrowth(
      workload,
      20_000,
      (size) => {
        const inputs = pairs(size);
        return () => Promise.all(inputs.map((pair) => pool.run(work, pair)));
      },
      { name: 'Promise.all', prepare: plainPromises },
    );
  },

  'Growth of memory: items of map': (workload) =>
    memoryGrowth(workload, 100_000, new URL('threading/map-memory.js', import.meta.url)),
};
