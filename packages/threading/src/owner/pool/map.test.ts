import { thrownBy } from '@dross/config/testing';
import { ManualResetEvent } from '@dross/threading';
import { expect, test } from '@jest/globals';
import { newPool, range, rejectionOf, until, work } from '../../fixtures/support.js';

async function collect<T>(results: AsyncIterable<T>, into: T[] = []): Promise<T[]> {
  for await (const result of results) into.push(result);
  return into;
}

/** An endless source that shows how far it was read, and whether it was closed. */
function naturals() {
  const source = {
    read: 0,
    isClosed: false,
    *[Symbol.iterator]() {
      try {
        for (;;) yield source.read++;
      } finally {
        source.isClosed = true;
      }
    },
  };
  return source;
}

test('results keep the order of the items, not that in which they finish', async () => {
  const gate = new ManualResetEvent();
  const firstWaitsForLast = ({ index, gate }) => {
    if (index === 0) gate.waitSync();
    if (index === 9) gate.set();
    return index;
  };
  const items = range(10).map((index) => ({ index, gate }));
  expect(await collect(newPool().map(firstWaitsForLast, items))).toEqual(range(10));
});

test('sources may be async, empty, or longer than maxQueue', async () => {
  const pool = newPool({ maxQueue: 1 });
  async function* source() {
    yield* range(2000);
  }
  expect(await collect(pool.map(work('default'), source()))).toEqual(range(2000).map((index) => 2 * index));
  expect(await collect(pool.map(work('default'), []))).toEqual([]);
});

test.each([
  [undefined, 32],
  [3, 3],
])(
  'with the concurrency %p it reads %d ahead, and closes the source when left',
  async (concurrency, ahead) => {
    const pool = newPool({ maxThreads: 2 });
    const source = naturals();
    const results = pool.map(work('echo'), source, { concurrency });
    expect(source.read).toBe(0);
    for await (const index of results) {
      if (index < 100) continue;
      await until(() => pool.stats.completed === 101 + ahead);
      break;
    }
    expect(source).toMatchObject({ read: 101 + ahead, isClosed: true });
  },
);

test('a source that stalls holds back no result, and does not hinder leaving', async () => {
  async function* source() {
    yield 21;
    await new Promise(() => undefined);
  }
  const results = newPool().map(work('default'), source());
  expect([await results.next(), await results.return()]).toMatchObject([{ value: 42 }, { done: true }]);
});

test('the first failure in order is thrown after the results before it, and the rest is cancelled', async () => {
  const pool = newPool();
  const source = naturals();
  const seen: number[] = [];
  const failAtThree = (index, context) => {
    while (index > 4 && !context.isCancelled);
    if (index >= 3) throw new Error(`item ${index}`);
    return index;
  };
  expect((await rejectionOf(collect(pool.map(failAtThree, source), seen))).message).toBe('item 3');
  await pool.drain();
  expect([seen, source.isClosed]).toEqual([[0, 1, 2], true]);
});

test("the source's own failure, or an item that cannot be cloned, comes in its turn", async () => {
  const pool = newPool();
  const error = new Error('source');
  function* source() {
    yield 1;
    throw error;
  }
  const seen: unknown[] = [];
  expect(await rejectionOf(collect(pool.map(work('echo'), source()), seen))).toBe(error);
  expect((await rejectionOf(collect(pool.map(work('echo'), [2, Symbol(), 3]), seen))).code).toBe(
    'not_supported',
  );
  expect(seen).toEqual([1, 2]);
});

test('a signal or a timeout ends it', async () => {
  const pool = newPool();
  const codeWith = async (options) =>
    (await rejectionOf(collect(pool.map(work('spinForEver'), [null], options)))).code;
  expect(await codeWith({ signal: AbortSignal.abort() })).toBe('cancelled');
  expect(await codeWith({ signal: AbortSignal.timeout(20) })).toBe('cancelled');
  expect(await codeWith({ timeout: 20 })).toBe('timed_out');
});

test('close() fails the items that it has not queued yet, which would start the pool again', async () => {
  const [pool, source, seen] = [newPool(), naturals(), []];
  const results = pool.map(work('echo'), source, { concurrency: 2 });
  await results.next();
  await until(() => pool.stats.completed === 3);
  await pool.close();
  const { code } = await rejectionOf(collect(results, seen));
  expect([seen, code, source.isClosed, pool.stats.threads]).toEqual([[1, 2], 'cancelled', true, 0]);
  expect(await collect(pool.map(work('echo'), [1]))).toEqual([1]);
});

test('transfer and onProgress apply to each item', async () => {
  const items = [Uint8Array.of(5), Uint8Array.of(6)];
  const progress: number[] = [];
  const results = newPool().map((bytes, { report }) => report(bytes[0]), items, {
    transfer: (bytes) => [bytes.buffer],
    onProgress: (value, index) => (progress[index] = value),
  });
  await collect(results);
  expect([progress, items.map(({ length }) => length)]).toEqual([
    [5, 6],
    [0, 0],
  ]);
});

test.each([
  [5, {}, 'invalid_argument'],
  [[], { concurrency: 0 }, 'out_of_range'],
  [[], { transfer: [] }, 'invalid_argument'],
  [[], { timeout: 'soon' }, 'invalid_argument'],
])('the items %p with %p throw at the call', (items, options, code) => {
  expect(thrownBy(() => newPool().map(work('echo'), items, options)).code).toBe(code);
});
