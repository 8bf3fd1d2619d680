import { Files } from '@dross/platform';
import { beforeEach, describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { at, entries, forms, inChild, testIf, useSandbox } from '../../fixtures/sandbox.js';

useSandbox();

beforeEach(() => {
  for (const name of ['a/deep', 'empty', '[x]']) fs.mkdirSync(at(name), { recursive: true });
  for (const name of ['a/deep/z.txt', 'a/one.txt', 'a.txt', 'B.md', '.dot.txt', '[x]/in.txt'])
    fs.writeFileSync(at(name), name);
  fs.symlinkSync('a', at('link'));
});

const short = (path) => String(path).slice(at().length + 1);
const onLinux = testIf(process.platform === 'linux');
const oddName = () => Buffer.concat([Buffer.from(at('empty/')), Buffer.of(0xff)]);

async function walked(directory, options) {
  const found = [];
  for await (const { value, error } of Files.walk(directory, options))
    found.push(error ? error.code : `${short(value.path)} ${value.kind}`);
  return found;
}

describe('walk', () => {
  test('gives each directory before its sorted entries, and follows no link below the first', async () => {
    execFileSync('mkfifo', [at('pipe')]);
    expect((await walked(at())).join(', ')).toBe(
      '.dot.txt file, B.md file, [x] directory, [x]/in.txt file, a directory, a/deep directory, a/deep/z.txt file, ' +
        'a/one.txt file, a.txt file, empty directory, link link, pipe other',
    );
    expect(await walked(at('link/'), { skip: ({ path }) => path.basename === 'deep' })).toEqual([
      'link/one.txt file',
    ]);
  });

  test('agrees with a plain recursive listing, whatever it reads ahead', () => {
    // By bytes, the emoji comes after the last two of these. By code units it comes before them.
    const name = fc.constantFrom('a', 'a.b', 'B', '..c', 'd-1', 'é', '😀', '\uff21', '\ufffd');
    const listed = (directory, skipped) =>
      entries(directory).flatMap((name) => {
        const path = `${directory}/${name}`;
        if (name === skipped) return [];
        return name === 'file' ? [`${path} file`] : [`${path} directory`, ...listed(path, skipped)];
      });
    const branches = fc.array(fc.tuple(fc.array(name, { maxLength: 4 }), fc.boolean()), {
      size: 'medium',
      maxLength: 60,
    });
    return fc.assert(
      fc.asyncProperty(branches, fc.option(name), async (branches, skipped) => {
        const root = short(fs.mkdtempSync(at('tree')));
        for (const [names, hasFile] of branches) {
          const directory = at([root, ...names].join('/'));
          fs.mkdirSync(directory, { recursive: true });
          if (hasFile) fs.writeFileSync(`${directory}/file`, '');
        }
        const options = skipped ? { skip: ({ path }) => path.basename === skipped } : {};
        expect(await walked(at(root), options)).toEqual(listed(root, skipped));
      }),
      { numRuns: 30 },
    );
  });

  test('reads only so far ahead, and never what is skipped', async () => {
    for (let index = 100; index < 300; index++) fs.mkdirSync(at(`wide/${index}`), { recursive: true });
    const readdir = jest.spyOn(fs, 'readdir');
    const leads = [];
    for await (const { value } of Files.walk(at('wide')))
      if (value.kind === 'directory') leads.push(readdir.mock.calls.length - leads.length - 1);
    expect(Math.max(...leads)).toBeLessThanOrEqual(32);
    expect(readdir).toHaveBeenCalledTimes(201);

    readdir.mockClear();
    await walked(at('wide'), { skip: ({ path }) => path.basename !== '100' });
    expect(readdir.mock.calls.map(([path]) => short(path))).toEqual(['wide', 'wide/100']);
  });

  test('does not read the whole tree first, and stops at a signal', async () => {
    const controller = new AbortController();
    const walk = Files.walk(at('a'), { signal: controller.signal });
    await walk.next();
    fs.writeFileSync(at('a/deep/late'), '');
    expect(short((await walk.next()).value.unwrap().path)).toBe('a/deep/late');
    controller.abort();
    expect([(await walk.next()).value.error.code, (await walk.next()).done]).toEqual(['cancelled', true]);
  });

  test('calls that overlap keep their order, and a walk that is left stays ended', async () => {
    const walk = Files.walk(at('a'));
    const steps = await Promise.all([walk.next(), walk.next()]);
    expect(steps.map(({ value }) => short(value.unwrap().path))).toEqual(['a/deep', 'a/deep/z.txt']);
    await walk.return();
    expect((await walk.next()).done).toBe(true);
  });

  test('a bad start is one error, and what skip throws passes through', async () => {
    expect([await walked(at('missing')), await walked(at('a.txt'))]).toEqual([
      ['file_not_found'],
      ['not_a_directory'],
    ]);
    for (const args of [[''], [7], [at(), { filter: 1 }], [at(), { skip: async () => false }]])
      expect(await walked(...args)).toEqual(['invalid_argument']);
    await expect(walked(at(), { skip: () => JSON.parse('{') })).rejects.toThrow('JSON');
  });

  test('an unreadable directory is one error in a walk, and fails a glob unless it is ignored', () => {
    const body = `fs.mkdirSync('own/closed', { recursive: true });
      fs.writeFileSync('own/later', '');
      fs.chmodSync('own/closed', 0);
      const found = [];
      for await (const { value, error } of Files.walk('own')) found.push(value?.path ?? [error.code, error.path]);
      found.push((await Files.glob('own/**')).error.code, Files.globSync('own/**').error.code);
      found.push(Files.globSync('own/**', { ignore: '**/closed' }).unwrap());
      fs.chmodSync('own/closed', 0o700);
      return found;`;
    const denied = 'permission_denied';
    expect(inChild(body, { unprivileged: true })).toEqual([
      'own/closed',
      [denied, 'own/closed'],
      'own/later',
      denied,
      denied,
      ['own/later'],
    ]);
  });

  onLinux('a name that is not UTF-8 is an error, not a path that leads nowhere', async () => {
    fs.writeFileSync(oddName(), '');
    fs.writeFileSync(at('empty/z'), '');
    expect(await walked(at('empty'))).toEqual(['empty/z file', 'invalid_encoding']);
    expect((await Files.glob('empty/*', { directory: at() })).error.code).toBe('invalid_encoding');
  });
});

describe.each(forms)('%s', (form, files) => {
  test.each([
    ['**/*.txt', {}, ['[x]/in.txt', 'a.txt', 'a/deep/z.txt', 'a/one.txt']],
    ['*', {}, ['B.md', 'a.txt', 'link']],
    ['*.txt', { hidden: true }, ['.dot.txt', 'a.txt']],
    [['a/**', '*.{md,js}', 'B.md'], { ignore: ['a/deep'] }, ['B.md', 'a/one.txt']],
    [['a/**', '!**/z.txt'], {}, ['a/one.txt']],
    [['link/*.txt', '*.md'], {}, ['B.md', 'link/one.txt']],
    [['a', 'missing/*'], {}, []],
    [[], {}, []],
  ])('glob %j with %j', async (patterns, options, expected) => {
    expect((await files.glob(patterns, { directory: at(), ...options })).unwrap().map(short)).toEqual(
      expected,
    );
  });

  test('the directory of a glob is no pattern, and must be there', async () => {
    expect((await files.glob('*', { directory: at('[x]') })).unwrap().map(short)).toEqual(['[x]/in.txt']);
    expect((await files.glob(at('*.md'))).unwrap().map(String)).toEqual([at('B.md')]);
    expect((await files.glob('*', { directory: at('missing') })).error.code).toBe('file_not_found');
    for (const args of [[''], [undefined], [[1]], ['*', { cwd: '.' }], ['*', null]])
      expect((await files.glob(...args)).error.code).toBe('invalid_argument');
  });

  test('glob finds names with line breaks', async () => {
    const names = ['empty/\n/a\rb', 'empty/\n/\u2028\u{1F400}'];
    fs.mkdirSync(at('empty/\n'));
    for (const name of names) fs.writeFileSync(at(name), '');
    for (const directory of [at('empty'), at('empty/\n')])
      expect((await files.glob('**', { directory })).unwrap().map(short)).toEqual(names);
  });

  test('stat describes a file, or a link if asked', async () => {
    fs.chmodSync(at('a.txt'), 0o640);
    fs.utimesSync(at('a.txt'), 1, 1000.0019);
    const { modified, created, ...rest } = (await files.stat(at('a.txt'))).unwrap();
    expect([modified.getTime(), rest]).toEqual([1_000_001, { kind: 'file', size: 5, mode: 0o640 }]);
    expect(created?.getTime() ?? 0).toBe(Math.floor(fs.statSync(at('a.txt')).birthtimeMs));
    expect((await files.stat(at('link'))).unwrap().kind).toBe('directory');
    expect((await files.stat(at('link'), { followLinks: false })).unwrap().kind).toBe('link');
    expect((await files.stat(at('missing'))).error).toMatchObject({
      code: 'file_not_found',
      operation: 'stat',
    });
  });

  test('a temporary directory is private, and goes with its read-only parts but not with what it links to', () => {
    const [suffix, dispose] = form === 'blocking' ? ['Sync', 'dispose'] : ['', 'asyncDispose'];
    const body = `process.env.TMPDIR = '.';
      const directory = (await Files.temporaryDirectory${suffix}()).unwrap();
      const path = String(directory.path);
      const mode = fs.statSync(path).mode & 0o777;
      fs.mkdirSync(path + '/sealed');
      fs.symlinkSync('${at('a')}', path + '/sealed/link');
      fs.chmodSync(path + '/sealed', 0o500);
      for (const _ of [1, 2]) await directory[Symbol.${dispose}]();
      return [mode, directory.path.dirname, fs.existsSync(path)];`;
    expect(inChild(body, { unprivileged: true })).toEqual([0o700, at(), false]);
    expect(entries('a')).toEqual(['deep', 'one.txt']);
  });
});

describe.each(forms)('glob %s', (_, files) => {
  const found = async (patterns, directory, ignore) =>
    (await files.glob(patterns, { directory: at(directory), ignore })).unwrap().map(short).join(' ');

  test.each(['a', 'a/deep', '[x]'])(
    'a pattern that starts above %s finds what is inside it too',
    async (name) => {
      const up = name.replace(/[^/]+/g, '..');
      for (const top of [up, at()]) {
        expect(await found(`${top}/**/*.txt`, name)).toBe('[x]/in.txt a.txt a/deep/z.txt a/one.txt');
        expect(await found([`${top}/**/*.txt`, `!${top}/a.txt`], name, '**/deep')).toBe(
          '[x]/in.txt a/one.txt',
        );
        expect(await found(`${top}/link/*.txt`, name)).toBe('link/one.txt');
      }
    },
  );

  test('patterns inside and outside the directory go together', async () => {
    expect(await found(['*.txt', '../*.md'], '[x]')).toBe('B.md [x]/in.txt');
    expect(await found(['**', '../*.md'], 'a', 'deep')).toBe('B.md a/one.txt');
  });

  test('ignore holds for a directory that a pattern spells out, and takes no exceptions', async () => {
    expect(await found('a/deep/*', '.', 'a')).toBe('');
    expect(await found('a/deep/z.txt', '.', '**/deep')).toBe('');
    expect((await files.glob('**', { directory: at(), ignore: ['*.txt', '!a.txt'] })).error.code).toBe(
      'invalid_argument',
    );
  });
});
