// A shape learns from what it reads: the order of keys, the names of rows, and compiled access to its fields.
import { Decimal, parseJsonItems, parseJsonLines, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';

const ODD_KEYS = [
  'a',
  'A',
  ' a',
  '',
  '0',
  '"',
  '\\',
  '\u2028',
  '\ud800',
  '${a}',
  '"]; throw 1; //',
  '*/',
  'values',
];
const key = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(...ODD_KEYS) },
  { weight: 2, arbitrary: fc.string() },
  { weight: 1, arbitrary: fc.constantFrom('__proto__', 'constructor') },
);
const entries = fc.array(fc.tuple(key, fc.constantFrom('x', 'y', '', 1, null)), { maxLength: 5 });

function outcomeOf(run: () => unknown): unknown {
  try {
    const value = run();
    return typeof value === 'string' ? value : Object.entries(value as object);
  } catch (error) {
    return { message: (error as Error).message };
  }
}

test('a shape that has been used much answers as a new one does', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(key, { maxLength: 4 }),
      fc.array(entries, { minLength: 1, maxLength: 6 }),
      fc.constantFrom('', ' '),
      fc.constantFrom('ignore' as const, 'error' as const),
      (keys, inputs, space, unknownKeys) => {
        const make = () => shape(Object.fromEntries(keys.map((name) => [name, shape.optional(String)])));
        const used = make();
        for (let count = 0; count < 30; count++) {
          used.parse({}).unwrap();
          used.parseJson(JSON.stringify(Object.fromEntries(keys.map((name) => [name, 'x'])))).unwrap();
        }
        for (const pairs of [...inputs, keys.map((name) => [name, name] as const), ...inputs]) {
          const data = Object.fromEntries(pairs);
          const members = pairs.map(
            ([name, value]) => `${JSON.stringify(name)}:${space}${JSON.stringify(value)}`,
          );
          const text = `{${members.join(`,${space}`)}}`;
          const answers = (reader: typeof used, row: object): unknown[] => [
            outcomeOf(() => reader.parseJson(text, { unknownKeys }).unwrap()),
            outcomeOf(() => reader.parse(data, { unknownKeys }).unwrap()),
            outcomeOf(() => reader.parseRow(row as never, { unknownKeys }).unwrap()),
            outcomeOf(() => reader.stringify(data as never)),
          ];
          // A Map takes the general way through a row.
          expect(answers(used, data)).toEqual(answers(make(), new Map(Object.entries(data))));
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('a shape that has learnt a layout reads any value in it as a new one does', () => {
  const tokens = String.raw`"x" "" "1.50" "\n" "\x" "é" 0 -0 -0.00 -12.05 999999999999999 1.50 -7 01 1. .5 - 1e3 9007199254740993 true false null nul [] {}`;
  const token = fc.constantFrom(
    ...tokens.split(' '),
    '"\t"',
    '1 ',
    '1,',
    '1,"a":2',
    '1,"other":2',
    '9'.repeat(120),
  );
  const parts = [String, Boolean, Number, BigInt, Decimal, shape.integer, Value, shape.oneOf('x', 0)];
  const samples = ['"x"', 'true', '1', '1', '1', '1', '1', '0'];
  const options = fc.constantFrom(
    {},
    { unknownKeys: 'error' },
    { duplicateKeys: 'error' },
    { maxDepth: 0 },
    { lenient: true },
  );
  fc.assert(
    fc.property(
      fc.nat(parts.length - 1),
      fc.boolean(),
      fc.array(fc.tuple(token, fc.oneof(token, fc.constant('1')), options), { minLength: 20 }),
      (index, isOptional, cases) => {
        const make = () =>
          shape({
            a: isOptional ? shape.optional(parts[index]) : parts[index],
            b: shape.optional(Number, 5),
          });
        const used = make();
        const recordOf = (value, other) => `{"other": ${other}, "a": ${value}\n}`;
        for (let count = 0; count < 30; count++) used.parseJson(recordOf(samples[index], 1)).unwrap();
        for (const [value, other, option] of cases) {
          const text = recordOf(value, other);
          const [learnt, fresh] = [used, make()].map((reader) =>
            outcomeOf(() => reader.parseJson(text, option).unwrap()),
          );
          expect(inspect(learnt)).toBe(inspect(fresh));
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('a shape reads on after more unknown keys than it remembers', () => {
  const items = Array.from({ length: 300 }, (_, id) => ({ [`k${id}`]: id, ['long'.repeat(50)]: '', id }));
  const read = shape([{ id: Number }]).parseJson(JSON.stringify(items));
  expect(read.unwrap()).toEqual(items.map(({ id }) => ({ id })));
});

test('a shape works however often it is used where eval is forbidden', () => {
  const program = `
    import { shape } from '@dross/core-types/shape';
    const Items = shape([{ id: Number }]);
    console.log(Items.stringify(Items.parseJson(process.argv[1]).unwrap()));`;
  const text = JSON.stringify(Array.from({ length: 50 }, (_, id) => ({ id })));
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module'];
  expect(execFileSync(process.execPath, [...flags, '-e', program, text], { encoding: 'utf8' })).toBe(
    `${text}\n`,
  );
});

describe.each([
  ['parseJsonLines', parseJsonLines, ['1\n2\n3\n', '4\n5\n']],
  ['parseJsonItems', parseJsonItems, ['[1,2,3,', '4,5]']],
] as const)('the stream of %s', (name, parse, chunks) => {
  let isClosed: boolean;
  function* source(): Generator<string> {
    isClosed = false;
    try {
      yield* chunks;
    } finally {
      isClosed = true;
    }
  }

  test('answers calls in order when they do not wait for each other', async () => {
    const stream = parse(source());
    await stream.next();
    const steps = await Promise.all(Array.from({ length: 6 }, () => stream.next()));
    const texts = steps.map((step) => (step.done ? 'end' : step.value.unwrap().asDecimal().toString()));
    expect(texts).toEqual(['2', '3', '4', '5', 'end', 'end']);
  });

  test('gives nothing after return, and closes its source', async () => {
    const stream = parse(source());
    await stream.next();
    const steps = await Promise.all([stream.return!(), stream.next()]);
    expect([...steps, await stream.next()].map(({ done }) => done)).toEqual([true, true, true]);
    expect(isClosed).toBe(true);
  });

  test("passes on what a shape's test throws, and closes its source", async () => {
    const throwsAtTwo = (number: number): boolean => {
      if (number === 2) throw new Error('two');
      return true;
    };
    const stream = shape.refine(Number, throwsAtTwo, 'unused')[name](source());
    await expect(stream.next().then(() => stream.next())).rejects.toThrow('two');
    expect(isClosed).toBe(true);
  });
});
