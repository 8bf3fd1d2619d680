// What only a real program shows: its end, its heap, its unhandled rejections and its async context.
import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

function printedBy(...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  return stdout.trim();
}

const IMPORTS = "import { Limiter, retry, sleep, taskGroup, withTimeout } from '@dross/core-types/async';";
const outputOf = (program) => printedBy('--input-type=module', '-e', IMPORTS + program);

test('many calls leave no listener, timer or memory behind', () => {
  const calls = 10_000;
  const program = fileURLToPath(new URL('fixtures/many-calls.js', import.meta.url));
  const { grown, ...left } = JSON.parse(printedBy('--expose-gc', program, String(calls)));
  expect(left).toEqual({ timers: 0, listeners: 0 });
  expect(Object.entries(grown).filter(([, bytes]) => bytes > 48 * calls)).toEqual([]);
});

test('a program lives while it sleeps or waits for the rate, and not for an idle limiter', () => {
  const program = `
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 20).unref();
    await sleep(Infinity, { signal: controller.signal }).catch(() => {});
    const limiter = new Limiter({ rate: 1, per: 20 });
    await Promise.all([limiter.run(() => 1), limiter.run(() => 2)]);
    await new Limiter({ rate: 1, per: '1h' }).run(() => withTimeout('1h', () => console.log('end')));`;
  expect(outputOf(program)).toBe('end');
});

test('no rejection that comes too late goes unhandled', () => {
  const program = `
    const late = () => sleep(20).then(() => Promise.reject(new Error('late')));
    await Promise.allSettled([
      withTimeout(1, late),
      retry(late, { timeout: 1, attempts: 2, delay: 1 }),
      taskGroup((group) => void [group.start(late), group.start(late)]),
      new Limiter({ concurrency: 2 }).map(late, [1, 2, 3, 4]).next(),
    ]);
    console.log('end');`;
  expect(outputOf(program)).toBe('end');
});

test('an action that has waited runs in the async context of its caller', () => {
  const program = `
    const storage = new (await import('node:async_hooks')).AsyncLocalStorage();
    const limiter = new Limiter({ concurrency: 1, rate: 2, per: 5 });
    const runs = ['a', 'b', 'c', 'd'].map((id) => storage.run(id, () => limiter.run(() => storage.getStore())));
    console.log((await Promise.all(runs)).join(''));`;
  expect(outputOf(program)).toBe('abcd');
});

test('timeouts fire although the garbage collector runs meanwhile', () => {
  const program = `
    const { signal } = new AbortController();
    const waiting = withTimeout(50, () => new Promise(() => {}), { signal });
    await sleep(1).then(gc);
    console.log(await waiting.catch(({ code }) => code));`;
  expect(printedBy('--expose-gc', '--input-type=module', '-e', IMPORTS + program)).toBe('timed_out');
});
