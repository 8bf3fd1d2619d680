import * as core from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { mutated } from '../json/fixtures/documents.js';

// A second copy, which finds at its first try that it may not make code.
jest.resetModules();
const general = { ...(await import('@dross/core-types')), ...(await import('@dross/core-types/shape')) };
const First = general.shape({ a: String });
const forbidden = jest.spyOn(globalThis, 'Function').mockImplementation(function () {
  throw new EvalError('Code generation from strings disallowed');
});
First.parse({});
const refusals = forbidden.mock.calls.length;
forbidden.mockRestore();

const key = fc.constantFrom('a', 'b', 'long key', '0', '"]; throw 1; //', '\u2028é');

/** Each sample makes its description for either copy, and has JSON texts that nearly fit it. */
const { sample } = fc.letrec((tie) => ({
  sample: fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('object'), tie('object'), tie('wrapped')),
  leaf: fc
    .constantFrom(
      ...[String, Boolean, Number, BigInt].map((type) => () => type),
      (copy) => copy.Decimal,
      (copy) => copy.Value,
      (copy) => copy.shape.integer,
      (copy) => copy.shape.oneOf('x', 1, null),
      (copy) => copy.shape.constrain(Number, { min: 1 }),
      (copy) => copy.shape.constrain(String, { minLength: 1 }),
    )
    .map((make) => ({
      make,
      texts: fc.constantFrom(
        ...'"x" "" "2" 1 0 -0 -0.0 1.0 1.50 0.30000000000000004 1.00000000000000000001 1e2 1e-400 9007199254740993 1e400 true null'.split(
          ' ',
        ),
      ),
    })),
  object: fc
    .uniqueArray(fc.tuple(key, tie('sample')), { selector: ([name]) => name, maxLength: 3 })
    .map((fields) => ({
      make: (copy) => Object.fromEntries(fields.map(([name, { make }]) => [name, make(copy)])),
      texts: fc
        .tuple(...fields.map(([name, { texts }]) => texts.map((text) => `${JSON.stringify(name)}: ${text}`)))
        .chain((members) => fc.shuffledSubarray([...members, '"other":[1.0]'], { minLength: members.length }))
        .map((members) => `{${members.join(',')}}`),
    })),
  wrapped: tie('sample').chain(({ make, texts }) =>
    fc.constantFrom(
      {
        make: (copy) => [make(copy)],
        texts: fc.array(texts, { maxLength: 3 }).map((items) => `[${items.join()}]`),
      },
      { make: (copy) => copy.shape.optional(make(copy)), texts },
      { make: (copy) => copy.shape.optional(make(copy), 'fallback'), texts },
      { make: (copy) => copy.shape.nullable(make(copy)), texts },
      { make: (copy) => copy.shape.anyOf(Boolean, make(copy)), texts },
      { make: (copy) => copy.shape.partial({ a: make(copy) }), texts: texts.map((text) => `{"a":${text}}`) },
      {
        make: (copy) => copy.shape.record(make(copy)),
        texts: texts.map((text) => `{"b":${text},"1":${text}}`),
      },
      {
        make: (copy) => copy.shape.union('t', { x: { a: make(copy) } }),
        texts: texts.map((text) => `{"t":"x","a":${text}}`),
      },
      { make: (copy) => copy.shape.configure(make(copy), { unknownKeys: 'error' }), texts },
    ),
  ),
}));

function outcomeOf(run) {
  try {
    return inspect(run(), { depth: null });
  } catch (error) {
    return { message: error.message, issues: error.issues };
  }
}

function answersOf(S, text) {
  const data = () => JSON.parse(text);
  return [
    () => S.parseJson(text).unwrap(),
    () => S.parse(data()).unwrap(),
    () => S.parseRow(data()).unwrap(),
    () => S.stringify(data()),
    () => S.stringify(S.parseJson(text).unwrap()),
    () => S.encode(S.parseJson(text).unwrap()),
  ].map(outcomeOf);
}

test('generated code answers as the general functions do, errors and positions included', () => {
  expect(refusals).toBe(1);
  const cases = sample.chain(({ make, texts }) =>
    fc.tuple(
      fc.constant(make),
      fc.array(fc.oneof({ weight: 5, arbitrary: texts }, { weight: 1, arbitrary: mutated(texts) }), {
        minLength: 6,
      }),
    ),
  );
  fc.assert(
    fc.property(cases, ([make, texts]) => {
      const [fast, slow] = [{ ...core, shape }, general].map((copy) => copy.shape(make(copy)));
      for (const text of texts) expect(answersOf(fast, text)).toEqual(answersOf(slow, text));
    }),
    { numRuns: 120 },
  );
});

/** Descriptions that hold only JSON's own types, each with values that mostly fit it. */
const { plain } = fc.letrec((tie) => {
  const strays = fc.constantFrom(
    undefined,
    null,
    NaN,
    -0,
    1.5,
    1n,
    '',
    [],
    {},
    new Date(0),
    new Map([['a', 1]]),
  );
  const sampleOf = (make, values) => ({
    make,
    values: fc.oneof({ weight: 12, arbitrary: values }, { weight: 1, arbitrary: strays }),
  });
  const asInstance = (fields) => Object.assign(new (class Point {})(), fields);
  return {
    plain: fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('object'), tie('object'), tie('wrapped')),
    leaf: fc.constantFrom(
      sampleOf(() => String, fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\ud800', '"', '\0') })),
      sampleOf(() => Number, fc.double()),
      sampleOf(() => Boolean, fc.boolean()),
      sampleOf(({ shape }) => shape.integer, fc.maxSafeInteger()),
      sampleOf(({ shape }) => shape.oneOf('x', 0, null), fc.constantFrom('x', 0, null)),
      sampleOf(({ shape }) => shape.constrain(Number, { max: 5 }), fc.nat(6)),
    ),
    object: fc
      .uniqueArray(fc.tuple(fc.oneof(key, fc.constant('toJSON')), tie('plain')), {
        selector: ([name]) => name,
        maxLength: 3,
      })
      .map((fields) =>
        sampleOf(
          (copy) => Object.fromEntries(fields.map(([name, { make }]) => [name, make(copy)])),
          fc
            .record(Object.fromEntries(fields.map(([name, { values }]) => [name, values]).reverse()))
            .chain((given) => fc.constantFrom({ ...given }, { other: 1, ...given }, asInstance(given))),
        ),
      ),
    wrapped: fc.tuple(tie('plain'), tie('plain')).chain(([{ make, values }, other]) =>
      fc.constantFrom(
        sampleOf((copy) => [make(copy)], fc.array(values, { maxLength: 3 })),
        sampleOf(
          (copy) => copy.shape.constrain([make(copy)], { maxLength: 1 }),
          fc.array(values, { maxLength: 2 }),
        ),
        sampleOf((copy) => copy.shape.tuple(make(copy), other.make(copy)), fc.tuple(values, other.values)),
        sampleOf((copy) => copy.shape.optional(make(copy)), fc.option(values, { nil: undefined })),
        sampleOf((copy) => copy.shape.nullable(make(copy)), fc.option(values)),
        sampleOf((copy) => copy.shape.anyOf(make(copy), other.make(copy)), fc.oneof(values, other.values)),
        sampleOf(
          (copy) => copy.shape.partial({ a: make(copy) }),
          fc.option(values).map((a) => ({ a })),
        ),
        sampleOf(
          (copy) => copy.shape.record(make(copy)),
          values.map((value) => ({ b: value, 1: value, ['__proto__']: value })),
        ),
        sampleOf(
          (copy) => copy.shape.union('t', { x: { a: make(copy) }, y: {} }),
          fc.tuple(values, fc.constantFrom('x', 'x', 'y', 'z')).map(([a, t]) => ({ a, t })),
        ),
      ),
    ),
  };
});

test('what JSON.stringify writes for a shape is what the general functions write', () => {
  const cases = plain.chain(({ make, values }) =>
    fc.tuple(fc.constant(make), fc.array(values, { minLength: 6 })),
  );
  fc.assert(
    fc.property(cases, ([make, values]) => {
      const [fast, slow] = [{ shape }, general].map((copy) => copy.shape([make(copy)]));
      for (const value of values)
        expect(outcomeOf(() => fast.stringify([value]))).toEqual(outcomeOf(() => slow.stringify([value])));
    }),
    { numRuns: 500 },
  );
});

test.each([
  ['role', 'admin'],
  ['toJSON', () => 'added'],
])('%s is not written after it was assigned to Object.prototype', (name, value) => {
  const Users = shape([{ id: Number, role: shape.optional(String) }]);
  const texts = [Users.stringify([{ id: 1 }])];
  Object.prototype[name] = value;
  try {
    texts.push(Users.stringify([{ id: 1 }]), core.stringifyJson([{ id: 1 }]));
  } finally {
    delete Object.prototype[name];
  }
  expect(texts).toEqual(Array(3).fill('[{"id":1}]'));
});
