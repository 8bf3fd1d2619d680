import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
let root: string;

beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'dross-settings-'))));
afterEach(() => rmSync(root, { recursive: true }));

const fileIn = (base: string) => join(root, base, 'dross-settings', 'settings.json');

function install(base: string, content: string): void {
  mkdirSync(dirname(fileIn(base)), { recursive: true });
  writeFileSync(fileIn(base), content);
}

function run(...args: string[]) {
  const env = { HOME: root, XDG_CONFIG_HOME: join(root, 'user'), XDG_CONFIG_DIRS: join(root, 'system') };
  return spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8', env });
}

test('settings last from one run to the next, with every digit', () => {
  expect(run().stdout).toBe('{}\n');
  expect(run('set', 'rate', '0.10').stdout).toBe(`Saved ${fileIn('user')}\n`);
  run('set', 'theme', 'dark');
  run('set', 'old', 'true');
  run('unset', 'old');
  expect(run('get', 'rate').stdout).toBe('0.10\n');
  expect(readFileSync(fileIn('user'), 'utf8')).toBe('{\n  "rate": 0.10,\n  "theme": "dark"\n}\n');
});

test("system-wide settings are the start of the user's, and stay as they are", () => {
  install('system', '\uFEFF{"a": 1}\r\n');
  run('set', 'b', '2');
  expect(JSON.parse(run('list').stdout)).toEqual({ a: 1, b: 2 });
  expect(readFileSync(fileIn('system'), 'utf8')).toBe('\uFEFF{"a": 1}\r\n');
});

test.each([
  ['{\n"a" 1}', 'line 2, column 5'],
  ['[]', 'must hold a JSON object'],
])('the damaged file %j is reported, not overwritten', (content, message) => {
  install('user', content);
  expect(run('set', 'b', '2')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(readFileSync(fileIn('user'), 'utf8')).toBe(content);
});

test('an unknown key or command is a failure', () => {
  expect(run('get', 'colour')).toMatchObject({ status: 1, stderr: expect.stringContaining('colour') });
  expect(run('set', 'colour')).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
});
