import { Decimal, TimeSpan, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

test.each([
  [Number, { min: 0.1 }, ['0.1', '1e300'], ['0.09999999999999999'], 'too_small'],
  [Number, { max: '0.09999999999999999999' }, ['0.09999999999999999'], ['0.1'], 'too_large'],
  [shape.integer, { above: 0 }, ['1'], ['0', '-0'], 'too_small'],
  [BigInt, { below: 2n ** 63n }, ['9223372036854775807'], ['"9223372036854775808"'], 'too_large'],
  [Decimal, { min: '1e-400' }, ['1e-400'], ['0', '1e-401'], 'too_small'],
  [Number, { multipleOf: '0.01' }, ['19.99', '0', '-0.07'], ['19.991'], 'wrong_format'],
  [Decimal, { multipleOf: 0.25 }, ['1.750', '1e999999999'], ['1.7', '1e-999999999'], 'wrong_format'],
  [Decimal, { maxScale: 2 }, ['1.25', '1.2500', '0.000'], ['1.251'], 'wrong_format'],
  [TimeSpan, { min: '1s', max: TimeSpan.from('1h') }, ['"PT1S"', '"PT1H"'], ['"PT2H"'], 'too_large'],
  [String, { minLength: 2 }, ['"ab"', '"😀😀"'], ['"😀"', '""'], 'too_small'],
  [String, { maxLength: 1 }, ['"😀"', '""'], ['"ab"', '"\\ude00\\ud83d"'], 'too_large'],
  [[Number], { minLength: 1, maxLength: 2 }, ['[1]', '[1,2]'], ['[1,2,3]'], 'too_large'],
  [String, { pattern: /^.$/g }, ['"😀"', '"a"', '"a"'], ['"ab"'], 'wrong_format'],
  [
    String,
    { format: 'email' },
    ['"a@b"', '"a.+b@c-d.example"'],
    ['"a@"', '"a b@c"', '"a@-b"', '"a@b\\n"'],
    'wrong_format',
  ],
  [
    String,
    { format: 'uuid' },
    ['"123E4567-e89b-12d3-a456-426614174000"'],
    ['"123e4567e89b12d3a456426614174000"'],
    'wrong_format',
  ],
  [
    String,
    { format: 'uri' },
    ['"https://u:p@[::1]:80/a%20b?c=d/?#e"', '"mailto:a@b"', '"urn:isbn:1"', '"file:///a"'],
    ['"/a"', '"a.example"', '"http://a b"', '"http://a/%2"', '"http://a:b"', '"http://ü"'],
    'wrong_format',
  ],
])('%#: limits hold in reading and in writing', (description, limits, good, bad, code) => {
  const S = shape.constrain(description, limits);
  const free = (text) => shape(description).parseJson(text).unwrap();
  for (const text of good) expect(S.parse(S.encode(S.parseJson(text).unwrap())).unwrap()).toEqual(free(text));
  for (const text of bad) {
    expect(S.parseJson(text).error?.issues).toMatchObject([{ code }]);
    expect(() => S.stringify(free(text))).toThrow(expect.objectContaining({ code: 'type_mismatch' }));
  }
});

test('limits are about the value, so a missing one and null stay allowed', () => {
  const limited = (description) => shape.constrain(description, { minLength: 2 });
  const S = shape({
    a: limited(shape.optional(String, '')),
    b: limited(shape.nullable(shape.lazy(() => String))),
    c: limited(shape.anyOf(shape.oneOf(null), shape.constrain(String, { maxLength: 2 }), [Number])),
  });
  expect(S.parse({ b: null, c: null }).value).toEqual({ a: '', b: null, c: null });
  expect(S.parse({ a: 'x', b: 'x', c: 'xyz' }).error.issues.map(({ message }) => message)).toEqual([
    'expected at least 2 characters, but got 1',
    'expected at least 2 characters, but got 1',
    'expected at most 2 characters, but got 3',
  ]);
});

test.each([
  [String, { min: 1 }],
  [Number, { maxScale: 2 }],
  [Number, { minimum: 1 }],
  [Number, { min: NaN }],
  [Number, { min: 2, max: 1 }],
  [Number, { above: 1, max: 1 }],
  [Decimal, { multipleOf: 0 }],
  [Boolean, { min: 0 }],
  [Value, { minLength: 1 }],
  [{ a: String }, { minLength: 1 }],
  [[String], { pattern: 'a' }],
  [String, { minLength: -1 }],
  [String, { minLength: 2, maxLength: 1 }],
  [String, { pattern: /a/i }],
  [String, { pattern: '(' }],
  [String, { format: 'date' }],
  [TimeSpan, { min: 'soon' }],
  [shape.codec(String, { decode: Number, encode: String }), { minLength: 1 }],
])('%#: a limit that does not suit the part is refused', (description, limits) => {
  expect(() => shape.constrain(description, limits)).toThrow(
    expect.objectContaining({ code: 'invalid_argument' }),
  );
});

test('multipleOf agrees with the remainder', () => {
  const decimal = (digits) =>
    fc.tuple(digits, fc.integer({ min: -8, max: 8 })).map(([a, b]) => Decimal.of(`${a}e${b}`));
  fc.assert(
    fc.property(
      decimal(fc.integer({ min: -4000, max: 4000 })),
      decimal(fc.integer({ min: 1, max: 64 })),
      (value, step) => {
        expect(shape.constrain(Decimal, { multipleOf: step }).parse(value).ok).toBe(value.rem(step).isZero);
      },
    ),
    { numRuns: 500 },
  );
});
