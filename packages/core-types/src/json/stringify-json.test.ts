import { thrownBy } from '@dross/config/testing';
import { Decimal, Dictionary, List, parseJson, stringifyJson, Value } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

test('omitUndefined lays out what JSON.stringify does', () => {
  const values = [fc.constant(undefined), fc.constant(null), fc.boolean(), fc.integer(), fc.date()];
  const anything = fc.anything({ values: [...values, fc.string({ unit: 'binary' })], maxDepth: 3 });
  fc.assert(
    fc.property(anything, fc.constantFrom(0, 2), (input, indent) => {
      expect(stringifyJson([input], { indent, omitUndefined: true })).toBe(
        JSON.stringify([input], null, indent),
      );
    }),
    { numRuns: 300 },
  );
  expect(stringifyJson({ a: undefined })).toBe('{"a":null}');
  expect(stringifyJson(new Map([['a', undefined]]), { omitUndefined: true })).toBe('{}');
  expect(thrownBy(() => stringifyJson(1, { omitUndefined: 'no' })).code).toBe('invalid_argument');
});

test('plain data is written as it is beside a Decimal, which JSON.stringify cannot write', () => {
  const edges = [undefined, null, true, -0, 1e-6, 9.9e-7, 2 ** 53 - 1, 2 ** 53, 1e21, 1n, new Date(0)];
  const anything = fc.anything({
    key: fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('__proto__', 'toJSON', '1', '0', '\\', '\n'),
    ),
    values: [
      fc.constantFrom(...edges),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.double({ min: 1e-7, max: 1e17, noNaN: true }),
      fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\ud800', '"', '\0', '\u2028') }),
    ],
    maxDepth: 3,
    withNullPrototype: true,
  });
  const options = fc.record({
    indent: fc.constantFrom(0, 2, '\t', ' '.repeat(11)),
    omitUndefined: fc.boolean(),
    sortKeys: fc.boolean(),
  });
  fc.assert(
    fc.property(anything, options, (input, given) => {
      expect(stringifyJson([1, input], given)).toBe(stringifyJson([Decimal.of(1), input], given));
    }),
    { numRuns: 2000 },
  );
});

test('a getter cannot slip in a value that was not checked', () => {
  const answers = [1, NaN];
  const input = Object.defineProperty({}, 'a', { enumerable: true, get: () => answers.shift() });
  expect(stringifyJson(input)).toBe('{"a":1}');
});

test('a toJSON that was added to all arrays is not called', () => {
  Array.prototype.toJSON = () => 'added';
  try {
    expect(stringifyJson({ a: [1] })).toBe('{"a":[1]}');
  } finally {
    delete Array.prototype.toJSON;
  }
});

test('numbers are written as their Decimal prints', () => {
  const decimal = fc
    .tuple(
      fc.oneof(fc.integer(), fc.nat(1000), fc.maxSafeInteger(), fc.bigInt()),
      fc.integer({ min: -40, max: 5 }),
    )
    .map(([digits, exponent]) => Decimal.of(`${digits}e${exponent}`));
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.oneof(decimal, double, fc.double({ min: -1e4, max: 1e4, noNaN: true })), (number) => {
      expect(stringifyJson(number)).toBe(Decimal.from(number).toString());
    }),
    { numRuns: 2000 },
  );
});

test('texts of every length and kind cross the batches unchanged', () => {
  const texts = ['a', 'é', '€', '😀', '\ufeff', '\ud800', '"', '\0'].flatMap((unit) =>
    Array.from({ length: 200 }, (_, index) => unit.repeat(index * 3)),
  );
  expect(stringifyJson(texts) === JSON.stringify(texts)).toBe(true);
});

test('toJSON is called as JSON.stringify calls it', () => {
  class Self {
    a = 1;
    toJSON() {
      return this;
    }
  }
  const key = { toJSON: (name) => name };
  const nothing = { toJSON: () => undefined };
  const nested = { toJSON: () => stringifyJson({ inner: [1] }) };
  const input = [new Date(0), new Date(NaN), new URL('file:///a'), new Self(), key, nothing, nested];
  for (const each of [input, { ...input }, { nothing }, key])
    expect(stringifyJson(each, { indent: 2 })).toBe(JSON.stringify(each, null, 2));
  expect(stringifyJson({ toJSON: () => ({ price: Decimal.of('1.50') }) })).toBe('{"price":1.50}');
});

test('what a Value takes is written as that Value, whatever its toJSON', () => {
  const hidden = Object.defineProperty({ a: 1 }, 'toJSON', { value: () => 0 });
  const input = [Buffer.from('a'), Object.assign([1], { toJSON: () => 0 }), hidden, { toJSON: 1 }];
  expect(stringifyJson(input)).toBe('["YQ==",[1],{"a":1},{"toJSON":1}]');
  expect(stringifyJson(Value.from(input))).toBe(stringifyJson(input));
});

test("the caller's own errors pass through", () => {
  const mine = new RangeError('mine');
  const toJSON = () => {
    throw mine;
  };
  expect(thrownBy(() => stringifyJson([{ toJSON }]))).toBe(mine);
});

test.each([0, 15, 16, 40])('a cycle %i levels down has its path, and a repeat is no cycle', (depth) => {
  const wrap = (inner) => Array.from({ length: depth }).reduce((child) => [child], inner);
  const loop = { toJSON: () => ({ again: loop }) };
  const plain = {};
  plain.again = plain;
  for (const cycle of [loop, plain])
    expect(thrownBy(() => stringifyJson(wrap(cycle))).path).toEqual([...Array(depth).fill(0), 'again']);
  const shared = {};
  expect(stringifyJson(wrap([shared, shared]))).toBe(JSON.stringify(wrap([{}, {}])));
});

test('what has no JSON form is refused with its path', () => {
  for (const bad of [() => 1, Symbol('a'), new Set(), new Map([[1, 2]]), { toJSON: () => Promise.resolve() }])
    expect(thrownBy(() => stringifyJson({ a: [bad] }))).toMatchObject({
      code: 'invalid_argument',
      path: ['a', 0],
    });
  for (const bad of [NaN, Infinity])
    expect(thrownBy(() => stringifyJson({ a: bad })).message).toMatch(/\$\.a .*NaN/);
});

test('no depth overflows the stack', () => {
  let input = [];
  for (let depth = 1; depth < 50_000; depth++) input = [input];
  expect(stringifyJson(input) === '['.repeat(50_000) + ']'.repeat(50_000)).toBe(true);
});

test('toPlain gives a number only where no digit changes', () => {
  const numbers = { numbers: 'number' };
  const kept = ['9007199254740993', '0.10000000000000000001', '1e400', '1e-400'];
  const value = parseJson(`[1.50, 0.1, 1e21, ${kept.join()}]`).unwrap();
  expect(value.toPlain(numbers)).toEqual([1.5, 0.1, 1e21, ...kept.map((text) => Decimal.of(text))]);
  expect(List.of(1, NaN).toPlain(numbers)).toEqual([1, Decimal.NaN]);
  expect(new Dictionary({ a: [2] }).toPlain(numbers)).toEqual({ a: [2] });
  expect(value.toPlain({ numbers: 'decimal' })).toEqual(value.toPlain());
  expect(thrownBy(() => value.toPlain({ numbers: 'float' })).code).toBe('invalid_argument');
});
