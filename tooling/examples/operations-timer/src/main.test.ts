import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const run = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8' });

test('prints a summary and a row of the table for each operation', () => {
  const { status, stdout, stderr } = run('200');
  expect([status, stderr]).toEqual([0, '']);
  for (const name of ['throwing, "42"', 'non-throwing, "42"', 'throwing, "a"', 'non-throwing, "a"']) {
    expect(stdout).toMatch(new RegExp(`^${name}: 200 calls in .+\n  mean `, 'm'));
    expect(stdout).toMatch(new RegExp(`^${name} .+ \\d+\\.\\d\\dx$`, 'm'));
  }
});

test.each(['0', 'many'])('refuses %p iterations', (argument) => {
  expect(run(argument)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Usage') });
});
