import { thrownBy } from '@dross/config/testing';
import { compare, compareAsync } from '@dross/diagnostics';
import { expect, test } from '@jest/globals';
import { inspect } from 'node:util';
import { manualClock } from '../fixtures/manual-clock.js';

test.each([compare, compareAsync])('%p alternates, and lets each function go first in turn', async (run) => {
  let order = '';
  const functions = Object.fromEntries([...'abc'].map((name) => [name, () => (order += name)]));
  await run(functions, { iterations: 3 });
  expect(order).toBe('abc' + 'bca' + 'cab' + 'abc');
});

test('ranks by median, so that an interrupted call does not decide', () => {
  const { clock, taking } = manualClock();
  const functions = { slow: taking(2500), quick: taking(1000, 1000, 100_000) };
  const result = compare(functions, { iterations: 3, warmup: 0, clock });
  expect(result.fastest).toBe(result.get('quick'));
  expect(JSON.parse(JSON.stringify(result))).toMatchObject([
    { name: 'quick', ratio: 1, mean: 34_000 },
    { name: 'slow', ratio: 2.5, mean: 2500 },
  ]);
  expect(inspect(result).split('\n')).toEqual([
    'name   median    mean     p99  ratio',
    'quick    1 µs   34 µs  100 µs  1.00x',
    'slow   2.5 µs  2.5 µs  2.5 µs  2.50x',
    "Ratios of medians over 3 calls each. 0 ns of each time is the clock's own.",
  ]);
});

test('ranks by mean on a clock too coarse for medians', () => {
  const { clock, taking } = manualClock();
  const result = compare({ a: taking(0, 0, 300), b: taking(0, 0, 100) }, { iterations: 30, clock });
  expect([result.ratio('a'), result.ratio('b')]).toEqual([3, 1]);
  expect(String(result)).toMatch(/Ratios of means.*\nb is too quick/);
});

test('functions that take no time are equally fast', () => {
  expect(compare({ a() {}, b() {} }, { iterations: 1, clock: () => 0n }).ratio('b')).toBe(1);
});

test('compareAsync waits for each call, and can be cancelled', async () => {
  const { clock, taking } = manualClock();
  const later = (time: number) => () => new Promise(setImmediate).then(taking(time));
  const functions = { a: later(10), b: later(40) };
  expect((await compareAsync(functions, { iterations: 2, clock })).ratio('b')).toBe(4);
  const cancelled = compareAsync(functions, { signal: AbortSignal.abort() });
  await expect(cancelled).rejects.toMatchObject({ code: 'cancelled' });
});

test.each([
  [() => compare({}), 'invalid_argument', 'one or more named functions'],
  [() => compare([() => 1]), 'invalid_argument', 'but got an array'],
  [() => compare({ a: 1 }), 'invalid_argument', '"a" must be a function'],
  [() => compare({ async a() {} }), 'invalid_argument', 'use compareAsync'],
  [() => compare({ a() {} }, { iterations: 1 }).get('b'), 'key_not_found', 'has "a", but not "b"'],
])('bad input %# is refused', (action, code, message) => {
  expect(thrownBy(action)).toMatchObject({ code, message: expect.stringContaining(message) });
});
