import { thrownBy } from '@dross/config/testing';
import { DrossError, TimeSpan } from '@dross/core-types';
import { ManualResetEvent, ThreadPool, threadPool } from '@dross/threading';
import { describe, expect, test } from '@jest/globals';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { MessageChannel, threadId } from 'node:worker_threads';
import {
  counters,
  errorsOf,
  newPool,
  occupy,
  range,
  rejectionOf,
  until,
  work,
} from '../../fixtures/support.js';

const USUAL = Math.max(16, 2 * availableParallelism());

describe('run', () => {
  test('starts the shared pool, and runs on another thread', async () => {
    expect(threadPool.stats).toEqual({ threads: 0, running: 0, queued: 0, completed: 0, failed: 0 });
    const [own, context] = await threadPool.run((_, { threadId, isCancelled, timedOut }) => [
      require('node:worker_threads').threadId, // eslint-disable-line @typescript-eslint/no-require-imports
      { threadId, isCancelled, timedOut },
    ]);
    await threadPool.close();
    expect(own).not.toBe(threadId);
    expect(context).toEqual({ threadId: own, isCancelled: false, timedOut: false });
  });

  test('copies the state when it is called', async () => {
    const pool = newPool();
    const state = { list: [1], large: new Uint8Array(1e6) };
    const result = pool.run(({ list, large }) => [list, large[0]], state);
    state.list.push(2);
    state.large[0] = 9;
    expect(await result).toEqual([[1], 0]);
  });

  test('moves what is in transfer, at once', async () => {
    const { port1, port2 } = new MessageChannel();
    const state = { bytes: Uint8Array.of(1, 2, 3), copied: new Uint8Array(1e6).fill(4), port: port2 };
    const result = newPool().run(
      ({ bytes, copied, port }) => port.postMessage([...bytes, copied[0]]),
      state,
      {
        transfer: [state.bytes.buffer, port2],
      },
    );
    expect([state.bytes.length, state.copied.length]).toEqual([0, 1e6]);
    expect((await once(port1, 'message'))[0].join()).toBe('1,2,3,4');
    port1.close();
    await result;
  });

  test('delivers all progress in order before the result, more than a ring holds', async () => {
    const seen: number[] = [];
    const report = (count, { report }) => {
      for (let step = 0; step < count; step++)
        report({ step, text: 'x'.repeat(step % 100 === 0 ? 2e5 : 999) });
    };
    await newPool().run(report, 3000, { onProgress: ({ step }) => seen.push(step) });
    expect(seen).toEqual(range(3000));
  });

  test('never calls onProgress from inside another call to the pool', async () => {
    const pool = newPool();
    const reported = new ManualResetEvent();
    let calls = 0;
    const result = pool.run((reported, { report }) => (report(), reported.set()), reported, {
      onProgress: () => calls++,
    });
    reported.waitSync();
    expect([pool.stats.queued, calls]).toEqual([0, 0]);
    await result;
    expect(calls).toBe(1);
  });

  test('rejects with what onProgress throws, and cancels the work', async () => {
    const pool = newPool({ maxThreads: 1 });
    const error = new Error('listener');
    const spin = (_, context) => {
      context.report(0);
      while (!context.isCancelled);
    };
    const onProgress = () => {
      throw error;
    };
    expect(await rejectionOf(pool.run(spin, 0, { onProgress }))).toBe(error);
    expect(await pool.run(work('default'), 1)).toBe(2);
  });

  test("does not give one item's late progress to the next", async () => {
    const pool = newPool({ maxThreads: 1 });
    const seen: unknown[] = [];
    const options = { onProgress: (progress) => seen.push(progress) };
    await pool.run((_, { report }) => void (globalThis.stale = report), 0, options);
    await pool.run((_, { report }) => (globalThis.stale('stale'), report('own')), 0, options);
    expect(seen).toEqual(['own']);
  });

  test.each([
    [null],
    [5],
    [AbortSignal.abort()],
    [{ signal: {} }],
    [{ timeout: NaN }],
    [{ timeout: '1' }],
    [{ transfer: {} }],
    [{ onProgress: 1 }],
  ])('rejects the options %p', async (options) => {
    expect((await rejectionOf(newPool().run(() => 1, 0, options))).code).toBe('invalid_argument');
  });
});

describe('queueUserWorkItem', () => {
  test('returns true, runs the work and drops its result', async () => {
    const pool = newPool();
    const errors = errorsOf(pool);
    const counter = counters(1);
    expect([pool.queueUserWorkItem(work('count'), counter), pool.queueUserWorkItem(() => Symbol())]).toEqual([
      true,
      true,
    ]);
    await pool.drain();
    expect([counter[0], pool.stats.completed, errors]).toEqual([1, 2, []]);
  });

  test('sends a failure to the error event', async () => {
    const pool = newPool({ maxThreads: 1 });
    const errors = errorsOf(pool);
    pool.queueUserWorkItem(() => Promise.reject(new RangeError('no')));
    pool.queueUserWorkItem(() => process.exit());
    await until(() => errors.length === 2);
    expect(errors).toMatchObject([{ name: 'RangeError', message: 'no' }, { code: 'worker_failed' }]);
  });

  test('throws not_supported for state that cannot be cloned', () => {
    expect(thrownBy(() => newPool().queueUserWorkItem(() => 1, { f() {} })).code).toBe('not_supported');
  });
});

test.each([0, 3])('a maxQueue of %d refuses only what would wait beyond it', async (maxQueue) => {
  const pool = newPool({ maxThreads: 1, maxQueue });
  const held = await occupy(pool);
  const queued = range(maxQueue).map((index) => pool.run(work('echo'), index));
  expect((await rejectionOf(pool.run(() => 1))).code).toBe('limit_exceeded');
  expect(thrownBy(() => pool.queueUserWorkItem(() => 1)).code).toBe('not_supported');
  await held.release();
  expect(await Promise.all(queued)).toEqual(range(maxQueue));
  expect(await pool.run(() => 'room')).toBe('room');
});

describe('limits', () => {
  const counts = (workerThreads: number, completionPortThreads: number) => ({
    workerThreads,
    completionPortThreads,
  });

  test('have defaults, and available threads fall with running items', async () => {
    const pool = newPool();
    expect([pool.getMinThreads(), pool.getMaxThreads()]).toEqual([counts(0, 0), counts(USUAL, USUAL)]);
    const held = await occupy(pool, 2);
    expect(pool.getAvailableThreads()).toEqual(counts(USUAL - 2, USUAL));
    await held.release();
    expect(pool.getAvailableThreads()).toEqual(counts(USUAL, USUAL));
  });

  test.each([
    ['setMaxThreads', 0, 4],
    ['setMaxThreads', 4, 0],
    ['setMaxThreads', 1, 4],
    ['setMaxThreads', 4.5, 4],
    ['setMaxThreads', Infinity, 4],
    ['setMaxThreads', '4', 4],
    ['setMinThreads', 4, 0],
    ['setMinThreads', 1, USUAL + 1],
    ['setMinThreads', -1, 0],
    ['setMinThreads', 1, NaN],
  ])('%s(%p, %p) is false and changes nothing', (method, workers, callbacks) => {
    const pool = newPool({ minThreads: 2, maxThreads: 3 });
    expect(pool[method](workers, callbacks)).toBe(false);
    expect([pool.getMinThreads(), pool.getMaxThreads()]).toEqual([counts(2, 0), counts(3, USUAL)]);
  });

  test('a higher minimum starts threads of both kinds', () => {
    const pool = newPool();
    expect([pool.setMinThreads(2, 1), pool.getMinThreads(), pool.stats.threads]).toEqual([
      true,
      counts(2, 1),
      3,
    ]);
  });

  test('a higher maximum starts a queued item', async () => {
    const pool = newPool({ maxThreads: 1 });
    await occupy(pool);
    const queued = pool.run(() => 'ran');
    expect([pool.setMaxThreads(2, 5), pool.getMaxThreads(), await queued]).toEqual([
      true,
      counts(2, 5),
      'ran',
    ]);
  });

  test.each(['busy', 'idle'])(
    'a lower maximum binds every later item, with the threads %s',
    async (state) => {
      const pool = newPool({ minThreads: 4, maxThreads: 4 });
      const held = await occupy(pool, 4);
      if (state === 'idle') await held.release();
      expect([pool.setMinThreads(0), pool.setMaxThreads(1)]).toEqual([true, true]);
      const inside = counters(1);
      const visit = async (inside) => {
        const others = Atomics.add(inside, 0, 1);
        await new Promise((resolve) => setTimeout(resolve, 2));
        Atomics.sub(inside, 0, 1);
        return others;
      };
      const company = range(30).map(() => pool.run(visit, inside));
      await held.release();
      expect(await Promise.all(company)).toEqual(Array(30).fill(0));
      await until(() => pool.stats.threads === 1);
    },
  );

  test.each([
    [{ maxThreads: 0 }, 'out_of_range'],
    [{ minThreads: 3, maxThreads: 2 }, 'out_of_range'],
    [{ maxQueue: -1 }, 'out_of_range'],
    [{ maxThreads: 1.5 }, 'invalid_argument'],
    [{ idleTimeout: '5' }, 'invalid_argument'],
    [{ resourceLimits: { maxOldGenerationSizeMb: '64' } }, 'invalid_argument'],
    [{ resourceLimits: { maxOldSpaceSizeMb: 64 } }, 'invalid_argument'],
    [4, 'invalid_argument'],
  ])('the options %p are refused', (options, code) => {
    const error = thrownBy(() => new ThreadPool(options));
    expect([error instanceof DrossError, error.code]).toEqual([true, code]);
  });
});

describe('joinAll', () => {
  test('counts an item whose thread is still starting', async () => {
    const pool = newPool();
    const counter = counters(1);
    pool.queueUserWorkItem(work('count'), counter);
    expect([await pool.joinAll(), counter[0]]).toEqual([true, 1]);
  });

  test('is false on timeout, and true at once for an idle pool', async () => {
    const pool = newPool();
    expect(await pool.joinAll(0)).toBe(true);
    await occupy(pool);
    expect([await pool.joinAll(0), await pool.joinAll(TimeSpan.fromMilliseconds(10))]).toEqual([
      false,
      false,
    ]);
  });

  test('neither waits for queued items nor drops them', async () => {
    const pool = newPool({ maxThreads: 1 });
    const held = await occupy(pool);
    const gate = new ManualResetEvent();
    const queued = pool.run((gate) => gate.waitSync(), gate);
    const joined = pool.joinAll();
    await held.release();
    expect(await joined).toBe(true);
    gate.set();
    expect(await queued).toBe(true);
  });
});

test('drain waits for queued items too, and can be given up', async () => {
  const pool = newPool({ maxThreads: 1 });
  const held = await occupy(pool);
  const counter = counters(1);
  range(100).forEach(() => pool.queueUserWorkItem(work('count'), counter));
  expect((await rejectionOf(pool.drain({ signal: AbortSignal.timeout(5) }))).code).toBe('cancelled');
  void held.release();
  await pool.drain();
  expect(counter[0]).toBe(100);
});

describe('close', () => {
  test('cancels what has not started, waits for what has, and ends the threads', async () => {
    const pool = newPool({ maxThreads: 1 });
    const errors = errorsOf(pool);
    const held = await occupy(pool);
    const counter = counters(1);
    const queued = rejectionOf(pool.run(work('count'), counter));
    pool.queueUserWorkItem(work('count'), counter);
    const closed = [pool.close(), pool.close()];
    expect((await queued).code).toBe('cancelled');
    expect(await Promise.race([...closed, new Promise((resolve) => setTimeout(resolve, 300, 'open'))])).toBe(
      'open',
    );
    await Promise.all([held.release(), ...closed]);
    expect(pool.stats).toEqual({ threads: 0, running: 0, queued: 0, completed: 1, failed: 2 });
    expect([counter[0], errors]).toEqual([0, []]);
  });

  test('ends a thread that a leftover timer holds', async () => {
    const pool = newPool();
    const stuck = new ManualResetEvent();
    await pool.run(
      (stuck) =>
        void setTimeout(() => {
          for (stuck.set(); ;);
        }),
      stuck,
    );
    await stuck.wait();
    await pool.close();
    expect(pool.stats.threads).toBe(0);
  });

  test('lets new work start the pool again, even before it has finished', async () => {
    const pool = newPool({ maxThreads: 1 });
    const held = await occupy(pool);
    const closed = pool.close();
    expect(await pool.run(work('default'), 1)).toBe(2);
    await Promise.all([held.release(), closed]);
    expect(await pool.run(work('default'), 2)).toBe(4);
  });

  test('is what await using calls', async () => {
    const pool = new ThreadPool();
    {
      await using scoped = pool;
      await scoped.run(() => 1);
    }
    expect(pool.stats.threads).toBe(0);
  });
});
