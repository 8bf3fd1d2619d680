import { sleep, taskGroup } from '@dross/core-types/async';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { abortedAfter, after, ending, failAfter, listenersOf, useFakeTimers } from './fixtures/support.js';

useFakeTimers();

test('settles when all have ended, with the value or the first failure, which aborts the rest', async () => {
  const task = fc.record({
    length: fc.integer({ min: 1, max: 200 }),
    fails: fc.boolean(),
    obeys: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(task, { selector: ({ length }) => length }), async (tasks) => {
      const { signal } = new AbortController();
      const signals = [];
      const body = (group) => {
        for (const { length, fails, obeys } of tasks) {
          group.start(async (own) => {
            signals.push(own);
            await sleep(length, { signal: obeys ? own : undefined });
            if (fails) throw length;
          });
        }
        return 'done';
      };
      const outcome = await ending(taskGroup(body, { signal }));

      const failure = Math.min(...tasks.filter(({ fails }) => fails).map(({ length }) => length));
      const at = Math.max(
        0,
        ...tasks.map(({ length, obeys }) => (obeys ? Math.min(length, failure) : length)),
      );
      expect(outcome).toEqual(failure < Infinity ? { error: failure, at } : { value: 'done', at });
      expect(signals.map(({ reason }) => reason?.cause)).toEqual(
        tasks.map(({ length }) => (length > failure ? failure : undefined)),
      );
      expect(listenersOf(signal)).toBe(0);
    }),
  );
});

test("start gives the task's promise, and a task may start another after the body has ended", async () => {
  const body = async (group) => {
    group.start(() => after(10)).then(() => group.start(() => after(10)));
    return (await group.start(() => after(5, 20))) + (await group.start(() => 1));
  };
  expect(await ending(taskGroup(body))).toEqual({ value: 21, at: 20 });
});

test('a failure of the body aborts the tasks, even if it is undefined', async () => {
  const body = (group) => {
    group.start((signal) => sleep('1h', { signal }).finally(() => after(5)));
    throw undefined;
  };
  expect(await ending(taskGroup(body))).toStrictEqual({ error: undefined, at: 5 });
});

test('a failure that the body catches still fails the group, and aborts what starts later', async () => {
  const seen = [];
  const body = async (group) => {
    await group.start(() => failAfter(10, 'first')).catch(() => undefined);
    seen.push(group.signal.reason.code, await group.start(({ aborted }) => aborted));
  };
  expect([await ending(taskGroup(body)), seen]).toEqual([{ error: 'first', at: 10 }, ['cancelled', true]]);
});

test('an abort reaches the body and the tasks, and the group waits for their clean-up', async () => {
  const signal = abortedAfter(30, 'enough');
  const body = async (group) => {
    group.start((own) => sleep('1h', { signal: own }).catch(() => after(20)));
    await sleep('1h', { signal: group.signal }).catch(() => undefined);
  };
  expect(await ending(taskGroup(body, { signal }))).toMatchObject({
    error: { code: 'cancelled', cause: 'enough' },
    at: 50,
  });
  expect(listenersOf(signal)).toBe(0);
});

test('start throws after the end, and for what is no function', async () => {
  const ended = await taskGroup((group) => group);
  expect(() => ended.start(() => 1)).toThrow(expect.objectContaining({ code: 'invalid_operation' }));
  await expect(taskGroup((group) => group.start(Promise.resolve()))).rejects.toThrow('must be a function');
});
