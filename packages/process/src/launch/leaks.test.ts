import { expect, test } from '@jest/globals';
import { answerOf } from '../fixtures/support.js';

/** What the program holds before and after `body`. Timers are counted by a hook, to see unreferenced ones too. */
function holdingsAround(body: string) {
  return answerOf(`
    const { getEventListeners } = await import('node:events');
    const timers = new Set();
    (await import('node:async_hooks')).createHook({
      init: (id, type) => type === 'Timeout' && timers.add(id),
      destroy: (id) => timers.delete(id),
    }).enable();
    const { signal } = new AbortController();
    const limits = { signal, timeout: 1e6 };
    // The engine's own threads look into /sys for a moment, at times of their choosing.
    const isHeld = (descriptor) => {
      try {
        return !fs.readlinkSync('/dev/fd/' + descriptor).startsWith('/sys/');
      } catch (error) {
        return error.code !== 'ENOENT';
      }
    };
    const holdings = async () => {
      const listeners = process.eventNames().map((name) => String(name) + process.listenerCount(name));
      for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
      return { listeners, aborts: getEventListeners(signal, 'abort').length, timers: timers.size,
        descriptors: fs.readdirSync('/dev/fd').filter(isHeld).length, resources: process.getActiveResourcesInfo() };
    };
    // Node opens a few descriptors of its own with its first stream.
    await new Promise((resolve) => import('node:child_process').then((it) => it.execFile('true', resolve)));
    process.stderr;
    const before = await holdings();
    ${body};
    return [before, await holdings()];`);
}

test.concurrent('a thousand runs of every kind leave no descriptor, listener or timer', async () => {
  const [before, after] = await holdingsAround(`
    const streams = { redirectStandardInput: true, redirectStandardOutput: true, redirectStandardError: true };
    const input = Buffer.alloc(1e6);
    const kinds = [
      () => run('echo', ['a'], limits),
      () => run('cat', [], { ...limits, input: 'a' }),
      () => run('false', [], { ...limits, input }),
      () => run('no-such-program', [], limits),
      () => run('sleep', ['300'], { signal, timeout: 1 }),
      () => run('yes', [], { ...limits, maxOutput: 10 }),
      () => runSync('echo', ['a'], limits),
      () => pipeline(['yes'], ['head', ['-1']], limits),
      async () => (await Process.start({ fileName: 'echo', ...streams, ...limits })).waitForExit(1e6, { signal }),
      async () => (await Process.start({ fileName: 'cat', ...streams, ...limits }))[Symbol.asyncDispose](),
    ];
    for (let round = 0; round < 50; round++) await Promise.all([...kinds, ...kinds].map((start) => start()))`);
  expect(after).toEqual(before);
});

test.concurrent.each([
  `await Process.start({ fileName: 'no-such-program', redirectStandardOutput: true, ...limits }).catch(() => {})`,
  `await run('true', [], { workingDirectory: '/dev/null', ...limits })`,
  `runSync('true')`,
  `await run('sh', ['-c', 'sleep 0 & wait'])`,
  `await pipeline(['sleep', ['300']], ['no-such-program'], limits)`,
  `await (await Process.start('sh', ['-c', 'sleep 300 &']).then(async (p) => (await p.waitForExit(), p))).kill()`,
])('nothing is left by %s', async (body) => {
  const [before, after] = await holdingsAround(body);
  expect(after).toEqual(before);
});
