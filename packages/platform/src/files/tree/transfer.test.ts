import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { Files } from '@dross/platform';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { fileURLToPath } from 'node:url';
import {
  at,
  entries,
  forms,
  inChild,
  isRoot,
  modeOf,
  otherDevice,
  testIf,
  useSandbox,
} from '../../fixtures/sandbox.js';

useSandbox();

const hasOtherDevice = otherDevice !== undefined;
const acrossDevices = testIf(hasOtherDevice);
let far;

const put = (name, content = name) => fs.writeFileSync(at(name), content);
const read = (name) => fs.readFileSync(at(name), 'utf8');

/** All that a copy must keep, with names as bytes. */
function snapshot(path) {
  const stats = fs.lstatSync(path);
  const own = { mode: stats.mode, modified: Math.floor(stats.mtimeMs) };
  if (stats.isSymbolicLink()) return { ...own, link: fs.readlinkSync(path, 'latin1') };
  if (stats.isFile()) return { ...own, content: fs.readFileSync(path, 'latin1') };
  const below = (name) => Buffer.concat([Buffer.from(path), Buffer.from(`/${name}`, 'latin1')]);
  return {
    ...own,
    entries: fs
      .readdirSync(path, 'latin1')
      .sort()
      .map((name) => [name, snapshot(below(name))]),
  };
}

beforeEach(() => {
  if (hasOtherDevice) fs.chmodSync((far = fs.mkdtempSync(`${otherDevice}/dross-`)), 0o777);
  for (const name of ['tree/sub/empty', 'tree/.hidden']) fs.mkdirSync(at(name), { recursive: true });
  for (const name of ['file', 'tree/a', 'tree/sub/b', 'tree/\uFFFD']) put(name);
  fs.chmodSync(at('tree/a'), 0o751);
  fs.chmodSync(at('tree/sub'), 0o750);
  fs.symlinkSync('sub', at('tree/link'));
  fs.symlinkSync('nowhere', at('tree/dangling'));
  fs.utimesSync(at('tree/a'), 1, 1700000000.1235);
  fs.utimesSync(at('tree/sub/b'), 1, '-86400');
  if (process.platform !== 'linux') return;
  const odd = (name) => Buffer.concat([Buffer.from(at('tree')), Buffer.from(name, 'latin1')]);
  fs.mkdirSync(odd('/caf\xe9'));
  fs.writeFileSync(odd('/caf\xe9/\xff'), 'odd');
  fs.symlinkSync(Buffer.of(0xff), odd('/caf\xe9/link'));
});
afterEach(() => void (far && fs.rmSync(far, { recursive: true })));

describe.each(forms)('%s', (form, files) => {
  const suffix = form === 'blocking' ? 'Sync' : '';
  const codeOf = async (name, from, to, overwrite) =>
    (await files[name](at(from), at(to), { overwrite })).error?.code;

  test.each(['file', 'tree', 'tree/link'])('copy and move keep all of %s', async (name) => {
    const before = snapshot(at(name));
    (await files.copy(at(name), at('copy'))).unwrap();
    expect([snapshot(at(name)), snapshot(at('copy'))]).toEqual([before, before]);
    (await files.move(at('copy'), at('Copy'))).unwrap();
    expect([snapshot(at('Copy')), entries()]).toEqual([before, ['Copy', 'file', 'tree']]);
    if (!hasOtherDevice) return;
    (await files.move(at('Copy'), `${far}/moved`)).unwrap();
    expect([snapshot(`${far}/moved`), entries(), fs.readdirSync(far)]).toEqual([
      before,
      ['file', 'tree'],
      ['moved'],
    ]);
  });

  test.each(['copy', 'move'])('%s refuses what would lose something', async (name) => {
    fs.linkSync(at('file'), at('hard'));
    fs.symlinkSync('file', at('soft'));
    fs.symlinkSync('tree', at('way'));
    const before = snapshot(at());
    const cases = [
      ['file', 'tree/a', false, 'already_exists'],
      ['file', 'tree/dangling', false, 'already_exists'],
      ['tree/.hidden', 'tree/sub/empty', false, 'already_exists'],
      ['file', 'file', true, 'invalid_argument'],
      ['file', 'hard', true, 'invalid_argument'],
      ['file', 'soft', true, 'invalid_argument'],
      ['soft', 'file', true, 'invalid_argument'],
      ['tree', 'tree/sub/new', true, 'invalid_argument'],
      ['tree', 'way/new', true, 'invalid_argument'],
      ['file', 'tree', true, 'is_a_directory'],
      ['file', 'new/', true, 'is_a_directory'],
      ['tree', 'file', true, 'not_a_directory'],
      ['tree/sub', 'way', true, 'not_a_directory'],
      ['file/', 'new', true, 'not_a_directory'],
      ['missing', 'file', true, 'file_not_found'],
      ['file', 'missing/new', true, 'file_not_found'],
      ['file', 'new', 'false', 'invalid_argument'],
    ];
    for (const [from, to, overwrite, code] of cases)
      expect([from, to, await codeOf(name, from, to, overwrite)]).toEqual([from, to, code]);
    expect(snapshot(at())).toEqual(before);
  });

  test('with overwrite, copy merges trees and never writes through a link', async () => {
    (await files.copy(at('tree'), at('copy'))).unwrap();
    put('copy/own');
    put('tree/sub/b', 'newer');
    fs.rmSync(at('copy/a'));
    fs.symlinkSync('../file', at('copy/a'));
    expect(await codeOf('copy', 'tree', 'copy', true)).toBeUndefined();
    expect(['copy/own', 'copy/sub/b', 'copy/a', 'file'].map(read)).toEqual([
      'copy/own',
      'newer',
      'tree/a',
      'file',
    ]);
  });

  test('a tree is not merged over itself', async () => {
    fs.mkdirSync(at('tree/sub/sub'));
    put('tree/sub/sub/b');
    expect([await codeOf('copy', 'tree/sub', 'tree', true), read('tree/sub/b')]).toEqual([
      'invalid_argument',
      'tree/sub/b',
    ]);
  });

  test('with overwrite, move replaces a file or a tree, but not its own parent or the home', async () => {
    for (const name of ['old', 'home']) fs.mkdirSync(at(name));
    put('old/gone');
    expect(await codeOf('move', 'tree/sub', 'tree', true)).toBe('invalid_argument');
    expect(await codeOf('move', 'tree', 'home', true)).toBe('invalid_argument');
    expect(await codeOf('move', 'file', 'tree/a', true)).toBeUndefined();
    const before = snapshot(at('tree'));
    expect(await codeOf('move', 'tree', 'old', true)).toBeUndefined();
    expect([snapshot(at('old')), read('old/a'), entries()]).toEqual([before, 'file', ['home', 'old']]);
  });

  test('a pipe or socket is refused without being opened, and nothing is left', async () => {
    execFileSync('mkfifo', [at('tree/sub/pipe')]);
    const server = createServer().listen(at('socket'));
    await once(server, 'listening');
    const socket = await codeOf('copy', 'socket', 'copy');
    await once(server.close(), 'close');
    const { error } = await files.copy(at('tree'), at('copy'));
    expect([socket, error.code, entries()]).toEqual(['not_supported', 'not_supported', ['file', 'tree']]);
    expect(error.message).toContain('sub/pipe');
    expect(await codeOf('move', 'tree/sub/pipe', 'pipe')).toBeUndefined();
  });

  acrossDevices('an ordinary user copies, copies again and moves read-only directories', () => {
    const body = `fs.mkdirSync('own/sealed', { recursive: true });
      fs.writeFileSync('own/sealed/file', 'kept', { mode: 0o444 });
      for (const name of ['own/sealed', 'own']) fs.chmodSync(name, 0o555);
      (await Files.copy${suffix}('own', 'copy')).unwrap();
      (await Files.copy${suffix}('own', 'copy', { overwrite: true })).unwrap();
      (await Files.move${suffix}('own', '${far}/moved')).unwrap();
      (await Files.move${suffix}('copy', '${far}/moved', { overwrite: true })).unwrap();
      const modes = ['moved', 'moved/sealed'].map((name) => fs.statSync('${far}/' + name).mode & 0o777);
      for (const name of ['moved', 'moved/sealed']) fs.chmodSync('${far}/' + name, 0o755);
      return modes;`;
    expect(inChild(body, { unprivileged: true })).toEqual([0o555, 0o555]);
    expect([entries(), fs.readdirSync(far)]).toEqual([['file', 'tree'], ['moved']]);
    expect(fs.readFileSync(`${far}/moved/sealed/file`, 'utf8')).toBe('kept');
  });

  test('they work under the permission model, and say what is not granted', () => {
    const model = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const workspace = fileURLToPath(new URL('../../../../..', import.meta.url));
    const grants = [`read=${workspace}*`, `read=${at()}/*`, `write=${at()}/*`].map(
      (grant) => `--allow-fs-${grant}`,
    );
    const body = `return [
      await Files.copy${suffix}('${at('tree/sub')}', '${at('copy')}'), await Files.copy${suffix}('${at('file')}', '${at('one')}'),
      await Files.move${suffix}('${at('one')}', '${at('copy/two')}'), await Files.copy${suffix}('${at('file')}', '${at()}-beyond'),
    ].map(({ ok, error }) => ok || error.message);`;
    expect(inChild(body, { flags: [model, '--no-warnings', ...grants] })).toEqual([
      true,
      true,
      true,
      expect.stringContaining('--allow-fs-'),
    ]);
    expect([entries(), entries('copy')]).toEqual([
      ['copy', 'file', 'tree'],
      ['b', 'empty', 'two'],
    ]);
  });
});

test.each(['copy', 'move'])('of racing calls of %s, one wins and the others lose nothing', async (name) => {
  for (const isTree of [false, true]) {
    const sources = Array.from({ length: 8 }, (_, index) => `${isTree}-${index}`);
    const inner = isTree ? '/file' : '';
    for (const source of sources) {
      if (isTree) fs.mkdirSync(at(source));
      put(source + inner, source);
    }
    const results = await Promise.all(sources.map((source) => Files[name](at(source), at(`won-${isTree}`))));
    const winner = read(`won-${isTree}${inner}`);
    expect(results.map(({ error }) => error?.code)).toEqual(
      sources.map((source) => (source === winner ? undefined : 'already_exists')),
    );
    for (const source of sources) if (source !== winner) expect(read(source + inner)).toBe(source);
  }
  expect(entries().filter((entry) => entry.startsWith('.'))).toEqual([]);
});

/** Calls `action` each time that Node's function `name` has done its work. */
function after(name, action) {
  const real = fs[name];
  jest.spyOn(fs, name).mockImplementation((...args) => {
    const value = real(...args);
    action(...args);
    return value;
  });
}

test('a file that takes the old name during a move stays', () => {
  after('linkSync', (from) => {
    if (from !== at('file')) return;
    put('newer');
    fs.renameSync(at('newer'), at('file'));
  });
  Files.moveSync(at('file'), at('moved')).unwrap();
  expect([read('moved'), read('file'), entries()]).toEqual(['file', 'newer', ['file', 'moved', 'tree']]);
});

acrossDevices('what is written during a move across devices stays in the source', () => {
  after('copyFileSync', (from) => {
    if (from !== at('tree/sub/b')) return;
    fs.appendFileSync(from, ' and more');
    put('tree/late');
  });
  expect(Files.moveSync(at('tree'), `${far}/moved`).error.message).toContain('changed while it was copied');
  expect([entries('tree'), read('tree/sub/b')]).toEqual([['late', 'sub'], 'tree/sub/b and more']);
  expect(fs.readFileSync(`${far}/moved/a`, 'utf8')).toBe('tree/a');
});

testIf(isRoot && hasOtherDevice)(
  'a move keeps the owner, and a copy never lends its own to a set-id program',
  () => {
    fs.chownSync(at('file'), 12, 34);
    fs.chmodSync(at('file'), 0o6755);
    Files.copySync(at('file'), at('copy')).unwrap();
    expect(modeOf('copy')).toBe(fs.statSync(at('copy')).uid === 12 ? 0o6755 : 0o755);
    Files.moveSync(at('file'), `${far}/moved`).unwrap();
    expect(fs.statSync(`${far}/moved`)).toMatchObject({ uid: 12, gid: 34, mode: 0o106755 });
  },
);

describe.each(['copy', 'move'])('a process that is killed in the middle of %s', (name) => {
  acrossDevices.each([
    ['file', 1],
    ['tree', 3],
  ])('leaves the %s whole, and the old target', async (source, fatal) => {
    const target = `${far}/target`;
    if (source === 'file') fs.writeFileSync(target, 'old');
    const before = snapshot(at(source));
    // The child stops for good with half of a file written.
    const program = `import fs from 'node:fs';
      import { Files } from '${new URL('../../../dist/index.js', import.meta.url)}';
      const real = fs.copyFile;
      let calls = 0;
      fs.copyFile = (from, to, ...rest) => {
        if (++calls < ${fatal}) return real(from, to, ...rest);
        fs.writeFileSync(to, fs.readFileSync(from).subarray(0, 2));
        process.stdin.resume();
        console.log('halfway');
      };
      await Files.${name}('${at(source)}', '${target}', { overwrite: ${source === 'file'} });`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', program]);
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(snapshot(at(source))).toEqual(before);
    expect(fs.existsSync(target) && fs.readFileSync(target, 'utf8')).toBe(source === 'file' && 'old');
  });
});
