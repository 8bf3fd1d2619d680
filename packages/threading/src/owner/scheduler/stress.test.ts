import { seed } from '@dross/config/testing';
import { task } from '@dross/threading';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { setEnvironmentData } from 'node:worker_threads';
import { counters, errorsOf, fixture, newPool, range } from '../../fixtures/support.js';

const COUNT = process.env.DROSS_TEST_THOROUGH ? 100_000 : 40_000;

/** Each kind of item, with how many of the 100,000 are of it on average. */
const WEIGHTS = {
  returns: 75_000,
  yields: 10_000,
  throws: 3000,
  reports: 2000,
  sharesMemory: 2000,
  transfers: 1000,
  isLarge: 40,
  isAbortedAtOnce: 2000,
  isAbortedSoon: 2000,
  isAbortedLate: 1000,
  beatsTimeout: 1790,
  obeysTimeout: 100,
  ignoresTimeout: 5,
  exits: 25,
  crashes: 20,
  leavesCrash: 20,
};
type Kind = keyof typeof WEIGHTS;

const KINDS = Object.entries(WEIGHTS).flatMap(([kind, weight]) => Array<Kind>(weight).fill(kind as Kind));
const LARGE = 'x'.repeat(600_000);

test('many items among exits, throws, aborts, timeouts and resizing', async () => {
  const draws = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: 2 * COUNT });
  const random = (bound: number) => draws.pop()! % bound;
  const record = { runs: counters(COUNT), ends: counters(COUNT), threads: counters(COUNT) };
  setEnvironmentData('stress', record);
  const stress = task(fixture('stress-work.js'));
  const pool = newPool({ maxThreads: 4, idleTimeout: 30 });
  const poolErrors = errorsOf(pool);
  const kinds = range(COUNT).map(() => KINDS[random(KINDS.length)]!);
  const progress = new Map<number, string>();

  async function start(index: number) {
    const kind = kinds[index]!;
    const controller = kind.startsWith('isAborted') ? new AbortController() : undefined;
    const cargo = {
      sharesMemory: () => counters(1).fill(index),
      transfers: () => Int32Array.of(index),
      isLarge: () => LARGE,
    }[kind as string]?.();
    const options = {
      reports: { onProgress: (step) => progress.set(index, `${progress.get(index) ?? ''}[${step}]`) },
      transfers: { transfer: [cargo?.buffer] },
      isAbortedAtOnce: { signal: controller?.signal },
      isAbortedSoon: { signal: controller?.signal },
      isAbortedLate: { signal: controller?.signal, onProgress: () => controller!.abort() },
      beatsTimeout: { timeout: 100_000 },
      obeysTimeout: { timeout: 1 },
      ignoresTimeout: { timeout: 1 },
    }[kind as string];
    const result = pool.run(stress, { index, kind, cargo }, options);
    if (kind === 'isAbortedAtOnce') controller!.abort();
    if (kind === 'isAbortedSoon') setTimeout(() => controller!.abort(), random(5));
    try {
      const output = await result;
      const isCargoRight = kind === 'isLarge' ? output.cargo === LARGE : !cargo || output.cargo[0] === index;
      return output.index === index && isCargoRight ? 'result' : 'wrong result';
    } catch (error) {
      return error.code ?? (error.message === String(index) ? 'own error' : 'wrong error');
    }
  }

  const pending: Promise<string>[] = [];
  while (pending.length < COUNT) {
    const size = Math.min(random(150) === 0 ? 20_000 : 1 + random(400), COUNT - pending.length);
    for (let left = size; left > 0; left--) pending.push(start(pending.length));
    if (random(8) === 0) pool.setMaxThreads(1 + random(5));
    if (random(16) === 0) pool.setMinThreads(random(3));
    await (random(2) === 0 ? pending.at(-1) : setImmediate());
  }
  const outcomes = await Promise.all(pending);
  await pool.drain();

  const { runs, ends, threads } = record;
  const doomed = new Set(
    range(COUNT).flatMap((index) => (kinds[index] === 'leavesCrash' ? threads[index] : [])),
  );
  const isRight = (index: number): boolean => {
    const [kind, outcome, ran, ended] = [kinds[index]!, outcomes[index], runs[index]!, ends[index]];
    if (outcome === 'cancelled') return kind.startsWith('isAborted') && ran <= 1;
    if (ran !== 1) return false;
    if (kind === 'exits' || kind === 'crashes') return outcome === 'worker_failed';
    if (kind === 'throws') return outcome === 'own error';
    if (kind === 'obeysTimeout' || kind === 'ignoresTimeout') return outcome === 'timed_out';
    // What an earlier item left behind can strike only while a later one yields.
    if (outcome === 'worker_failed') return kind === 'yields' && ended === 0 && doomed.has(threads[index]);
    if (kind === 'reports' && progress.get(index) !== `[${index},0][${index},1][${index},2]`) return false;
    return outcome === 'result' && ended === 1 && kind !== 'isAbortedLate';
  };
  const wrong = range(COUNT).filter((index) => !isRight(index));
  expect(wrong.slice(0, 20).map((index) => [index, kinds[index], outcomes[index], runs[index]])).toEqual([]);

  // A promise hides a second settlement. The pool's own counts do not.
  const completed = outcomes.filter((outcome) => outcome === 'result').length;
  expect(pool.stats).toMatchObject({ running: 0, queued: 0, completed, failed: COUNT - completed });
  expect(poolErrors.filter((error) => error.cause?.message !== 'late')).toEqual([]);
  expect(new Set(outcomes)).toEqual(
    new Set(['result', 'own error', 'cancelled', 'timed_out', 'worker_failed']),
  );
});

test('a pool that is closed at any point of its start loses no item and runs none twice', async () => {
  const pool = newPool({ maxThreads: 3 });
  for (const delay of fc.sample(fc.nat(120), { seed, numRuns: 25 })) {
    const runs = counters(200);
    const settled = Promise.allSettled(
      range(200).map((index) => pool.run(({ runs, index }) => Atomics.add(runs, index, 1), { runs, index })),
    );
    await new Promise((resolve) => setTimeout(resolve, delay));
    await pool.close();
    const expected = [...runs].map((ran) => (ran === 0 ? 'cancelled' : 0));
    expect((await settled).map((outcome) => outcome.value ?? outcome.reason.code)).toEqual(expected);
    expect([Math.max(...runs) <= 1, pool.stats.threads]).toEqual([true, 0]);
  }
});
