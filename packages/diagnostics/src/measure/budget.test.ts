import { thrownBy } from '@dross/config/testing';
import { compare, compareAsync, measure, measureAsync } from '@dross/diagnostics';
import { expect, test } from '@jest/globals';
import { manualClock } from '../fixtures/manual-clock.js';

const MS = 1_000_000;

test.each([measure, measureAsync])('%p calls until the time is used, after the warm-up', async (run) => {
  const { clock, taking } = manualClock();
  const result = await run(taking(900 * MS, ...Array(99).fill(10 * MS)), { time: '500ms', clock });
  expect([result.count, result.total.totalMilliseconds]).toEqual([50, 500]);
});

test.each([compare, compareAsync])('%p shares the time, in whole rounds', async (run) => {
  const { clock, taking } = manualClock();
  const result = await run({ a: taking(MS), b: taking(2 * MS) }, { time: 100, clock });
  expect([result.get('a').count, result.get('b').count]).toEqual([34, 34]);
  expect(result.interval('b')).toEqual({ low: 2, high: 2 });
});

test.each([
  [0, 1, false],
  [1, 1, false],
  [27, 9, false],
  [30, 10, true],
])('%d ms give %d rounds of 3 ms, and an interval: %p', (time, count, hasInterval) => {
  const { clock, taking } = manualClock();
  const result = compare({ a: taking(MS), b: taking(2 * MS) }, { time, clock });
  expect([result.fastest.count, result.interval('b') !== undefined]).toEqual([count, hasInterval]);
});

test('the time is not cut short by the default of iterations, and takes batches', () => {
  const { clock, taking } = manualClock();
  expect(measure(taking(1000), { time: 20, clock }).count).toBe(20_000);
  expect(measure(taking(1000), { time: 1, batch: 300, clock }).count).toBe(1200);
  expect(measure(taking(1000), { time: 16, batch: 'auto', clock })).toMatchObject({
    batch: 16,
    count: 16_000,
  });
});

test.each([{ time: '1s', iterations: 5 }, { time: Infinity }, { time: '5' }, { time: 1, clock: () => 0n }])(
  '%p is refused',
  (options) => {
    expect(thrownBy(() => measure(() => 1, options))).toMatchObject({
      code: 'invalid_argument',
      message: expect.stringContaining('time'),
    });
  },
);
