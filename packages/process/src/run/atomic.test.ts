import { $, pipeline, run, runSync } from '@dross/process';
import { describe, expect, test } from '@jest/globals';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { errorOf, runProgram, temporaryFolder } from '../fixtures/support.js';

function place(content?: string) {
  const folder = temporaryFolder();
  const outputFile = join(folder, 'out');
  if (content !== undefined) writeFileSync(outputFile, content);
  const files = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  return { folder, outputFile, files, options: { outputFile, atomic: true, workingDirectory: folder } };
}

describe.each([
  ['run', run],
  ['runSync', async (...call) => runSync(...call)],
  ['pipeline', (file, args, options) => pipeline([file, args], ['cat'], options)],
])('%s', (_, way) => {
  const sh = (script: string, options) => way('sh', ['-c', script], options);

  test('the old file stays until the success, and gives the new one its permissions', async () => {
    const { outputFile, files, options } = place('old');
    chmodSync(outputFile, 0o640);
    const result = await sh('echo new; cat out >&2; exit 1', { ...options, successCodes: [0, 1] });
    expect([result.unwrap().stderr, files(), statSync(outputFile).mode & 0o777]).toEqual([
      'old',
      { out: 'new\n' },
      0o640,
    ]);
  });

  test.each([undefined, 'old'])('no failure changes the folder, where the file holds %p', async (content) => {
    const { files, options } = place(content);
    const before = files();
    const results = [
      await sh('echo part; exit 1', options),
      await sh('echo part; exec sleep 300', { ...options, timeout: 50 }),
      await way('no-such-program', [], options),
    ];
    expect(results.map((result) => errorOf(result).code)).toEqual([
      'process_failed',
      'timed_out',
      'file_not_found',
    ]);
    expect(files()).toEqual(before);
  });

  test('the input may be the same file', async () => {
    const { outputFile, files, options } = place('b\na\n');
    (await way('sort', [], { ...options, inputFile: outputFile })).unwrap();
    expect(files()).toEqual({ out: 'a\nb\n' });
  });

  test('output that cannot take its name is kept, and the error says where', async () => {
    const { options } = place();
    const { message } = errorOf(await sh('echo whole; mkdir out', options));
    expect(readFileSync(/is in "(.+?)"/.exec(message)[1], 'utf8')).toBe('whole\n');
  });
});

test('$ takes it, and a link stays a link, also before its file exists', async () => {
  const { folder, outputFile, files, options } = place();
  symlinkSync('real', outputFile);
  for (const word of ['one', 'two']) await $(options)`echo ${word}`;
  expect([lstatSync(outputFile).isSymbolicLink(), files()]).toEqual([true, { out: 'two\n', real: 'two\n' }]);
  writeFileSync(join(folder, 'usual'), '');
  expect(statSync(outputFile).mode).toBe(statSync(join(folder, 'usual')).mode);
});

test('a callback that throws leaves nothing', async () => {
  const { files, options } = place();
  const onError = () => Promise.reject(new Error('on purpose'));
  await expect(run('sh', ['-c', 'echo a; echo b >&2'], { ...options, onError })).rejects.toThrow(
    'on purpose',
  );
  expect(files()).toEqual({});
});

test.concurrent.each([
  ['process.exit(5)', 5],
  [`process.kill(process.pid, 'SIGTERM')`, 'SIGTERM'],
])('nor does the end of the program by %s', async (ending, expected) => {
  const { files, options } = place('old');
  const { code, signal } = await runProgram(`
    await run('sh', ['-c', 'echo part; echo now >&2; exec sleep 300'], { ...${JSON.stringify(options)}, onError: () => ${ending} });`);
  expect([code ?? signal, files()]).toEqual([expected, { out: 'old' }]);
});

test('a missing directory is reported under the name that was given', async () => {
  const outputFile = join(temporaryFolder(), 'missing/out');
  expect(errorOf(await run('true', [], { outputFile, atomic: true }))).toMatchObject({
    code: 'file_not_found',
    message: expect.stringContaining(outputFile),
  });
});

test('what cannot be replaced whole is refused', async () => {
  const { folder, outputFile, files, options } = place('old');
  const pipe = join(temporaryFolder(), 'pipe');
  await $`mkfifo ${pipe}`;
  for (const wrong of [
    { outputFile: undefined },
    { append: true },
    { errorFile: `${folder}/./out` },
    { outputFile: pipe },
  ]) {
    await expect(run('true', [], { ...options, outputFile, ...wrong })).rejects.toMatchObject({
      code: 'invalid_argument',
      message: expect.stringContaining('atomic'),
    });
  }
  expect(files()).toEqual({ out: 'old' });
});
