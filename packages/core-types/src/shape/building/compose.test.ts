import { Decimal, err, ok, TimeSpan, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { describe, expect, jest, test } from '@jest/globals';

const invalid = expect.objectContaining({ code: 'invalid_argument' });
const issuesOf = (result) => result.error.issues.map(({ path, code }) => `${path.join('.')} ${code}`);

const Plan = shape({
  id: BigInt,
  name: String,
  note: shape.optional(String),
  seats: shape.optional(shape.integer, 1),
  ends: shape.nullable(TimeSpan),
});

describe('extend, pick and omit', () => {
  test('extend adds fields, and replaces one in its place', () => {
    const S = shape.extend(shape.pick(Plan, 'id', 'name'), { price: Decimal, id: String });
    expect(S.stringify(S.parse({ price: '1.50', name: 'a', id: 'x' }).unwrap())).toBe(
      '{"id":"x","name":"a","price":1.50}',
    );
    expect(shape.extend({ a: Number }, shape({ b: Number })).parse({ a: 1, b: 2 }).value).toEqual({
      a: 1,
      b: 2,
    });
  });

  test('the original stays as it was', () => {
    expect(shape.omit(Plan, 'id', 'ends').parse({ id: 1, name: 'a' }).value).toEqual({ name: 'a', seats: 1 });
    expect(issuesOf(Plan.parse({ name: 'a' }))).toEqual(['id missing', 'ends missing']);
  });

  test('reading options stay with the fields that had them', () => {
    const German = shape.configure({ a: Decimal, c: String }, { locale: 'de-DE' });
    const read = (S) => Object.values(S.parse({ a: '1.250', b: '1.250' }).unwrap()).map(String);
    expect(read(shape.omit(German, 'c'))).toEqual(['1250']);
    expect(read(shape.extend({ b: Decimal }, shape.pick(German, 'a')))).toEqual(['1.250', '1250']);
  });

  test('a lazy shape is not looked at before it is used', () => {
    const Early = shape.pick(
      shape.lazy(() => Late),
      'a',
    );
    const Late = shape({ a: Number, b: Number });
    expect(Early.parse({ a: 1 }).value).toEqual({ a: 1 });
  });

  test('an unknown key, a refined object and what is no object are refused', () => {
    expect(() => shape.pick(Plan, 'nmae')).toThrow(/one of id, name.*"nmae"/);
    expect(() => shape.omit(Plan, 'toString')).toThrow(invalid);
    const Refined = shape.describe(
      shape.refine(Plan, () => true, ''),
      { title: 'Plan' },
    );
    for (const S of [Refined, String, [Plan], shape.record(String), shape.optional(Plan)]) {
      for (const make of [
        shape.partial,
        shape.pick,
        shape.omit,
        (it) => shape.extend(it, {}),
        (it) => shape.extend({}, it),
      ])
        expect(() => make(S)).toThrow(invalid);
    }
    expect(() => shape.partial(Refined)).toThrow(/refine/);
  });
});

describe('partial', () => {
  const Patch = shape.partial(Plan);

  test.each([
    '{}',
    '{"name":"a"}',
    '{"note":null,"seats":null,"ends":null}',
    '{"id":9007199254740993,"seats":2}',
  ])('reads and writes %s as it is', (text) => {
    for (const S of [Patch, shape.partial(Patch)]) {
      const value = S.parseJson(text).unwrap();
      expect(Object.keys(value)).toEqual(Object.keys(JSON.parse(text)));
      expect(S.stringify(S.parse(S.encode(value)).unwrap())).toBe(text);
    }
  });

  test('null does not clear a required field', () => {
    expect(issuesOf(Patch.parse({ id: null, name: null }))).toEqual(['id wrong_type', 'name wrong_type']);
    expect(() => Patch.stringify({ name: null })).toThrow(/name: expected a string/);
  });

  test('a blank cell clears an optional field, and leaves a required one alone', () => {
    expect(Patch.parseRow({ name: '', note: ' ' }).value).toStrictEqual({ note: null });
  });
});

describe('tuple', () => {
  const Pair = shape.tuple(String, Decimal);

  test('reads and writes each place by its own part', () => {
    expect(Pair.stringify(Pair.parseJson('["a",1.50]').unwrap())).toBe('["a",1.50]');
    expect(
      shape({ at: shape.tuple(Number, Number) }).parseRow(new URLSearchParams('at=1&at=2')).value,
    ).toEqual({ at: [1, 2] });
  });

  test('has exactly its length', () => {
    const inputs = [['a'], ['a', 1, 2], [1, 'x'], {}];
    expect(inputs.map((input) => issuesOf(Pair.parse(input)))).toEqual([
      [' too_small'],
      [' too_large'],
      ['0 wrong_type', '1 unreadable'],
      [' wrong_type'],
    ]);
    expect(() => Pair.stringify(['a'])).toThrow(/2 items/);
  });
});

describe('anyOf', () => {
  const S = shape.anyOf(shape.integer, Decimal, shape.constrain(String, { maxLength: 2 }), { a: Boolean });

  test('reads with the first that fits, and writes with the first that takes the value', () => {
    const texts = ['1', '1.50', '"ab"', '{"a":true}'];
    const values = texts.map((text) => S.parseJson(text).unwrap());
    expect(values).toEqual([1, Decimal.of('1.50'), 'ab', { a: true }]);
    expect(values.map(S.stringify)).toEqual(texts);
  });

  test('reports the option that came closest, or else all that it takes', () => {
    expect(issuesOf(shape([S]).parse([{ a: 1 }, 1]))).toEqual(['0.a wrong_type']);
    expect(S.parse(true).error.issues[0].message).toBe(
      'expected a whole number or a number or a string or an object, but got true',
    );
    expect(issuesOf(shape({ s: S }).parse({}))).toEqual(['s missing']);
    expect(() => shape.anyOf()).toThrow(invalid);
  });
});

describe('codec', () => {
  const Link = shape.codec(String, {
    decode: (text) => (URL.canParse(text) ? ok(new URL(text)) : err(new Error('is no address'))),
    encode: (url) => url.href.trim(),
  });

  test("reads and writes a program's own type", () => {
    const S = shape({ link: Link });
    expect(S.encode(S.parseJson('{"link":"HTTP://a.example"}').unwrap())).toEqual({
      link: 'http://a.example/',
    });
    expect(S.parse({ link: '?' }).error.issues).toEqual([
      { path: ['link'], message: 'is no address', code: 'custom' },
    ]);
    expect(() => S.stringify({})).toThrow(/link: expected a string, but it is missing/);
  });

  test('what decode throws passes through, and it may not wait', () => {
    const decodeWith = (decode) => () => shape.codec(String, { decode, encode: String }).parseJson('"?"');
    expect(decodeWith((text) => new URL(text))).toThrow(/Invalid URL/);
    expect(decodeWith(() => Promise.resolve(1))).toThrow(invalid);
    expect(() => shape.codec(String, { decode: String })).toThrow(invalid);
  });

  test('anyOf goes on after an encode that throws at another type', () => {
    expect(shape.anyOf(Link, Number).stringify(1)).toBe('1');
    expect(() => shape.anyOf(Link, Number).stringify(true)).toThrow(TypeError);
  });
});

describe('refine', () => {
  test('reports at a field', () => {
    const Range = shape.refine({ from: Number, to: Number }, ({ from, to }) => from < to, {
      message: 'is too early',
      path: 'to',
    });
    const { error } = shape([Range]).parseJson('[{"from":2,\n"to":1},{"from":1,"to":1}]');
    expect([issuesOf({ error }), error.line]).toEqual([['0.to custom', '1.to custom'], 2]);
  });

  test.each(['{"a":1,"b":1}', '{"a":1,"b":""}', '{"a":1,"b":1,"b":2}', '{"a":2,"b":1}'])(
    'runs its test once for %s',
    async (text) => {
      const isOne = jest.fn((a) => a === 1);
      const S = shape({ a: shape.refine(Number, isOne, ''), b: Number });
      S.parseJson(text);
      for await (const result of S.parseJsonLines([`${text}\n`.repeat(3)]))
        expect(result.ok).toBe(/:1,.*\d}/.test(text));
      expect(isOne).toHaveBeenCalledTimes(4);
    },
  );
});

describe('configure', () => {
  test('the call outranks the inner shape, and that the outer one', () => {
    const inner = shape.configure(Decimal, { locale: 'en-US' });
    const S = shape.configure({ inner, outer: Decimal }, { locale: 'de-DE' });
    const read = (options) =>
      Object.values(S.parse({ inner: '1,250', outer: '1,250' }, options).unwrap()).join(' ');
    expect([read(), read({ locale: 'en-US' }), read({ locale: 'en-US', numberLocale: 'de-DE' })]).toEqual([
      '1250 1.250',
      '1250 1250',
      '1.250 1.250',
    ]);
  });

  test('unknownKeys holds only inside the configured part', () => {
    const S = shape({ strict: shape.configure({ a: Number }, { unknownKeys: 'error' }), loose: {} });
    const text = '{"strict":{"a":1,"x":1},"loose":{"x":1},"x":1}';
    for (const result of [S.parseJson(text), S.parse(JSON.parse(text))])
      expect(issuesOf(result)).toEqual(['strict.x unknown_key']);
    expect(S.parseJson(text, { unknownKeys: 'ignore' }).ok).toBe(true);
  });

  test('row makes parse and Standard Schema read text, and leaves JSON strict', () => {
    const Query = shape.configure({ page: shape.optional(shape.integer, 1), all: Boolean }, { row: true });
    expect(Query.parse(new URLSearchParams('ALL=on&page=')).value).toEqual({ page: 1, all: true });
    expect(Query['~standard'].validate({ page: '2', all: 0 })).toEqual({ value: { page: 2, all: false } });
    expect(issuesOf(Query.parseJson('{"page":"2","all":true}'))).toEqual(['page wrong_type']);
  });

  test('gives defaults for the syntax too', () => {
    const S = shape.configure([Number], { lenient: true });
    expect([S.parseJson('[1,]').value, S.parseJson('[1,]', { lenient: false }).ok]).toEqual([[1], false]);
    for (const options of [
      { lenient: 1 },
      { row: 'yes' },
      { locale: 'xx' },
      { dateFormat: [] },
      { indent: 1 },
    ])
      expect(() => shape.configure(String, options)).toThrow(invalid);
  });

  test.each(['de-DE', 'fr-FR', 'de-CH', 'ar-EG', 'fa-IR', 'en-IN', 'sv-SE'])(
    'reads back what it encodes in %s',
    (locale) => {
      const S = shape.configure({ amounts: [Decimal], id: BigInt }, { locale });
      const value = {
        amounts: ['1.250', '-1234.5', '0.001', '1.5e100', '7'].map((text) => Decimal.of(text)),
        id: -1234567n,
      };
      expect(S.parse(S.encode(value)).unwrap()).toEqual(value);
    },
  );
});

describe('writing for JSON.parse', () => {
  const S = shape({ id: BigInt, price: Decimal, count: Number, rest: Value });
  const value = S.parseJson('{"id":1,"price":1.50,"count":2,"rest":[3,9007199254740993]}').unwrap();

  test('exact numbers are strings, and those of a Value only where a double would change them', () => {
    const plain = { id: '1', price: '1.50', count: 2, rest: [3, '9007199254740993'] };
    expect(S.encode(value)).toStrictEqual(plain);
    expect(S.stringify(value, { numbers: 'string', indent: 2 })).toBe(JSON.stringify(plain, null, 2));
  });

  test('a wrong value or option throws', () => {
    expect(() => S.encode({ ...value, price: 1.5 })).toThrow(/price: expected a Decimal/);
    expect(() => S.encode(value, { indent: 2 })).toThrow(invalid);
    expect(() => S.stringify(value, { numbers: 'text' })).toThrow(invalid);
  });
});

test("advice for the programmer is in the error's message and not in the issue's", () => {
  for (const [description, text, advice] of [
    [Number, '9007199254740993', 'Use BigInt or Decimal'],
    [shape.integer, '1e20', 'Use BigInt'],
    [Decimal, '"1.234,50"', 'Decimal.parse'],
  ]) {
    const { error } = shape({ a: description }).parseJson(`{"a":${text}}`);
    expect(error.message).toContain(advice);
    expect(error.issues[0].message).not.toContain(advice);
  }
  expect(shape(Decimal).parse('1. Use f(x)').error.issues[0].message).toContain('"1. Use f(x)"');
});
