// Every option acts or is refused, through every way in.
import { Decimal, TimeSpan } from '@dross/core-types';
import { pipeline, Process, run, type RunOptions, runSync } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import { linuxTest } from '../fixtures/support.js';

type Way = (file: string, args: string[], options: RunOptions) => Promise<string>;

const outputOf = (result: ReturnType<typeof runSync>) =>
  result.ok ? result.value.stdout : result.error.code;
const RUNNERS: [string, Way][] = [
  ['run', async (...call) => outputOf(await run(...call))],
  ['runSync', async (...call) => outputOf(runSync(...call))],
  ['pipeline', async (file, args, options) => outputOf(await pipeline([file, args], ['cat'], options))],
];
const throughProcess: Way = async (fileName, args, options) => {
  const info = Object.assign(Object.create(options), {
    fileName,
    arguments: args,
    redirectStandardOutput: true,
  });
  await using child = await Process.start(info);
  await child.waitForExit();
  return child.killReason ?? (await child.standardOutput.readToEnd());
};

describe.each([...RUNNERS, ['Process', throughProcess] as const])('%s', (_, way) => {
  const sh = (script: string, options: RunOptions) => way('sh', ['-c', script], options);

  test.each([
    ['workingDirectory', '/', 'pwd', '/\n'],
    ['environment', { A: 'own' }, 'echo $A', 'own\n'],
    ['environment', Object.create({ A: 'inherited' }), 'echo $A', 'inherited\n'],
    ['encoding', 'utf-16be', "printf '\\000\\351'", 'é'],
    ['timeout', 20, 'exec sleep 300', 'timed_out'],
    ['timeout', '20ms', 'exec sleep 300', 'timed_out'],
    ['timeout', { milliseconds: 20 }, 'exec sleep 300', 'timed_out'],
  ])('%s: %j acts, also from a prototype', async (name, value, script, expected) => {
    expect(await sh(script, { [name]: value })).toBe(expected);
    expect(await sh(script, Object.create({ [name]: value }))).toBe(expected);
  });

  test('the program and its arguments may be values, as in $', async () => {
    const values = [1.5, 2n, new URL('file:///a%20b'), Decimal.of('0.1'), TimeSpan.from('5s')];
    const output = await way(new URL('file:///bin/sh'), ['-c', 'printf "[%s]" "$@"', 'sh', ...values], {});
    expect(output).toBe(`[1.5][2][/a b][0.1][${TimeSpan.from('5s').toString()}]`);
  });

  test.each([[undefined], [NaN], [{}], [['a']], [new URL('file:///a%2Fb')]])(
    'the argument %p is refused',
    async (value) => {
      await expect(way('echo', ['a', value], {})).rejects.toMatchObject({
        code: 'invalid_argument',
        message: expect.stringContaining('Argument 2'),
      });
    },
  );

  linuxTest('detached gives a session of its own', async () => {
    const script = 'read pid _ _ _ _ session _ </proc/$$/stat; echo $((pid == session))';
    expect([await sh(script, { detached: true }), await sh(script, {})]).toEqual(['1\n', '0\n']);
  });

  test('an aborted signal starts nothing', async () => {
    expect(await sh('echo ran', { signal: AbortSignal.abort() }).catch(({ code }) => code)).toBe('cancelled');
  });
});

describe.each(RUNNERS)('%s', (_, way) => {
  test('input, maxOutput and useShellExecute act', async () => {
    expect(await way('cat', [], { input: 'ab' })).toBe('ab');
    expect(await way('cat', [], { input: 'ab', maxOutput: 1 })).toBe('limit_exceeded');
    expect(await way('echo $((1 + 1))', [], { useShellExecute: true })).toBe('2\n');
  });

  test('input reaches the child when redirectStandardInput is given its default', async () => {
    expect(await way('cat', [], { input: 'ab', redirectStandardInput: false })).toBe('ab');
  });
});

test.each(['input', 'maxOutput'])('a Process refuses %s', async (name) => {
  await expect(Process.start({ fileName: 'true', [name]: 1 })).rejects.toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining(name),
  });
});

test("a Process's start info holds the text of each value", async () => {
  await using child = await Process.start(new URL('file:///bin/sh'), ['-c', 'exit $0', Decimal.of(3)]);
  await child.waitForExit();
  expect(child.startInfo).toMatchObject({ fileName: '/bin/sh', arguments: ['-c', 'exit $0', '3'] });
  expect(child.exitCode).toBe(3);
});

test('start() refuses options, which belong in the start info', async () => {
  const child = new Process({ fileName: 'true' });
  await expect(Reflect.apply(child.start, child, [{ timeout: 5 }])).rejects.toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining('startInfo'),
  });
});

test('start() passes over options that startInfo has already', async () => {
  const info = { fileName: 'sh', arguments: ['-c', 'exit 3'] };
  const child = new Process(info);
  await child.start(info);
  await child.waitForExit();
  expect(child.exitCode).toBe(3);
});
