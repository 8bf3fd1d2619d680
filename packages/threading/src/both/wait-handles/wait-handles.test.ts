import { thrownBy } from '@dross/config/testing';
import { TimeSpan } from '@dross/core-types';
import {
  AutoResetEvent,
  CountdownEvent,
  ManualResetEvent,
  Mutex,
  Semaphore,
  WaitHandle,
} from '@dross/threading';
import { describe, expect, test } from '@jest/globals';
import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { newPool, range, rejectionOf, work } from '../../fixtures/support.js';

/** Whether each of so many waits in a row passes at once. */
const passes = (handle: WaitHandle, count: number) => range(count).map(() => handle.waitSync(0));

const codeOf = (action: () => unknown) => thrownBy(action).code;

describe('AutoResetEvent', () => {
  test('keeps one signal when nobody waits, until it is taken or reset', () => {
    const event = new AutoResetEvent(true);
    event.set();
    expect(passes(event, 2)).toEqual([true, false]);
    event.set();
    event.reset();
    expect(passes(event, 1)).toEqual([false]);
  });

  test('releases one waiter for each set, the oldest first', async () => {
    const event = new AutoResetEvent();
    const waits = range(3).map(() => event.wait(50));
    event.set();
    event.set();
    expect(await Promise.all(waits)).toEqual([true, true, false]);
  });
});

test('a ManualResetEvent lets all pass until it is reset, and those who waited even then', async () => {
  const event = new ManualResetEvent(true);
  expect([event.isSet, ...passes(event, 2)]).toEqual([true, true, true]);
  event.reset();
  const waits = range(3).map(() => event.wait());
  event.set();
  event.reset();
  expect([await Promise.all(waits), event.isSet, ...passes(event, 1)]).toEqual([
    [true, true, true],
    false,
    false,
  ]);
});

test('a Semaphore counts its permits, and a release past the maximum frees none', () => {
  const semaphore = new Semaphore(2, 3);
  expect(passes(semaphore, 3)).toEqual([true, true, false]);
  expect([semaphore.release(), codeOf(() => semaphore.release(3)), semaphore.release(2)]).toEqual([
    0,
    'invalid_operation',
    1,
  ]);
  expect(semaphore.currentCount).toBe(3);
});

test('a CountdownEvent opens for good at zero', () => {
  const countdown = new CountdownEvent(3);
  expect([countdown.signal(), countdown.waitSync(0), codeOf(() => countdown.signal(3))]).toEqual([
    false,
    false,
    'invalid_operation',
  ]);
  expect([countdown.currentCount, countdown.signal(2), ...passes(countdown, 2)]).toEqual([
    2,
    true,
    true,
    true,
  ]);
  expect(new CountdownEvent(0).waitSync(0)).toBe(true);
});

describe('Mutex', () => {
  test('is not reentrant, and only the thread that holds it can release it', async () => {
    const mutex = new Mutex();
    expect(codeOf(() => mutex.release())).toBe('invalid_operation');
    expect([...passes(mutex, 2), codeOf(() => mutex.waitSync())]).toEqual([true, false, 'invalid_operation']);
    expect((await rejectionOf(newPool().run((mutex) => mutex.release(), mutex))).code).toBe(
      'invalid_operation',
    );
    mutex.release();
    expect([mutex.waitSync(), mutex.wasAbandoned]).toEqual([true, false]);
  });

  test('lock keeps async functions apart, in order, and releases after a failure', async () => {
    const mutex = new Mutex();
    const steps: string[] = [];
    const visit = (name: string) => async () => {
      steps.push(`${name} in`);
      await new Promise(setImmediate);
      steps.push(`${name} out`);
      if (name === 'b') throw new Error(name);
      return name;
    };
    const outcomes = await Promise.allSettled([...'abc'].map((name) => mutex.lock(visit(name))));
    expect(outcomes).toMatchObject([{ value: 'a' }, { reason: { message: 'b' } }, { value: 'c' }]);
    expect(steps.join()).toBe('a in,a out,b in,b out,c in,c out');
  });

  test('lock gives up without running its function', async () => {
    const mutex = new Mutex();
    mutex.waitSync();
    const codeWith = async (...args) => (await rejectionOf(mutex.lock(...args))).code;
    expect(await codeWith(() => 1, { timeout: 5 })).toBe('timed_out');
    expect(await codeWith(() => 1, { signal: AbortSignal.timeout(5) })).toBe('cancelled');
    expect(await codeWith('action')).toBe('invalid_argument');
  });
});

describe("a Semaphore's lock", () => {
  test('runs as many functions at once as there are permits, and gives each back however it ends', async () => {
    const semaphore = new Semaphore(2);
    let [inside, most] = [0, 0];
    const visit = async (index: number) => {
      most = Math.max(most, ++inside);
      await new Promise(setImmediate);
      inside--;
      if (index === 1) throw new Error('one');
      return index;
    };
    const outcomes = await Promise.allSettled(range(4).map((index) => semaphore.lock(() => visit(index))));
    expect(outcomes).toMatchObject([
      { value: 0 },
      { reason: { message: 'one' } },
      { value: 2 },
      { value: 3 },
    ]);
    expect([most, semaphore.currentCount]).toEqual([2, 2]);
  });

  test('gives up without running its function or adding a permit', async () => {
    const semaphore = new Semaphore(0);
    const codeWith = async (...args) => (await rejectionOf(semaphore.lock(...args))).code;
    expect(await codeWith(() => 1, { timeout: '5ms' })).toBe('timed_out');
    expect(await codeWith(() => 1, { signal: AbortSignal.timeout(5) })).toBe('cancelled');
    expect(await codeWith('action')).toBe('invalid_argument');
    expect(semaphore.currentCount).toBe(0);
  });
});

describe.each([
  ['an AutoResetEvent', () => new AutoResetEvent(), (event) => event.set()],
  ['a Semaphore', () => new Semaphore(0), (semaphore) => semaphore.release()],
  ['a Mutex', () => ((mutex) => mutex.waitSync() && mutex)(new Mutex()), (mutex) => mutex.release()],
])('a wait for %s takes nothing', (_, create, signalOnce) => {
  test('after it has timed out', async () => {
    const handle = create();
    const outcomes = [
      await handle.wait(TimeSpan.fromMilliseconds(2)),
      await handle.wait(-1),
      handle.waitSync(2),
    ];
    signalOnce(handle);
    await new Promise(setImmediate);
    expect([...outcomes, ...passes(handle, 2)]).toEqual([false, false, false, true, false]);
  });

  test('after it has been cancelled', async () => {
    const handle = create();
    const controller = new AbortController();
    const cancelled = rejectionOf(handle.wait(Infinity, controller));
    const next = handle.wait();
    controller.abort();
    signalOnce(handle);
    expect([(await cancelled).code, await next]).toEqual(['cancelled', true]);
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(0);
  });

  test('if its signal has already aborted', async () => {
    const handle = create();
    signalOnce(handle);
    const { code } = await rejectionOf(handle.wait(0, { signal: AbortSignal.abort() }));
    expect([code, ...passes(handle, 1)]).toEqual(['cancelled', true]);
  });
});

test('waitAny takes only the first handle that is available', async () => {
  const handles = [new AutoResetEvent(), new Semaphore(1), new AutoResetEvent(true)];
  const next = () => WaitHandle.waitAny(handles, 5);
  expect([await next(), await next(), await next()]).toEqual([1, 2, -1]);
  const pending = WaitHandle.waitAny(new Set(handles));
  handles[2].set();
  handles[0].set();
  expect([await pending, await next(), await next()]).toEqual([2, 0, -1]);
});

test('waitAll takes every handle or none, and blocks nobody meanwhile', async () => {
  const [event, semaphore, mutex, gate] = [
    new AutoResetEvent(true),
    new Semaphore(2),
    new Mutex(),
    new ManualResetEvent(),
  ];
  const handles = [event, semaphore, mutex, gate];
  expect(await WaitHandle.waitAll(handles, 5)).toBe(false);
  const pending = WaitHandle.waitAll(handles);
  expect(await semaphore.wait()).toBe(true);
  gate.set();
  expect(await pending).toBe(true);
  expect(handles.map((handle) => handle.waitSync(0))).toEqual([false, false, false, true]);
});

test('a handle comes back from a thread as the same handle, and can be made there', async () => {
  const pool = newPool();
  const handles = [
    new AutoResetEvent(),
    new ManualResetEvent(true),
    new Semaphore(1, 4),
    new CountdownEvent(2),
    new Mutex(),
  ];
  const copies = await pool.run(work('echo'), handles);
  expect(
    copies.map((copy, index) => copy instanceof WaitHandle && copy instanceof handles[index].constructor),
  ).toEqual(Array(5).fill(true));
  handles[2].release();
  expect(copies.map((copy) => inspect(copy))).toEqual([
    'AutoResetEvent(not set)',
    'ManualResetEvent(set)',
    'Semaphore(2 of 4)',
    'CountdownEvent(2 to go)',
    'Mutex(free)',
  ]);
  expect((await rejectionOf(WaitHandle.waitAll([handles[0], copies[0]]))).message).toContain('twice');
  expect((await pool.run((sample) => new sample.constructor(7), handles[2])).currentCount).toBe(7);
});

test.each([
  [() => new AutoResetEvent(1), 'invalid_argument'],
  [() => new Semaphore(2, 1), 'out_of_range'],
  [() => new Semaphore(0, 0), 'out_of_range'],
  [() => new Semaphore(1).release(0), 'out_of_range'],
  [() => new CountdownEvent(2 ** 31), 'out_of_range'],
  [() => new CountdownEvent(0.5), 'invalid_argument'],
  [() => new Mutex().waitSync('1'), 'invalid_argument'],
  [() => new Mutex().wait(AbortSignal.abort()), 'invalid_argument'],
  [() => WaitHandle.waitAny([]), 'invalid_argument'],
  [() => WaitHandle.waitAny(new Mutex()), 'invalid_argument'],
  [() => WaitHandle.waitAll([Promise.resolve()]), 'invalid_argument'],
])('%s is refused', async (action, code) => {
  expect((await rejectionOf(Promise.resolve().then(action))).code).toBe(code);
});
