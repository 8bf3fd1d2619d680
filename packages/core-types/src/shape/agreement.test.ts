import { vectorPath, vectorTest } from '@dross/config/testing';
import { Data, Decimal, parseJson, TimeSpan, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { chunked, mutated } from '../json/fixtures/documents.js';

// A sample is a description and the arbitrary of the values that fit it.
const leaf = (description, values) => fc.constant({ description, values });
const keys = fc.constantFrom('a', 'ab', 'b', '', '0', '__proto__', 'toString', 'é"\\', '😀');
const decimals = fc
  .tuple(fc.bigInt(-(10n ** 25n), 10n ** 25n), fc.nat(30))
  .map(([digits, scale]) => Decimal.of(`${digits}e-${scale}`));

const objectsOf = (samples) =>
  fc
    .uniqueArray(fc.tuple(keys, samples, fc.boolean()), { selector: ([key]) => key, maxLength: 4 })
    .map((fields) => ({
      description: Object.fromEntries(
        fields.map(([key, { description }, isOptional]) => [
          key,
          isOptional ? shape.optional(description) : description,
        ]),
      ),
      values: fc
        .tuple(
          ...fields.map(([key, { values }, isOptional]) =>
            fc
              .tuple(values, fc.boolean())
              .map(([value, isLeft]) => (isOptional && (isLeft || value === null) ? [] : [[key, value]])),
          ),
        )
        .map((entries) => Object.fromEntries(entries.flat())),
    }));

const { sample } = fc.letrec((tie) => ({
  sample: fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('object'), tie('object'), tie('union'), tie('wrapped')),
  leaf: fc.oneof(
    leaf(String, fc.string({ unit: 'binary', maxLength: 5 })),
    leaf(Boolean, fc.boolean()),
    leaf(
      Number,
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    ),
    leaf(shape.integer, fc.maxSafeInteger()),
    leaf(BigInt, fc.bigInt()),
    leaf(Decimal, decimals),
    leaf(
      TimeSpan,
      fc.integer().map((n) => TimeSpan.fromMicroseconds(n)),
    ),
    leaf(
      Data,
      fc.string().map((text) => Data.fromText(text)),
    ),
    leaf(
      Value,
      fc.array(fc.oneof(fc.string(), fc.constant({ a: null }))).map((items) => Value.from(items)),
    ),
    leaf(shape.oneOf('a', 1.5, true, null), fc.constantFrom('a', 1.5, true, null)),
  ),
  object: objectsOf(tie('sample')),
  union: fc.tuple(tie('object'), tie('object')).map(([x, y]) => ({
    description: shape.union('type', { x: x.description, y: y.description }),
    values: fc.oneof(
      x.values.map((value) => ({ type: 'x', ...value })),
      y.values.map((value) => ({ ...value, type: 'y' })),
    ),
  })),
  wrapped: tie('sample').chain(({ description, values }) =>
    fc.constantFrom(
      { description: [description], values: fc.array(values, { maxLength: 3 }) },
      {
        description: shape.record(description),
        values: fc.array(fc.tuple(keys, values), { maxLength: 3 }).map(Object.fromEntries),
      },
      { description: shape.nullable(description), values: fc.option(values) },
      { description: shape.lazy(() => description), values },
      { description: shape.refine(description, () => true, ''), values },
    ),
  ),
}));

const cases = sample.chain(({ description, values }) => fc.tuple(fc.constant(shape(description)), values));
const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
/** Shows types and scales, and no key order. */
const shown = (value) => inspect(value, { depth: null, sorted: true });
const outcome = (result) =>
  result.ok ? shown(result.value) : [result.error.code, result.error.issues ?? []];

async function outcomes(stream) {
  const seen = [];
  for await (const result of stream) seen.push(outcome(result));
  return seen;
}

test('every reader gives back what stringify wrote, for any shape and chunking', async () => {
  const property = fc.asyncProperty(cases, sizes, async ([S, value], sizes) => {
    const text = S.stringify(value);
    const bytes = (whole) => chunked(new TextEncoder().encode(whole), sizes);
    const queued = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item));
    expect([
      outcome(S.parseJson(text, { unknownKeys: 'error' })),
      outcome(S.parseJson(S.stringify(value, { indent: 2 }))),
      outcome(S.parse(value)),
      outcome(S.parse(parseJson(text).unwrap())),
      outcome(S.parse(JSON.parse(queued))),
      outcome(S.parseJson(queued)),
      ...(await outcomes(S.parseJsonLines(bytes(`${text}\r\n${text}`)))),
      ...(await outcomes(S.parseJsonItems(bytes(`{"at":[${text} ,${text}]}`), { at: 'at' }))),
    ]).toEqual(Array(10).fill(shown(value)));
  });
  await fc.assert(property, { numRuns: 100 });
});

test('a mutated document reads as it does through parseJson and parse', async () => {
  const documents = cases.chain(([S, value]) =>
    fc.tuple(
      fc.constant(S),
      fc.array(mutated(fc.constant(S.stringify(value))), { minLength: 8, maxLength: 8 }),
    ),
  );
  const options = fc.record({
    lenient: fc.boolean(),
    duplicateKeys: fc.constantFrom('last', 'first', 'error'),
    maxDepth: fc.constantFrom(1000, 2),
    unknownKeys: fc.constantFrom('ignore', 'error'),
  });
  const property = fc.asyncProperty(documents, options, sizes, async ([S, texts], options, sizes) => {
    const { unknownKeys, ...syntax } = options;
    for (const text of texts) {
      const tree = parseJson(text, syntax);
      const result = S.parseJson(text, options);
      expect(outcome(result)).toEqual(outcome(tree.andThen((value) => S.parse(value, { unknownKeys }))));
      if (!tree.ok) expect(result.error.message).toBe(tree.error.message);
    }
    for (const [reader, whole] of [
      [S.parseJsonLines, texts.join('\n')],
      [S.parseJsonItems, `[${texts.join(',')}]`],
    ])
      expect(await outcomes(reader(chunked(whole, sizes), options))).toEqual(
        await outcomes(reader([whole], options)),
      );
  });
  await fc.assert(property, { numRuns: 100 });
});

vectorTest('JSONTestSuite: a shape judges syntax as parseJson does, also in a field that it ignores', () => {
  const names = readdirSync(vectorPath('json-test-suite')).filter((name) => /^[yni]_/.test(name));
  const wholes = [
    Value,
    String,
    [String],
    [Number],
    [Decimal],
    [BigInt],
    [Boolean],
    {},
    shape.record(String),
  ].map(shape);
  const Ignoring = shape({ a: Number });
  const syntaxOf = ({ error }) => (error?.code === 'type_mismatch' ? undefined : error?.message);
  for (const name of names) {
    const bytes = readFileSync(vectorPath('json-test-suite', name));
    const expected = parseJson(bytes).error?.message;
    for (const S of wholes) expect([name, syntaxOf(S.parseJson(bytes))]).toEqual([name, expected]);
    const inside = Buffer.concat([Buffer.from('{"x":'), bytes, Buffer.from(',"a":1}')]);
    expect([name, Ignoring.parseJson(inside).error?.message]).toEqual([
      name,
      parseJson(inside).error?.message,
    ]);
  }
  expect(names.length).toBeGreaterThan(250);
});
