import { Decimal } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { describe, expect, test } from '@jest/globals';

const coded = (code) => expect.objectContaining({ code });

test('a partial of a partial clears only what the first one does', () => {
  const Once = shape.partial({ name: String, note: shape.optional(String) });
  const Added = shape.extend({}, shape.configure(Once, { locale: 'de-DE' }));
  for (const Twice of [shape.partial(Once), shape.partial(Added)]) {
    expect(Twice.parse({ name: null }).error.issues).toEqual([coded('wrong_type')]);
    expect(Twice.parse({ note: null }).unwrap()).toEqual({ note: null });
    expect(Twice.parseRow({ name: '', note: '' }).unwrap()).toEqual({ note: null });
    expect(() => Twice.stringify({ name: null })).toThrow(coded('type_mismatch'));
  }
});

describe('a recursive anyOf', () => {
  const DEPTH = 12;
  const nest = (leaf) => Array.from({ length: DEPTH }).reduce((next) => ({ next, right: true }), leaf);

  test.each([
    ['plain', (option) => option],
    ['configured', (option) => shape.configure(option, { unknownKeys: 'error' })],
  ])('with %s options looks at a value once, however many options lead to it', (_, wrap) => {
    let calls = 0;
    const Leaf = shape.refine({ n: Number }, ({ n }) => ++calls > 0 && n > 0, 'expected more than 0');
    const Tree = shape.lazy(() =>
      shape.anyOf(wrap({ next: Tree, left: Boolean }), wrap({ next: Tree, right: Boolean }), Leaf),
    );
    const [good, text] = [nest({ n: 1 }), JSON.stringify(nest({ n: 1 }))];

    expect(Tree.parse(good).unwrap()).toEqual(good);
    expect(Tree.parseJson(text).unwrap()).toEqual(good);
    expect(Tree.stringify(good)).toBe(text);
    expect(Tree.parse(nest({ n: 0 })).error.issues[0]).toEqual({
      path: Array(DEPTH).fill('next'),
      message: 'expected more than 0',
      code: 'custom',
    });
    expect(calls).toBe(4);
  });

  test('reads a value again where another option reads it in another way', () => {
    const Price = shape.anyOf({ amount: Decimal }, Boolean);
    const Offer = shape.anyOf(shape.configure({ price: Price, german: Boolean }, { locale: 'de-DE' }), {
      price: Price,
    });
    expect(String(Offer.assert({ price: { amount: '1.234' } }).price.amount)).toBe('1.234');
  });
});

describe('a codec', () => {
  test('writes the undefined that it decodes', () => {
    const Note = shape.codec(shape.nullable(String), {
      decode: (text) => text ?? undefined,
      encode: (text) => text ?? null,
    });
    const Row = shape({ note: Note });
    expect(Row.stringify(Row.assert({ note: null }))).toBe('{"note":null}');
  });

  test.each([String, (url) => url.href])('reports any other undefined as missing', (encode) => {
    const Row = shape({ link: shape.codec(String, { decode: (text) => text, encode }) });
    expect(() => Row.stringify({})).toThrow('link: expected a string, but it is missing');
  });

  test("keeps a parser's advice out of the issue", () => {
    const { error } = shape
      .codec(String, { decode: (text) => Decimal.parse(text), encode: String })
      .parse('1,5');
    expect(error.issues[0].message).toBe('Cannot read "1,5" as a Decimal: it has the separator ","');
    expect(error.message).toContain('use Decimal.parse(text, { locale })');
  });
});

describe('configured options of parseJson', () => {
  const List = shape.lazy(() => shape.configure([shape.anyOf(Number, List)], { lenient: true }));

  test('count through a lazy root, unless the call overrides them', () => {
    expect(['[1, [2,],]'].map(List.parseJson)[0].unwrap()).toEqual([1, [2]]);
    expect(List.parseJson('[1,]', { lenient: false }).error).toEqual(coded('parse_error'));
  });

  test.each([null, true])('do not hide that the options of the call are %s', (options) => {
    expect(() => List.parseJson('[]', options)).toThrow(coded('invalid_argument'));
  });
});

test('a strict option of anyOf leaves an object with more keys to the option that has them', () => {
  const Strict = shape.configure({ a: Number }, { unknownKeys: 'error' });
  expect(shape.anyOf(Strict, { a: Number, b: Number }).stringify({ a: 1, b: 2 })).toBe('{"a":1,"b":2}');
  expect(Strict.stringify({ a: 1, b: 2 })).toBe('{"a":1}');
});
