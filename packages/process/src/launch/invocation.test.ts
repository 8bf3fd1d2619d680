import { Process, run, runSync } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { answerOf, temporaryFolder } from '../fixtures/support.js';

const AWKWARD = [
  '',
  ' a  b ',
  `"'`,
  '$(echo x)',
  '`echo x`',
  '$HOME',
  'a; echo b',
  'a\nb\n',
  '*',
  '\\',
  '-n',
  '😀',
];
const FORMAT = '%s\\0';
const received = (stdout: string) => stdout.split('\0').slice(0, -1);

describe.each([false, true])('arguments, with useShellExecute %p,', (useShellExecute) => {
  test.each([run, runSync])('arrive unchanged through %p', async (runner) => {
    const result = await runner('printf', [FORMAT, ...AWKWARD], { useShellExecute });
    expect(received(result.unwrap().stdout)).toEqual(AWKWARD);
  });

  test('arrive unchanged whatever they hold', async () => {
    const unit = fc.constantFrom(...`'"\\$\`;&|<>(){}[]*?~#!% \t\r\naé😀`);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.string({ unit }), { minLength: 1 }), async (args) => {
        const result = await run('printf', [FORMAT, ...args], { useShellExecute });
        expect(received(result.unwrap().stdout)).toEqual(args);
      }),
      { numRuns: 50 },
    );
  });
});

test("with the shell, the file name is the shell's command", async () => {
  const result = await run('echo one | tr a-z A-Z; echo\n', ['two; three'], { useShellExecute: true });
  expect(result.unwrap().stdout).toBe('ONE\ntwo; three\n');
});

test("the environment is merged over the parent's, which stays as it is", async () => {
  const answer = await answerOf(
    `const environment = { ADDED: 'a b', CHANGED: '', REMOVED: undefined, DROSS_PROCESS_TREE: undefined };
    const script = 'echo "$KEPT,$ADDED,\${CHANGED-unset},\${REMOVED-unset},\${DROSS_PROCESS_TREE:+marked}"';
    return [(await run('sh', ['-c', script], { environment })).unwrap().stdout, process.env.REMOVED];`,
    { KEPT: 'kept', CHANGED: 'old', REMOVED: 'old' },
  );
  expect(answer).toEqual(['kept,a b,,unset,marked\n', 'old']);
});

test('the working directory is a path or a URL', async () => {
  const folder = realpathSync(temporaryFolder());
  for (const workingDirectory of [folder, pathToFileURL(folder)]) {
    const child = await Process.start({ fileName: 'pwd', workingDirectory, redirectStandardOutput: true });
    expect(await child.standardOutput.readLine()).toBe(folder);
  }
});

// These show what would be handed to Windows, not what Windows makes of it.
describe('on a pretended Windows', () => {
  const spawnOf = (call: string, env = {}) =>
    answerOf(
      `const { default: childProcess } = await import('node:child_process');
      const calls = [];
      childProcess.spawnSync = (file, args, { env, windowsVerbatimArguments }) => {
        calls.push({ file, args, env, windowsVerbatimArguments });
        return { pid: 1234, status: 0, stdout: null, stderr: null };
      };
      (await import('node:module')).syncBuiltinESMExports();
      Object.defineProperty(process, 'platform', { value: 'win32' });
      let error;
      try { ({ error } = ${call}); } catch (thrown) { error = thrown; }
      return { ...calls[0], calls, code: error?.code };`,
      { ComSpec: 'cmd.exe', ...env },
    );

  test('arguments for cmd.exe are quoted', async () => {
    const args = JSON.stringify(['', 'a & b', 'say "hi"', '%PATH%', 'C:\\dir\\', 'a\\"b']);
    expect(await spawnOf(`runSync('dir /b', ${args}, { useShellExecute: true })`)).toMatchObject({
      file: 'cmd.exe',
      args: [
        ...['/d', '/e:on', '/v:off', '/s', '/c'],
        String.raw`"dir /b "" "a & b" "say ""hi""" "%%cd:~,%PATH%%cd:~,%" "C:\dir\\" "a\\""b""`,
      ],
      windowsVerbatimArguments: true,
    });
  });

  test('a .cmd file is found through PATHEXT, and a line break for it is refused', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'tool.CMD'), '');
    const options = JSON.stringify({ environment: { PATH: folder, PATHEXT: '.CMD' } });
    const { file, args } = await spawnOf(`runSync('tool', ['a b'], ${options})`, { PATHEXT: '.CMD' });
    expect([file, args.at(-1)]).toEqual(['cmd.exe', `""${join(folder, 'tool.CMD')}" "a b""`]);
    for (const call of [
      `runSync('tool', ['a\\nb'], ${options})`,
      `runSync('echo', ['a\\nb'], { useShellExecute: true })`,
    ]) {
      expect(await spawnOf(call, { PATHEXT: '.CMD' })).toEqual({ calls: [], code: 'invalid_argument' });
    }
  });

  test('a missing program is found out before the start', async () => {
    expect(await spawnOf(`runSync('no-such-program')`)).toEqual({ calls: [], code: 'file_not_found' });
  });

  test("a variable's name has no case", async () => {
    const options = `{ useShellExecute: true, environment: { MIXED: 'new', gone: undefined } }`;
    const { env } = await spawnOf(`runSync('set', [], ${options})`, { Mixed: 'old', GONE: 'old' });
    expect([env.Mixed, env.MIXED, env.GONE]).toEqual(['new', undefined, undefined]);
  });

  test('a tree is ended by taskkill', async () => {
    const { calls, id } = await answerOf(
      `const { default: childProcess } = await import('node:child_process');
      const p = await Process.start('sleep', ['300']);
      const calls = [];
      childProcess.spawnSync = (file, args) => {
        calls.push([file, ...args]);
        process.kill(p.id);
        return { status: 0 };
      };
      (await import('node:module')).syncBuiltinESMExports();
      Object.defineProperty(process, 'platform', { value: 'win32' });
      await p.kill();
      return { calls, id: p.id };`,
      { SystemRoot: 'D:\\Win' },
    );
    expect(calls).toEqual([['D:\\Win\\System32\\taskkill.exe', '/pid', String(id), '/t', '/f']]);
  });
});
