import { TimeSpan } from '@dross/core-types';
import { Files, Path } from '@dross/platform';
import { afterEach, expect, test } from '@jest/globals';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { at, canRun, entries, inChild, testIf, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const HOLDER = fileURLToPath(new URL('fixtures/holder.js', import.meta.url));
const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

/** The id of a process that holds the lock on `file`. */
async function startHolder(...launcher) {
  const [command, ...args] = [...launcher, process.execPath, HOLDER, at('file')];
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  children.push(child);
  return Number(String(await once(child.stdout, 'data')));
}

async function attempt(path, options = { timeout: 0 }) {
  const result = await Files.lock(path, options);
  await result.value?.release();
  return result.error?.code ?? 'free';
}

test('a stopped holder keeps its lock, and a killed one frees it for one waiter at a time', async () => {
  const pid = await startHolder();
  process.kill(pid, 'SIGSTOP');
  expect(await attempt(at('file'), { timeout: TimeSpan.fromSeconds(2.1) })).toBe('timed_out');
  const holders = [startHolder(), startHolder(), startHolder()];
  process.kill(pid, 'SIGKILL');
  const winner = await Promise.race(holders);
  expect(await attempt(at('file'), { timeout: 200 })).toBe('timed_out');
  const states = await Promise.all(holders.map((holder) => Promise.race([holder, Promise.resolve()])));
  expect(states.filter(Boolean)).toEqual([winner]);
});

testIf(process.platform === 'linux')('a zombie holds nothing', async () => {
  const pid = await startHolder('sh', '-c', '"$@" & exec sleep 100', 'sh');
  process.kill(pid, 'SIGKILL');
  expect(await attempt(at('file'), {})).toBe('free');
  expect(fs.readFileSync(`/proc/${pid}/stat`, 'utf8')).toMatch(/\) Z /);
});

test('a blocked thread keeps its lock, and a terminated one frees it', async () => {
  const worker = new Worker(HOLDER, { argv: [at('file')] });
  await once(worker, 'message');
  expect(await attempt(at('file'))).toBe('timed_out');
  await worker.terminate();
  expect(await attempt(at('file'))).toBe('free');
});

test.each([true, false])('every spelling is one lock (the file exists: %p)', async (exists) => {
  if (exists) fs.writeFileSync(at('file'), 'data');
  fs.mkdirSync(at('a/b'), { recursive: true });
  fs.symlinkSync('a/b', at('deep'));
  fs.symlinkSync('file', at('link'));
  await startHolder();
  const spellings = [at('link'), at('deep/../../file'), at('file/'), relative('.', at('file'))];
  for (const path of [...spellings, Path.from(at('file')), pathToFileURL(at('file'))])
    expect(await attempt(path)).toBe('timed_out');
  for (const name of ['other', 'a/file', 'n'.repeat(255)]) expect(await attempt(at(name))).toBe('free');
});

testIf(canRun('unshare', '-rm', 'true'))('another mount of the directory has the same locks', () => {
  const body = `(await Files.lock('a/file')).unwrap(); return (await Files.lock('b/file', { timeout: 0 })).error.code;`;
  const shell = 'mkdir a b; mount --bind a b && "$@"';
  expect(inChild(body, { shell, launcher: ['unshare', '-rm'] })).toBe('timed_out');
});

test('what is at the path stays as it is, and can be replaced under the lock', async () => {
  fs.writeFileSync(at('file'), 'data');
  fs.mkdirSync(at('dir'));
  const locks = await Promise.all(['file', 'dir', 'none'].map((name) => Files.lock(at(name))));
  expect(fs.readFileSync(at('file'), 'utf8')).toBe('data');
  (await Files.writeFile(at('file'), 'new')).unwrap();
  const body = `return Promise.all(['file', 'dir/.', 'none'].map(async (name) => (await Files.lock(name, { timeout: 0 })).ok));`;
  expect(inChild(body)).toEqual([false, false, false]);
  for (const lock of locks) await lock.unwrap()[Symbol.asyncDispose]();
  // That child also shows that a lock does not keep a program alive.
  expect(inChild(body)).toEqual([true, true, true]);
  expect(entries().filter((name) => !name.endsWith('.dross-lock'))).toEqual(['dir', 'file']);
});

test('a waiter that gives up leaves the others waiting, and a second release frees nothing', async () => {
  const first = (await Files.lock(at('file'))).unwrap();
  const controller = new AbortController();
  const cancelled = Files.lock(at('file'), { signal: controller.signal });
  const patient = Files.lock(at('file'));
  expect(await attempt(at('file'), { timeout: 20 })).toBe('timed_out');
  controller.abort('enough');
  expect((await cancelled).error).toMatchObject({ code: 'cancelled', operation: 'lock', path: at('file') });
  await first.release();
  const second = (await patient).unwrap();
  await first.release();
  expect(await attempt(at('file'))).toBe('timed_out');
  await second.release();
  expect(await attempt(at('file'), { signal: controller.signal })).toBe('cancelled');
  expect(await attempt(at('file'))).toBe('free');
});

test.each(['20ms', { milliseconds: 20 }])('%p is a timeout', async (timeout) => {
  const lock = (await Files.lock(at('file'))).unwrap();
  for (const waiting of [
    Files.lock(at('file'), { timeout }),
    Files.updateJson(at('file'), () => 1, { timeout }),
  ])
    expect((await waiting).error).toMatchObject({
      code: 'timed_out',
      message: expect.stringContaining('20 ms'),
    });
  await lock.release();
});

test('bad input is a failure', async () => {
  expect(await attempt(at('missing/file'))).toBe('file_not_found');
  for (const options of [{ timeout: '1' }, { stale: 1 }, { signal: true }])
    expect(await attempt(at('file'), options)).toBe('invalid_argument');
});
