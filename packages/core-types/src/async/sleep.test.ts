import { sleep } from '@dross/core-types/async';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { abortedAfter, ending, listenersOf, useFakeTimers } from './fixtures/support.js';

useFakeTimers();

test('lasts exactly its duration, also past what setTimeout can count', async () => {
  const { signal } = new AbortController();
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.nat(1000), fc.integer({ min: 2 ** 31 - 2, max: 2 ** 34 })),
      async (length) => {
        expect(await ending(sleep(length, { signal }))).toEqual({ value: undefined, at: length });
        expect(listenersOf(signal)).toBe(0);
      },
    ),
    { numRuns: 40 },
  );
  expect((await ending(sleep({ days: 30 }))).at).toBe(30 * 86_400_000);
  expect((await ending(sleep(-5))).at).toBe(0);
});

test.each(['1h', Infinity])('of %s ends at an abort, with its reason as the cause', async (duration) => {
  const signal = abortedAfter(70, 'enough');
  expect(await ending(sleep(duration, { signal }))).toMatchObject({
    error: { code: 'cancelled', cause: 'enough' },
    at: 70,
  });
  expect(listenersOf(signal)).toBe(0);
});

test('many sleeps share one listener, and an abort clears their timers', async () => {
  const controller = new AbortController();
  const sleeps = Array.from({ length: 50 }, () => sleep('1s', { signal: controller.signal }));
  expect([listenersOf(controller.signal), jest.getTimerCount()]).toEqual([1, 50]);
  controller.abort();
  expect(jest.getTimerCount()).toBe(0);
  expect((await Promise.allSettled(sleeps)).every(({ reason }) => reason.code === 'cancelled')).toBe(true);
});
