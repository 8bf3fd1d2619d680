// Readers remember the text between values. Each test compares them with a reader that has nothing to go by.
import { Decimal, parseJson, stringifyJson, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { jest } from '@jest/globals';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';

const text = fc.string({
  unit: fc.constantFrom('a', ' ', '!', '#', '\x7f', 'é', '日', '😀', '\ud83d', '\ude00'),
});
const digits = fc.stringMatching(/^-?(0|[1-9]\d{0,16})(\.\d{1,16})?$/);
const valid = fc.oneof(
  text.map((content) => `"${content}"`),
  fc.string().map((content) => JSON.stringify(content)),
  fc.constantFrom(600, 17_000).map((length) => `"${'é'.repeat(length)}"`),
  digits,
  digits,
  fc.constantFrom('true', 'false', 'null', '-0', '-0.0', '1e3', '2E-2', '[1]', '{"a":1}', ' 1', '1 '),
);
const broken = fc.constantFrom(
  ...String.raw`01 1. .5 - -.5 1.2.3 1e tru truee fals falsy nul NaN -Infinity "\x" " 1, /**/1`.split(' '),
  ...['', '"\t"', '"\n"', '"\0"', '1\n', '1\r', '1,"a":2', '1}'],
);
const token = fc.oneof({ weight: 20, arbitrary: valid }, { weight: 1, arbitrary: broken });

const SAMPLES = ['"x"', '1.5', 'true', 'null'];
const layout = fc.record({
  keys: fc.uniqueArray(fc.constantFrom('a', '', 'amount', 'größe', '😀', '"', '${a}', '\n', '__proto__'), {
    minLength: 1,
    maxLength: 3,
  }),
  samples: fc.array(fc.constantFrom(...SAMPLES), { minLength: 3, maxLength: 3 }),
  space: fc.constantFrom('', '', ' ', '\t', '\n  '),
});
const rows = fc.array(fc.array(fc.option(token, { freq: 2 }), { minLength: 3, maxLength: 3 }), {
  maxLength: 12,
  size: 'max',
});

const validRows = fc.array(fc.tuple(valid, valid, valid), { minLength: 30, maxLength: 30 });

/** A null stands for the sample's value. */
function recordOf({ keys, samples, space }, values = []): string {
  const members = keys.map(
    (key, place) => `${JSON.stringify(key)}:${space}${values[place] ?? samples[place]}`,
  );
  return `{${space}${members.join(`,${space}`)}${space}}`;
}

const show = (result): string =>
  result.ok
    ? inspect(result.value, { depth: 9, maxArrayLength: null, maxStringLength: null })
    : result.error.message;

const options = fc.constantFrom({}, {}, { lenient: true }, { nonFinite: 'null' }, { duplicateKeys: 'error' });

test('parseJson reads a record of a layout that it knows as it reads one with new keys', () => {
  let count = 1_000_000;
  const withNewKey = ({ keys: [first, ...others], ...rest }) => ({
    ...rest,
    keys: [`${first}#${count++}`, ...others],
  });
  const outcome = (text, option) => {
    const result = parseJson(`[${text}]`, option);
    return (result.ok ? stringifyJson(result.value) : result.error.message).replaceAll(/#\d{7}/g, '');
  };
  fc.assert(
    fc.property(layout, validRows, rows, options, (given, good, any, option) => {
      const known = withNewKey(given);
      parseJson(`[${Array(3).fill(recordOf(known)).join()}]`).unwrap();
      for (const row of [...good, ...any])
        expect(outcome(recordOf(known, row), option)).toBe(outcome(recordOf(withNewKey(given), row), option));
    }),
    { numRuns: 25 },
  );
});

test('parseJson agrees with JSON.parse wherever in a long text a record lies', () => {
  const records = Array.from({ length: 12_000 }, (_, id) => ({
    id,
    name: ['', 'é', '日本', '😀', 'a\\b', 'x'.repeat(700)][id % 6]! + 'y'.repeat(id % 7),
    isEven: id % 2 === 0,
  }));
  for (const indent of [0, 2]) {
    const list = JSON.stringify(records, null, indent);
    expect(stringifyJson(parseJson(list).unwrap(), { indent })).toBe(list);
  }
});

const part = fc.constantFrom(Value, Value, String, Boolean, Number, Decimal, BigInt, shape.integer);
const parts = fc.array(fc.option(fc.tuple(part, fc.boolean())), { minLength: 3, maxLength: 3 });

/** A shape that leaves some keys out, and a layout whose sample fits it. */
function fitted({ keys, samples, space }, chosen) {
  const fitting = new Map([
    [String, '"x"'],
    [Boolean, 'true'],
  ]);
  const fields = keys.flatMap((key, place) => {
    const [type, isNullable] = chosen[place] ?? [];
    return type === undefined ? [] : [[key, isNullable ? shape.nullable(type) : type]];
  });
  const own = samples.map((sample, place) => {
    const type = chosen[place]?.[0] ?? Value;
    return type === Value ? sample : (fitting.get(type) ?? '1');
  });
  return { make: () => shape(Object.fromEntries(fields)), own: { keys, samples: own, space } };
}

test('a shape reads a record of a layout that it knows as a new shape does', () => {
  fc.assert(
    fc.property(layout, parts, rows, options, (given, chosen, values, option) => {
      const { make, own } = fitted(given, chosen);
      const used = make();
      for (let count = 0; count < 20; count++) used.parseJson(recordOf(own)).unwrap();
      const records = values.map((row) => recordOf(own, row));
      expect(records.map((record) => show(used.parseJson(record, option)))).toEqual(
        records.map((record) => show(make().parseJson(record, option))),
      );
    }),
    { numRuns: 150 },
  );
});

test('a shape reads lines in one chunk as a new shape reads them one to a chunk', async () => {
  const outcomesOf = async (stream) => {
    const outcomes: unknown[] = [];
    for await (const result of stream) outcomes.push([stream.line, show(result)]);
    return outcomes;
  };
  const ending = fc.constantFrom('\n', '\n', '\r\n', ' \n', '\n\n', ' 1\n', '// so\n');
  await fc.assert(
    fc.asyncProperty(layout, parts, rows, fc.infiniteStream(ending), options, async (...drawn) => {
      const [given, chosen, values, endings, option] = drawn;
      const { make, own } = fitted(given, chosen);
      const used = make();
      for (let count = 0; count < 20; count++) used.parseJson(recordOf(own)).unwrap();
      const lines = values.map((row) => recordOf(own, row) + endings.next().value).join('');
      expect(await outcomesOf(used.parseJsonLines([lines], option))).toEqual(
        await outcomesOf(make().parseJsonLines(lines.split(/(?<=\n)/), option)),
      );
    }),
    { numRuns: 150 },
  );
});

test('a double that a shape reads is the one nearest to the text', () => {
  const Numbers = shape([{ a: Number }]);
  const short = fc.stringMatching(/^-?[1-9]\d{0,6}\.\d{1,8}$|^0\.\d{1,14}$/);
  fc.assert(
    fc.property(fc.array(short, { minLength: 40, maxLength: 40 }), (numbers) => {
      const list = `[${numbers.map((number) => `{"a":${number}}`).join(',')}]`;
      expect(Numbers.parseJson(list).unwrap()).toEqual(JSON.parse(list));
    }),
  );
});

test("a shape's test may itself read records", () => {
  const Inner = shape({ n: Number });
  const holdsNumber = (content: string): boolean => Inner.parseJson(content).ok;
  const records = Array.from({ length: 100 }, (_, id) => ({ inner: `{"n":${id}}`, id }));
  const Outer = shape([{ inner: shape.refine(String, holdsNumber, 'no number'), id: Number }]);
  expect(Outer.parseJson(JSON.stringify(records)).unwrap()).toEqual(records);
});

test('parseJson reads a long list where eval is forbidden', () => {
  const program = `
    import { parseJson, stringifyJson } from '@dross/core-types';
    const text = JSON.stringify(Array.from({ length: 9000 }, (_, id) => ({ id })));
    console.log(stringifyJson(parseJson(text).unwrap()) === text);`;
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module'];
  expect(execFileSync(process.execPath, [...flags, '-e', program], { encoding: 'utf8' })).toBe('true\n');
});

test('a shape tells apart more short strings than it remembers', () => {
  const code = fc.string({ unit: fc.constantFrom(...'ABCDEFGH ~\x7féŁ'), maxLength: 5 });
  const list = JSON.stringify(fc.sample(fc.record({ code }), { numRuns: 20_000, seed: 1 }));
  expect(
    JSON.stringify(
      shape([{ code: String }])
        .parseJson(list)
        .unwrap(),
    ),
  ).toBe(list);
});

describe('the text that is copied stays in proportion to the text that is read', () => {
  const COUNT = 4000;
  const linesOf = (make) =>
    Array.from({ length: COUNT }, (_, id) => `${JSON.stringify(make(id))}\n`).join('');
  const record = (id) => ({ id, note: 'n'.repeat(60) });
  const Inner = shape({ id: Number, note: String });
  const inner = JSON.stringify(record(1));

  async function drain(...streams) {
    for (let count = 0; count < COUNT; count++) {
      for (const stream of streams) (await stream.next()).value.unwrap();
    }
  }

  test.each([
    [
      'a key is missing from some lines',
      linesOf((id) => (id % 2 === 0 ? { id } : record(id))),
      (lines) => drain(shape({ id: Number, note: shape.optional(String) }).parseJsonLines([lines])),
    ],
    [
      'a test parses something else',
      linesOf(record),
      (lines) =>
        drain(
          shape({ id: shape.refine(Number, () => Inner.parseJson(inner).ok, '') }).parseJsonLines([lines]),
        ),
    ],
    [
      'two streams take turns',
      linesOf(record),
      (lines) => drain(Inner.parseJsonLines([lines]), Inner.parseJsonLines([lines])),
    ],
  ])('when %s', async (_, lines, read) => {
    const encodeInto = jest.spyOn(TextEncoder.prototype, 'encodeInto');
    try {
      await read(lines);
      const copied = encodeInto.mock.calls.reduce((sum, [source]) => sum + source.length, 0);
      expect(copied).toBeGreaterThan(lines.length / 2);
      expect(copied).toBeLessThan(25 * lines.length);
    } finally {
      encodeInto.mockRestore();
    }
  });
});

test('learning a layout does not keep the document in memory', () => {
  const program = `
    import { shape } from '@dross/core-types/shape';
    const Items = shape([{ identifier: Number }]);
    const items = Array(20).fill({ identifier: 1, tags: [] });
    const read = () => Items.parseJson(JSON.stringify(items) + ' '.repeat(5e7)).ok;
    const isRead = read();
    gc();
    const { heapUsed, external } = process.memoryUsage();
    console.log(isRead, heapUsed + external < 3e7);`;
  const flags = ['--expose-gc', '--input-type=module'];
  expect(execFileSync(process.execPath, [...flags, '-e', program], { encoding: 'utf8' })).toBe('true true\n');
});
