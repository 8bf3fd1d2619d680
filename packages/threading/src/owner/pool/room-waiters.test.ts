import { expect, test } from '@jest/globals';
import { getEventListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { newPool, occupy, prints, program, range, rejectionOf, work } from '../../fixtures/support.js';

test.each([0, 1, 5])('rival producers that await ready() never meet a full queue of %d', async (maxQueue) => {
  const pool = newPool({ maxThreads: 2, maxQueue });
  const produce = async () => {
    const results = [];
    for (const n of range(100)) {
      await pool.ready();
      results.push(pool.run(work('echo'), n));
    }
    return Promise.all(results);
  };
  expect(await Promise.all(range(4).map(produce))).toEqual(Array(4).fill(range(100)));
});

test.each([
  ['an item ends', (pool, busy) => busy.release()],
  ['the queued item is cancelled', (pool, busy, queued) => queued.abort()],
])('ready() waits until %s, and a caller that queues nothing holds up no other', async (_, makeRoom) => {
  const pool = newPool({ maxThreads: 1, maxQueue: 1 });
  const [busy, queued, order] = [await occupy(pool), new AbortController(), []];
  pool.run(work('echo'), 0, { signal: queued.signal }).catch(() => undefined);
  const waits = range(3).map((index) => pool.ready().then(() => order.push(index)));
  await setImmediate();
  expect(order).toEqual([]);
  await Promise.all([makeRoom(pool, busy, queued), ...waits]);
  expect(order).toEqual([0, 1, 2]);
});

test('close() cancels the producers that wait, so that none starts the pool again', async () => {
  const pool = newPool({ maxThreads: 1, maxQueue: 0 });
  const [busy, { signal }] = [await occupy(pool), new AbortController()];
  const producers = range(3).map(() => rejectionOf(pool.ready({ signal }).then(() => pool.run(() => 1))));
  await Promise.all([pool.close(), busy.release()]);
  expect((await Promise.all(producers)).map(({ code }) => code)).toEqual(Array(3).fill('cancelled'));
  expect([pool.stats.threads, getEventListeners(signal, 'abort')]).toEqual([0, []]);
  expect(await pool.ready().then(() => pool.run(() => 1))).toBe(1);
});

test('a signal gives the wait up', async () => {
  const pool = newPool({ maxThreads: 1, maxQueue: 0 });
  await occupy(pool);
  const signal = AbortSignal.timeout(5);
  expect((await rejectionOf(pool.ready({ signal }))).code).toBe('cancelled');
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  expect((await rejectionOf(newPool().ready({ signal }))).code).toBe('cancelled');
});

test('ready() keeps the program alive behind background work', async () => {
  const source = `const pool = new ThreadPool({ maxThreads: 1, maxQueue: 0 });
    pool.queueUserWorkItem(() => console.log('work'));
    await pool.ready();
    console.log('room');`;
  expect(await program(source)).toEqual(prints('work', 'room'));
});
