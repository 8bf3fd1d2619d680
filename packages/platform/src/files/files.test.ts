import { Files, Path } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { at, entries, forms, inChild, modeOf, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

describe.each(forms)('%s', (_, files) => {
  test('exists, isFile, isDirectory and fileSize follow links', async () => {
    writeFileSync(at('file'), 'né');
    mkdirSync(at('dir'));
    for (const name of ['file', 'dir', 'missing']) symlinkSync(name, at(`to-${name}`));
    const ask = async (name: string) => {
      const [path, size] = [at(name), await files.fileSize(at(name))];
      const kinds = [await files.exists(path), await files.isFile(path), await files.isDirectory(path)];
      return [...kinds, size.ok ? size.value : size.error.code];
    };
    for (const prefix of ['', 'to-']) {
      expect(await ask(`${prefix}file`)).toEqual([true, true, false, 3]);
      expect(await ask(`${prefix}dir`)).toEqual([true, false, true, 'is_a_directory']);
      expect(await ask(`${prefix}missing`)).toEqual([false, false, false, 'file_not_found']);
    }
    expect(await ask('a\0')).toEqual([false, false, false, 'invalid_argument']);
    expect((await files.fileSize('/dev/null')).error.code).toBe('not_supported');
  });

  test('asking about what is no path is an error, not a "no"', async () => {
    await expect(async () => files.exists(undefined)).rejects.toMatchObject({ code: 'invalid_argument' });
  });

  test('createDirectory makes parents, and accepts what exists', async () => {
    expect((await files.createDirectory(at('a/б в/c/'))).unwrap()).toEqual(Path.from(at('a/б в/c/')));
    symlinkSync('a', at('link'));
    for (const name of ['a', 'link', 'a/б в/c'])
      expect((await files.createDirectory(at(name))).ok).toBe(true);
    expect(entries('a/б в')).toEqual(['c']);
  });

  test.each([
    ['file', 'already_exists'],
    ['file/a/b', 'not_a_directory'],
    ['dangling', 'already_exists'],
    ['dangling/a', 'already_exists'],
  ])('createDirectory of %p is %s', async (name, code) => {
    writeFileSync(at('file'), '');
    symlinkSync('missing', at('dangling'));
    expect((await files.createDirectory(at(name))).error).toMatchObject({ code, path: at(name) });
  });

  test('listDirectory gives sorted paths, hidden ones too', async () => {
    for (const name of ['b', 'é', '.hidden', 'Z']) writeFileSync(at(name), '');
    const expected = ['.hidden', 'Z', 'b', 'é'].map((name) => Path.from(at(name)));
    expect((await files.listDirectory(at())).unwrap()).toEqual(expected);
    expect((await files.listDirectory(at('b'))).error.code).toBe('not_a_directory');
    expect((await files.listDirectory(at('c'))).error.code).toBe('file_not_found');
  });

  test('listDirectory gives paths that lead to the entries, also through a link and ..', async () => {
    mkdirSync(at('a/b'), { recursive: true });
    symlinkSync('a/b', at('link'));
    const [entry] = (await files.listDirectory(at('link/..'))).unwrap();
    expect(String(entry.realPathSync().unwrap())).toBe(at('a/b'));
  });
});

test('callers that create the same directories at once all succeed', async () => {
  const results = await Promise.all(Array.from({ length: 20 }, () => Files.createDirectory(at('a/b/c/d'))));
  expect(results.filter(({ ok }) => !ok)).toEqual([]);
});

test('a closed directory is permission_denied to every operation', () => {
  const body = `fs.mkdirSync('closed'); fs.writeFileSync('closed/file', ''); fs.chmodSync('closed', 0);
    const results = [await Files.listDirectory('closed'), await Files.writeFile('closed/file', '')];
    for (const name of ['fileSize', 'readBytes', 'createDirectory', 'remove', 'removeAll']) {
      results.push(await Files[name]('closed/file'), Files[name + 'Sync']('closed/file'));
    }
    const exists = await Files.exists('closed/file');
    fs.chmodSync('closed', 0o700);
    return [exists, ...new Set(results.map(({ error }) => error.code))];`;
  expect(inChild(body, { unprivileged: true })).toEqual([false, 'permission_denied']);
});

test('createDirectory gives its mode to what it creates, and to nothing else', () => {
  const codes = inChild(`process.umask(0o022);
    await Files.createDirectory('open');
    await Files.createDirectory('open/a/b', { mode: 0o700 });
    Files.createDirectorySync('open/c', { mode: 0o750 });
    return [{ mode: '700' }, { parents: true }].map((options) => Files.createDirectorySync('bad', options).error.code);`);
  expect(['open', 'open/a', 'open/a/b', 'open/c'].map(modeOf)).toEqual([0o755, 0o700, 0o700, 0o750]);
  expect(codes).toEqual(['invalid_argument', 'invalid_argument']);
});
