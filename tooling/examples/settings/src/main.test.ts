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

function install(base: string, content: string | Buffer): void {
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
  ['{"a": 1, // why\n}', 'JSON has no comments'],
  ['{"a": 1, "a": 2}', 'is a duplicate'],
  ['[]', 'must hold a JSON object'],
])('the damaged file %j is reported, not overwritten', (content, message) => {
  install('user', content);
  expect(run('set', 'b', '2')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(readFileSync(fileIn('user'), 'utf8')).toBe(content);
});

test('UTF-16 is read, and a legacy code page gets a remedy that the user can apply', () => {
  install('user', Buffer.from('\uFEFF{"name": "Zoë"}', 'utf16le'));
  expect(run('get', 'name').stdout).toBe('"Zoë"\n');
  install('user', Buffer.from('{"name": "Zoë"}', 'latin1'));
  expect(run('list')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /line 1, column 13: .+ not valid UTF-8.+\nSave the file as plain JSON in UTF-8/,
    ),
  });
});

test('--help is no failure', () => {
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage') });
});

test('an unknown key or command is a failure', () => {
  expect(run('get', 'colour')).toMatchObject({ status: 1, stderr: expect.stringContaining('colour') });
  expect(run('set', 'colour')).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
});
