import { parseJsonLines } from '@dross/core-types';
import { Files } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { at, entries, forms, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const text = () => fs.readFileSync(at('file'), 'utf8');
async function linesOf(name, options?, lines = []) {
  for await (const line of Files.readLines(at(name), options)) lines.push(line);
  return lines;
}

describe.each(forms)('writing chunks %s', (_, files) => {
  test('text may be cut anywhere, and a buffer reused', async () => {
    function* chunks() {
      yield* 'a😀é'.split('');
      const buffer = Buffer.alloc(200_000);
      for (const letter of 'xy') yield buffer.fill(letter);
    }
    (await files.writeFile(at('file'), chunks())).unwrap();
    expect(text()).toBe(`a😀é${'x'.repeat(200_000)}${'y'.repeat(200_000)}`);
  });

  test.each([
    [['a', 1], 'invalid_argument'],
    [new Map(), 'invalid_argument'],
    [['a\ud83d'], 'invalid_encoding'],
  ])('%j leaves the old file', async (source, code) => {
    fs.writeFileSync(at('file'), 'old');
    expect([(await files.writeFile(at('file'), source)).error.code, text(), entries()]).toEqual([
      code,
      'old',
      ['file'],
    ]);
  });
});

test.each([
  ['a Node stream', () => Readable.from(['a', 'b'])],
  ['a web stream', () => new Blob(['ab']).stream()],
  ["a child's output", () => spawn('printf', ['ab']).stdout],
])('%s is written', async (_, source) => {
  (await Files.writeFile(at('file'), source())).unwrap();
  expect(text()).toBe('ab');
});

test('a failing source leaves the old file, and its error passes through', async () => {
  fs.writeFileSync(at('file'), 'old');
  const mine = new Error('mine');
  async function* failing() {
    yield 'x'.repeat(300_000);
    throw mine;
  }
  await expect(Files.writeFile(at('file'), failing())).rejects.toBe(mine);
  await expect(Files.writeFile(at('file'), fs.createReadStream(at('no')))).rejects.toMatchObject({
    code: 'ENOENT',
  });
  expect(Files.writeFileSync(at('file'), failing()).error.code).toBe('invalid_argument');
  expect([text(), entries()]).toEqual(['old', ['file']]);
});

test('a failing write closes a stalled source', async () => {
  const source = new PassThrough();
  expect([(await Files.writeFile(at('no/file'), source)).error.code, source.destroyed]).toEqual([
    'file_not_found',
    true,
  ]);
});

test("readLines gives the lines of readFile's text, wherever a chunk ends", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom('a', 'é', '😀', '\r', '\n', '\r\n')),
      fc.constantFrom(0, 32_765, 32_767, 65_532, 65_535),
      fc.constantFrom('', '\ufeff'),
      fc.constantFrom('utf8', 'utf16le'),
      async (parts, padding, mark, encoding) => {
        fs.writeFileSync(at('file'), mark + 'x'.repeat(padding || 30) + parts.join(''), encoding);
        const whole = (await Files.readFile(at('file'), { normalizeNewlines: true })).unwrap();
        expect(await linesOf('file')).toEqual(whole.replace(/\n$/, '').split('\n'));
      },
    ),
  ));

test('parseJsonLines reads a value from each line of readLines', async () => {
  fs.writeFileSync(at('file'), '1\n2\r\n\n3');
  const values = [];
  for await (const item of parseJsonLines(Files.readLines(at('file')))) values.push(String(item.unwrap()));
  expect(values).toEqual(['1', '2', '3']);
});

test('readLines gives the lines before a bad byte, and then names it', async () => {
  fs.writeFileSync(at('file'), Buffer.from('a\n\x805\n', 'latin1'));
  const lines = [];
  await expect(linesOf('file', {}, lines)).rejects.toMatchObject({
    code: 'invalid_encoding',
    offset: 2,
    path: at('file'),
  });
  expect([lines, await linesOf('file', { encoding: 'windows-1252' })]).toEqual([['a'], ['a', '€5']]);
  await expect(linesOf('no')).rejects.toMatchObject({ code: 'file_not_found', operation: 'readLines' });
  await expect(linesOf('.')).rejects.toMatchObject({ code: 'is_a_directory' });
  fs.writeFileSync(at('file'), '');
  expect(await linesOf('file')).toEqual([]);
});

test('a file that is overwritten in place outlasts a source that fails, and may be its own source', async () => {
  const content = 'line\n'.repeat(200_000);
  fs.writeFileSync(at('file'), content);
  const { ino } = fs.statSync(at('file'));
  const write = (source) => Files.writeFile(at('file'), source, { atomic: false });
  await expect(write(fs.createReadStream(at('missing')))).rejects.toMatchObject({ code: 'ENOENT' });
  async function* longer() {
    for await (const chunk of fs.createReadStream(at('file'), 'utf8')) yield chunk.replaceAll('\n', '!\n');
  }
  (await write(longer())).unwrap();
  expect(fs.readFileSync(at('file'), 'utf8') === 'line!\n'.repeat(200_000)).toBe(true);
  expect(fs.statSync(at('file')).ino).toBe(ino);
});

test('a stream that was read before does not empty a file', async () => {
  fs.writeFileSync(at('file'), 'content');
  const stream = fs.createReadStream(at('file'));
  (await Files.writeFile(at('copy'), stream)).unwrap();
  expect((await Files.writeFile(at('copy'), stream)).error.code).toBe('invalid_argument');
  expect(fs.readFileSync(at('copy'), 'utf8')).toBe('content');
});
