import { DrossError, TimeSpan } from '@dross/core-types/protocol';
import { run, runSync } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import { errorOf, linuxTest, runProgram } from '../fixtures/support.js';

describe.each([
  ['run', run],
  ['runSync', runSync],
])('%s', (name, runner) => {
  const sh = async (script: string, options = {}) => runner('sh', ['-c', script], options);

  test('captures both streams as they are', async () => {
    expect((await sh('echo " é "; printf warn >&2')).unwrap()).toEqual({
      stdout: ' é \n',
      stderr: 'warn',
      exitCode: 0,
      elapsed: expect.any(TimeSpan),
    });
  });

  test('passes large input through while it reads the output', async () => {
    const input = '€😀\n'.repeat(1_000_000);
    expect((await sh('cat', { input })).unwrap().stdout === input).toBe(true);
    expect((await sh('cat', { input: Uint8Array.of(0, 104, 105).subarray(1) })).unwrap().stdout).toBe('hi');
  });

  test.each([{ input: '' }, { redirectStandardInput: true }])('gives empty input for %j', async (options) => {
    expect((await sh('cat; echo end', options)).unwrap().stdout).toBe('end\n');
  });

  test('judges a child that never reads its input by its exit code', async () => {
    const input = 'x'.repeat(10_000_000);
    expect((await sh('echo fine', { input })).unwrap().stdout).toBe('fine\n');
    expect(errorOf(await sh('exit 2', { input }))).toMatchObject({ code: 'process_failed', exitCode: 2 });
  });

  test('fails for any other exit code, with the last lines of stderr', async () => {
    const error = errorOf(await sh('echo partial; seq 30 >&2; exit 3'));
    expect(error).toBeInstanceOf(DrossError);
    expect(error).toMatchObject({
      code: 'process_failed',
      exitCode: 3,
      exitSignal: undefined,
      stdout: 'partial\n',
    });
    expect(error.stderr).toMatch(/^1\n2\n[^]*30\n$/);
    expect(error.message).toBe('"sh" exited with code 3:\n21\n22\n23\n24\n25\n26\n27\n28\n29\n30');
  });

  test('keeps the message short however long the last line is', async () => {
    const { message } = errorOf(await sh('head -c 1000000 /dev/zero >&2; echo why >&2; exit 1'));
    expect([message.length < 2100, message.endsWith('why')]).toEqual([true, true]);
  });

  test('reports death by a signal', async () => {
    expect(errorOf(await sh('kill -KILL $$'))).toMatchObject({
      code: 'process_failed',
      message: '"sh" was ended by SIGKILL',
      exitCode: undefined,
      exitSignal: 'SIGKILL',
    });
  });

  test('times out, even a child that ignores SIGTERM', async () => {
    const options = { timeout: TimeSpan.fromMilliseconds(100.5), forceAfter: 20 };
    expect(errorOf(await sh('trap "" TERM; sleep 300', options))).toMatchObject({
      code: 'timed_out',
      message: '"sh" did not finish within its timeout of 100.5 ms',
    });
  });

  test('takes a timeout beyond the range of setTimeout', async () => {
    expect((await sh('sleep 0.05', { timeout: TimeSpan.fromDays(365) })).ok).toBe(true);
  });

  test('stops a child at maxOutput, and keeps whole characters up to there', async () => {
    expect(errorOf(await sh('yes €', { maxOutput: 10 }))).toMatchObject({
      code: 'limit_exceeded',
      message: expect.stringContaining('10 bytes of maxOutput'),
      stdout: '€\n€\n',
    });
  });

  test('counts both streams against maxOutput, and allows exactly that much', async () => {
    const script = 'printf abc; printf de >&2';
    expect((await sh(script, { maxOutput: 5 })).ok).toBe(true);
    expect((await sh(script, { maxOutput: Infinity })).ok).toBe(true);
    expect((await sh('true', { maxOutput: 0 })).ok).toBe(true);
    for (const maxOutput of [0, 4])
      expect(errorOf(await sh(script, { maxOutput })).code).toBe('limit_exceeded');
  });

  test('passes a stream through when told not to redirect it', async () => {
    const { stdout, stderr } = await runProgram(`
      const result = await ${name}('sh', ['-c', 'echo out; echo progress >&2'], { redirectStandardError: false });
      console.log(JSON.stringify([result.value.stdout, result.value.stderr]));`);
    expect([JSON.parse(stdout), stderr]).toEqual([['out\n', ''], 'progress\n']);
  });

  test.each([
    [[''], /file name/],
    [['echo', 'a b'], /an array/],
    [['echo', { input: '' }], /an array/],
    [['echo', ['a', true]], /Argument 2 must be text.*but got true/],
    [['echo', ['a\0']], /NUL/],
    [['echo', [], null], /an object/],
    [['echo', [], { cwd: '/' }], /Use workingDirectory/],
    [['echo', [], { workingDirectory: '' }], /workingDirectory/],
    [['echo', [], { environment: { A: 1 } }], /environment\.A/],
    [['echo', [], { environment: { A: 'a\0' } }], /environment\.A.*NUL/],
    [['echo', [], { environment: { 'A=B': '' } }], /name must be text without = or NUL, but got "A=B"$/],
    [['echo', [], { environment: new Map() }], /environment must be/],
    [['echo', [], { timeout: '5' }], /timeout/],
    [['echo', [], { signal: new AbortController() }], /AbortSignal/],
    [['echo', [], { encoding: 'hex' }], /encoding/],
    [['echo', [], { detached: 'no' }], /true or false/],
    [['echo', [], { input: 5 }], /input/],
    [['echo', [], { maxOutput: -1 }], /maxOutput/],
  ])('refuses %j', async (args, message) => {
    await expect(async () => runner(...(args as [string]))).rejects.toMatchObject({
      code: 'invalid_argument',
      message: expect.stringMatching(message),
    });
  });
});

linuxTest('runSync reports death by a signal that has no name', () => {
  expect(errorOf(runSync('sh', ['-c', 'kill -40 $$']))).toMatchObject({
    message: '"sh" was ended by a signal',
    exitCode: undefined,
    exitSignal: undefined,
  });
});

test('an abort gives cancelled, with the reason as the cause', async () => {
  const controller = new AbortController();
  const running = run('sleep', ['300'], { signal: controller.signal });
  controller.abort('enough');
  expect(errorOf(await running)).toMatchObject({ code: 'cancelled', cause: 'enough', exitSignal: 'SIGTERM' });
});

test('a child that obeys its timeout with exit code 0 has still timed out', async () => {
  for (let timeout = 100, error; error?.exitCode !== 0; timeout *= 2) {
    error = errorOf(await run('sh', ['-c', 'trap "exit 0" TERM; sleep 300 & wait'], { timeout }));
    expect(error.code).toBe('timed_out');
  }
});

test('maxOutput is 256 MiB by default', async () => {
  const error = errorOf(await run('cat', ['/dev/zero']));
  expect([error.code, error.stdout.length]).toEqual(['limit_exceeded', 256 * 2 ** 20]);
});
