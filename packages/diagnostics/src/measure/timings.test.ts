import { thrownBy } from '@dross/config/testing';
import { err, ok, TimeSpan } from '@dross/core-types';
import { typeOf } from '@dross/core-types/protocol';
import { measure, Timings } from '@dross/diagnostics';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { manualClock } from '../fixtures/manual-clock.js';

function recorded(times: number[]) {
  const timings = new Timings();
  for (const time of times) timings.record('a', TimeSpan.fromNanoseconds(time));
  return timings;
}

test('time gives what the function does, and times failures too', async () => {
  const { clock, advance } = manualClock();
  const timings = new Timings({ clock });
  const problem = new Error('no');
  const fail = () => {
    throw problem;
  };
  const now = (end) => timings.time('a', () => (advance(10), end()));
  const later = (end) => timings.time('a', () => Promise.resolve().then(() => (advance(100), end())));

  expect([now(() => 1), now(() => ok(1)).ok, now(() => err(problem)).ok]).toEqual([1, true, false]);
  expect(now(() => ({ ok: false }))).toEqual({ ok: false });
  expect(thrownBy(() => now(fail))).toBe(problem);
  expect(await later(() => 2)).toBe(2);
  expect((await later(() => err(problem))).error).toBe(problem);
  await expect(later(fail)).rejects.toBe(problem);
  expect(timings.get('a').failures).toBe(4);
  expect(timings.toJSON()).toMatchObject([{ name: 'a', count: 8, failures: 4, total: 350 }]);
});

test('calls may overlap, and one that outlasts a reset counts after it', async () => {
  const { clock, advance } = manualClock();
  const timings = new Timings({ clock });
  const ends = [];
  const begin = () => timings.time('a', () => new Promise((resolve) => ends.push(resolve)));
  const first = begin();
  advance(5);
  const second = begin();
  advance(1);
  ends[1]();
  await second;
  const before = timings.get('a');
  timings.reset();
  expect(timings.get('a')).toBeUndefined();
  ends[0]();
  await first;
  expect([before.toJSON().total, timings.get('a').toJSON().total]).toEqual([1, 6]);
});

test('record takes each form of a span, and the table starts with the largest total', () => {
  const timings = new Timings();
  expect(String(timings)).toBe('Nothing has been timed.');
  timings.record('read', 0.25);
  for (const span of [2, '2ms', { milliseconds: 2 }, TimeSpan.fromMilliseconds(4)])
    timings.record('post', span);
  expect(inspect(timings).split('\n')).toEqual([
    'name  calls  failed   total  median    mean     p99  slowest',
    'post      4       0   10 ms    2 ms  2.5 ms    4 ms     4 ms',
    'read      1       0  250 µs  250 µs  250 µs  250 µs   250 µs',
  ]);
  expect(String(timings.get('post'))).not.toContain('overhead');
});

test('merged parts give the figures that measure finds for the whole', () => {
  const times = fc.array(fc.nat(1e9), { maxLength: 30 });
  fc.assert(
    fc.property(times, times, (first, second) => {
      const all = [...first, ...second];
      fc.pre(all.length > 0);
      const { clock, taking } = manualClock();
      const whole = measure(taking(...all), { name: 'a', iterations: all.length, warmup: 0, clock }).toJSON();
      const [merged] = recorded(first).merge(recorded(second)).toJSON();
      expect(merged).toEqual({ ...whole, failures: 0, standardDeviation: expect.any(Number) });
      expect(Math.abs(merged.standardDeviation - whole.standardDeviation)).toBeLessThanOrEqual(1);
    }),
  );
});

test('its counters stay few, and survive the form in which it crosses threads', () => {
  const timings = recorded(Array.from({ length: 50_000 }, (_, index) => 1_000_000 + index));
  timings.time('b', () => err('no'));
  const type = typeOf(timings);
  const packed = structuredClone(type.pack(timings));
  expect(packed[0].buckets).toHaveLength(51);
  expect(type.unpack(packed).toJSON()).toEqual(timings.toJSON());
});

test.each([
  (timings) => timings.time(() => 1),
  (timings) => timings.time('a', Promise.resolve()),
  (timings) => timings.record('a', -1),
  (timings) => timings.record('a', 5n),
  (timings) => timings.merge([]),
])('a mistake throws, and counts nothing: %s', (call) => {
  const timings = new Timings();
  expect(thrownBy(() => call(timings)).code).toBe('invalid_argument');
  expect(timings.toJSON()).toEqual([]);
});
