import { err, ok } from '@dross/core-types';
import { retry } from '@dross/core-types/async';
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

const failing = ({ attempt }) => Promise.reject(attempt);

/** The pauses between the attempts of an action that always fails. */
async function pausesOf(options) {
  const now = stopwatch();
  const starts = [];
  await ending(retry((context) => (starts.push(now()), failing(context)), options));
  return starts.slice(1).map((start, index) => start - starts[index]);
}

test('by default makes five attempts, and pauses for 100 ms, doubled up to 30 s', async () => {
  expect(await pausesOf({ jitter: false })).toEqual([100, 200, 400, 800]);
  expect((await pausesOf({ jitter: false, attempts: 12 })).slice(-3)).toEqual([25_600, 30_000, 30_000]);
  expect(new Set((await pausesOf({ attempts: 30 })).slice(10)).size).toBeGreaterThan(10);
});

test('each pause is the doubled delay within maxDelay, and jitter takes off at most half', async () => {
  const settings = fc.record({
    attempts: fc.integer({ min: 1, max: 9 }),
    delay: fc.integer({ min: 1, max: 500 }),
    maxDelay: fc.integer({ min: 1, max: 5000 }),
    jitter: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(settings, async (options) => {
      const { signal } = new AbortController();
      const told = [];
      const onRetry = (error, details) => told.push({ error, ...details });
      const pauses = await pausesOf({ ...options, onRetry, signal });
      expect(pauses).toHaveLength(options.attempts - 1);
      expect(told).toEqual(pauses.map((delay, index) => ({ error: index + 1, attempt: index + 1, delay })));
      for (const [index, pause] of pauses.entries()) {
        const full = Math.min(options.delay * 2 ** index, options.maxDelay);
        expect(pause).toBeLessThanOrEqual(full);
        expect(pause).toBeGreaterThanOrEqual(options.jitter ? full / 2 : full);
      }
      expect(listenersOf(signal)).toBe(0);
    }),
  );
});

test('the first success or the last failure comes back as it came', async () => {
  const steps = fc.array(fc.constantFrom('throw', 'reject', 'err', 'ok', 'plain'), {
    minLength: 1,
    maxLength: 5,
  });
  await fc.assert(
    fc.asyncProperty(steps, async (kinds) => {
      const given = kinds.map((kind, index) => ({ err: err(index), ok: ok(index) })[kind] ?? { index });
      const action = ({ attempt }) => {
        if (kinds[attempt - 1] === 'throw') throw given[attempt - 1];
        return kinds[attempt - 1] === 'reject' ? Promise.reject(given[attempt - 1]) : given[attempt - 1];
      };
      const outcome = await ending(retry(action, { attempts: kinds.length }));
      const last = kinds.findIndex((kind) => kind === 'ok' || kind === 'plain');
      expect(outcome[['throw', 'reject'].includes(kinds.at(last)) ? 'error' : 'value']).toBe(given.at(last));
    }),
  );
});

test('knows a Result of another copy of the package, and takes nothing else with ok for one', async () => {
  let theirs;
  await jest.isolateModulesAsync(async () => void (theirs = await import('@dross/core-types')));
  expect((await ending(retry(({ attempt }) => theirs.err(attempt)))).value.error).toBe(5);
  expect(await retry(({ attempt }) => ({ ok: false, attempt }))).toEqual({ ok: false, attempt: 1 });
});

test('when sees the error of either kind of failure, and may be async', async () => {
  expect((await ending(retry(failing, { when: (error) => error < 3 }))).error).toBe(3);
  const when = async (error) => error < 2;
  expect((await ending(retry(({ attempt }) => err(attempt), { when }))).value).toEqual(err(2));
});

test('delayFor gives the exact pause, even past maxDelay, and the doubling goes on', async () => {
  const delayFor = (error) => (error === 2 ? '2min' : undefined);
  expect(await pausesOf({ delayFor, jitter: false })).toEqual([100, 120_000, 400, 800]);
  expect(await pausesOf({ delayFor: () => 777, attempts: 3 })).toEqual([777, 777]);
  expect((await ending(retry(failing, { delayFor: () => NaN }))).error).toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining('delayFor'),
    cause: 1,
  });
});

test('onRetry is awaited, and its failure ends the call', async () => {
  expect(await pausesOf({ attempts: 2, jitter: false, onRetry: () => after(7) })).toEqual([107]);
  expect(await ending(retry(failing, { onRetry: () => Promise.reject('no') }))).toEqual({
    error: 'no',
    at: 0,
  });
});

test('timeout holds for each attempt, and aborts only its signal', async () => {
  const signals = [];
  const action = ({ attempt, signal }) => (signals.push(signal), attempt < 3 ? never() : after(40, 'done'));
  const options = { timeout: 50, delay: 10, jitter: false };
  expect(await ending(retry(action, options))).toEqual({ value: 'done', at: 170 });
  expect(signals.map(({ reason }) => reason?.code)).toEqual(['timed_out', 'timed_out', undefined]);
  expect(await ending(retry(never, { ...options, attempts: 2 }))).toMatchObject({
    error: { code: 'timed_out', message: 'Attempt 2 did not finish within 50 ms' },
    at: 110,
  });
});

test('an abort ends a pause or an attempt at once, and nothing starts after it', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 400 }), async (at) => {
      const now = stopwatch();
      const signal = abortedAfter(at, 'enough');
      const starts = [];
      const action = () => (starts.push(now()), after(30, err('busy')));
      const outcome = await ending(retry(action, { attempts: Infinity, delay: 20, signal }));
      expect(outcome).toMatchObject({ error: { code: 'cancelled', cause: 'enough' }, at });
      expect(starts.at(-1)).toBeLessThan(at);
      expect(listenersOf(signal)).toBe(0);
    }),
    { numRuns: 50 },
  );
});

test('the pause stays sound after more doublings than a number can hold', async () => {
  expect(new Set(await pausesOf({ attempts: 1100, delay: 1, maxDelay: 1 }))).toEqual(new Set([1]));
});

test.each([
  [{ attempts: 0 }, 'attempts must be an integer of at least 1'],
  [{ attempts: '3' }, 'attempts must be an integer'],
  [{ retries: 3 }, 'Use attempts'],
  [{ delay: '5' }, 'delay must be'],
  [{ maxDelay: NaN }, 'maxDelay must be'],
  [{ jitter: 0.5 }, 'jitter must be true or false'],
  [{ when: true }, 'when must be a function'],
  [{ signal: new AbortController() }, 'signal must be an AbortSignal'],
])('refuses %p before the first attempt', async (options, message) => {
  const action = jest.fn();
  await expect(retry(action, options)).rejects.toThrow(message);
  expect(action).not.toHaveBeenCalled();
});
