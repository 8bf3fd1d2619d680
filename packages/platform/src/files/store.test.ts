import { seed } from '@dross/config/testing';
import { describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { at, canRun, entries, forms, inChild, testIf, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const WRITER = fileURLToPath(new URL('fixtures/writer.js', import.meta.url));
const METHODS = ['writeFile', 'writeFileSync'];

function isWholeVersion(): boolean {
  const text = fs.readFileSync(at('file'), 'utf8');
  const [line, count] = /^\S+ \d+ (\d+)\n/.exec(text) ?? [];
  return line !== undefined && text === line.repeat(Number(count));
}

test.each(METHODS)('%s killed at random moments leaves a whole version', async (method) => {
  for (const delay of fc.sample(fc.noBias(fc.nat(25)), { numRuns: 5, seed })) {
    const writer = spawn(process.execPath, [WRITER, at('file'), 'victim', 'Infinity', method]);
    const closed = once(writer, 'close');
    await Promise.race([once(writer.stdout, 'data'), closed]);
    await setTimeout(delay);
    writer.kill('SIGKILL');
    expect(await closed).toEqual([null, 'SIGKILL']);
    expect(isWholeVersion()).toBe(true);
  }
  expect(entries().filter((name) => !/^\.dross-[\w-]+\.tmp$/.test(name))).toEqual(['file']);
});

test('processes and threads that race show a reader only whole versions', async () => {
  fs.writeFileSync(at('file'), 'first 0 1\n');
  const writers = METHODS.flatMap((method, index) => [
    spawn(process.execPath, [WRITER, at('file'), `process${index}`, '30', method], { stdio: 'ignore' }),
    new Worker(WRITER, { argv: [at('file'), `thread${index}`, 30, method], stdout: true }),
  ]);
  let isRacing = true;
  const exits = Promise.all(writers.map((writer) => once(writer, 'exit'))).finally(() => (isRacing = false));
  let torn = 0;
  while (isRacing) {
    if (!isWholeVersion()) torn++;
    await setTimeout(1);
  }
  expect((await exits).map(([code]) => code)).toEqual(writers.map(() => 0));
  expect([torn, isWholeVersion(), entries()]).toEqual([0, true, ['file']]);
});

describe.each(METHODS)('%s that runs out of room leaves the old file and nothing else', (method) => {
  const body = `fs.writeFileSync('file', 'old');
    const { error } = await Files.${method}('file', 'x'.repeat(1e6));
    return [error.code, fs.readFileSync('file', 'utf8'), fs.readdirSync('.')];`;

  test('at the limit on file sizes', () => {
    expect(inChild(body, { shell: 'ulimit -f 16; "$@"' })).toEqual(['limit_exceeded', 'old', ['file']]);
  });

  testIf(canRun('unshare', '-rm', 'true'))('on a full disk', () => {
    const shell = 'mkdir disk && mount -t tmpfs -o size=256k none disk && cd disk && "$@"';
    expect(inChild(body, { shell, launcher: ['unshare', '-rm'] })).toEqual(['no_space', 'old', ['file']]);
  });
});

describe.each(forms)('the system calls of a write %s', (form, files) => {
  /** Runs `before` ahead of each real call of one of Node's functions. What it throws is the call's failure. */
  function intercept(call: string, before: (...args) => void): void {
    const name = form === 'blocking' ? `${call}Sync` : call;
    const original = fs[name];
    jest.spyOn(fs, name).mockImplementation((...args) => {
      try {
        before(...args);
      } catch (error) {
        if (form === 'blocking') throw error;
        return args.at(-1)(error);
      }
      return original(...args);
    });
  }

  const failWith = (code: string) => () => {
    throw Object.assign(new Error(`${code}: injected, call`), { code, errno: -5, syscall: 'call' });
  };

  test('sync the content, then rename, then sync the directory', async () => {
    const calls = [];
    intercept('fsync', (fd) => calls.push(fs.fstatSync(fd).isFile() ? fs.fstatSync(fd).size : 'directory'));
    intercept('rename', () => calls.push('rename'));
    (await files.writeFile(at('file'), 'seven b')).unwrap();
    expect(calls).toEqual([7, 'rename', 'directory']);
  });

  test('never let others read the next version of a private file', async () => {
    fs.writeFileSync(at('file'), 'old', { mode: 0o600 });
    const modes = [];
    intercept('write', (fd) => modes.push(fs.fstatSync(fd).mode & 0o777));
    (await files.writeFile(at('file'), 'secret')).unwrap();
    expect(modes).toEqual([0o600]);
  });

  test.each(['open', 'write', 'fchown', 'fchmod', 'fsync', 'close', 'rename'])(
    'leave the old file and nothing else if %s fails',
    async (call) => {
      fs.writeFileSync(at('file'), 'old');
      intercept(call, failWith('EIO'));
      const { error } = await files.writeFile(at('file'), 'new');
      jest.restoreAllMocks();
      expect(error).toMatchObject({ code: 'io_error', cause: { code: 'EIO' } });
      expect([fs.readFileSync(at('file'), 'utf8'), entries()]).toEqual(['old', ['file']]);
    },
  );

  test('succeed on a file system without owners, modes or syncing', async () => {
    fs.writeFileSync(at('file'), 'old');
    for (const call of ['fchown', 'fchmod', 'fsync']) intercept(call, failWith('ENOTSUP'));
    (await files.writeFile(at('file'), 'new')).unwrap();
    expect(fs.readFileSync(at('file'), 'utf8')).toBe('new');
  });
});
