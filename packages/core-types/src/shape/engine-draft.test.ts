import { shape } from '@dross/core-types/shape';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { mutated } from '../json/fixtures/documents.js';

const digits = (maxLength) => fc.stringMatching(new RegExp(`^[0159]{1,${maxLength}}$`));
const number = fc.oneof(
  fc.constantFrom(
    ...'0 -0 -0.0 1 1.0 10e-1 1e-400 -1E-0400 1e400 1e22 1e23 5e-324 1e9999999999 9007199254740993'.split(
      ' ',
    ),
    ...['1.00000000000000000001', '0.99999999999999999999', '9007199254740991.4', '18446744073709551616'],
  ),
  fc
    .tuple(fc.constantFrom('0', '1', '-1', '999999'), digits(18), fc.constantFrom('', 'e2', 'e-2', 'E+20'))
    .map(([whole, fraction, exponent]) => `${whole}.${fraction}${exponent}`),
);
const key = fc.constantFrom(
  '"a"',
  '"t"',
  '"1"',
  '"\\u0061"',
  '"\\\\"',
  '"\\n"',
  '"__proto__"',
  '"constructor"',
);
const { text } = fc.letrec((tie) => ({
  text: fc.oneof(
    { maxDepth: 2 },
    number,
    fc.constantFrom('"x"', '"\\"\\ud800"', 'null', 'true'),
    tie('object'),
    tie('list'),
  ),
  list: fc.array(tie('text'), { maxLength: 2 }).map((items) => `[${items.join()}]`),
  object: fc
    .array(fc.tuple(key, tie('text')), { maxLength: 3 })
    .map((members) => `{${members.map((member) => member.join(':')).join()}}`),
}));

const LEAVES = [Number, shape.integer, shape.oneOf(0, 1, null), shape.anyOf(shape.integer, String, Number)];
const WRAPPERS = [
  (leaf) => leaf,
  (leaf) => [leaf],
  (leaf) => ({ a: shape.optional(leaf) }),
  (leaf) => shape.record(leaf),
  (leaf) => shape.tuple(leaf, leaf),
  (leaf) => shape.union('t', { 1: { t: shape.oneOf(1), a: shape.optional(leaf) } }),
];

test('a shape without exact numbers reads text as it does without the parser of the engine', () => {
  // A test of the program's keeps a shape from that parser.
  const pairs = LEAVES.flatMap((leaf) =>
    WRAPPERS.map((wrap) => [shape(wrap(leaf)), shape.refine(wrap(leaf), () => true, 'never')]),
  );
  const options = fc.constantFrom(
    undefined,
    { maxDepth: 1 },
    { duplicateKeys: 'first' },
    { unknownKeys: 'error' },
  );
  fc.assert(
    fc.property(fc.oneof(text, text, mutated(text)), options, (json, given) => {
      const answer = (S) => {
        const result = S.parseJson(json, given);
        return result.ok ? inspect(result.value, { depth: null }) : result.error.message;
      };
      expect(pairs.map(([fast]) => answer(fast))).toEqual(pairs.map(([, general]) => answer(general)));
    }),
    {
      numRuns: 150,
      examples: [
        ['{"t":1.0}', undefined],
        ['{"b":[1e9999999999]}', undefined],
        ['[-0,1e-400]', undefined],
      ],
    },
  );
});

test('a key with an escape is read right after one with a backslash', () => {
  const Counts = shape.record(Number);
  JSON.parse('{"h":1,"\\\\":0}');
  expect(Counts.parseJson('{"h":1,"\\n":2}').unwrap()).toEqual({ h: 1, '\n': 2 });
  expect(Counts.encode({ h: 1, '\n': 2 })).toEqual({ h: 1, '\n': 2 });
});
