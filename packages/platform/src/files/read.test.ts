import { DrossError, TimeSpan } from '@dross/core-types';
import { Path } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import { constants } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { at, entries, forms, inChild, testIf, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const TEXT = '{\n  "name": "Zoë €",\n  "price": 19.90\n}\n';
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows1252 = Buffer.from(TEXT.replace('€', '\x80'), 'latin1');

function saved(content: string | Uint8Array): string {
  writeFileSync(at('file'), content);
  return at('file');
}

describe.each(forms)('reading %s', (form, files) => {
  test.each([
    ['UTF-8', TEXT, {}],
    ['UTF-8 with a BOM', `\uFEFF${TEXT}`, {}],
    ['UTF-16LE', utf16(`\uFEFF${TEXT}`), {}],
    ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16(), {}],
    ['UTF-16LE without a BOM', utf16(TEXT), {}],
    ['UTF-16BE without a BOM', utf16(TEXT).swap16(), {}],
    ['windows-1252', windows1252, { encoding: 'windows-1252' }],
  ])('%s is the same text and value', async (_, content, options) => {
    expect((await files.readFile(saved(content), options)).unwrap()).toBe(TEXT);
    const value = (await files.readJson(at('file'), options)).unwrap();
    expect([value.get('name').asString(), String(value.get('price').asDecimal())]).toEqual([
      'Zoë €',
      '19.90',
    ]);
  });

  test('CRLF is the same value, and the same text on request', async () => {
    const clean = (await files.readJson(saved(TEXT))).unwrap();
    const path = saved(utf16(`\uFEFF${crlf(TEXT)}`));
    expect((await files.readJson(path)).unwrap().equals(clean)).toBe(true);
    expect((await files.readFile(path)).unwrap()).toBe(crlf(TEXT));
    expect((await files.readFile(path, { normalizeNewlines: true })).unwrap()).toBe(TEXT);
  });

  test.each(['readFile', 'readJson'])(
    '%s of unannounced windows-1252 names the byte and the remedy',
    async (name) => {
      const { error } = await files[name](saved(windows1252));
      expect(error).toMatchObject({ code: 'invalid_encoding', operation: name, path: at('file') });
      expect(error.message).toMatch(/0xEB.*encoding option/);
    },
  );

  test('bad JSON names the file, line and column, and options reach the parser', async () => {
    const path = saved(crlf('{\n  "wait": "PT5S" // why\n}'));
    const { error } = await files.readJson(path);
    expect(error).toMatchObject({ code: 'parse_error', path, line: 2, column: 18 });
    expect(error.message).toContain(`Cannot read "${path}" as JSON at line 2, column 18`);
    const value = (await files.readJson(path, { lenient: true, revive: [TimeSpan] })).unwrap();
    expect(value.get('wait').asTimeSpan()).toEqual(TimeSpan.fromSeconds(5));
  });

  test.each([0, 1, 65_535, 65_536, 65_537, 1_000_003])(
    '%i bytes come back in an array of their own',
    async (size) => {
      const content = randomBytes(size);
      const bytes = (await files.readBytes(saved(content))).unwrap();
      expect([content.equals(bytes), bytes.buffer.byteLength]).toEqual([true, size]);
    },
  );

  test('reads at the same time, and later ones, leave each other alone', async () => {
    const contents = [10, 2000, 70_000, 0, 65_536, 5].map((size) => randomBytes(size));
    contents.forEach((content, index) => writeFileSync(at(`${index}`), content));
    const readAll = () => Promise.all(contents.map((_, index) => files.readBytes(at(`${index}`))));
    const results = [...(await readAll()), ...(await readAll())];
    expect(results.map((result, index) => contents[index % 6].equals(result.unwrap()))).not.toContain(false);
  });

  test('a path can be a Path or a URL, in any script', async () => {
    const path = at('mes données #1 日本語 😀.txt');
    writeFileSync(path, 'x');
    for (const each of [path, Path.from(path), pathToFileURL(path)]) {
      expect((await files.readFile(each)).unwrap()).toBe('x');
    }
  });

  test('a pipe is read to its end', () => {
    const call = form === 'blocking' ? 'readFileSync' : 'readFile';
    const body = `return (await Files.${call}('/dev/stdin')).unwrap();`;
    const text = randomBytes(200_000).toString('hex');
    saved(text);
    expect(inChild(body, { shell: 'cat file | "$@"' })).toBe(text);
  });

  testIf(existsSync('/proc/version'))('a file that reports no size is read', async () => {
    expect((await files.readFile('/proc/version')).unwrap()).toBe(readFileSync('/proc/version', 'utf8'));
  });

  test.each([
    ['readFile', constants.MAX_STRING_LENGTH + 1],
    ['readJson', constants.MAX_STRING_LENGTH + 1],
    ['readBytes', 2 ** 31],
  ])('%s refuses %i bytes', async (name, size) => {
    truncateSync(saved(''), size);
    const { error } = await files[name](at('file'));
    expect(error).toMatchObject({ code: 'limit_exceeded', message: expect.stringContaining(`has ${size}.`) });
  });

  test("a failure has the portable code, the operation, the path and Node's error", async () => {
    const { error } = await files.readFile(at('missing'));
    expect(error).toBeInstanceOf(DrossError);
    expect(error).toMatchObject({
      code: 'file_not_found',
      domain: 'system',
      number: 2,
      operation: 'readFile',
      path: at('missing'),
      message: `Cannot read "${at('missing')}": no such file or directory`,
      cause: { code: 'ENOENT' },
    });
    expect((await files.readFile(at())).error.code).toBe('is_a_directory');
    expect((await files.readFile(`${saved('')}/x`)).error.code).toBe('not_a_directory');
    expect((await files.readFile(at('n'.repeat(5000)))).error.code).toBe('limit_exceeded');
  });

  test.each([
    [['~/settings.json'], 'file_not_found', 'expand()'],
    [['file:///settings.json'], 'file_not_found', 'new URL'],
    [[undefined], 'invalid_argument', 'but got undefined'],
    [[''], 'invalid_argument', 'must name something'],
    [['a\0'], 'invalid_argument', 'NUL'],
    [['a', 'utf8'], 'invalid_argument', 'any of encoding'],
  ])('the arguments %j give a failure with a remedy', async (args, code, remedy) => {
    expect((await files.readFile(...args)).error).toMatchObject({
      code,
      message: expect.stringContaining(remedy),
    });
  });
});

test('a file without read permission is permission_denied', () => {
  chmodSync(saved('{}'), 0);
  const body = `return [await Files.readFile('file'), Files.readJsonSync('file')].map(({ error }) => error.code);`;
  expect(inChild(body, { unprivileged: true })).toEqual(['permission_denied', 'permission_denied']);
});

test('no descriptor stays open after a success or a failure', () => {
  const body = `const codes = new Set();
    for (let round = 0; round < 64; round++) {
      codes.add((await Files.writeFile('file', '{')).ok).add((await Files.readFile('file')).ok);
      codes.add((await Files.readFile('.')).error.code).add(Files.readJsonSync('file').error.code);
    }
    return [...codes];`;
  expect(inChild(body, { shell: 'ulimit -n 64; "$@"' })).toEqual([true, 'is_a_directory', 'parse_error']);
  expect(entries()).toEqual(['file']);
});

test.each([
  ['readJson', { lenent: true }, '"lenent"'],
  ['readJson', { encoding: 'klingon' }, '"klingon"'],
  ['readJson', 'utf8', 'must be an object'],
  ['readFile', { normalizeNewlines: 'no' }, 'true or false'],
])('%s refuses the options %j, even for a missing file', async (operation, options, hint) => {
  for (const [, files] of forms) {
    expect((await files[operation](at('missing'), options)).error).toMatchObject({
      code: 'invalid_argument',
      operation,
      message: expect.stringContaining(hint),
    });
  }
});
