import { run } from '@dross/process';
import { expect, test } from '@jest/globals';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import {
  fixture,
  node,
  PROGRAM_ENVIRONMENT,
  programArguments,
  runProgram,
  startProgram,
} from '../fixtures/support.js';

const IMPORT = `const { $, start } = await import('@dross/process');`;

test.concurrent.each([
  `await run('sh', args, options)`,
  'await $(options)`sh ${args}`',
  `await pipeline(['sh', args], ['cat'], options)`,
  `await (await start('sh', args, options)).waitForExit()`,
  `await (await Process.start({ fileName: 'sh', arguments: args, ...options,
    redirectStandardOutput: true, redirectStandardError: true })).waitForExit()`,
])('each line gets the prefix: %s', async (call) => {
  const script = String.raw`printf o; sleep 0.02; printf 'ne\r\n\n'; echo bad >&2; printf last`;
  const { stdout, stderr } = await runProgram(`${IMPORT}
    const [args, options] = [['-c', ${JSON.stringify(script)}], { echo: true, prefix: '[$&] ' }]; ${call}`);
  expect([stdout, stderr]).toEqual(['[$&] one\n[$&] \n[$&] last\n', '[$&] bad\n']);
});

test.concurrent('what is captured has no prefix, and echo: false silences one', async () => {
  const { stdout } = await runProgram(`
    for (const echo of [true, false]) process.stdout.write((await run('echo', ['a'], { echo, prefix: '> ' })).unwrap().stdout);`);
  expect(stdout).toBe('> a\na\na\n');
});

test.concurrent('lines never mix, even when both streams are one full pipe', async () => {
  const args = programArguments(`${IMPORT}
    for (const [letter, to] of [['a', ''], ['b', '>&2'], ['c', '']]) {
      await start('sh', ['-c', 'yes ' + letter.repeat(999) + ' | head -n 2000 ' + to], { echo: true, prefix: letter + ':' });
    }`);
  const result = await run('sh', ['-c', '"$@" 2>&1 | { sleep 0.5; cat; }', 'sh', node, ...args], {
    workingDirectory: fixture('.'),
    environment: PROGRAM_ENVIRONMENT,
  });
  const lines = result.unwrap().stdout.trimEnd().split('\n');
  expect([lines.length, lines.filter((line) => !/^([abc]):\1{999}$/.test(line)).length]).toEqual([6000, 0]);
});

test.concurrent('a child of start is held to the pace of whatever reads its echo', async () => {
  const program = startProgram(`${IMPORT}
    const child = await start('head', ['-c', 30e6, '/dev/zero'], { echo: true });
    console.error(JSON.stringify([await child.waitForExit(500), process.stdout.writableLength < 5e6]));`);
  const [report] = await once(program.stderr, 'data');
  expect([JSON.parse(report), (await text(program.stdout)).length]).toEqual([[false, true], 30e6]);
});

test.concurrent('and runs on when that reader has left', async () => {
  const program = startProgram(`${IMPORT}
    const child = await start('sh', ['-c', 'seq 500000; echo done >&2'], { echo: true, prefix: '> ' });
    await child.waitForExit();`);
  program.stdout.destroy();
  expect(await Promise.all([text(program.stderr), once(program, 'exit')])).toEqual(['> done\n', [0, null]]);
});

test.each([
  [{ prefix: '> ' }, 'echo'],
  [{ prefix: 1, echo: true }, 'string'],
  [{ prefix: '> ', echo: true, binary: true }, 'binary'],
])('%j is refused', async (options, part) => {
  await expect(run('true', [], options)).rejects.toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining(part),
  });
});
