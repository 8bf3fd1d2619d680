import { Process } from '@dross/process';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { answerOf, startSh } from '../fixtures/support.js';

const ADDERS = ['on', 'addListener', 'once', 'prependListener', 'prependOnceListener'] as const;
const EVENTS = ['outputDataReceived', 'errorDataReceived', 'exited'] as const;

test.each(ADDERS)("each caller's listener from %s runs in that caller's context", async (add) => {
  const storage = new AsyncLocalStorage<string>();
  await using child = await storage.run('starter', () => startSh('read go; echo a; echo b >&2'));
  const seen = new Set<string>();
  for (const caller of ['one', 'two']) {
    for (const event of EVENTS) {
      storage.run(caller, () =>
        child[add](event, () => seen.add(`${event} ${caller} ${storage.getStore()}`)),
      );
    }
  }
  storage.run('reader', () => [child.beginOutputReadLine(), child.beginErrorReadLine()]);
  await child.standardInput.writeLine();
  await child.waitForExit();
  expect(seen).toEqual(new Set(EVENTS.flatMap((event) => [`${event} one one`, `${event} two two`])));
});

test.each(ADDERS)('%s otherwise acts as on any emitter', (add) => {
  const child = new Process();
  const calls: unknown[] = [];
  function listener(this: unknown, event: unknown) {
    calls.push(this === child && event);
  }
  child.on('exited', () => calls.push('other'));
  expect(child[add]('exited', listener)).toBe(child);
  expect(child.listeners('exited').indexOf(listener)).toBe(add.startsWith('prepend') ? 0 : 1);
  for (const event of [1, 2]) child.emit('exited', event as never);
  expect(calls.filter((call) => call !== 'other')).toEqual(/once/i.test(add) ? [1] : [1, 2]);
  child.off('exited', listener)[add]('exited', listener).off('exited', listener);
  expect(child.listenerCount('exited')).toBe(1);
  expect(() => child[add]('exited', 5 as never)).toThrow(/must be of type function/);
});

test('listeners that come and go between lines hear what they would on a plain emitter', () => {
  const event = 'outputDataReceived';
  const method = fc.constantFrom(...ADDERS, 'off', 'removeListener', 'removeAllListeners');
  /** Starts with a lone listener. Each call of any listener makes the next of the changes. */
  function follow(emitter: EventEmitter, changes) {
    const heard: unknown[] = [];
    const listeners = [0, 1].map(
      (number) =>
        function (this: unknown, ...args: unknown[]) {
          const change = changes[heard.push([number, this === emitter, args]) - 1];
          if (change) emitter[change[0]](event, listeners[change[1]]);
        },
    );
    emitter.on(event, listeners[0]);
    return heard;
  }
  return fc.assert(
    fc.asyncProperty(fc.array(fc.option(fc.tuple(method, fc.nat(1)), { freq: 2 })), async (changes) => {
      const plain = new EventEmitter();
      const expected = follow(plain, changes);
      for (const data of [...'12345', undefined]) plain.emit(event, { data });
      await using child = await startSh('seq 5');
      const heard = follow(child, changes);
      child.beginOutputReadLine();
      await child.waitForExit();
      expect(heard).toEqual(expected);
    }),
    { numRuns: 60 },
  );
});

test('an emit that has been replaced sees every line', async () => {
  await using child = await startSh('seq 2');
  const emit = jest.spyOn(child, 'emit');
  child.on('outputDataReceived', () => {}).beginOutputReadLine();
  await child.waitForExit();
  const lines = emit.mock.calls.filter(([event]) => event === 'outputDataReceived');
  expect(lines.map(([, { data }]) => data)).toEqual(['1', '2', undefined]);
});

test('an emit that has been replaced for all emitters sees every line', async () => {
  const lines = await answerOf(`
    const { prototype } = (await import('node:events')).default;
    const { emit } = prototype;
    const lines = [];
    prototype.emit = function (event, ...args) {
      if (event === 'outputDataReceived') lines.push(args[0].data ?? 'end');
      return emit.call(this, event, ...args);
    };
    const p = await Process.start({ fileName: 'seq', arguments: ['2'], redirectStandardOutput: true });
    p.on('outputDataReceived', () => {}).beginOutputReadLine();
    await p.waitForExit();
    return lines;`);
  expect(lines).toEqual(['1', '2', 'end']);
});

test('a lone listener runs in the domain of its child', async () => {
  const seen = await answerOf(`
    const domain = (await import('node:domain')).create();
    const p = await Process.start({ fileName: 'seq', arguments: ['2'], redirectStandardOutput: true });
    domain.add(p);
    const seen = [];
    p.on('outputDataReceived', () => seen.push(process.domain === domain)).beginOutputReadLine();
    await p.waitForExit();
    return seen;`);
  expect(seen).toEqual([true, true, true]);
});

test("a lone listener's rejection goes to the error event of a child made under captureRejections", async () => {
  const message = await answerOf(`
    const events = (await import('node:events')).default;
    events.captureRejections = true;
    const p = await Process.start({ fileName: 'true', redirectStandardOutput: true });
    events.captureRejections = false;
    p.on('outputDataReceived', () => Promise.reject(new Error('late'))).beginOutputReadLine();
    return new Promise((resolve) => p.on('error', (error) => resolve(error.message)));`);
  expect(message).toBe('late');
});

test("the application's signal listener does not run in the context of whoever started a child", async () => {
  const seen = await answerOf(`
    const storage = new (await import('node:async_hooks')).AsyncLocalStorage();
    const p = await storage.run('request', () => Process.start('sleep', ['300']));
    const seen = [];
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) {
      seen.push(await new Promise((resolve) => {
        process.once(signal, () => resolve(storage.getStore() ?? 'none'));
        process.kill(process.pid, signal);
      }));
    }
    await p.kill();
    return seen;`);
  expect(seen).toEqual(['none', 'none', 'none']);
});
