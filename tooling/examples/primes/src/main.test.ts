import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

const run = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8' });

test.each([
  [0, 0],
  [2, 1],
  [25, 9],
  [1_000_003, 78_499],
  [10_000_000, 664_579],
])('up to %d there are %d primes', (limit, primes) => {
  expect(run(String(limit))).toMatchObject({ status: 0, stdout: `Primes up to ${limit}: ${primes}\n` });
});

test('when time runs out, the count is right as far as it got', () => {
  const { status, stdout, stderr } = run('1e15', '0.5');
  expect([status, stderr]).toEqual([1, 'Out of time.\n']);
  expect(stdout).toBe(run(/up to (\d+)/.exec(stdout)![1]!).stdout);
});

test.each([[[]], [['many']], [['1.5']], [['1e16']], [['10', '0']]])(
  'the arguments %j get the usage',
  (args) => {
    expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
  },
);
