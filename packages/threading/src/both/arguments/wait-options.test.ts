import { TimeSpan } from '@dross/core-types';
import { CountdownEvent, Semaphore, sleep, sleepSync, Timer, WaitHandle } from '@dross/threading';
import { expect, test } from '@jest/globals';
import { newPool, occupy, rejectionOf } from '../../fixtures/support.js';

const codeOf = async (action: () => unknown) => (await rejectionOf(Promise.resolve().then(action))).code;

test('every wait takes its timeout and signal apart or in one object', async () => {
  const pool = newPool();
  const busy = await occupy(pool);
  const handle = new Semaphore(0);
  const waits = [
    [(...args) => handle.wait(...args), false, true],
    [(...args) => WaitHandle.waitAny([handle], ...args), -1, 0],
    [(...args) => WaitHandle.waitAll([handle], ...args), false, true],
    [(...args) => pool.joinAll(...args), false, true],
  ];
  const signal = AbortSignal.abort();
  for (const [wait, onTimeout] of waits) {
    for (const timeout of [1, '1ms', { milliseconds: 1 }, TimeSpan.fromMilliseconds(1)]) {
      expect([await wait(timeout), await wait({ timeout })]).toEqual([onTimeout, onTimeout]);
    }
    for (const args of [[{ signal }], [{ timeout: '1h', signal }], [{ hours: 1 }, { signal }]]) {
      expect(await codeOf(() => wait(...args))).toBe('cancelled');
    }
    const mistakes = [
      ['5'],
      [{ timeout: '5' }],
      [{ timout: 5 }],
      [{ seconds: 5, signal }],
      [signal],
      [null],
      [[]],
    ];
    for (const args of [...mistakes, [{ timeout: 5 }, { signal }], [5, { timeout: 5 }]]) {
      expect(await codeOf(() => wait(...args))).toBe('invalid_argument');
    }
  }
  const endless = waits.flatMap(([wait]) => [wait({}), wait({ timeout: undefined })]);
  await sleep(5);
  handle.release(6);
  await busy.release();
  expect(await Promise.all(endless)).toEqual(waits.flatMap(([, , onSuccess]) => [onSuccess, onSuccess]));
});

test('every other timeout and delay may be text or fields, but not text without a unit', async () => {
  const pool = newPool({ maxThreads: 1 });
  const waitForCancel = async (_, context) => {
    while (!context.isCancelled) await new Promise((resolve) => setTimeout(resolve, 1));
    return [];
  };
  const calledBack = (start) => {
    const called = new CountdownEvent(1);
    start((called) => void called.signal(), called);
    return called.wait();
  };
  const uses = [
    [(time) => sleep(time), undefined],
    [(time) => sleepSync(time), undefined],
    [(time) => new Semaphore(0).waitSync(time), false],
    [(time) => newPool({ idleTimeout: time }).stats.threads, 0],
    [(time) => codeOf(() => pool.run(waitForCancel, 0, { timeout: time })), 'timed_out'],
    [(time) => codeOf(() => pool.map(waitForCancel, [0], { timeout: time }).next()), 'timed_out'],
    [(time) => codeOf(() => pool.stream(waitForCancel, 0, { timeout: time }).next()), 'timed_out'],
    [(time) => calledBack((work, state) => new Timer(work, state, time, -1, { pool })), true],
    [(time) => new Timer(() => 0, 0, -1, -1, { pool }).change(-1, time), true],
    [
      (time) =>
        calledBack((...args) => pool.registerWaitForSingleObject(new Semaphore(0), ...args, time, true)),
      true,
    ],
  ];
  for (const [use, outcome] of uses) {
    expect([await use('1ms'), await use({ milliseconds: 1 })]).toEqual([outcome, outcome]);
    expect(await (async () => use('1'))().catch((error) => error.code)).toBe('invalid_argument');
  }
});
