import { thrownBy } from '@dross/config/testing';
import { Recurrence } from '@dross/datetime/recurrence';
import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { getEventListeners } from 'node:events';
import { runOnHost } from '../../fixtures/programs.js';

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const cron = (text) => Recurrence.from(text, { zone: 'UTC' });
const hourly = cron('@hourly');

describe('under fake timers', () => {
  let controller, loops;
  const pass = (milliseconds) => jest.advanceTimersByTimeAsync(milliseconds);
  const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  /** Moves the wall clock and not the timers, as a suspend or a correction does. */
  const setClock = (time) => jest.setSystemTime(new Date(`2024-01-01T${time}Z`));

  /** Starts a loop, and gives the list to which it adds the time of each tick. */
  function start(recurrence, options = {}, body = () => {}) {
    const seen = [];
    const loop = async () => {
      for await (const due of recurrence.ticks({ signal: controller.signal, ...options })) {
        expect(Date.now()).toBeGreaterThanOrEqual(due.epochMilliseconds);
        seen.push(String(due).slice(11, 19).replace(/:00$/, ''));
        await body(seen.length);
      }
    };
    loops.push(loop());
    return seen;
  }

  beforeEach(() => {
    jest.useFakeTimers({ doNotFake: ['performance'] });
    setClock('10:30');
    [controller, loops] = [new AbortController(), []];
  });

  afterEach(async () => {
    controller.abort();
    await Promise.all(loops);
    const timers = jest.getTimerCount();
    jest.useRealTimers();
    expect([timers, getEventListeners(controller.signal, 'abort')]).toEqual([0, []]);
  });

  test.each(['latest', 'all', 'none'])(
    'with %s, a tick comes when it is due and no sooner',
    async (missed) => {
      const seen = start(hourly, { missed });
      await pass(30 * MINUTE - 1);
      expect(seen).toEqual([]);
      await pass(1);
      expect(seen).toEqual(['11:00']);
      await pass(2 * HOUR);
      expect(seen).toEqual(['11:00', '12:00', '13:00']);
      expect([jest.getTimerCount(), getEventListeners(controller.signal, 'abort').length]).toEqual([1, 1]);
    },
  );

  describe.each([
    [undefined, ['13:00', '14:00']],
    ['latest', ['13:00', '14:00']],
    ['all', ['11:00', '12:00', '13:00', '14:00']],
    ['none', ['14:00']],
  ])('missed: %s', (missed, expected) => {
    test('applies to what passed after since', async () => {
      setClock('13:00:05');
      const seen = start(hourly, { missed, since: '2024-01-01T10:00Z' });
      await pass(HOUR);
      expect(seen).toEqual(expected);
    });

    test('applies to what passed during the body', async () => {
      setClock('09:59');
      const seen = start(hourly, { missed }, (count) => count === 1 && sleep(3 * HOUR + 5 * SECOND));
      await pass(4 * HOUR + MINUTE);
      expect(seen).toEqual(['10:00', ...expected]);
    });

    test('applies to a suspend, which is noticed within a minute', async () => {
      const seen = start(hourly, { missed });
      await pass(SECOND);
      setClock('13:20');
      await pass(MINUTE);
      expect(seen).toEqual(expected.slice(0, -1));
      await pass(40 * MINUTE);
      expect(seen).toEqual(expected);
    });

    test('does not apply to ticks that are under a minute late', async () => {
      const seen = start(cron('*/20 * * * * *'), { missed });
      await pass(20 * SECOND - 1);
      setClock('10:31:19.998');
      await pass(1);
      expect(seen).toEqual(['10:30:20', '10:30:40', '10:31']);
    });

    test('repeats nothing when the clock is set back', async () => {
      const seen = start(hourly, { missed });
      await pass(40 * MINUTE);
      setClock('09:50');
      await pass(2 * HOUR + 10 * MINUTE);
      expect(seen).toEqual(['11:00', '12:00']);
    });
  });

  test.each([
    ['none', '11:00:59.998', ['11:00']],
    ['none', '11:00:59.999', []],
    ['none', '13:00:10', ['13:00']],
    ['latest', '13:00:10', ['13:00']],
  ])('with %s, waking just after %s gives %j', async (missed, time, expected) => {
    const seen = start(hourly, { missed });
    await pass(30 * MINUTE - 1);
    setClock(time);
    await pass(1);
    expect(seen).toEqual(expected);
  });

  test('a clock that is set back just before a tick delays it', async () => {
    const seen = start(hourly);
    await pass(30 * MINUTE - 1);
    setClock('10:59:50');
    await pass(10 * SECOND - 1);
    expect(seen).toEqual([]);
    await pass(1);
    expect(seen).toEqual(['11:00']);
  });

  test('a clock that was ahead at the start, or for a while, holds nothing up', async () => {
    const seen = start(hourly, { missed: 'none' });
    setClock('07:30');
    await pass(HOUR);
    setClock('20:30');
    await pass(MINUTE);
    setClock('08:31');
    await pass(HOUR);
    expect(seen).toEqual(['08:00', '09:00']);
  });

  test('a since in the future is waited for', async () => {
    const seen = start(hourly, { since: new Date('2024-01-01T12:00Z') });
    await pass(3 * HOUR);
    expect(seen).toEqual(['13:00']);
  });

  test('a wait may be longer than a timer can hold', async () => {
    const seen = start(cron('@yearly'));
    await pass(HOUR);
    expect(seen).toEqual([]);
    jest.setSystemTime(new Date('2024-12-31T23:59Z'));
    await pass(MINUTE);
    expect(seen).toEqual(['00:00']);
  });

  test('the loop ends with its rule', async () => {
    const seen = start(Recurrence.from('FREQ=HOURLY;COUNT=3', { start: '2024-01-01T10:15Z' }));
    await pass(2 * HOUR);
    await loops[0];
    expect(seen).toEqual(['11:15', '12:15']);
  });

  test('a signal ends the catching up, and a loop that has not begun', async () => {
    const options = { since: '2024-01-01T00:00Z', missed: 'all' };
    const seen = start(hourly, options, (count) => count === 2 && controller.abort());
    await loops[0];
    const late = start(hourly, options);
    await loops[1];
    expect([seen, late]).toEqual([['01:00', '02:00'], []]);
  });

  test("the body's error is the caller's", async () => {
    const error = new Error('The job failed');
    start(hourly, { since: '2024-01-01T00:00Z' }, () => Promise.reject(error));
    await expect(loops.pop()).rejects.toBe(error);
  });

  test('return ends a wait at once', async () => {
    const ticks = hourly.ticks({ signal: controller.signal });
    const waiting = ticks.next();
    await pass(MINUTE);
    await ticks.return();
    expect([(await waiting).done, jest.getTimerCount()]).toEqual([true, 0]);
  });
});

test.each(['2024-01-01', '2024-01-01T09:00'])('a rule from %s has no zone, and is refused', (start) => {
  expect(thrownBy(() => Recurrence.from('FREQ=DAILY', { start }).ticks()).code).toBe('invalid_operation');
});

test.each([{ missed: 'first' }, { signal: true }, { since: 5 }])(
  'the options %j are refused at once',
  (options) => {
    expect(thrownBy(() => hourly.ticks(options)).code).toBe('invalid_argument');
  },
);

test('a loop keeps a real program alive until it is left', () => {
  const program = `
    import { Recurrence } from '@dross/datetime/recurrence';
    for await (const due of Recurrence.from('CRON_TZ=UTC * * * * * *').ticks()) {
      console.log(Date.now() >= due.epochMilliseconds);
      break;
    }`;
  expect(runOnHost({}, program)).toEqual(['true']);
});
