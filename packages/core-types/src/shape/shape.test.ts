import { Bool, Data, Decimal, Dictionary, List, parseJson, TimeSpan, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { describe, expect, test } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const coded = (code) => expect.objectContaining({ code });
const pathsOf = (result) => result.error.issues.map(({ path }) => path.join('.'));
const collect = async (stream) => {
  const seen = [];
  for await (const result of stream) seen.push([stream.line, result.ok ? result.value : result.error.code]);
  return seen;
};

describe('parts', () => {
  test.each([
    [String, '"a\\n"', 'a\n'],
    [Boolean, ' false ', false],
    [Number, '0.1000000000000000055511151231257827', 0.1],
    [Number, '18446744073709551616', 2 ** 64],
    [Number, '1e300', 1e300],
    [shape.integer, '-9007199254740991', -9007199254740991],
    [shape.integer, '1.0e2', 100],
    [BigInt, '9007199254740993', 9007199254740993n],
    [BigInt, '"-9007199254740993"', -9007199254740993n],
    [BigInt, '1e3', 1000n],
    [Decimal, '12.30', Decimal.of('12.30')],
    [Decimal, '"9007199254740993.01"', Decimal.of('9007199254740993.01')],
    [TimeSpan, '"PT1H"', TimeSpan.from({ hours: 1 })],
    [Data, '"aGk="', Data.fromText('hi')],
    [Value, '[1.10,null]', parseJson('[1.10,null]').unwrap()],
    [shape.record(Number), '{"a":1}', { a: 1 }],
    [shape.oneOf('a', 1, null), '1.0', 1],
    [[shape.nullable(String)], '[null,"a"]', [null, 'a']],
    [{ a: shape.optional(String), b: shape.optional(Number, 2) }, '{"a":null}', { b: 2 }],
    [{ a: shape.optional(shape.nullable(String)) }, '{"a":null}', { a: null }],
    [shape.union('t', { a: { n: Number }, b: {} }), '{"n":1,"t":"a"}', { t: 'a', n: 1 }],
    [shape.union('v', { 1: { v: shape.oneOf(1) } }), '{"v":1}', { v: 1 }],
    [shape.refine(Number, (n) => n > 0, 'must be positive'), '1', 1],
  ])('%#: reads and writes back', (description, text, value) => {
    const S = shape(description);
    expect(S.parseJson(text).unwrap()).toEqual(value);
    expect(S.parseJson(Buffer.from(text, 'utf8')).unwrap()).toEqual(value);
    expect(S.parse(parseJson(text).unwrap()).unwrap()).toEqual(value);
    expect(S.parseJson(S.stringify(value)).unwrap()).toEqual(value);
  });

  test.each([
    [String, '1', /expected a string, but got 1/],
    [Boolean, '"true"', /true or false/],
    [Number, '"1"', /expected a number/],
    [Number, '9007199254740993', /Use BigInt/],
    [Number, '1e999999999', /double would change/],
    [shape.integer, '1.5', /whole number/],
    [shape.integer, '9007199254740992', /Use BigInt/],
    [shape.integer, '1e999999999', /Use BigInt/],
    [BigInt, '"1.5"', /whole number/],
    [BigInt, '1e999999', /1,000 zeros/],
    [BigInt, '1e-999999999', /whole number/],
    [Decimal, '"NaN"', /expected a number/],
    [Decimal, '""', /expected a number/],
    [Decimal, 'null', /got null/],
    [TimeSpan, '"P1M"', /expected a TimeSpan/],
    [TimeSpan, '5', /expected a TimeSpan/],
    [Data, '"!"', /expected a Data/],
    [[String], '{}', /an array, but got an object/],
    [{}, '[]', /expected an object/],
    [{ a: shape.nullable(String) }, '{}', /a: expected a string, but it is missing/],
    [{ a: Value }, '{}', /missing/],
    [shape.oneOf('a', 1), '"1"', /one of "a", 1/],
    [shape.union('t', { a: {} }), '{"t":"constructor"}', /t: expected one of "a"/],
    [shape.refine(Number, (n) => n > 0, 'must be positive'), '0', /must be positive/],
  ])('%#: refuses', (description, text, message) => {
    const S = shape(description);
    for (const { error } of [S.parseJson(text), S.parse(parseJson(text).unwrap())])
      expect(error).toMatchObject({ code: 'type_mismatch', message: expect.stringMatching(message) });
  });

  test('a spread shape is refused, because its fields would be lost', () => {
    const [Base, Other] = [shape({ id: BigInt }), shape({ name: String })];
    const fields = [String, Decimal, [String], { a: String }, shape.optional(String)];
    for (const spread of [
      ...fields.map((name) => ({ ...Base, name })),
      { name: String, ...Base },
      { ...Base, parse: String },
      { ...Base, ...Other },
    ]) {
      expect(() => shape(spread)).toThrow(coded('invalid_argument'));
      expect(() => shape.optional({ inner: [spread] })).toThrow(/inner\[0\].*shape\.extend/);
    }
    expect(shape({ ...Base }).parse({ id: 1 }).value).toEqual({ id: 1n });
  });

  test('optional keeps null wherever its part takes it', () => {
    const validator = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });
    const anything = validator((value) => ({ value, issues: null }));
    const kept = [Value, anything, shape.optional(shape.nullable(String))].flatMap((part) => [
      part,
      shape.lazy(() => part),
      shape.refine(part, () => true, ''),
    ]);
    for (const part of kept) {
      const S = shape({ a: shape.optional(part) });
      for (const { value } of [S.parseJson('{"a":null}'), S.parse({ a: null })])
        expect(S.stringify(value)).toBe('{"a":null}');
      expect([S.stringify({ a: null }), S.parse({}).value]).toEqual(['{"a":null}', {}]);
    }
    const refusing = validator(() => ({ issues: [{ message: 'no', path: null }] }));
    for (const part of [refusing, validator((value) => ({ value: String(value) }))])
      expect(shape({ a: shape.optional(part) }).parse({ a: null }).value).toStrictEqual({});
    expect(shape(refusing).parse(1).error.message).toMatch(/: no$/);
  });

  test('each record gets its own copy of a fallback', () => {
    const S = shape({ tags: shape.optional([String], []) });
    S.parse({}).unwrap().tags.push('a');
    expect(S.parseJson('{}').unwrap()).toEqual({ tags: [] });
  });

  test('a description that cannot be read is refused with its path and a remedy', () => {
    const cyclic = {};
    cyclic.self = cyclic;
    expect(() => shape({ a: [Date] })).toThrow(/a\[0\].*Use DateTime/);
    expect(() => shape(cyclic)).toThrow(/shape.lazy/);
    for (const make of [
      () => shape({ a: undefined }),
      () => shape('a'),
      () => shape([]),
      () => shape([String, Number]),
      () => shape(Bool),
      () => shape(List),
      () => shape.oneOf(),
      () => shape.oneOf(['a']),
      () => shape.union('t', {}),
      () => shape.union('t', { a: String }),
      () => shape.lazy(1),
      () => shape.refine(String, () => true),
      () => shape.timeOfDay(TimeSpan),
      () => shape.refine(String, () => Promise.resolve(false), 'no').parse('a'),
    ])
      expect(make).toThrow(coded('invalid_argument'));
  });
});

describe('errors', () => {
  const Order = shape({ id: BigInt, lines: [{ price: Decimal }] });

  test('a mismatch has every path, and the place of the first', () => {
    const result = Order.parseJson('{"id":1,\n "lines":[{"price":1},{},\n {"price":true}]}');
    expect(result.error).toMatchObject({ code: 'type_mismatch', line: 2, column: 23 });
    expect(result.error.message).toMatch(
      /lines\[1\]\.price: expected a number, but it is missing \(and 1 more\)/,
    );
    expect(result.error.issues[1]).toEqual({
      path: ['lines', 2, 'price'],
      message: 'expected a number, but got true',
      code: 'wrong_type',
    });
  });

  test('there are at most 100 issues', () => {
    expect(Order.parse({ lines: Array(500).fill({}) }).error.issues).toHaveLength(100);
  });

  test('broken syntax outranks an earlier mismatch', () => {
    expect(Order.parseJson('{"id":true,"x":[1,]}').error).toMatchObject({ code: 'parse_error', issues: [] });
    expect(Order.parseJson(Uint8Array.of(0x22, 0xff, 0x22)).error).toMatchObject({
      code: 'invalid_encoding',
      issues: [],
    });
  });

  test('what a test throws passes through', () => {
    const error = new Error('mine');
    const S = shape.refine(
      String,
      () => {
        throw error;
      },
      '',
    );
    expect(() => S.parseJson('"a"')).toThrow(error);
  });
});

describe('options', () => {
  const S = shape({ a: Decimal });

  test('unknownKeys acts in every reader', () => {
    const options = { unknownKeys: 'error' };
    const data = { a: '1', b: '2' };
    expect(S.parse(data).unwrap()).toEqual({ a: Decimal.of(1) });
    for (const result of [
      S.parse(data, options),
      S.parseRow(data, options),
      S.parseJson(JSON.stringify(data), options),
    ])
      expect(pathsOf(result)).toEqual(['b']);
  });

  test('locale reads text, and never a JSON number', () => {
    const read = (text) => String(S.parseJson(text, { locale: 'de-DE' }).unwrap().a);
    expect([read('{"a":"1.234,50"}'), read('{"a":1.234}')]).toEqual(['1234.50', '1.234']);
  });

  test('the options of parseJson act', () => {
    const read = (text, options) => S.parseJson(text, options).map(({ a }) => String(a));
    expect(read('{"a":true,"a":2}').unwrap()).toBe('2');
    expect(read('{"a":1,"a":true}', { duplicateKeys: 'first' }).unwrap()).toBe('1');
    expect(read('{"a":1,"b":1,"b":1}', { duplicateKeys: 'error' }).error.code).toBe('parse_error');
    expect(read('{/**/"a":1,}', { lenient: true }).unwrap()).toBe('1');
    expect(read('{"a":1,"b":NaN}', { nonFinite: 'null' }).unwrap()).toBe('1');
    expect(read('{"a":1,"b":[[]]}', { maxDepth: 2 }).error.code).toBe('limit_exceeded');
    const revived = shape({ s: String, v: Value }).parseJson('{"s":"PT1H","v":"PT1H"}', {
      revive: [TimeSpan],
    });
    expect([revived.value.s, revived.value.v.kind]).toEqual(['PT1H', 'timespan']);
  });

  test('bad options throw, and readers serve as callbacks', () => {
    for (const options of [{ unknownKeys: 'strip' }, { locale: 'xx' }, { zone: 1 }, { timeZone: 'UTC' }]) {
      for (const reader of ['parse', 'parseRow', 'parseJson', 'parseJsonLines', 'parseJsonItems'])
        expect(() => S[reader]('', options)).toThrow(coded('invalid_argument'));
    }
    expect(() => S.stringify({ a: Decimal.ZERO }, { dates: 'iso' })).toThrow(coded('invalid_argument'));
    expect(['{"a":1}', '{}'].map(S.parseJson).map(({ ok }) => ok)).toEqual([true, false]);
  });
});

describe('parse', () => {
  test('takes containers, instances and bytes', () => {
    const S = shape({ list: [Number], flag: Boolean, bytes: Data });
    const expected = { list: [1], flag: true, bytes: Data.fromText('hi') };
    const fields = { list: List.of(1), flag: Bool.from(true), bytes: Buffer.from('hi') };
    for (const data of [fields, new Dictionary(fields), new Map(Object.entries(fields))])
      expect(S.parse(data).unwrap()).toEqual(expected);
  });

  test.each([
    [Number, NaN],
    [Decimal, Infinity],
    [Decimal, Decimal.NaN],
    [BigInt, 2 ** 53],
    [Value, () => 1],
    [Value, Symbol('a')],
    [String, Symbol('a')],
    [String, Object.create(null)],
    [{}, new Date(0)],
    [shape.record(Number), new Map([[1, 1]])],
  ])('%#: refuses what JSON cannot hold', (description, data) => {
    expect(shape(description).parse(data).error.code).toBe('type_mismatch');
  });
});

describe('parseRow', () => {
  test('reads every leaf from text, by loose names', () => {
    const S = shape({
      id: BigInt,
      count: shape.integer,
      rate: Number,
      paid: Boolean,
      size: shape.oneOf(1, 2),
      note: shape.optional(String),
      due: shape.nullable(Decimal),
    });
    const row = {
      '\ufeffID': '7',
      ' Count ': '1.000',
      RATE: '0,5',
      paid: 'Yes',
      size: '2',
      note: '',
      due: ' ',
    };
    expect(S.parseRow(row, { locale: 'de-DE' }).unwrap()).toEqual({
      id: 7n,
      count: 1000,
      rate: 0.5,
      paid: true,
      size: 2,
      due: null,
    });
    expect(pathsOf(S.parseRow({ ...row, ' Count ': '', RATE: '1', paid: 'maybe' }))).toEqual([
      'count',
      'paid',
    ]);
  });

  test('a repeated name is an array, and never one of its values', () => {
    const S = shape({ tag: [String], page: shape.optional(shape.integer, 1) });
    const read = (query) => S.parseRow(new URLSearchParams(query));
    expect(read('tag=a&tag=b&tag=c').unwrap()).toEqual({ tag: ['a', 'b', 'c'], page: 1 });
    expect(read('tag=a&page=2').unwrap()).toEqual({ tag: ['a'], page: 2 });
    expect(pathsOf(read('tag=a&page=2&page=3'))).toEqual(['page']);
  });

  test('reads unions and records', () => {
    const U = shape.union('type', { a: { n: Number } });
    expect(U.parseRow({ N: '1', Type: 'a ' }).unwrap()).toEqual({ type: 'a', n: 1 });
    expect(shape.record(Number).parseRow({ ' a': '1', b: '' }).unwrap()).toEqual({ a: 1 });
    expect(U.parseRow(['a']).error.code).toBe('type_mismatch');
  });
});

describe('streams', () => {
  const S = shape({ n: Number });

  test('a bad line is one error', async () => {
    expect(await collect(S.parseJsonLines(['{"n":1}\n\n{"n"', ':""}\noops\n{"n":2}']))).toEqual([
      [1, { n: 1 }],
      [3, 'type_mismatch'],
      [4, 'parse_error'],
      [5, { n: 2 }],
    ]);
  });

  test('a bad item is one error, and broken syntax the last', async () => {
    const text = '{"a":{"b":[{"n":1},\n{},\n{"n":2},\n{"n":},{"n":3}]}}';
    expect(await collect(S.parseJsonItems([text], { at: ['a', 'b'] }))).toEqual([
      [1, { n: 1 }],
      [2, 'type_mismatch'],
      [3, { n: 2 }],
      [4, 'parse_error'],
    ]);
  });
});

describe('stringify', () => {
  const S = shape({ id: BigInt, note: shape.optional(String), lines: [{ price: Decimal }] });

  test('writes the fields of the shape and no others', () => {
    const value = { secret: 1, lines: [{ price: Decimal.of('1.50'), cost: 1 }], id: 2n ** 64n };
    expect(S.stringify(value)).toBe('{"id":18446744073709551616,"lines":[{"price":1.50}]}');
    expect(S.stringify({ id: 1n, lines: [] }, { indent: 1 })).toBe('{\n "id": 1,\n "lines": []\n}');
  });

  test.each([[1.5], [Decimal.NaN], [undefined]])('throws with the path of %s', (price) => {
    expect(() => S.stringify({ id: 1n, lines: [{ price }] })).toThrow(/lines\[0\]\.price: expected/);
  });
});

test('__proto__ and constructor are keys like any other', () => {
  const text = '{"__proto__":{"x":1},"constructor":{"x":2}}';
  const fields = shape({ ['__proto__']: { x: Number }, constructor: { x: Number } });
  for (const S of [fields, shape.record({ x: Number })]) {
    for (const { value } of [S.parseJson(text), S.parse(JSON.parse(text)), S.parseRow(JSON.parse(text))]) {
      expect([Object.keys(value), value.x]).toEqual([['__proto__', 'constructor'], undefined]);
      expect(S.stringify(value)).toBe(text);
    }
  }
  for (const result of [fields.parse({}), fields.parseJson('{}'), fields.parseRow({})])
    expect(pathsOf(result)).toEqual(['__proto__', 'constructor']);
});

describe('depth', () => {
  const Tree = shape([shape.lazy(() => Tree)]);
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

  test('a recursive shape reads and writes as deep as parseJson does', () => {
    expect(Tree.stringify(Tree.parse(Tree.parseJson(nested(1000)).unwrap()).unwrap())).toBe(nested(1000));
    expect(Tree.parseJson(nested(1001)).error.code).toBe('limit_exceeded');
  });

  test('no depth overflows the stack', () => {
    const options = { maxDepth: Infinity };
    expect(Tree.parseJson(nested(100_000), options).error.code).toBe('limit_exceeded');
    expect(shape({}).parseJson(`{"a":${nested(100_000)}}`, options).ok).toBe(true);
    expect(shape(Value).parseJson(nested(100_000), options).ok).toBe(true);
    expect(shape(Value).parse(JSON.parse(nested(100_000))).ok).toBe(true);
  });

  test('data that contains itself is an error', () => {
    const cyclic = [];
    cyclic.push(cyclic, cyclic);
    expect(Tree.parse(cyclic).error.code).toBe('limit_exceeded');
    expect(() => Tree.stringify(cyclic)).toThrow(coded('limit_exceeded'));
    expect(shape(Value).parse(cyclic).error.code).toBe('type_mismatch');
    expect(Tree['~standard'].validate(cyclic).issues).toHaveLength(1);
  });
});

test('shapes work where eval is forbidden, and read the real environment', () => {
  const program = `
    import { shape } from '@dross/core-types/shape';
    const S = shape({ port: shape.integer, debug: Boolean });
    let value = S.parseRow(process.env).unwrap();
    for (let turn = 0; turn < 2000; turn++) value = S.parse(S.parseJson(S.stringify(value)).unwrap()).unwrap();
    console.log(S.stringify(value));`;
  const output = execFileSync(
    process.execPath,
    ['--disallow-code-generation-from-strings', '--input-type=module', '-e', program],
    {
      cwd: fileURLToPath(new URL('.', import.meta.url)),
      env: { PORT: '80', DEBUG: 'off' },
      encoding: 'utf8',
    },
  );
  expect(output).toBe('{"port":80,"debug":false}\n');
});

test('a list of locales stands for the first that the runtime knows', () => {
  const Row = shape({ price: Decimal });
  expect(String(Row.parseRow({ price: '1.234,5' }, { locale: ['xx', 'de'] }).unwrap().price)).toBe('1234.5');
  expect(() => Row.parse({}, { locale: ['xx'] })).toThrow(coded('invalid_argument'));
});
