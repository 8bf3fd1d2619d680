import { beforeEach, describe, expect, test } from '@jest/globals';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { at, entries, forms, inChild, useSandbox } from '../fixtures/sandbox.js';
import { protection } from './protection.js';

useSandbox();

beforeEach(() => {
  mkdirSync(at('kept'));
  writeFileSync(at('kept/file'), '');
  symlinkSync('kept', at('link'));
});

describe.each(forms)('%s', (form, files) => {
  const suffix = form === 'blocking' ? 'Sync' : '';

  test('remove takes a file, an empty directory or a link, and nothing more', async () => {
    writeFileSync(at('file'), '');
    mkdirSync(at('empty'));
    symlinkSync('missing', at('dangling'));
    for (const name of ['file', 'empty', 'dangling', 'link/']) (await files.remove(at(name))).unwrap();
    expect((await files.remove(at('file'))).error.code).toBe('file_not_found');
    const { error } = await files.remove(at('kept'));
    expect(error).toMatchObject({
      code: 'directory_not_empty',
      message: expect.stringContaining('removeAll'),
    });
    expect([entries(), entries('kept')]).toEqual([['kept'], ['file']]);
  });

  test('removeAll takes a tree, but not what its links point to', async () => {
    mkdirSync(at('tree/a b/日本'), { recursive: true });
    writeFileSync(at('tree/a b/read-only'), '', { mode: 0o444 });
    symlinkSync(at('kept'), at('tree/a b/out'));
    symlinkSync('missing', at('tree/dangling'));
    (await files.removeAll(at('tree'))).unwrap();
    expect([entries(), entries('kept')]).toEqual([['kept', 'link'], ['file']]);
  });

  test.each(['link', 'link/', 'link//'])('removeAll of %p takes only the link', async (name) => {
    (await files.removeAll(at(name))).unwrap();
    expect([entries(), entries('kept')]).toEqual([['kept'], ['file']]);
  });

  test('removeAll takes a single file, and accepts that nothing is there', async () => {
    for (const name of ['kept/file/x', 'kept/file', 'kept/file']) (await files.removeAll(at(name))).unwrap();
    expect(entries('kept')).toEqual([]);
  });

  test('removeAll refuses an empty path, and one that ends in a dot', () => {
    process.env.HOME = at('kept/elsewhere');
    mkdirSync(at('work/sub'), { recursive: true });
    symlinkSync('sub', at('work/link'));
    const body = `process.chdir('work');
      const paths = ['', Path.from(''), Path.join('', ''), 'sub/..', 'link/.'];
      return Promise.all(paths.map(async (path) => (await Files.removeAll${suffix}(path)).error.code));`;
    expect(inChild(body)).toEqual(Array(5).fill('invalid_argument'));
    expect(entries('work')).toEqual(['link', 'sub']);
  });

  test.each([
    ['kept', 'kept'],
    ['kept/', 'kept//'],
    ['kept', 'link/../kept'],
    ['link', 'kept'],
    ['link', 'link'],
    ['kept/me', 'link/me'],
    ['kept/me', 'kept'],
  ])('with HOME at %p, removeAll refuses %p', async (home, name) => {
    mkdirSync(at('kept/me'));
    process.env.HOME = at(home);
    const { error } = await files.removeAll(at(name));
    expect(error).toMatchObject({
      code: 'invalid_argument',
      message: expect.stringContaining('the home directory'),
    });
    expect(entries('link')).toEqual(['file', 'me']);
  });

  test('removeAll takes what is in the home directory, and another link to it', async () => {
    process.env.HOME = at('kept');
    for (const name of ['kept/file', 'link']) (await files.removeAll(at(name))).unwrap();
    expect([entries(), entries('kept')]).toEqual([['kept'], []]);
  });
});

// Roots are tested on the check alone: through removeAll, a fault would erase the machine.
test.each([
  ['linux', '/', 'a root directory'],
  ['linux', '/home', 'a directory that holds the home directory'],
  ['linux', '/home/m', undefined],
  ['linux', '/home/me2', undefined],
  ['win32', 'D:\\', 'a root directory'],
  ['win32', '\\\\server\\share\\', 'a root directory'],
  ['win32', 'c:\\users\\ME', 'the home directory'],
  ['win32', 'D:\\Users', undefined],
])('on %s, %p is protected as %p', (platform, location, expected) => {
  expect(protection(location, [platform === 'win32' ? 'C:\\Users\\me' : '/home/me'], platform)).toBe(
    expected,
  );
});

test.each(forms)('a file is not removed in the name of a directory, %s', async (_, files) => {
  writeFileSync(at('build'), 'a script');
  expect((await files.remove(at('build/'))).error.code).toBe('not_a_directory');
  expect((await files.removeAll(at('build/'))).error.code).toBe('not_a_directory');
  expect(entries()).toContain('build');
});
