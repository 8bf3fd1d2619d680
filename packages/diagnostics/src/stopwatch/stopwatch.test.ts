import { thrownBy } from '@dross/config/testing';
import { TimeSpan } from '@dross/core-types';
import { Stopwatch } from '@dross/diagnostics';
import { describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { manualClock } from '../fixtures/manual-clock.js';

const ns = (count: number) => TimeSpan.fromNanoseconds(count);

describe('intervals', () => {
  test('a new stopwatch is stopped at zero, and startNew runs', () => {
    const { clock, advance } = manualClock();
    const [idle, started] = [new Stopwatch({ clock }), Stopwatch.startNew({ clock })];
    advance(7);
    expect([idle.isRunning, idle.elapsed]).toEqual([false, TimeSpan.ZERO]);
    expect([started.isRunning, started.elapsed]).toEqual([true, ns(7)]);
  });

  test('any sequence of calls shows the time spent running since the last reset', () => {
    const step = fc.tuple(fc.constantFrom('start', 'stop', 'reset', 'restart'), fc.bigInt(0n, 10n ** 17n));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
        const { clock, advance } = manualClock();
        const watch = new Stopwatch({ clock });
        let expected = 0n;
        for (const [method, wait] of steps) {
          expect(watch[method]()).toBe(watch);
          advance(wait);
          const isRunning = method.endsWith('start');
          expected = (method.startsWith('re') ? 0n : expected) + (isRunning ? wait : 0n);
          expect([watch.isRunning, watch.elapsedNanoseconds]).toEqual([isRunning, expected]);
        }
      }),
    );
  });

  test('each unit, with milliseconds rounded down', () => {
    const { clock, advance } = manualClock();
    const watch = Stopwatch.startNew({ clock });
    advance(1_999_999_999);
    expect(watch.elapsedMilliseconds).toBe(1999);
    expect(watch.elapsedTicks).toBe(1_999_999_999n);
    expect(watch.elapsed.ticks).toBe(19_999_999n);
    expect(`${watch}`).toBe('00:00:01.999999999');
    expect(JSON.stringify(watch)).toBe('"PT1.999999999S"');
    expect(inspect(watch)).toBe('Stopwatch(2 s, running)');
    expect(inspect(watch.stop())).toBe('Stopwatch(2 s, stopped)');
  });
});

describe('laps', () => {
  test('split the running time and leave out pauses', () => {
    const { clock, advance } = manualClock();
    const watch = Stopwatch.startNew({ clock });
    advance(10);
    expect(watch.lap('read')).toEqual({ name: 'read', elapsed: ns(10), total: ns(10) });
    const earlier = watch.laps;
    advance(5);
    watch.stop();
    advance(1000);
    watch.start();
    advance(2);
    watch.lap();
    expect(watch.laps).toEqual([earlier[0], { name: undefined, elapsed: ns(7), total: ns(17) }]);
    expect(earlier).toHaveLength(1);
    expect(watch.isRunning).toBe(true);
  });

  test.each(['reset', 'restart'])('%s clears them', (method) => {
    const { clock, advance } = manualClock();
    const watch = Stopwatch.startNew({ clock });
    advance(10);
    watch.lap();
    expect(watch[method]().laps).toEqual([]);
    expect(watch.lap().elapsed).toEqual(TimeSpan.ZERO);
  });
});

describe('the system clock', () => {
  test('is hrtime, in nanoseconds', () => {
    const [before, stamp, after] = [
      process.hrtime.bigint(),
      Stopwatch.getTimestamp(),
      process.hrtime.bigint(),
    ];
    expect(before <= stamp && stamp <= after).toBe(true);
    expect([Stopwatch.frequency, Stopwatch.isHighResolution]).toEqual([1_000_000_000n, true]);
    expect(Stopwatch.getElapsed(5n, 105n)).toEqual(ns(100));
  });

  test('follows fake timers, and ignores a change of date', () => {
    jest.useFakeTimers();
    try {
      const [watch, stamp] = [Stopwatch.startNew(), Stopwatch.getTimestamp()];
      jest.advanceTimersByTime(250);
      jest.setSystemTime(0);
      expect(watch.elapsedMilliseconds).toBe(250);
      expect(Stopwatch.getElapsed(stamp)).toEqual(TimeSpan.fromMilliseconds(250));
    } finally {
      jest.useRealTimers();
    }
  });

  test.each(['undefined', '{ env: {} }', '{ hrtime() {} }'])(
    'is performance.now where process is %s',
    (host) => {
      const program = `globalThis.process = ${host};
      const { Stopwatch } = await import('@dross/diagnostics');
      const readings = [1000.1, 1002.6];
      globalThis.performance = { now: () => readings.shift() };
      console.log(String(Stopwatch.startNew().elapsedNanoseconds));`;
      const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8' } as const;
      expect(execFileSync(process.execPath, ['--input-type=module', '-e', program], options)).toBe(
        '2500000\n',
      );
    },
  );
});

test.each([
  [() => new Stopwatch(() => 0n), 'options must be an object'],
  [() => new Stopwatch({ clok: () => 0n }), 'one of clock, but got "clok"'],
  [() => new Stopwatch({ clock: 5n }), 'clock must be a function'],
  [() => Stopwatch.startNew({ clock: () => 1.5 }), 'as a bigint, but got 1.5'],
  [() => Stopwatch.startNew({ clock: manualClock(-1).clock }).stop(), 'must not go back'],
  [() => Stopwatch.getElapsed(12), 'getTimestamp(), but got 12'],
  [() => Stopwatch.getElapsed(1n, 13), 'getTimestamp(), but got 13'],
  [() => new Stopwatch().lap(1), 'must be a string'],
])('bad input %# is refused', (action, message) => {
  expect(thrownBy(action)).toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining(message),
  });
});
