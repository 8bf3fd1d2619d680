import { ManualResetEvent } from '@dross/threading';
import { expect, test } from '@jest/globals';
import { setTimeout } from 'node:timers/promises';
import { counters, errorsOf, newPool, rejectionOf, until } from '../../fixtures/support.js';

/** Gives the number of its run. Runs up to the number in the second word hang. */
const hangs = (runs) => {
  const run = Atomics.add(runs, 0, 1) + 1;
  return run <= runs[1] ? new Promise(() => {}) : run;
};

const blocks = (runs) => {
  const run = Atomics.add(runs, 0, 1) + 1;
  if (run <= runs[1]) Atomics.wait(runs, 1, runs[1]);
  return run;
};

const local = (_, context) => context.local;

test.each([
  [hangs, {}, 1],
  [blocks, { maxThreads: 1 }, 1],
  [hangs, { minThreads: 1, maxThreads: 1 }, 2],
])('the setup %p with %p loses its thread when its last item is cancelled', async (setup, limits, count) => {
  const runs = counters(2);
  runs[1] = count;
  const pool = newPool({ ...limits, setup, setupState: runs });
  const errors = errorsOf(pool);
  for (let run = 1; run <= count; run++) {
    const controller = new AbortController();
    const item = rejectionOf(pool.run(local, 0, { signal: controller.signal }));
    await until(() => runs[0] === run);
    controller.abort();
    expect((await item).code).toBe('cancelled');
  }
  expect([await pool.run(local), errors]).toEqual([count + 1, []]);
  await until(() => pool.stats.threads === 1);
});

test('so does a setup that begins only after its item was cancelled', async () => {
  const [runs, controller] = [counters(2).fill(1, 1), new AbortController()];
  const pool = newPool({ maxThreads: 1, setup: hangs, setupState: runs });
  const item = rejectionOf(pool.run(local, 0, { signal: controller.signal }));
  controller.abort();
  expect([(await item).code, await pool.run(local)]).toEqual(['cancelled', 2]);
});

test('leaving a stream that waits for a setup ends that too', async () => {
  const runs = counters(2).fill(1, 1);
  const pool = newPool({ setup: hangs, setupState: runs });
  const stream = pool.stream(() => [1]);
  void stream.next();
  await until(() => runs[0] === 1);
  await stream.return();
  await until(() => pool.stats.threads === 0);
});

test('a setup goes on while another item waits for it', async () => {
  const setupState = { runs: counters(1), gate: new ManualResetEvent() };
  const setup = ({ runs, gate }) => [Atomics.add(runs, 0, 1) + 1, gate.waitSync()][0];
  const pool = newPool({ maxThreads: 1, setup, setupState });
  const patient = pool.run(local);
  await rejectionOf(pool.run(local, 0, { signal: AbortSignal.timeout(300) }));
  await until(() => setupState.runs[0] > 0);
  await setTimeout(20);
  setupState.gate.set();
  expect(await patient).toBe(1);
});

test('a slow setup gets through, though every item gives up sooner', async () => {
  const pool = newPool({
    setup: () => new Promise((resolve) => globalThis.setTimeout(resolve, 400, 'ready')),
  });
  let outcome;
  do outcome = await pool.run(local, 0, { signal: AbortSignal.timeout(50) }).catch(({ code }) => code);
  while (outcome === 'cancelled');
  expect(outcome).toBe('ready');
});

test('a hung setup that other threads made needless is ended, and no ready thread retires in its place', async () => {
  const runs = counters(2).fill(1, 1);
  const pool = newPool({ minThreads: 2, idleTimeout: 1, setup: hangs, setupState: runs });
  expect(await pool.run(local)).toBe(2);
  pool.setMinThreads(1);
  await until(() => pool.stats.threads === 1);
  expect(await pool.run(local)).toBe(2);
});
