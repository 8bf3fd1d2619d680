import { thrownBy } from '@dross/config/testing';
import { parseJsonItems, parseJsonLines } from '@dross/core-types';
import { markLines } from '@dross/core-types/protocol';
import { shape } from '@dross/core-types/shape';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Readable } from 'node:stream';

async function read(chunks, options) {
  const results = parseJsonLines(chunks, options);
  const seen = [];
  for await (const result of results)
    seen.push(
      result.ok
        ? `${results.line} ${result.value}`
        : `${result.error.line}:${result.error.column} ${result.error.code}`,
    );
  return seen;
}

const text = '{"a":1.50}\r\n\r\n  \n{"a":\n"ਊ😀Ċ"\n[2]';
const expected = ['1 {"a":1.50}', '4:6 parse_error', '5 ਊ😀Ċ', '6 [2]'];
const utf16 = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['text', `\ufeff${text}`],
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}\n`)],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE without a BOM', utf16(text).swap16()],
  ['UTF-32LE', Buffer.from(Uint32Array.from([...`\ufeff${text}`], (c) => c.codePointAt(0)).buffer)],
])('%s reads the same however it is cut into chunks', async (_, whole) => {
  expect(await read(whole)).toEqual(expected);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(7)), async (sizes) => {
      let offset = 0;
      const chunks = [...sizes, Infinity].map((size) => whole.slice(offset, (offset += size)));
      expect(await read(Readable.from(chunks))).toEqual(expected);
    }),
  );
});

test.each([
  ['1\r\r{"a":\r[2]\r[3]\r\n4\n5\r', ['1 1', '3:6 parse_error', '4 [2]', '5 [3]', '6 4', '7 5']],
  ['{"a":\r1,\r"b":\r2\r}\r\n3', ['1 {"a":1,"b":2}', '2 3']],
  ['oops\r\n[\r\n2\r', ['1:1 parse_error', '2:2 parse_error', '3 2']],
])('a lone CR ends a line, unless it is white space inside a value: %j', async (content, lines) => {
  for (const whole of [content, Buffer.from(content), utf16(`\ufeff${content}`).swap16()]) {
    for (const size of [1, 2, 3, 5, 1000]) {
      const chunks = Array.from({ length: whole.length }, (_, n) => whole.slice(n * size, (n + 1) * size));
      expect(await read(chunks)).toEqual(lines);
    }
  }
  expect(await read([Buffer.from('1\r"\xe9"\r\n"\xe9"\r4', 'latin1')])).toEqual([
    '1 1',
    '2:2 invalid_encoding',
    '3:2 invalid_encoding',
    '4 4',
  ]);
});

test('lines that end in CR arrive before the stream ends', async () => {
  function* endless() {
    for (;;) yield 'oops\r1\r2\r';
  }
  const results = parseJsonLines(endless());
  expect([(await results.next()).value.ok, `${(await results.next()).value.value}`]).toEqual([false, '1']);
});

test('invalid bytes spoil only their own line', async () => {
  const bytes = Buffer.from('1\n"caf\xe9"\n3\n', 'latin1');
  expect(await read([bytes])).toEqual(['1 1', '2:5 invalid_encoding', '3 3']);
  expect(await read([bytes], { encoding: 'windows-1252' })).toEqual(['1 1', '2 café', '3 3']);
});

test('options apply to each line', async () => {
  expect(await read('// head\n[1,] // one\n[[2]]', { lenient: true, maxDepth: 1 })).toEqual([
    '2 [1]',
    '3:2 limit_exceeded',
  ]);
});

test('an overlong line is one error, and reading goes on', async () => {
  const chunks = [Buffer.from('1\n'), ...Array(257).fill(Buffer.alloc(2 ** 20, 'x')), Buffer.from('\n3')];
  expect(await read(chunks)).toEqual(['1 1', '2:1 limit_exceeded', '3 3']);
});

test('it reads no further than it is asked, and closes its source', async () => {
  const events = [];
  async function* source() {
    try {
      for (;;) yield Buffer.from(`${events.push('read')}\n`);
    } finally {
      events.push('closed');
    }
  }
  for await (const result of parseJsonLines(source())) if (result.value.equals(2)) break;
  expect(events).toEqual(['read', 'read', 'closed']);
});

test("the source's own failure passes through, and a wrong source is refused", async () => {
  const failure = new Error('disk gone');
  await expect(
    read(
      new Readable({
        read() {
          this.destroy(failure);
        },
      }),
    ),
  ).rejects.toBe(failure);
  await expect(read(['1', Buffer.from('2')])).rejects.toMatchObject({ code: 'invalid_argument' });
  expect(thrownBy(() => parseJsonLines(5)).code).toBe('invalid_argument');
  expect(await read([])).toEqual([]);
});

const LINES = ['1', '2', '', '{', '3\r', '4'];

test.each([
  ['an array', () => markLines([...LINES])],
  ['a stream', () => markLines(Readable.from(LINES))],
  ['an iterable with a marked iterator', () => ({ [Symbol.iterator]: () => markLines(LINES.values()) })],
  [
    'a source that another copy marked',
    () => Object.assign([...LINES], { [Symbol.for('dross.lines')]: true }),
  ],
])('each item of %s of lines is a line', async (_, source) => {
  expect(await read(source())).toEqual(['1 1', '2 2', '4:2 parse_error', '5 3', '6 4']);
});

test('every reader keeps marked lines apart, and joins other chunks', async () => {
  const valuesOf = async (results) =>
    (await Readable.from(results).toArray()).map((result) => String(result.unwrap()));
  expect(await valuesOf(parseJsonLines(['1', '2', '3']))).toEqual(['123']);
  expect(await valuesOf(shape(Number).parseJsonLines(markLines(['1', '2'])))).toEqual(['1', '2']);
  expect(await valuesOf(parseJsonItems(markLines(['[1, // so', '2]']), { lenient: true }))).toEqual([
    '1',
    '2',
  ]);
  await expect(read(markLines([Buffer.from('1')]))).rejects.toMatchObject({ code: 'invalid_argument' });
});
