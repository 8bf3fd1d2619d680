import { withTimeout } from '@dross/core-types/async';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import {
  abortedAfter,
  after,
  ending,
  failAfter,
  listenersOf,
  never,
  useFakeTimers,
} from './fixtures/support.js';

useFakeTimers();

test('the first of the action, the timeout and the signal decides, on time', async () => {
  const times = fc.uniqueArray(fc.integer({ min: 1, max: 500 }), { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(times, fc.boolean(), async ([work, limit, abort], fails) => {
      const signal = abortedAfter(abort, 'enough');
      let inner;
      const action = (own) => ((inner = own), fails ? failAfter(work, 'broken') : after(work, 'done'));
      const outcome = await ending(withTimeout(limit, action, { signal }));

      const at = Math.min(work, limit, abort);
      if (at === work) expect(outcome).toEqual(fails ? { error: 'broken', at } : { value: 'done', at });
      else expect(outcome).toMatchObject({ error: { code: at === limit ? 'timed_out' : 'cancelled' }, at });
      expect(inner.reason).toBe(at === work ? undefined : at === limit ? outcome.error : 'enough');
      expect(listenersOf(signal)).toBe(0);
    }),
  );
});

test('gives timed_out even if the action answers its abort with an error of its own', async () => {
  const action = (signal) =>
    new Promise((_, reject) => signal.addEventListener('abort', () => reject('mine')));
  expect((await ending(withTimeout('2s', action))).error).toMatchObject({
    code: 'timed_out',
    message: 'The action did not finish within 2000 ms',
  });
});

test('takes an action that returns or throws at once, and clears its timer', async () => {
  expect(await withTimeout(0, () => 7)).toBe(7);
  await expect(withTimeout('1h', () => JSON.parse('{'))).rejects.toMatchObject({ name: 'SyntaxError' });
});

test('notices an abort by the action itself', async () => {
  const controller = new AbortController();
  const waiting = withTimeout('1h', () => (controller.abort(), never()), { signal: controller.signal });
  await expect(waiting).rejects.toMatchObject({ code: 'cancelled' });
});

test('does not start the action if the signal has aborted, or the arguments are swapped', async () => {
  const action = jest.fn();
  await expect(withTimeout(5, action, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'cancelled',
  });
  await expect(withTimeout(action, 5)).rejects.toMatchObject({ code: 'invalid_argument' });
  await expect(withTimeout(5, Promise.resolve())).rejects.toThrow('must be a function');
  expect(action).not.toHaveBeenCalled();
});
