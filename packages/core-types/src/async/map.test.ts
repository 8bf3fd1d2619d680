import { Limiter } from '@dross/core-types/async';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import {
  abortedAfter,
  after,
  ending,
  listenersOf,
  never,
  stopwatch,
  useFakeTimers,
} from './fixtures/support.js';

useFakeTimers();

async function collect(results, into = []) {
  for await (const result of results) into.push(result);
  return into;
}

/** An endless source that tells how far it was read, and whether it was closed. */
function counting() {
  const state = { read: 0, isClosed: false };
  function* numbers() {
    try {
      for (;;) yield state.read++;
    } finally {
      state.isClosed = true;
    }
  }
  return [numbers(), state];
}

test('yields in order up to the first failure, within the limit, and starts nothing after a failure', async () => {
  const item = fc.record({ length: fc.nat(50), fails: fc.nat(9).map((n) => n === 0) });
  const lists = fc.array(item, { maxLength: 15, size: 'max' });
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 4 }),
      lists,
      fc.boolean(),
      async (concurrency, items, isSlow) => {
        const limiter = new Limiter({ concurrency });
        const { signal } = new AbortController();
        const seen = { running: 0, most: 0, hasFailed: false, late: 0 };
        const action = async ({ length, fails }, { index }) => {
          seen.most = Math.max(seen.most, ++seen.running);
          if (seen.hasFailed) seen.late++;
          await after(length);
          seen.running--;
          seen.hasFailed ||= fails;
          if (fails) throw index;
          return index;
        };
        async function* slowly() {
          for (const each of items) yield await after(7, each);
        }
        const results = [];
        const { error } = await ending(
          collect(limiter.map(action, isSlow ? slowly() : items, { signal }), results),
        );

        const failure = items.findIndex(({ fails }) => fails);
        expect(error).toBe(failure < 0 ? undefined : failure);
        expect(results).toEqual([...items.keys()].slice(0, failure < 0 ? undefined : failure));
        expect(seen.most).toBeLessThanOrEqual(concurrency);
        expect([seen.late, limiter.running, limiter.queued, listenersOf(signal)]).toEqual([0, 0, 0, 0]);
      },
    ),
  );
});

test.each([
  [{ concurrency: 3 }, 6],
  [{}, 1024],
])('with %p reads nothing until it is asked, and then %i items ahead', async (options, ahead) => {
  const [numbers, state] = counting();
  const results = new Limiter(options).map((n) => n, numbers);
  await jest.runAllTimersAsync();
  expect(state.read).toBe(0);
  await results.next();
  await jest.runAllTimersAsync();
  expect(state).toEqual({ read: 1 + ahead, isClosed: false });
  await results[Symbol.asyncDispose]();
  expect(state.isClosed).toBe(true);
});

test('shares the rate with run', async () => {
  const limiter = new Limiter({ rate: 2, per: 100 });
  const now = stopwatch();
  await limiter.run(now);
  expect((await ending(collect(limiter.map(now, 'abcd')))).value).toEqual([0, 100, 100, 200]);
});

test('leaving the loop aborts the running actions, which keep their places until they settle', async () => {
  const limiter = new Limiter({ concurrency: 2 });
  const signals = [];
  const action = (n, { signal }) => (signals.push(signal), after(n === 0 ? 10 : 100));
  const results = limiter.map(action, counting()[0]);
  const first = results.next();
  await jest.advanceTimersByTimeAsync(10);
  await first;
  await results.return();
  expect([limiter.running, limiter.queued]).toEqual([2, 0]);
  await jest.runAllTimersAsync();
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, true, true]);
  expect(limiter.running).toBe(0);
});

test('an abort ends the loop at once, and closes the source', async () => {
  const [numbers, state] = counting();
  const signal = abortedAfter(30, 'enough');
  let inner;
  const results = new Limiter({ concurrency: 1 }).map((n, context) => ((inner = context), never()), numbers, {
    signal,
  });
  expect(await ending(collect(results))).toMatchObject({ error: { code: 'cancelled' }, at: 30 });
  expect([inner.signal.reason, state.isClosed, listenersOf(signal)]).toEqual(['enough', true, 0]);
});

test('a source that hangs holds back neither a result nor the end', async () => {
  const steps = [{ value: 1 }];
  const source = { next: async () => steps.shift() ?? never(), return: jest.fn(never) };
  const results = new Limiter().map((n) => n + 1, { [Symbol.asyncIterator]: () => source });
  expect((await results.next()).value).toBe(2);
  const pending = results.next();
  await results.return();
  expect((await pending).done).toBe(true);
  expect(source.return).toHaveBeenCalledTimes(1);
});

test('a failure of the source comes after the results before it', async () => {
  function* broken() {
    yield* [20, 10];
    throw 'broken';
  }
  const results = [];
  const { error } = await ending(
    collect(
      new Limiter().map((n) => after(n, n), broken()),
      results,
    ),
  );
  expect([results, error]).toEqual([[20, 10], 'broken']);
});

test("a source that cannot be closed does not hide an action's failure", async () => {
  const source = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: () => JSON.parse('{') }) };
  const limiter = new Limiter({ concurrency: 1 });
  await expect(collect(limiter.map(() => Promise.reject('first'), source))).rejects.toBe('first');
  const results = limiter.map((n) => n, source);
  await results.next();
  await expect(results.return()).rejects.toMatchObject({ name: 'SyntaxError' });
});

test('checks its arguments at the call', () => {
  expect(() => new Limiter().map([1], String)).toThrow('must be a function');
  expect(() => new Limiter().map(String, 5)).toThrow('map needs an iterable');
});
