import { Decimal } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import { describe, expect, jest, test } from '@jest/globals';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { scope } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';
import { compile, TARGETS, validateOpenApi } from './fixtures/schema-validators.js';

jest.resetModules();
const { shape: theirShape } = await import('@dross/core-types/shape');

const schemaOf = (description, options) => ({
  ...shape(description).toJsonSchema(options),
  $schema: undefined,
});
const OUTPUT = { io: 'output' };

async function expectVerdicts(description, valid, invalid) {
  for (const target of TARGETS) {
    const isValid = compile(shape(description).toJsonSchema({ target }), target);
    expect([target, valid.filter((json) => !isValid(json)), invalid.filter(isValid)]).toEqual([
      target,
      [],
      [],
    ]);
  }
  expect(await validateOpenApi(schemaOf(description, { target: 'openapi-3.0' }))).toEqual({ valid: true });
}

test('an object reads as one would write it by hand', () => {
  const Line = shape.describe(
    {
      name: shape.constrain(String, { minLength: 1 }),
      unit: shape.optional(shape.oneOf('kg', 'l'), 'kg'),
      price: shape.constrain(Decimal, { above: 0 }),
    },
    {
      id: 'Line',
      description: 'One item',
      examples: [{ name: 'Tea', price: Decimal.of('1.50') }, { name: '' }],
    },
  );
  const common = { type: 'object', required: ['name', 'price'], description: 'One item' };
  expect(Line.toJsonSchema()).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...common,
    properties: {
      name: { type: 'string', minLength: 1 },
      unit: { type: ['string', 'null'], enum: ['kg', 'l', null], default: 'kg' },
      price: {
        anyOf: [
          { type: 'number', exclusiveMinimum: 0 },
          { type: 'string', pattern: expect.any(String) },
        ],
      },
    },
    examples: [{ name: 'Tea', price: 1.5 }],
  });
  expect(schemaOf([shape.describe(Line, { title: 'A' })], { target: 'openapi-3.0', io: 'output' })).toEqual({
    type: 'array',
    items: { allOf: [{ $ref: '#/definitions/Line' }], title: 'A' },
    definitions: {
      Line: {
        ...common,
        properties: {
          name: { type: 'string', minLength: 1 },
          unit: { type: 'string', enum: ['kg', 'l'] },
          price: { type: 'number', minimum: 0, exclusiveMinimum: true },
        },
        example: { name: 'Tea', price: 1.5 },
      },
    },
  });
  expect(Line['~standard'].jsonSchema.output({ target: 'draft-07' }).examples).toEqual([
    { name: 'Tea', price: '1.50' },
  ]);
  expect(schemaOf(shape.partial(Line)).properties.unit).not.toHaveProperty('default');
});

test('a wrong option throws', () => {
  const S = shape(String);
  for (const options of [{ target: 'draft-04' }, { target: 'toString' }, { io: 'both' }, { numbers: 'text' }])
    expect(() => S.toJsonSchema(options)).toThrow(expect.objectContaining({ code: 'invalid_argument' }));
  expect(() => S['~standard'].jsonSchema.input({ target: 'draft-04' })).toThrow(/target must be/);
});

test.each([
  [BigInt, { min: 0, max: 2n ** 53n + 1n }, { format: 'int64', minimum: 0, maximum: 2 ** 53 + 2 }],
  [
    BigInt,
    { min: -(2n ** 63n), below: 2n ** 63n },
    { format: 'int64', minimum: -(2 ** 63), maximum: 2 ** 63 },
  ],
  [BigInt, { above: 1, max: 2n ** 63n }, { exclusiveMinimum: 1, maximum: 2 ** 63 }],
  [Decimal, { min: '0.09999999999999999999', max: '1e400' }, { minimum: 0.09999999999999999 }],
  [Decimal, { below: 100, maxScale: 2 }, { exclusiveMaximum: 100 }],
  [Decimal, { below: 100 }, { maximum: 100 }],
  [Decimal, { multipleOf: '0.01' }, { multipleOf: 0.01 }],
  [Decimal, { multipleOf: '0.10000000000000000001' }, {}],
  [Number, { min: '0.10000000000000000001' }, { exclusiveMinimum: 0.1 }],
])('a limit is never rounded inwards: %p %p', (kind, limits, keywords) => {
  const type = kind === BigInt ? 'integer' : 'number';
  expect(schemaOf(shape.constrain(kind, limits), OUTPUT)).toEqual({ type, ...keywords });
});

test('a fallback or an example keeps its digits, or is left out', () => {
  const id = 2n ** 63n - 1n;
  const S = shape.describe(shape.optional(BigInt, id), { examples: [id, 1n] });
  expect(schemaOf(S)).toMatchObject({ default: String(id), examples: [String(id), 1] });
  expect(schemaOf(S, OUTPUT).examples).toEqual([1]);
});

test('reading options reach the parts inside', async () => {
  const options = { numberLocale: 'de-DE', dateFormat: 'unix', unknownKeys: 'error' };
  const S = shape.configure({ price: Decimal, at: DateTime }, options);
  await expectVerdicts(S, [{ price: '1.234,5', at: 1706688000 }], [{ price: 1, at: 1, more: 1 }]);
  const Query = shape.configure({ page: shape.optional(Number, 1) }, { row: true });
  expect(schemaOf(Query).properties).toEqual({ page: { type: 'number', default: 1 } });
});

test('__proto__ is a key and an id like any other', () => {
  const schema = schemaOf({ ['__proto__']: shape.describe(String, { id: '__proto__' }) });
  expect(JSON.stringify(schema)).toBe(
    '{"type":"object","properties":{"__proto__":{"$ref":"#/$defs/__proto__"}},"required":["__proto__"],"$defs":{"__proto__":{"type":"string"}}}',
  );
});

describe('references', () => {
  test.each(['a/b~c', '100% #1', 'Größe 😀', '\ud83d'])('resolve for the id %j', (id) =>
    expectVerdicts([shape.describe(String, { id })], [['a']], [[1]]),
  );

  test('keep different shapes with one id apart, and equal ones together', async () => {
    const named = (description) => shape.describe(description, { id: 'A' });
    const S = { a: named(String), b: named(Boolean), c: named(String) };
    expect(schemaOf(S).$defs).toEqual({ A: { type: 'string' }, A_2: { type: 'boolean' } });
    await expectVerdicts(S, [{ a: '', b: true, c: '' }], [{ a: '', b: '', c: '' }]);
  });

  test('leave an object at the root', async () => {
    const Tree = shape.describe({ children: [shape.lazy(() => Tree)] }, { id: 'Tree' });
    const tree = {
      type: 'object',
      properties: { children: { type: 'array', items: { $ref: '#/$defs/Tree' } } },
      required: ['children'],
    };
    for (const S of [Tree, shape.lazy(() => Tree)])
      expect(schemaOf(S)).toEqual({ ...tree, $defs: { Tree: tree } });
    for (const S of [shape.union('kind', { tree: Tree }), shape.anyOf(Tree, {})])
      expect(schemaOf(S).type).toBe('object');
    await expectVerdicts(Tree, [{ children: [{ children: [] }] }], [{ children: [{}] }]);
  });

  test('close the loop of a lazy that makes a new shape each time', async () => {
    const branch = () => shape.optional(shape.lazy(() => ({ left: branch(), right: branch() })));
    expect(Object.keys(schemaOf({ root: branch() }).$defs)).toHaveLength(1);
    await expectVerdicts([branch()], [[{ left: { right: {} } }]], [[{ left: { right: { left: 1 } } }]]);
  });

  test('follow levels that only look alike, and stop where they differ for ever', async () => {
    const nested = (depth) => (depth === 0 ? String : [shape.lazy(() => nested(depth - 1))]);
    await expectVerdicts(nested(4), [[[[['a']]]]], [[[['a']]], [[[[[]]]]]]);
    const growing = (level) =>
      shape.tuple(
        shape.oneOf(level),
        shape.lazy(() => growing(level + 1)),
      );
    expect(Object.keys(schemaOf(growing(0)).$defs)).toHaveLength(2000);
  });
});

describe('a validator inside', () => {
  const Zod = z.object({
    name: z.string().meta({ id: 'a/b' }),
    get children() {
      return z.array(Zod);
    },
  });
  const Valibot = v.object({ name: v.string(), children: v.array(v.lazy(() => Valibot)) });
  const Theirs = theirShape({ name: String, children: [theirShape.lazy(() => Theirs)] });
  const leaf = { name: 'a', children: [] };

  test.each([
    ['zod', Zod],
    ['valibot', toStandardJsonSchema(Valibot)],
    ['arktype', scope({ tree: { name: 'string', children: 'tree[]' } }).export().tree],
    ['another copy', Theirs],
  ])('gives its schema, whose references still resolve: %s', async (_, validator) => {
    const [good, bad] = [leaf, { ...leaf, name: 1 }].map((child) => ({ ...leaf, children: [child] }));
    await expectVerdicts({ tree: validator }, [{ tree: good }], [{ tree: bad }, {}]);
    await expectVerdicts(shape.union('kind', { a: validator }), [{ ...good, kind: 'a' }], [good]);
  });

  test('allows anything if it has no schema, or throws', () => {
    const validate = () => {
      throw new Error('No');
    };
    const own = { '~standard': { version: 1, vendor: 'own', validate } };
    expect(schemaOf({ a: v.string(), b: z.date(), c: own, d: z.date().optional() })).toEqual({
      type: 'object',
      properties: { a: {}, b: {}, c: {}, d: {} },
      required: ['a', 'b', 'c'],
    });
  });

  test('is put into the words of OpenAPI 3.0', () =>
    expectVerdicts(
      z.object({ a: z.record(z.string(), z.literal(1)), b: z.number().gt(0).nullable() }),
      [{ a: { x: 1 }, b: null }],
      [
        { a: { x: 2 }, b: 1 },
        { a: {}, b: 0 },
      ],
    ));
});
