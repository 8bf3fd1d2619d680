import { describe, expect, test } from '@jest/globals';
import { EventEmitter, on, once } from 'node:events';
import { Readable } from 'node:stream';
import { counters, newPool, occupy, prints, program, rejectionOf, until } from '../../fixtures/support.js';

const DONE = { done: true, value: undefined };

/** Sets the first word when it begins, and the second when it sees that it is cancelled. */
function waitForCancel(record, context) {
  for (Atomics.store(record, 0, 1); !context.isCancelled;) Atomics.wait(record, 0, 1, 1);
  Atomics.store(record, 1, 1);
  return [];
}

describe.each([
  ['a stream', (pool, record) => pool.stream(waitForCancel, record)],
  ['a map', (pool, record) => pool.map(waitForCancel, [record])],
])('%s whose next() is pending', (_, open) => {
  test('stops its work at return(), at throw() and when a Readable of it is destroyed', async () => {
    const pool = newPool({ maxThreads: 1 });
    const error = new Error('own');
    const whileWaiting = async (begin, leave) => {
      const record = counters(2);
      const results = open(pool, record);
      const reader = begin(results);
      await until(() => record[0] === 1);
      const outcome = await leave(results, reader);
      await pool.drain();
      expect([record[1], await results.next()]).toEqual([1, DONE]);
      return outcome;
    };
    const ask = (results) => [results.next(), results.next()];
    const read = (results) => Readable.from(results).resume();
    expect([
      await whileWaiting(ask, (results, steps) =>
        Promise.all([...steps, results.return(), results.return()]),
      ),
      await whileWaiting(ask, (results, steps) => Promise.all([...steps, rejectionOf(results.throw(error))])),
      await whileWaiting(read, (_, readable) => once(readable.destroy(), 'close')),
      await whileWaiting(read, (_, readable) => once(readable.destroy(error), 'error')),
    ]).toEqual([[DONE, DONE, DONE, DONE], [DONE, DONE, error], [], [error]]);
  });

  test('takes back work that is still queued', async () => {
    const pool = newPool({ maxThreads: 1 });
    const [busy, record] = [await occupy(pool), counters(2)];
    const results = open(pool, record);
    const step = results.next();
    await until(() => pool.stats.queued === 1);
    expect([await results.return(), await step, pool.stats.queued]).toEqual([DONE, DONE, 0]);
    await busy.release();
    await pool.drain();
    expect(record[0]).toBe(0);
  });
});

test('return() gets the error of the finally, and the pending next() does not', async () => {
  const stream = newPool().stream(function* (_, context) {
    try {
      yield 1;
      while (!context.isCancelled);
      yield 2;
    } finally {
      JSON.parse('{');
    }
  });
  await stream.next();
  const outcomes = await Promise.allSettled([stream.next(), stream.return(), stream.return()]);
  expect(outcomes).toMatchObject([{ value: DONE }, { reason: { name: 'SyntaxError' } }, { value: DONE }]);
});

test('a program ends after it has left a stream that would never yield again', async () => {
  const source = `const stream = threadPool.stream(async function* () { yield 1; await new Promise(() => {}); });
    await stream.next();
    const step = stream.next();
    await sleep(50);
    await stream.return();
    console.log((await step).done);`;
  expect(await program(source)).toEqual(prints('true'));
});

describe('a map closes a source that is in the middle of a read', () => {
  test('when it is left', async () => {
    const [pool, record] = [newPool(), counters(2)];
    const results = pool.map((n) => n, pool.stream(waitForCancel, record));
    const step = results.next();
    await until(() => record[0] === 1);
    expect([await results.return(), await step]).toEqual([DONE, DONE]);
    await pool.drain();
    expect(record[1]).toBe(1);
  });

  test('when its signal aborts', async () => {
    const [emitter, controller] = [new EventEmitter(), new AbortController()];
    const step = newPool()
      .map((n) => n, on(emitter, 'job'), { signal: controller.signal })
      .next();
    controller.abort();
    expect([(await rejectionOf(step)).code, emitter.listenerCount('job')]).toEqual(['cancelled', 0]);
  });

  test.each([
    [{ done: false, value: 1 }, 1],
    [DONE, 0],
  ])('only once, and not after its end: %p', async (answer, closings) => {
    let [closed, respond] = [0, undefined];
    const source = {
      [Symbol.asyncIterator]: () => source,
      next: () => new Promise((resolve) => (respond = resolve)),
      return: () => Promise.reject(new Error(`closing ${++closed}`)),
    };
    const results = newPool().map((n) => n, source);
    const step = results.next();
    if (!answer.done) await results.return();
    respond(answer);
    await step;
    await new Promise(setImmediate);
    expect(closed).toBe(closings);
  });
});
