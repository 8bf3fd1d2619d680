import { thrownBy, vectorPath, vectorTest } from '@dross/config/testing';
import { parseJson, parseJsonItems, TimeSpan } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { chunked, mutated } from './fixtures/documents.js';

const failure = ({ code, line, column }) => `${code} ${line}:${column}`;

async function read(chunks, options) {
  const results = parseJsonItems(chunks, options);
  const seen = [];
  for await (const result of results)
    seen.push(result.ok ? `${results.line} ${result.value}` : failure(result.error));
  return seen;
}

const text =
  '{"skip":[{"rows":[0]},"]"],\r\n"data":[null,{"rows":[\r\n1.50,\r"😀\\"]",\n\n{"a":[9007199254740993]}]}],"end":1}';
const utf16 = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['text', `\ufeff${text}`],
  ['UTF-8', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE without a BOM', utf16(text).swap16()],
  ['UTF-32LE', Buffer.from(Uint32Array.from([...`\ufeff${text}`], (c) => c.codePointAt(0)).buffer)],
])('the array at a path in %s reads the same however it is cut', async (_, whole) => {
  for (const size of [1, 2, 3, 7, 1000]) {
    expect(await read(chunked(whole, [size]), { at: ['data', 1, 'rows'] })).toEqual([
      '3 1.50',
      '4 😀"]',
      '6 {"a":[9007199254740993]}',
    ]);
  }
});

test.each([
  ['[]', {}, []],
  ['{"a":[1]}', { at: 'a' }, ['1 1']],
  ['{"a":[1]}', {}, ['type_mismatch 1:1']],
  ['{"a":1}', { at: 'a' }, ['type_mismatch 1:1']],
  ['[1,\n{"a" 2},3]', {}, ['1 1', 'parse_error 2:6']],
  ['[1,2', {}, ['1 1', '1 2', 'parse_error 1:5']],
  ['[1] x', {}, ['1 1', 'parse_error 1:5']],
  ['', {}, ['parse_error 1:1']],
  ['[/*]*/1, // ]\n[2/*]*/],]//', { lenient: true }, ['1 1', '2 [2]']],
  ['[NaN,-Infinity]', { nonFinite: 'null' }, ['1 null', '1 null']],
  ['["PT1H"]', { revive: [TimeSpan] }, ['1 01:00:00']],
  ['[[1],[[2]]]', { maxDepth: 2 }, ['1 [1]', 'limit_exceeded 1:7']],
  ['{"a":[1],"a":[2]}', { at: 'a' }, ['1 1', 'parse_error 1:10']],
  ['{"a":[1],"a":[2]}', { at: 'a', duplicateKeys: 'first' }, ['1 1']],
])('%j with %j', async (content, options, expected) => {
  expect(await read(content, options)).toEqual(expected);
  expect(await read(chunked(content, [1]), options)).toEqual(expected);
});

test('the items before invalid bytes still arrive', async () => {
  const bytes = Buffer.from('[1,\n"caf\xe9",3]', 'latin1');
  for (const size of [1, 100]) {
    expect(await read(chunked(bytes, [size]))).toEqual(['1 1', 'invalid_encoding 2:5']);
    expect(await read(chunked(bytes, [size]), { encoding: 'windows-1252' })).toEqual([
      '1 1',
      '2 café',
      '2 3',
    ]);
  }
});

test('a mutated document fails where parseJson says, or gives its items', async () => {
  const document = fc.record({
    before: fc.jsonValue(),
    rows: fc.array(fc.jsonValue()),
    after: fc.jsonValue(),
  });
  const texts = fc
    .tuple(document, fc.constantFrom(0, 1))
    .map(([value, indent]) => JSON.stringify(value, null, indent));
  await fc.assert(
    fc.asyncProperty(
      mutated(texts),
      fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
      fc.boolean(),
      async (content, sizes, lenient) => {
        const options = { lenient, duplicateKeys: 'first' };
        const whole = parseJson(content, options);
        const seen = await read(chunked(content, sizes), { ...options, at: 'rows' });
        if (!whole.ok) return expect(seen.at(-1)).toBe(failure(whole.error));
        const rows = whole.value.get('rows');
        if (!rows?.isList()) return expect(seen).toEqual(['type_mismatch 1:1']);
        return expect(seen.map((item) => item.replace(/^\d+ /, ''))).toEqual([...rows.asList()].map(String));
      },
    ),
    { numRuns: 700 },
  );
});

vectorTest('JSONTestSuite: the syntax of parseJson holds around and inside the array', async () => {
  const names = readdirSync(vectorPath('json-test-suite')).filter((name) => /^[yn]_/.test(name));
  expect(names.length).toBeGreaterThan(200);
  for (const name of names) {
    const bytes = readFileSync(vectorPath('json-test-suite', name));
    for (const [head, tail] of [
      ['{"rows":[],"x":', '}'],
      ['{"rows":[', ']}'],
    ]) {
      const whole = Buffer.concat([Buffer.from(head), bytes, Buffer.from(tail)]);
      const seen = await read(whole, { at: 'rows' });
      expect([name, /^[a-z_]+ \d+:\d+$/.test(seen.at(-1))]).toEqual([name, !parseJson(whole).ok]);
    }
  }
});

test('it reads no further than it is asked, and closes its source', async () => {
  const events = [];
  async function* source() {
    try {
      yield '[';
      for (;;) yield `${events.push('read')},`;
    } finally {
      events.push('closed');
    }
  }
  for await (const result of parseJsonItems(source())) if (result.value.equals(2)) break;
  expect(events).toEqual(['read', 'read', 'closed']);
});

test('an item far larger than a chunk is read, and wrong arguments are refused', async () => {
  const long = 'x'.repeat(600_000);
  expect(await read(chunked(`["${long}",1]`, [1000]))).toEqual([`1 ${long}`, '1 1']);
  for (const call of [
    () => parseJsonItems(5),
    () => parseJsonItems('[]', { at: [-1] }),
    () => parseJsonItems('[]', { path: 'a' }),
  ])
    expect(thrownBy(call).code).toBe('invalid_argument');
});

test.each(['// note\n[1]', '[/* note */ 1]', '[1, // note\n2]'])(
  'a comment names the lenient option: %j',
  async (text) => {
    let last;
    for await (const result of parseJsonItems([...text])) last = result;
    expect(last.error.message).toMatch(/no comments; the lenient option/);
  },
);
