import { DrossError } from '@dross/core-types/protocol';
import { Process, type ProcessOptions, run, runSync } from '@dross/process';
import { expect, test } from '@jest/globals';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answerOf, errorOf, linuxTest, temporaryFolder } from '../fixtures/support.js';

const folder = temporaryFolder();
const at = (name: string) => join(folder, name);
writeFileSync(at('plain'), '#!/bin/sh\n', { mode: 0o644 });
writeFileSync(at('crlf'), '#!/bin/sh\r\n', { mode: 0o755 });

const CASES: [string, string, ProcessOptions, string, RegExp][] = [
  ['a missing program', 'no-such-program', {}, 'file_not_found', /"no-such-program": no program .* on PATH/],
  ['a missing path', at('absent'), {}, 'file_not_found', /absent": there is no such file/],
  ['a path through a file', at('plain/x'), {}, 'file_not_found', /there is no such file/],
  ['arguments in the name', 'echo hello', {}, 'file_not_found', /pass them as an array/],
  ['a missing interpreter', at('crlf'), {}, 'file_not_found', /exists, but its interpreter does not/],
  [
    'a missing directory',
    'true',
    { workingDirectory: at('gone') },
    'file_not_found',
    /directory ".*gone" does not/,
  ],
  ['a file as directory', 'true', { workingDirectory: at('plain') }, 'file_not_found', /is not a directory/],
  [
    'no execute permission',
    './plain',
    { workingDirectory: folder },
    'permission_denied',
    /plain".*chmod \+x/,
  ],
  [
    'the same on PATH',
    'plain',
    { environment: { PATH: folder } },
    'permission_denied',
    /\/plain".*chmod \+x/,
  ],
  ['a directory as program', folder, {}, 'permission_denied', /is a directory, not a program/],
  ['a huge environment', 'true', { environment: { A: 'x'.repeat(5e6) } }, 'limit_exceeded', /too long/],
  ['an aborted signal', 'true', { signal: AbortSignal.abort() }, 'cancelled', /cancelled by its signal/],
  ['an elapsed timeout', 'true', { timeout: -1 }, 'timed_out', /already elapsed/],
];

test.each(CASES)('%s is named by every way in', async (_, fileName, options, code, message) => {
  const expected = { code, message: expect.stringMatching(message) };
  const rejection = await Process.start({ fileName, ...options }).catch((error) => error);
  expect(rejection).toBeInstanceOf(DrossError);
  expect(rejection).toMatchObject(expected);
  for (const result of [await run(fileName, [], options), runSync(fileName, [], options)]) {
    expect(errorOf(result)).toMatchObject({ ...expected, exitCode: undefined, stdout: '', stderr: '' });
  }
});

test('a directory that the user may not enter is named', async () => {
  mkdirSync(at('closed'), { mode: 0o600 });
  const { code, message } = await answerOf(`
    if (process.getuid() === 0) process.setuid(65534);
    return (await run('/bin/sh', [], { workingDirectory: ${JSON.stringify(at('closed'))} })).error;`);
  expect([code, message]).toEqual([
    'permission_denied',
    expect.stringMatching(/may not enter the working dir/),
  ]);
});

test('a closed directory on PATH does not turn a missing program into a denied one', async () => {
  mkdirSync(at('private'), { mode: 0o600 });
  const codes = await answerOf(`
    if (process.getuid() === 0) process.setuid(65534);
    const PATH = ${JSON.stringify(at('private'))};
    return [(await run('tool', [], { environment: { PATH } })).error.code, (await run(PATH + '/tool')).error.code];`);
  expect(codes).toEqual(['file_not_found', 'permission_denied']);
});

linuxTest('running out of descriptors is a limit, not a crash', async () => {
  const script = `import { run } from '@dross/process'; import { openSync } from 'node:fs';
    await run('true');
    try { for (;;) openSync('/dev/null'); } catch {}
    console.log((await run('true')).error.message);`;
  const result = await run('ulimit -n 128; exec', [process.execPath, '--input-type=module', '-e', script], {
    useShellExecute: true,
  });
  expect(result.unwrap().stdout).toMatch(/too many files are open/);
});

test('a process can be started after a failed start', async () => {
  const child = new Process({ fileName: 'no-such-program' });
  await expect(child.start()).rejects.toMatchObject({ code: 'file_not_found' });
  child.startInfo.fileName = 'true';
  expect([await child.start(), await child.waitForExit()]).toEqual([true, true]);
});
