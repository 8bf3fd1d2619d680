import { Data, Decimal, TimeSpan, Value } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { DateTime, Interval, Period, TimeZone } from '@dross/datetime';
import { Recurrence } from '@dross/datetime/recurrence';
import { expect, test } from '@jest/globals';
import { type } from 'arktype';
import fc from 'fast-check';
import { z } from 'zod';
import { compile, TARGETS, validateOpenApi } from './fixtures/schema-validators.js';

// A case is a shape, the code that makes it, and JSON that is mostly near to fitting. `undefined` is a missing value.
const sample = (code, S, json, hasTuple = false) => ({ S, json, hasTuple, [fc.toStringMethod]: () => code });
const around = (name, inners, S, json) =>
  sample(
    `${name}(${inners.map((inner) => fc.stringify(inner)).join(', ')})`,
    S,
    json,
    name === 'tuple' || inners.some(({ hasTuple }) => hasTuple),
  );
const STRAYS = fc.constantFrom(undefined, null, true, 0, 1.5, 'a', '1', [], {}, [null], { a: 1 });
const nearly = (json) => fc.oneof({ arbitrary: json, weight: 12 }, STRAYS);
const leaf = (code, description, ...inputs) =>
  fc.constant(sample(code, shape(description), nearly(fc.constantFrom(...inputs))));

const limited = (code, base, limits, inputs) =>
  fc.array(fc.record(limits, { requiredKeys: [] }), { maxLength: 2 }).map((layers) => {
    // One limit at a time, since a single call refuses those that leave no room.
    const steps = layers.flatMap((layer) => Object.entries(layer).slice(-2));
    const S = steps.reduce((inner, [name, limit]) => shape.constrain(inner, { [name]: limit }), shape(base));
    return sample(`${code}${JSON.stringify(steps)}`, S, nearly(fc.constantFrom(...inputs)));
  });

const LOW = fc.constantFrom(0, -1, '0.1', '0.09999999999999999999', '0.10000000000000000001', '-1e400');
const HIGH = fc.constantFrom(2, '1.99999999999999999999', '9007199254740993', '9223372036854775807', '1e400');
const BOUNDS = { min: LOW, max: HIGH, above: LOW, below: HIGH };
const DOUBLES = [0, -1, 0.1, 0.09999999999999999, 0.10000000000000002, 1, 1.5, 2, 2 ** 53 - 1, 2 ** 53, 1e20];
// Ajv divides doubles, which is exact for these steps.
const STEPS = { multipleOf: fc.constantFrom(1, 2, '0.5') };
const LENGTHS = { minLength: fc.nat(2), maxLength: fc.integer({ min: 1, max: 3 }) };
const UUID = '123e4567-E89B-12d3-a456-426614174000';

const plainLeaves = [
  limited('String', String, { ...LENGTHS, pattern: fc.constantFrom('^a', '^.$', '\\p{Lu}|/') }, [
    ...['', 'a', 'aB', 'a/cd', '😀', '😀😀', '\ud83d'],
  ]),
  limited('String', String, { pattern: fc.constant('a'), format: fc.constantFrom('email', 'uuid', 'uri') }, [
    ...['a@b', 'x.y@example.org', 'a@-b', UUID, `urn:uuid:${UUID}`, 'https://a.org/?b#c', 'a:%', '/a'],
  ]),
  limited('Number', Number, BOUNDS, DOUBLES),
  limited('integer', shape.integer, BOUNDS, DOUBLES),
  limited('Number', Number, STEPS, DOUBLES),
  leaf('Boolean', Boolean, true, false),
  fc
    .array(fc.constantFrom('a', 'b', 0, 1.5, true, null), { minLength: 1, maxLength: 3 })
    .map((all) =>
      sample(`oneOf(${JSON.stringify(all)})`, shape.oneOf(...all), nearly(fc.constantFrom(...all))),
    ),
];

const MOMENTS = ['2024-01-31T08:00:00.123456Z', '2024-01-31T09:00:00+01:00[Europe/Berlin]'];
const Comments = z.object({
  get replies() {
    return z.array(Comments).default([]);
  },
});
const exactLeaves = [
  limited('Decimal', Decimal, { maxScale: fc.nat(2), ...BOUNDS }, [
    ...[
      '1.10',
      '-0.5',
      '1e30',
      '1e-30',
      '0.10000000000000000001',
      '1.99999999999999999999',
      '9007199254740993',
    ],
  ]),
  limited('BigInt', BigInt, BOUNDS, ['0', '1', '-1', '9007199254740992', '9223372036854775806']),
  leaf('Value', Value, { a: [1.5, null] }, 'a'),
  leaf('DateTime', DateTime, '2024-01-31', '2024-01-31T08:00', '2024-01-31[Asia/Tokyo]', ...MOMENTS),
  leaf('moment', shape.moment(DateTime), ...MOMENTS),
  leaf('date', shape.date(DateTime), '2024-01-31'),
  leaf('timeOfDay', shape.timeOfDay(DateTime), '08:00', '08:00:00.5+01:00'),
  leaf('Interval', Interval, '2024-01-01/2024-02-01', `${MOMENTS[1]}/PT1H`),
  leaf('Recurrence', Recurrence, 'DTSTART:20240131\nRRULE:FREQ=DAILY;COUNT=2', 'dtstart:20240131T090000Z'),
  leaf('TimeSpan', TimeSpan, 'PT0.5S', '-PT36H', 'PT0S'),
  leaf('Period', Period, 'P1Y2D', '-P1M', 'P1W2D'),
  leaf('TimeZone', TimeZone, 'Europe/Berlin', '+01:00'),
  leaf('Data', Data, 'AAE=', ''),
  leaf('Money', Money, '19.90 EUR', 'JPY -500', '1.2345 kwd', { amount: '1.5', currency: 'USD' }),
  leaf('codec', shape.codec(String, { decode: (text) => new URL(`a:${text}`), encode: String }), 'b'),
  leaf('zod', Comments, {}, { replies: [{ replies: [] }] }),
  leaf('zod', z.number().positive().optional(), 1),
  leaf('arktype', type({ a: 'string | null', 'b?': ['number', 'boolean'] }), { a: null, b: [1, true] }),
];

const defined = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== undefined));
const KEYS = fc.constantFrom('a', 'b', 'constructor', 'items', 'a/b');

function cases(leaves, settings) {
  return fc.letrec((tie) => {
    const inner = tie('any');
    const wrap = (name, make, json = (own) => own) =>
      inner.map((one) => around(name, [one], make(one.S), nearly(json(one.json))));
    const object = fc
      .uniqueArray(fc.tuple(KEYS, inner), { maxLength: 3, selector: ([key]) => key })
      .map((fields) =>
        around(
          `object[${fields.map(([key]) => key)}]`,
          fields.map(([, field]) => field),
          shape(Object.fromEntries(fields.map(([key, { S }]) => [key, S]))),
          fc.tuple(...fields.map(([key, { json }]) => fc.tuple(fc.constant(key), json))).map(defined),
        ),
      );
    const few = (min) => fc.array(inner, { minLength: min, maxLength: 3 });
    const shapesOf = (all) => all.map(({ S }) => S);
    const jsonOf = (all) => all.map(({ json }) => json);
    const list = (json) => fc.array(json, { maxLength: 3 });
    const composite = fc.oneof(
      object.map((one) => ({ ...one, json: nearly(one.json) })),
      object.map((one) => around('partial', [one], shape.partial(one.S), nearly(one.json))),
      fc.tuple(object, object, fc.boolean()).map(([x, y, hasOwnTag]) => {
        const own = hasOwnTag ? shape.extend(y.S, { kind: shape.anyOf(Number, String) }) : y.S;
        const tagged = ({ json }, ...tags) =>
          fc.tuple(json, nearly(fc.constantFrom(...tags))).map(([fields, kind]) => ({ ...fields, kind }));
        const S = shape.union('kind', { x: x.S, 1: own });
        return around(`union[${hasOwnTag}]`, [x, y], S, nearly(fc.oneof(tagged(x, 'x'), tagged(y, 1, '1'))));
      }),
      few(0).map((all) =>
        around('tuple', all, shape.tuple(...shapesOf(all)), nearly(fc.tuple(...jsonOf(all)))),
      ),
      few(1).map((all) => around('anyOf', all, shape.anyOf(...shapesOf(all)), fc.oneof(...jsonOf(all)))),
      wrap('array', (S) => shape([S]), list),
      wrap('shortArray', (S) => shape.constrain([S], { minLength: 1, maxLength: 2 }), list),
      wrap('record', shape.record, (json) => list(fc.tuple(KEYS, json)).map(defined)),
      wrap(
        'optional',
        (S) => shape.optional(S),
        (json) => fc.oneof(json, fc.constantFrom(null, undefined)),
      ),
      wrap('nullable', shape.nullable, (json) => fc.option(json)),
      wrap('named', (S) => shape.describe(S, { id: 'a/b ~%', title: 'A' })),
      wrap('noted', (S) =>
        shape.describe(S, { description: 'A', deprecated: true, examples: ['a', 1, null] }),
      ),
      fc
        .tuple(inner, fc.constantFrom(...settings))
        .map(([one, options]) =>
          around(`configure${JSON.stringify(options)}`, [one], shape.configure(one.S, options), one.json),
        ),
      wrap(
        'chain',
        function chain(S) {
          const Link = shape({ value: S, next: shape.optional(shape.lazy(() => Link)) });
          return Link;
        },
        (json) => list(json).map((values) => values.reduce((next, value) => ({ value, next }), undefined)),
      ),
    );
    return {
      any: fc.oneof({ maxDepth: 3, depthSize: 'medium' }, fc.oneof(...leaves), {
        arbitrary: composite,
        weight: 3,
      }),
    };
  }).any;
}

const withInputs = (all) =>
  all.chain((one) =>
    fc.tuple(
      fc.constant(one),
      fc.array(
        one.json.map((json) => JSON.parse(JSON.stringify(json ?? null))),
        { minLength: 20, maxLength: 20 },
      ),
    ),
  );
const STRICT = { unknownKeys: 'error' };
const plain = withInputs(cases(plainLeaves, [STRICT, { unknownKeys: 'ignore' }]));
const exact = withInputs(
  cases([...plainLeaves, ...exactLeaves], [STRICT, { numberLocale: 'de-DE' }, { zone: 'Europe/Berlin' }]),
);
const numRuns = 60;

test.each(TARGETS)('%s: what a shape writes is valid under its output and input schemas', (target) => {
  let written = 0;
  fc.assert(
    fc.property(exact, ([{ S }, inputs]) => {
      const [input, bare, quoted, encoded] = [
        S.toJsonSchema({ target }),
        S.toJsonSchema({ target, io: 'output' }),
        S.toJsonSchema({ target, io: 'output', numbers: 'string' }),
        S['~standard'].jsonSchema.output({ target }),
      ].map((schema) => compile(schema, target));
      for (const { value } of inputs.map((json) => S.parse(json)).filter(({ ok }) => ok)) {
        written++;
        for (const [output, json] of [
          [bare, JSON.parse(S.stringify(value, { dates: 'rfc3339' }))],
          [quoted, JSON.parse(S.stringify(value, { dates: 'rfc3339', numbers: 'string' }))],
          [encoded, S.encode(value)],
        ])
          expect([json, output(json), input(json)]).toEqual([json, true, true]);
      }
    }),
    { numRuns },
  );
  expect(written).toBeGreaterThan(numRuns * 5);
});

test.each(TARGETS)("%s: ajv's verdict on JSON is that of a shape of plain parts", (target) => {
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(plain, ([{ S, hasTuple }, inputs]) => {
      const isValid = compile(S.toJsonSchema({ target }), target);
      for (const json of inputs) {
        const { ok } = S.parse(json);
        verdicts[ok]++;
        // OpenAPI 3.0 cannot say which item stands where, so it allows more.
        if (ok || !hasTuple || target !== 'openapi-3.0') expect([json, isValid(json)]).toEqual([json, ok]);
      }
    }),
    { numRuns: numRuns * 2 },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(numRuns * 10);
});

test('a schema for OpenAPI 3.0 is valid in a document', async () => {
  expect(await validateOpenApi({ type: ['string', 'null'] })).toMatchObject({ valid: false });
  await fc.assert(
    fc.asyncProperty(exact, fc.constantFrom('input', 'output'), async ([{ S }], io) => {
      expect(await validateOpenApi(S.toJsonSchema({ target: 'openapi-3.0', io }))).toEqual({ valid: true });
    }),
    { numRuns },
  );
});
