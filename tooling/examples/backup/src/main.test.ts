import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const NAMES = ['--version', '.env', 'a b; $(c).txt', 'docs/line\nbreak.md'];
const OLD = [1, 2, 3].map((day) => `backup-2020010${day}T000000.000Z.tar.gz`);
let root: string;

const at = (...names: string[]) => join(root, ...names);
const list = (name: string) => fs.readdirSync(at(name)).sort();
const settings = (variables = {}) => ({
  cwd: root,
  encoding: 'utf8',
  env: { PATH: `${at('bin')}:${process.env.PATH}`, TMPDIR: at('tmp'), BACKUP_KEEP: '2', ...variables },
});
const backup = (args = ['source', 'out'], variables = {}) =>
  spawnSync(process.execPath, [MAIN, ...args], settings(variables));
const replaceGzip = (script: string) =>
  fs.writeFileSync(at('bin/gzip'), `#!/bin/sh\n${script}`, { mode: 0o755 });

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'dross-backup-'));
  for (const name of ['source/docs', 'source/node_modules', 'out', 'tmp', 'bin', 'restored'])
    fs.mkdirSync(at(name), { recursive: true });
  for (const name of [...NAMES, 'node_modules/x.js']) fs.writeFileSync(at('source', name), name);
  for (const name of [...OLD, 'notes.txt']) fs.writeFileSync(at('out', name), '');
});
afterEach(() => fs.rmSync(root, { recursive: true }));

test('the archive restores every file, and only the oldest archives go', () => {
  expect(backup()).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('Saved 4 files') });
  const [older, newest, ...rest] = list('out');
  expect([older, rest, list('tmp')]).toEqual([OLD[2], ['notes.txt'], []]);
  execFileSync('tar', ['-xzf', at('out', newest), '-C', at('restored')]);
  expect(NAMES.map((name) => fs.readFileSync(at('restored', name), 'utf8'))).toEqual(NAMES);
  expect(list('restored')).not.toContain('node_modules');
});

test('patterns choose the files, and archives inside the source are left out', () => {
  expect(backup(['source', 'source/archives', '**/*.md']).stdout).toContain('Saved 1 files');
  expect(backup(['source', 'source/archives']).stdout).toContain('Saved 4 files');
});

test('exclusions are left out, and the checksum is that of the archive', () => {
  const { stdout } = backup(undefined, { BACKUP_IGNORE: '.env:**/*.{md,log}' });
  const archive = join('out', list('out')[1]);
  const names = execFileSync('tar', ['-tzf', at(archive)], { encoding: 'utf8' });
  expect(names).toBe('./--version\n./a b; $(c).txt\n');
  const sum = createHash('sha256').update(fs.readFileSync(at(archive)));
  expect(stdout.split('\n')).toContain(`${sum.digest('hex')}  ${archive}`);
});

test('a run that fails says why, and changes nothing', () => {
  replaceGzip('printf half; echo disk on fire >&2; exit 1');
  expect(backup()).toMatchObject({ status: 1, stderr: expect.stringContaining('disk on fire') });
  expect(backup(['source', 'out', '*.none']).stderr).toContain('No file in source matches');
  expect(backup(undefined, { BACKUP_KEEP: '0' }).stderr).toContain('at least 1');
  expect(backup([]).status).toBe(2);
  expect([list('out'), list('tmp')]).toEqual([[...OLD, 'notes.txt'], []]);
});

test('a second run is kept out while the first lives, and gets in once that is killed', async () => {
  execFileSync('mkfifo', [at('gate')]);
  replaceGzip(`printf half; read line < '${at('gate')}'`);
  const first = spawn(process.execPath, [MAIN, 'source', 'out'], settings());
  // This waits until the first run's gzip opens the other end.
  const gate = await fs.promises.open(at('gate'), 'w');
  fs.rmSync(at('bin/gzip'));
  const second = backup(undefined, { BACKUP_WAIT: '0' });
  first.kill('SIGKILL');
  await Promise.all([once(first, 'exit'), gate.close()]);
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('Cannot lock') });
  expect(list('out')).toEqual([...OLD, 'notes.txt']);
  expect(backup().status).toBe(0);
});
