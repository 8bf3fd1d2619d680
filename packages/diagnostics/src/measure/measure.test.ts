import { thrownBy } from '@dross/config/testing';
import { TimeSpan } from '@dross/core-types';
import { typeOf } from '@dross/core-types/protocol';
import { measure, measureAsync } from '@dross/diagnostics';
import { describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { manualClock } from '../fixtures/manual-clock.js';

const ns = (count: number) => TimeSpan.fromNanoseconds(count);

function measureTimes(times: number[], cost = 0) {
  const { clock, taking } = manualClock(cost);
  return measure(taking(...times), { name: 'work', iterations: times.length, warmup: 0, clock });
}

describe('statistics', () => {
  test('of known times', () => {
    expect(measureTimes([400, 200, 400, 900, 500, 200, 700, 900]).toJSON()).toEqual({
      name: 'work',
      count: 8,
      unit: 'ns',
      total: 4200,
      mean: 525,
      median: 400,
      p99: 900,
      standardDeviation: 282,
      fastest: { index: 1, elapsed: 200 },
      slowest: { index: 3, elapsed: 900 },
      overhead: 0,
    });
  });

  test('agree with those of the whole sorted list', () => {
    const time = fc.oneof(fc.nat(9999), fc.integer({ min: 0, max: 2 ** 31 - 1 }));
    const times = fc.array(time, { minLength: 2, maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(times, fc.nat(100), (times, percent) => {
        const result = measureTimes(times);
        const sorted = times.toSorted((a, b) => a - b);
        const total = times.reduce((a, b) => a + b);
        const squares = times.reduce((sum, time) => sum + (time - total / times.length) ** 2, 0);
        const { standardDeviation, ...json } = result.toJSON();
        expect(json).toMatchObject({
          total,
          fastest: { index: times.indexOf(sorted[0]), elapsed: sorted[0] },
          slowest: { index: times.indexOf(sorted.at(-1)), elapsed: sorted.at(-1) },
        });
        expect(Math.abs(standardDeviation - Math.sqrt(squares / (times.length - 1)))).toBeLessThan(0.51);
        const exact = sorted.find((_, index) => (index + 1) * 100 >= percent * times.length);
        const error = Math.abs(Number(result.percentile(percent).totalNanoseconds) - exact);
        expect(error).toBeLessThanOrEqual(exact < 10_000 || percent % 100 === 0 ? 0 : exact / 2000);
      }),
    );
  });

  test('keep a small spread around a large mean', () => {
    const result = measureTimes([1e12 + 1, 1e12 + 3, 1e12 + 5]);
    expect(result.standardDeviation).toEqual(ns(2));
    expect(result.median.gte(result.fastest.elapsed)).toBe(true);
  });

  test('a percentile with a fraction has the exact rank', () => {
    expect(measureTimes(Array.from({ length: 3000 }, (_, i) => i + 1)).percentile(1.1)).toEqual(ns(33));
  });

  test('one call has no spread', () => {
    expect(measureTimes([5])).toMatchObject({ count: 1, mean: ns(5), standardDeviation: ns(0) });
  });

  test("the clock's cost is reported, not subtracted", () => {
    expect(measureTimes([100, 100], 25)).toMatchObject({ mean: ns(125), overhead: ns(25) });
  });

  test('ten million different times fit in a heap of 32 MB', () => {
    const program = `import { measure } from '@dross/diagnostics';
      let now = 0n, step = 0n;
      const result = measure(() => (now += ++step), { iterations: 1e7, warmup: 0, clock: () => now });
      console.log(JSON.stringify(result));`;
    const output = execFileSync(
      process.execPath,
      ['--max-old-space-size=32', '--input-type=module', '-e', program],
      {
        cwd: new URL('.', import.meta.url),
        encoding: 'utf8',
      },
    );
    expect(JSON.parse(output)).toMatchObject({
      count: 1e7,
      total: 50_000_005_000_000,
      median: 5e6,
      p99: 9.9e6,
    });
  });
});

describe('a run', () => {
  test('is by default one warm-up and 10,000 calls, named after the function', () => {
    const calls = jest.fn();
    const parse = (...args) => calls(...args);
    expect(measure(parse)).toMatchObject({ name: 'parse', count: 10_000 });
    expect(calls).toHaveBeenCalledTimes(10_001);
    expect(calls).toHaveBeenLastCalledWith();
  });

  test('leaves the warm-up out', () => {
    const { clock, taking } = manualClock();
    const result = measure(taking(9000, 8000, 2, 1), { warmup: 2, iterations: 2, clock });
    expect(result).toMatchObject({ name: 'anonymous', total: ns(3), slowest: { index: 0, elapsed: ns(2) } });
  });

  test("ends with the function's own error", async () => {
    const error = new Error('mine');
    const fail = () => {
      throw error;
    };
    expect(thrownBy(() => measure(fail))).toBe(error);
    await expect(measureAsync(async () => fail())).rejects.toBe(error);
  });

  test.each([async () => 1, () => Promise.reject(new Error('late'))])('refuses the promise of %p', (fn) => {
    const message = expect.stringContaining('use measureAsync');
    expect(thrownBy(() => measure(fn, { warmup: 0 }))).toMatchObject({ code: 'invalid_argument', message });
  });

  test.each([
    [{ iterations: 0 }, 'iterations must be an integer of at least 1, but got 0'],
    [{ iterations: Infinity }, 'but got Infinity'],
    [{ iterations: '10' }, 'but got "10"'],
    [{ warmup: -1 }, 'warmup must be an integer of at least 0'],
    [{ name: 3 }, 'name must be a string'],
    [{ iteration: 3 }, 'but got "iteration"'],
    [1000, 'must be an object'],
  ])('refuses the options %p', async (options, text) => {
    const expected = { code: 'invalid_argument', message: expect.stringContaining(text) };
    expect(thrownBy(() => measure(() => 1, options))).toMatchObject(expected);
    await expect(measureAsync(() => 1, options)).rejects.toMatchObject(expected);
  });
});

describe('measureAsync', () => {
  test('times each call until it resolves, one at a time', async () => {
    const { clock, taking } = manualClock(1);
    const pass = taking(1000, 10, 30);
    const result = await measureAsync(() => new Promise(setImmediate).then(pass), { iterations: 2, clock });
    expect(result).toMatchObject({ count: 2, total: ns(42), overhead: ns(1) });
  });

  test('does not start with an aborted signal', async () => {
    const fn = jest.fn();
    const run = measureAsync(fn, { signal: AbortSignal.abort('why') });
    await expect(run).rejects.toMatchObject({ code: 'cancelled', cause: 'why' });
    expect(fn).not.toHaveBeenCalled();
  });

  test.each([
    ['never settles', () => new Promise(() => {})],
    ['never waits', async () => {}],
  ])('a timer can cancel a function that %s', async (_, fn) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 1);
    const run = measureAsync(fn, { iterations: 1e15, signal: controller.signal });
    await expect(run).rejects.toMatchObject({ code: 'cancelled' });
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  });

  test('releases its signal when it succeeds, and refuses what is not one', async () => {
    const { signal } = new AbortController();
    await measureAsync(() => 1, { iterations: 1, signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    await expect(measureAsync(() => 1, { signal: {} })).rejects.toMatchObject({ code: 'invalid_argument' });
  });
});

describe('a Measurement', () => {
  const times = [...Array(60).fill(100), ...Array(30).fill(130), ...Array(9).fill(159), 50_000];

  test('prints a summary whose histogram one outlier does not flatten', () => {
    const result = measureTimes(times);
    expect(inspect(result)).toBe(String(result));
    expect(String(result).split('\n')).toEqual([
      'work: 100 calls in 61.3 µs',
      '  mean      613 ns ± 4.99 µs',
      '  median    100 ns',
      '  p99       159 ns',
      '  fastest   100 ns (index 0)',
      '  slowest   50 µs (index 99)',
      "  overhead  0 ns of each time is the clock's own",
      '  ≥ 100 ns  ██████████████████████████████  60',
      '  ≥ 110 ns                                   0',
      '  ≥ 120 ns                                   0',
      '  ≥ 130 ns  ███████████████                 30',
      '  ≥ 140 ns                                   0',
      '  ≥ 150 ns  █████                            9',
      '  ≥ 160 ns  █                                1',
    ]);
  });

  test('has every call in its histogram', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(), { minLength: 1 }), (times) => {
        const counts = [...String(measureTimes(times)).matchAll(/≥.* (\d+)$/gm)].map(([, count]) => +count);
        expect(counts.reduce((a, b) => a + b)).toBe(times.length);
      }),
    );
  });

  test('says when it shows mostly the clock', () => {
    expect(String(measureTimes([10], 40))).toContain('work is too quick for this clock');
    expect(String(measureTimes([100], 40))).not.toContain('too quick');
  });

  test('survives the form in which it crosses threads', () => {
    const result = measureTimes(times);
    const type = typeOf(result);
    expect(String(type.unpack(structuredClone(type.pack(result))))).toBe(String(result));
  });

  test.each([
    [-1, 'out_of_range'],
    [100.5, 'out_of_range'],
    [NaN, 'invalid_argument'],
    ['50', 'invalid_argument'],
  ])('refuses the percentile %p', (percent, code) => {
    expect(thrownBy(() => measureTimes([1]).percentile(percent)).code).toBe(code);
  });
});
