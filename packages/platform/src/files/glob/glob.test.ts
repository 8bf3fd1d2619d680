import { Files, Path } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { at, canRun, forms, inChild, testIf, useSandbox } from '../../fixtures/sandbox.js';

useSandbox();

function put(...names) {
  for (const name of names) {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), '');
  }
}

const short = (path) => String(path).slice(at().length + 1) || '.';

describe.each(forms)('%s', (_, files) => {
  const found = async (patterns, { directory = '.', ...options } = {}) =>
    (await files.glob(patterns, { directory: at(directory), ...options })).unwrap().map(short);

  test('braces are expanded first', async () => {
    put('part1.csv', 'part8.csv', 'part11.csv', 'part12.csv', '2024-02.csv', '2024-2.csv', '$a');
    put('lib/a.ts', 'app/src/b.ts', 'app/other/c.ts', 'app/lib/d.ts');
    fs.symlinkSync('../lib', at('app/link'));
    expect(await found('part{8..11}.csv')).toEqual(['part11.csv', 'part8.csv']);
    expect(await found('2024-{01..03}.csv')).toEqual(['2024-02.csv']);
    expect(await found('part*', { ignore: 'part{8..11}.csv' })).toEqual(['part1.csv', 'part12.csv']);
    expect(await found(['part*', '!part{8..12}.*'])).toEqual(['part1.csv']);
    expect(await found('${a,b}')).toEqual(['$a']);
    const inApp = (pattern) => found(pattern, { directory: 'app' });
    expect(await inApp('{../lib,src}/*.ts')).toEqual(['app/src/b.ts', 'lib/a.ts']);
    expect(await inApp('{link,src}/*.ts')).toEqual(['app/link/a.ts', 'app/src/b.ts']);
    expect(await inApp('{link/none,*,**/a.ts}')).toEqual(['app/link']);
  });

  test('results are sorted, without doubles, and start with the directory as `join` gives it', async () => {
    put('in/b.ts', 'in/.a.ts', 'in/sub/c.d.ts', 'in/.ts', 'in/README', 'in/x.ts/y.js', 'in/z.tsx');
    const names = ['.a.ts', '.ts', 'README', 'b.ts', 'sub/c.d.ts', 'x.ts/y.js'];
    const patterns = ['**/*.ts', './sub//*.d.ts', 'READ*', '*.ts/*.js', 'b.ts'];
    for (const directory of [at('in'), `${at('in')}/`, `${at()}/.//in/.`]) {
      const paths = (await files.glob(patterns, { directory, hidden: true })).unwrap();
      expect(paths.map(String)).toEqual(names.map((name) => at(`in/${name}`)));
    }
  });

  test('braces in a group are its alternatives', async () => {
    put('a.ts', 'a.test.ts', 'a.spec.ts', 'abc');
    expect(await found('!(*.{test,spec}).ts')).toEqual(['a.ts']);
    expect(await found('+(a|{b,c})')).toEqual(['abc']);
  });

  test('braces have a limit, and are never cut short', async () => {
    put('10000');
    expect(await found('{1..10000}')).toEqual(['10000']);
    for (const pattern of [
      '{0..10000}',
      '{1..99999999999}',
      '{a,b}'.repeat(50),
      `{1..999}${'x'.repeat(2000)}`,
    ])
      expect((await files.glob(pattern, { directory: at() })).error.code).toBe('limit_exceeded');
  });

  test.each([
    ['Bank (old)/*.csv', 'Bank (old)/a.csv', 'Bank old/a.csv'],
    ['*/* (1).csv', 'x/a (1).csv', 'x/a 1.csv'],
    ['@(a (1)|b)', 'a (1)', 'a 1'],
    ['x/(a|b).csv', 'x/a.csv', 'x/(c).csv'],
    ['@(a|b)?', 'a1', 'a'],
    ['@(?|ab)', 'x', 'xy'],
    ['a(/*', 'a(/x', 'a/x'],
    ['say "hi"/*', 'say "hi"/a', 'other/a'],
    ['*"a"', 'x"a"', 'xa'],
    ['*a|b', 'xa|b', 'b'],
    ['c++.?', 'c++.h', 'c+.h'],
    ['$$x.?', '$$x.h', '$x.h'],
    ['{{name}}/*', '{{name}}/a', 'name/a'],
    ['app/(auth)/[id]/*', 'app/(auth)/[id]/a', 'app/auth/[id]/a'],
    ['[0-9]+.txt', '12.txt', 'a.txt'],
  ])('%s matches %s, and not %s', async (pattern, name, other) => {
    put(name, other);
    expect(await found(pattern)).toEqual([name]);
    expect(await found('**', { ignore: pattern })).toEqual([other]);
  });

  test.each(['[!a]*', '[^a]*', '!(a)', '!(a|*.ts)'])(
    '%s matches a leading dot only with hidden',
    async (part) => {
      put('b/b', 'b/.b', '.b/b');
      expect(await found(`${part}/${part}`)).toEqual(['b/b']);
      expect(await found(`${part}/${part}`, { hidden: true })).toEqual(['.b/b', 'b/.b', 'b/b']);
    },
  );

  test('a final slash matches only directories', async () => {
    put('src/a.ts', 'src/one/b.ts', 'src/one/two/c.ts', 'lib/one');
    fs.symlinkSync('one', at('src/link'));
    fs.symlinkSync('a.ts', at('src/file-link'));
    expect(await found('src/*/')).toEqual(['src/link', 'src/one']);
    expect(await found(['**/one/', 'src/a.ts/', './'])).toEqual(['.', 'src/one']);
    expect(await found('../*/', { directory: 'src', ignore: '../lib/' })).toEqual(['src']);
    expect(await found('src/**/', { ignore: '**/two/' })).toEqual(['src', 'src/link', 'src/one']);
    for (const ignore of ['src/*/', '**/one/', `${at()}/src/one/`])
      for (const pattern of ['**/{one,*.ts}', `${at()}/**/{one,*.ts}`])
        expect(await found(pattern, { ignore })).toEqual(['lib/one', 'src/a.ts']);
    expect(await found(['src/one/two/*', '!src/*/'])).toEqual([]);
    expect(await found(`${at()}/src/**/*.ts`, { directory: 'src', ignore: '**/' })).toEqual(['src/a.ts']);
  });
});

test('a closed directory is no failure if nothing in it could match', () => {
  const body = `fs.mkdirSync('own/closed', { recursive: true });
    fs.writeFileSync('own/file', '');
    fs.chmodSync('own/closed', 0);
    const found = [['own/*'], ['own/*/'], ['own/**', { ignore: 'own/*/' }]].map((args) => Files.globSync(...args).unwrap());
    fs.chmodSync('own/closed', 0o700);
    return found;`;
  expect(inChild(body, { unprivileged: true })).toEqual([['own/file'], ['own/closed'], ['own/file']]);
});

test('escapeGlob makes a pattern for just that name, wherever it stands', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'ab1 .,-*?[](){}|!+@$^"\'\\\né😀'), minLength: 1, maxLength: 5 })
    .filter((text) => !/^\.\.?$/.test(text));
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 2, maxLength: 4 }), (names) => {
      const root = short(fs.mkdtempSync(at('tree')));
      const paths = names.flatMap((folder) => names.map((file) => `${root}/${folder}/${file}`));
      put(...paths);
      const [one, other] = names.map(Files.escapeGlob);
      const found = (pattern, ignore?) =>
        Files.globSync(pattern, { directory: at(root), hidden: true, ignore })
          .unwrap()
          .map(short);
      expect(found(`${one}/${other}`)).toEqual([paths[1]]);
      expect(found(`./${one}/{${one},${other}}`)).toEqual(paths.slice(0, 2).sort());
      expect(found(Files.escapeGlob(Path.from(at(paths[1]))))).toEqual([paths[1]]);
      expect(found(`${one}/`)).toEqual([dirname(paths[0])]);
      for (const ignore of [one, `${one}/`])
        expect(found('**', ignore)).toEqual(paths.slice(names.length).sort());
    }),
    { numRuns: 60 },
  );
  expect(() => Files.escapeGlob(7)).toThrow(expect.objectContaining({ code: 'invalid_argument' }));
});

// The bash of macOS has no `globstar`.
testIf(canRun('bash', '-O', 'globstar', '-c', ':'))('glob gives what bash gives', () => {
  const names = ['a', 'b', 'ab', '8', '10', '09', 'a (1)', 'a 1', 'a,b', '{a}', '.h'];
  const folders = ['', 'src/', 'src/a1/', 'src/.d/', 'Bank (old)/', 'Bank old/', '../lib/'];
  put(...folders.flatMap((folder) => names.map((name) => `app/${folder}${name}`)));
  fs.symlinkSync('../lib', at('app/link'));

  const braces = (item) => fc.array(item, { minLength: 2, maxLength: 3 }).map((items) => `{${items.join()}}`);
  const range = fc.constantFrom('{8..11}', '{08..10}', '{10..8..2}', '{a..c}', '{a}', '{,a}');
  const word = fc.constantFrom('a', 'b', 'a*', '?', '[a-b]', '[!a]', '@(a|8)', 'a (1)', 'a\\,b', '\\{a\\}');
  const piece = fc.oneof(word, range, braces(fc.oneof(word, range)));
  const file = fc.oneof(
    fc.constantFrom('*', '.h', '*b'),
    piece,
    fc.tuple(piece, piece).map((two) => two.join('')),
  );
  // Wildcards stay away from the link, which those of bash would follow.
  const start = fc.constantFrom(
    '.',
    'src',
    'link',
    '../lib',
    '../app/src',
    'Bank (old)',
    'B*',
    'src/**',
    's?c/*',
  );
  const end = fc.oneof(file, file, fc.constantFrom('*/', '{a,s}*/', '{a1,link}/'));
  const pattern = fc.tuple(fc.oneof(start, braces(start)), end).map((parts) => parts.join('/'));
  // An empty end names the start itself, which bash gives in another spelling.
  const patterns = fc.sample(pattern, 300).filter((each) => !/\/\{?\{,a\}|,\{,a\}/.test(each));

  const inShell = (text) => text.replace(/ \((\w+)\)/g, '\\ \\($1\\)');
  const script = patterns.map(
    (each) =>
      `for f in ${inShell(each)}; do [[ -f $f || -L $f || ($f == */ && -d $f) ]] && printf '%s\\t' "$f"; done; echo`,
  );
  const options = {
    cwd: at('app'),
    input: script.join('\n'),
    encoding: 'utf8',
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
  };
  const lines = execFileSync('bash', ['-O', 'globstar', '-O', 'extglob'], options).split('\n');
  expect(lines.filter(Boolean).length).toBeGreaterThan(patterns.length / 3);
  patterns.forEach((each, index) => {
    const paths = lines[index].split('\t').filter(Boolean);
    const expected = [...new Set(paths.map((path) => short(Path.join(at('app'), path).absolute())))].sort();
    const actual = Files.globSync(each, { directory: at('app') }).unwrap();
    expect([each, actual.map(short)]).toEqual([each, expected]);
  });
});
