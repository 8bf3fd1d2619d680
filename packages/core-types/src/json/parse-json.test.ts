import { thrownBy, vectorPath, vectorTest } from '@dross/config/testing';
import { Data, Decimal, parseJson, stringifyJson, TimeSpan, Value } from '@dross/core-types';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const reread = (input, options) => stringifyJson(parseJson(input, options).unwrap());

vectorTest('JSONTestSuite: every y_ file is accepted and every n_ file refused', () => {
  const names = readdirSync(vectorPath('json-test-suite')).filter((name) => /^[yn]_/.test(name));
  const wrong = names.filter(
    (name) => parseJson(readFileSync(vectorPath('json-test-suite', name))).ok !== name.startsWith('y_'),
  );
  process.stdout.write(`json-test-suite: checked ${names.length}; left out none\n`);
  expect(wrong).toEqual([]);
  expect(names.length).toBeGreaterThan(250);
});

test('numbers keep every digit and their scale', () => {
  const text = '[12.30,9007199254740993,0.1000000000000000055511151231257827,-1e+400,0.00]';
  expect(reread(text)).toBe(text);
  expect(reread('[-0,1E2,1.5e-1]')).toBe('[0,100,0.15]');
});

test.each([
  ['', 1, 1, /empty/],
  ['{"a":1,\n  "b": tru}', 2, 8, /found "tru"/],
  ['[1,\r\n2,\r\n]', 2, 2, /trailing commas; the lenient option/],
  ['{\r// note\r}', 2, 1, /comments; the lenient option/],
  ["{'a':1}", 1, 2, /straight double quotes/],
  ['{a:1}', 1, 2, /key in double quotes/],
  ['["😀" 1]', 1, 6, /expected "," or "\]"/],
  ['[007]', 1, 2, /leading zero/],
  ['[1.]', 1, 2, /not a JSON number/],
  ['[NaN]', 1, 2, /finite/],
  ['"C:\\data"', 1, 4, /\\d is not a valid escape/],
  ['["a\nb"]', 1, 4, /control character/],
  ['["abc', 1, 2, /never closed/],
  ['[1', 1, 3, /text ends/],
  ['{}\n{}', 2, 1, /parseJsonLines/],
  ['[\u00a01]', 1, 2, /U\+00A0/],
])('%j fails at %i:%i', (text, line, column, cause) => {
  expect(parseJson(text).error).toMatchObject({
    code: 'parse_error',
    line,
    column,
    message: expect.stringMatching(cause),
  });
});

describe('options', () => {
  test.each([0, 31, 32, 40, 127, 128, 140])('duplicateKeys, after %i other keys', (count) => {
    const others = Array.from({ length: count }, (_, index) => `"k${index}":0,`).join('');
    const text = `{"a":1,${others}"\\u0061":2}`;
    expect(parseJson(text).unwrap()).toEqual(Value.from(JSON.parse(text)));
    expect(reread(text, { duplicateKeys: 'first' })).toBe(`{"a":1,${others}`.replace(/,$/, '}'));
    expect(parseJson(text, { duplicateKeys: 'error' }).error).toMatchObject({
      column: others.length + 8,
      message: expect.stringMatching(/"a" is a duplicate/),
    });
  });

  test('lenient allows comments and trailing commas, and nothing else', () => {
    expect(reread('/* a */{"u":"//x", // b\n"v"/**/:[1,/**/],}//', { lenient: true })).toBe(
      '{"u":"//x","v":[1]}',
    );
    for (const text of ['[,]', '[1,,]', '[1] /*', '[1] /', "['a']", '// only'])
      expect(parseJson(text, { lenient: true }).ok).toBe(false);
  });

  test("revive takes only a type's own JSON form, and never keys", () => {
    const value = parseJson('{"PT1H":["PT1H","01:00:00","PT60M","1.50","01"]}', {
      revive: [TimeSpan, Decimal],
    }).unwrap();
    expect([...value.get('PT1H').asList()].map((item) => item.kind)).toEqual([
      'timespan',
      'string',
      'string',
      'decimal',
      'string',
    ]);
  });

  test('limits are limit_exceeded', () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    expect(parseJson(nested(1000)).ok).toBe(true);
    expect(parseJson(nested(1001)).error).toMatchObject({ code: 'limit_exceeded', column: 1001 });
    expect(parseJson('[[]]', { maxDepth: 1 }).error.message).toMatch(/maxDepth/);
    expect(parseJson('[1e1000000000]').error.code).toBe('limit_exceeded');
  });

  test('invalid ones throw', () => {
    for (const options of [
      { duplicateKeys: 'any' },
      { maxDepth: -1 },
      { revive: [Date] },
      { revive: TimeSpan },
      () => 1,
    ]) {
      expect(thrownBy(() => parseJson('1', options)).code).toBe('invalid_argument');
    }
  });
});

describe('as people save it', () => {
  const text = '{\r\n"name": "Zoë €"}\r\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  test.each([
    ['text with a BOM', `\ufeff${text}`],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16LE without a BOM', utf16(text)],
    ['UTF-16BE without a BOM', utf16(text).swap16()],
  ])('%s', (_, input) => {
    expect(reread(input)).toBe('{"name":"Zoë €"}');
  });

  test('a legacy code page names the option that reads it', () => {
    const bytes = Buffer.from(text.replace('€', '\x80'), 'latin1');
    expect(parseJson(bytes).error).toMatchObject({
      code: 'invalid_encoding',
      line: 2,
      column: 12,
      message: expect.stringMatching(/encoding option/),
    });
    expect(reread(bytes, { encoding: 'windows-1252' })).toBe('{"name":"Zoë €"}');
  });
});

describe('writing', () => {
  test('dross values, sorted keys and NaN', () => {
    expect(
      stringifyJson(
        { b: Data.from([1, 2]), 10: 2n ** 64n, a: [TimeSpan.fromMinutes(90), undefined] },
        { sortKeys: true },
      ),
    ).toBe('{"10":18446744073709551616,"a":["PT1H30M",null],"b":"AQI="}');
    expect(thrownBy(() => stringifyJson({ a: [Decimal.NaN] })).message).toMatch(/\$\.a\[0\].*NaN/);
    expect(thrownBy(() => stringifyJson(1, { indent: 'x' })).code).toBe('invalid_argument');
  });

  test('the layout is that of JSON.stringify, and reads back', () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.constantFrom(0, 2, '\t'), (input, indent) => {
        const text = stringifyJson(input, { indent });
        expect(JSON.stringify(JSON.parse(text))).toBe(JSON.stringify(input));
        expect(parseJson(text).unwrap()).toEqual(Value.from(input));
        const withoutNumbers = JSON.parse(text, (_, item) => (typeof item === 'number' ? 1 : item));
        expect(stringifyJson(withoutNumbers, { indent })).toBe(JSON.stringify(withoutNumbers, null, indent));
      }),
      { numRuns: 500 },
    );
  });
});

test('mutated JSON is accepted exactly when JSON.parse accepts it, with the same meaning', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[]",:\\/-+.0159eEutn \n\t\0é\ud800'));
  const asNumbers = (value) => JSON.stringify(JSON.parse(stringifyJson(value)));
  fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), fc.array(edit, { minLength: 1, maxLength: 3 }), (json, edits) => {
      const text = edits.reduce(
        (old, [at, cut, insert]) =>
          old.slice(0, at % (old.length + 1)) + insert + old.slice((at % (old.length + 1)) + cut),
        json,
      );
      const result = parseJson(text);
      let expected;
      try {
        expected = JSON.stringify(JSON.parse(text));
      } catch {
        expected = undefined;
      }
      if (result.error?.code !== 'limit_exceeded')
        expect(result.map(asNumbers).valueOr(undefined)).toBe(expected);
    }),
    { numRuns: 4000 },
  );
});

test('hostile input is answered within a small heap', () => {
  const program = `import { Decimal, parseJson } from '@dross/core-types';
    console.log(parseJson('['.repeat(1e6)).error.code, \`\${Decimal.from('1e999999999').add(1)} \${Decimal.from(7).pow(1e9)}\`);
    for (let i = 0; i < 1e5; i++) parseJson(\`{"\${i}":{"key \${i}":0}}\`).unwrap();`;
  const child = spawnSync(
    process.execPath,
    ['--max-old-space-size=24', '--input-type=module', '-e', program],
    { encoding: 'utf8' },
  );
  expect([child.stdout, child.status]).toEqual(['limit_exceeded NaN NaN\n', 0]);
});

test.each([
  ['```json\n{}\n```', 'remove its fences'],
  ['<!doctype html>', 'HTML or XML'],
  ['{"on": True}', 'true, false and null'],
  ['[None]', 'true, false and null'],
])('%j is recognised as something other than JSON', (text, hint) => {
  expect(parseJson(text).error.message).toContain(hint);
});

test("Python's NaN and infinities are refused with the remedy, or read as null", () => {
  for (const word of ['NaN', 'Infinity', '-Infinity']) {
    expect(parseJson(`[${word}]`).error.message).toContain("nonFinite: 'null'");
    expect(`${parseJson(`{"a":${word},"b":-1}`, { nonFinite: 'null' }).unwrap()}`).toBe('{"a":null,"b":-1}');
  }
  for (const word of ['NaNa', 'nan', '-Inf', '+Infinity'])
    expect(parseJson(word, { nonFinite: 'null' }).ok).toBe(false);
  expect(thrownBy(() => parseJson('1', { nonFinite: null })).code).toBe('invalid_argument');
});
