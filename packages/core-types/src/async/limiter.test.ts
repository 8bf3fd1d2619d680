import { Limiter } from '@dross/core-types/async';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { abortedAfter, after, ending, listenersOf, stopwatch, useFakeTimers } from './fixtures/support.js';

useFakeTimers();

/** When each job starts if it takes the first moment that the rules allow, or `undefined` if it is cancelled by then. */
function expectedStarts(jobs, { concurrency = Infinity, rate = Infinity, per = 0 }) {
  const starts = [];
  const ends = [];
  return jobs.map(({ arrival, length, cancel = Infinity }) => {
    const placeFree = ends.toSorted((a, b) => b - a)[concurrency - 1] ?? 0;
    const rateFree = starts.length < rate ? 0 : starts.at(-rate) + per;
    const start = Math.max(arrival, starts.at(-1) ?? 0, placeFree, rateFree);
    if (cancel < start) return undefined;
    starts.push(start);
    ends.push(start + length);
    return start;
  });
}

test('each action starts in order, at the first moment that both limits allow', async () => {
  // All else happens at multiples of ten, so that no abort ties with a start.
  const tens = (min, max) => fc.integer({ min, max }).map((count) => count * 10);
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
  const few = fc.integer({ min: 1, max: 4 });
  const job = fc.record({
    gap: tens(0, 4),
    length: tens(1, 12),
    patience: maybe(tens(0, 20)),
    fails: fc.boolean(),
  });
  const jobLists = fc.array(job, { maxLength: 20, size: 'max' });
  const rates = maybe(fc.record({ rate: few, per: tens(1, 15) }));
  await fc.assert(
    fc.asyncProperty(maybe(few), rates, jobLists, async (concurrency, rate, list) => {
      let time = 0;
      const jobs = list.map((each) => {
        time += each.gap;
        return {
          ...each,
          arrival: time,
          cancel: each.patience === undefined ? undefined : time + each.patience + 5,
        };
      });
      const limiter = new Limiter({ concurrency, ...rate });
      const now = stopwatch();
      const starts = jobs.map(() => undefined);
      const order = [];
      const runs = jobs.map(async ({ arrival, length, cancel, fails }, index) => {
        const signal = cancel && abortedAfter(cancel);
        await after(arrival);
        const action = async () => {
          starts[index] = now();
          order.push(index);
          await after(length);
          if (fails) throw 'failed';
          return 'done';
        };
        const outcome = await limiter.run(action, { signal }).catch((error) => error.code ?? error);
        return [outcome, now(), signal ? listenersOf(signal) : 0];
      });
      const { value: outcomes } = await ending(Promise.all(runs));

      const expected = expectedStarts(jobs, { concurrency, ...rate });
      expect(starts).toEqual(expected);
      expect(order).toEqual(order.toSorted((a, b) => a - b));
      expect(outcomes).toEqual(
        jobs.map(({ length, cancel, fails }, index) =>
          expected[index] === undefined
            ? ['cancelled', cancel, 0]
            : [fails ? 'failed' : 'done', expected[index] + length, 0],
        ),
      );
      expect([limiter.running, limiter.queued]).toEqual([0, 0]);
    }),
    { numRuns: 200 },
  );
});

test('counts what runs and waits, and has a timer only while the rate holds a waiter back', async () => {
  const limiter = new Limiter({ rate: 1, per: '1h' });
  const state = () => [limiter.running, limiter.queued, jest.getTimerCount()];
  const controller = new AbortController();
  const first = limiter.run(() => 1);
  expect(state()).toEqual([1, 0, 0]);
  const second = limiter.run(() => 2, { signal: controller.signal });
  expect(state()).toEqual([1, 1, 1]);
  controller.abort();
  await Promise.allSettled([first, second]);
  expect(state()).toEqual([0, 0, 0]);
});

test('a waiter that is cancelled just as its turn has come uses neither a place nor the rate', async () => {
  const limiter = new Limiter({ rate: 2, per: 100 });
  const controller = new AbortController();
  const now = stopwatch();
  const runs = [now, now, () => controller.abort(), now, now].map((action, index) =>
    limiter.run(action, { signal: index === 3 ? controller.signal : undefined }).catch(({ code }) => code),
  );
  expect((await ending(Promise.all(runs))).value).toEqual([0, 0, undefined, 'cancelled', 100]);
});

test('an action that throws at once frees its place, and one that an action adds goes last', async () => {
  const limiter = new Limiter({ concurrency: 1 });
  const order = [];
  let added;
  await Promise.allSettled([
    limiter.run(() => Promise.resolve()),
    limiter.run(() => JSON.parse('{')),
    limiter.run(() => void (added = limiter.run(() => order.push('added')))),
    limiter.run(() => order.push('queued')),
  ]);
  await added;
  expect(order).toEqual(['queued', 'added']);
});

test('a long queue of actions that return at once does not overflow the stack', async () => {
  const limiter = new Limiter({ concurrency: 1 });
  const results = await Promise.all(Array.from({ length: 30_000 }, (_, index) => limiter.run(() => index)));
  expect(results.at(-1)).toBe(29_999);
});

test.each([
  [{ concurrency: 0 }, 'concurrency must be an integer of at least 1'],
  [{ rate: 0.5, per: '1s' }, 'rate must be an integer'],
  [{ rate: 5 }, "Write { rate: 5, per: '1s' }"],
  [{ per: '1s' }, 'per needs a rate'],
  [{ rate: 5, per: 0 }, 'per must be longer than zero'],
  [{ rate: 5, interval: 1000 }, 'Use per'],
  [4, 'must be an object'],
])('refuses %p', (options, message) => {
  expect(() => new Limiter(options)).toThrow(message);
});
