import { shape } from '@dross/core-types/shape';
import { Environment, Path } from '@dross/platform';
import { expect, test } from '@jest/globals';
import dotenv from 'dotenv';
import fc from 'fast-check';
import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { at, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const text = shape.optional(String);
const Settings = shape({ a: text, b: text, c: text });

function read(content) {
  writeFileSync(at('.env'), content);
  return Environment.read(Settings, { prefix: 'T_', file: at('.env') });
}

test('a later file wins, the real environment wins over all, and it is not changed', () => {
  writeFileSync(at('first'), 'T_A=1\nT_B=1\nT_C=0\nT_C=1');
  writeFileSync(at('second'), 'T_A=2\nT_B=2');
  process.env.T_A = '3';
  const before = { ...process.env };
  const file = [Path.from(at('first')), pathToFileURL(at('second')), at('missing/.env')];
  expect(Environment.read(Settings, { prefix: 'T_', file }).unwrap()).toEqual({ a: '3', b: '2', c: '1' });
  expect({ ...process.env }).toEqual(before);
});

test('an empty variable clears what a file says', () => {
  process.env.T_A = '';
  expect(read('T_A=1').unwrap()).toEqual({});
});

test.each([
  ['T_A=pa#ss', 'pa#ss'],
  ['T_A=#fff', '#fff'],
  ['T_A=pa#ss\t# comment', 'pa#ss'],
  ['T_A= # comment', undefined],
  ['T_A="pa #ss" # "comment"', 'pa #ss'],
  ['T_A=$HOME ${HOME} $(id)', '$HOME ${HOME} $(id)'],
  ['T_A="a\\"b"', 'a\\"b'],
  ['T_A="C:\\temp\\"\nT_B="x"', 'C:\\temp\\'],
  ['T_A="{"a":"b"}"', '{"a":"b"}'],
  ['T_A="a\r\nb\\nc"', 'a\nb\nc'],
  ['\uFEFFT_A=é', 'é'],
  [Buffer.from('\uFEFFT_A=é\r\n', 'utf16le'), 'é'],
  [Buffer.from('# Größe\nT_A=1', 'latin1'), '1'],
])('%j', (content, value) => {
  expect(read(content).unwrap().a).toBe(value);
});

test.each([
  ['T_A=1\r\n\r\nhunter2', 'parse_error', 3],
  ['T_A="a\nb"\nhunter2 x=1', 'parse_error', 3],
  ['=hunter2', 'parse_error', 1],
  ['# a\nT_A="hunter2\nT_B="b"', 'parse_error', 2],
  ['T_A="hunter2\\"x', 'parse_error', 1],
  ["T_A='", 'parse_error', 1],
  [Buffer.from('\nT_A=hunter2é', 'latin1'), 'invalid_encoding', 2],
])('%j is refused with its line, and not quoted', (content, code, line) => {
  const { error } = read(content);
  expect(error).toMatchObject({ code, line, path: at('.env'), issues: [] });
  expect(error.message).toContain(`.env": line ${line} `);
  expect(inspect(error, { depth: null })).not.toContain('hunter2');
});

test('a file that is there but cannot be read is an error', () => {
  mkdirSync(at('.env'));
  expect(Environment.read(Settings, { file: at('.env') }).error.code).toBe('is_a_directory');
});

test('a file is read as dotenv reads it, where no # touches an unquoted value', () => {
  const of = fc.constantFrom;
  const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
  const run = (...units) => fc.string({ unit: of(...units), maxLength: 8 });
  const plain = ['a', 'é', ' ', '\t', '=', ':', '$X', '\\n', '\\r', '\\t', '\\\\x', ','];
  const quotes = ['"', "'", '`'];
  const space = of('', ' ', '\t ');
  const quoted = of(...quotes).chain((quote) => {
    const inside = run(
      ...plain,
      '#',
      '\n',
      'T_B=1',
      `\\${quote}`,
      ...quotes.filter((other) => other !== quote),
    );
    return joined(of(quote), inside, of(quote));
  });
  const value = fc.oneof(of(''), joined(of('x', '{', '\\'), run(...plain, ...quotes)), quoted);
  const comment = joined(of(' #'), run(...plain, '#', ...quotes));
  const name = joined(space, of('', 'export '), of('T_A', 'T_B', 'T_C', 'other.name-1'));
  const sign = fc.oneof(joined(space, of('='), space), of(': '));
  const line = fc.oneof(space, comment, joined(name, sign, value, fc.oneof(space, comment)));
  const file = fc
    .tuple(of('', '\uFEFF'), fc.array(line, { minLength: 3, maxLength: 10 }), of('\n', '\r\n', '\r'))
    .map(([mark, lines, end]) => mark + lines.join('\n').replaceAll('\n', end));
  fc.assert(
    fc.property(file, (content) => {
      const { T_A, T_B, T_C } = dotenv.parse(content);
      const [a, b, c] = [T_A, T_B, T_C].map((each) => (each?.trim() ? each : undefined));
      expect(read(content).unwrap()).toEqual({ a, b, c });
    }),
    { numRuns: 500 },
  );
});
