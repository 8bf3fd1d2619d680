import { expect, test } from '@jest/globals';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

const run = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8' });
const masked = (output: string) => output.replace(/^\[[ \d]{4}\.\d{3}\]/gm, '[time]');

test('each line is stamped and stays on its stream, and the arguments stay text', () => {
  const { stdout, stderr, status } = run('sh', '-c', 'echo "$0"; echo warning >&2; printf last', '$(a) b');
  expect([masked(stdout), masked(stderr), status]).toEqual([
    '[time] $(a) b\n[time] last\n',
    '[time] warning\n',
    0,
  ]);
});

test('a line is shown when it is written, with the time of that moment', async () => {
  const program = spawn(process.execPath, [MAIN, 'sh', '-c', 'echo one; read go; sleep 0.2; echo two']);
  const seconds = [];
  for await (const line of createInterface({ input: program.stdout })) {
    seconds.push(parseFloat(line.slice(1)));
    if (line.endsWith('one')) program.stdin.end('\n');
  }
  expect(seconds[1]! - seconds[0]!).toBeGreaterThan(0.19);
});

test.each([
  ['exit 3', 3],
  ['kill -TERM $$', 143],
])('the status of %j is passed on', (script, status) => {
  expect(run('sh', '-c', script).status).toBe(status);
});

test('a reader that leaves ends it in silence', async () => {
  const program = spawn(process.execPath, [MAIN, 'yes']);
  program.stdout.once('data', () => program.stdout.destroy());
  expect(await Promise.all([text(program.stderr), once(program, 'exit')])).toEqual(['', [141, null]]);
});

test('a missing command is a failure', () => {
  expect(run('no-such-program')).toMatchObject({ status: 127, stderr: expect.stringContaining('on PATH') });
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
});
