// The rules of docs/architecture.md for values, and the steps of "Add a value type" in CONTRIBUTING.md.
import { DrossError, parseJson, stringifyJson, Value } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { ThreadPool } from '@dross/threading';
import { afterAll, describe, expect, jest, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import { publicEntries, root } from '../workspace.js';
import { OTHER_CLASSES, VALUE_TYPES } from './fixtures/value-types.js';

const exported = [];
for (const { specifier } of publicEntries()) exported.push(...Object.entries(await import(specifier)));
const isClass = (item) => typeof item === 'function' && /^class\b/.test(String(item));
const classes = Object.fromEntries(exported.filter(([, item]) => isClass(item)));

let secondCopy;
await jest.isolateModulesAsync(async () => {
  secondCopy = (await import('./fixtures/value-types.js')).VALUE_TYPES;
});

const pool = new ThreadPool({ maxThreads: 1 });
afterAll(() => pool.close());

const readFile = (path) => readFileSync(join(root, path), 'utf8');
const storedForms = Object.keys(JSON.parse(readFile('tooling/checks/stored/texts.json')));
const mismatch = expect.objectContaining({ code: 'type_mismatch' });

/** Each rule under the name by which a row of the table excepts itself. */
const RULES = {
  from: [
    'from takes an instance, and throws for bad input',
    ({ type, low }) => {
      expect(type.from(low)).toStrictEqual(low);
      expect(() => type.from(Symbol('bad'))).toThrow(DrossError);
      if (type.parse) expect(() => type.from('\0')).toThrow(DrossError);
    },
  ],
  parse: [
    'parse gives a Result',
    ({ type, low }) => {
      const [bad, good] = ['\0', String(low)].map((text) => type.parse(text));
      expect(bad.error).toBeInstanceOf(DrossError);
      expect(good.value).toStrictEqual(low);
    },
  ],
  json: [
    'what toJSON writes is read back',
    ({ type, low, read }) => {
      const json = JSON.parse(JSON.stringify(low));
      expect(low.equals(typeof json === 'object' || type === Value ? json : read(String(json)))).toBe(true);
    },
  ],
  order: [
    'equals and compare agree',
    ({ low, high, twin }) => {
      expect([low.equals(twin), low.equals(high)]).toEqual([true, false]);
      expect([low.compare(high), low.compare(twin), high.compare(low)]).toEqual([-1, 0, 1]);
    },
  ],
  number: [
    'it throws when used as a number',
    ({ low, high }) => {
      expect(() => Number(low)).toThrow(mismatch);
      expect(() => low < high).toThrow(mismatch);
    },
  ],
  plus: ['it throws beside +', ({ low }) => expect(() => 'at ' + low).toThrow(mismatch)],
  fields: [
    'deep equality sees its state',
    ({ low, high, twin }) => {
      expect(low).not.toEqual(high);
      expect([isDeepStrictEqual(low, twin), isDeepStrictEqual(low, high)]).toEqual([true, false]);
    },
  ],
  look: [
    'toString and console.log show its state',
    ({ name, low, high }) => {
      expect(String(low)).not.toBe(String(high));
      expect(inspect(low)).toMatch(new RegExp(`^${name}\\(`));
      expect(inspect(low)).not.toBe(inspect(high));
    },
  ],
  copies: [
    'it takes an instance from another copy of its package',
    ({ name, type, low }) => {
      const [theirs] = secondCopy[name].pair();
      expect(theirs.constructor).not.toBe(type);
      expect(theirs).toBeInstanceOf(type);
      expect(low.equals(theirs)).toBe(true);
    },
  ],
  threads: [
    'it crosses threads',
    async ({ low }) => {
      const [returned, text] = await pool.run((value) => [value, String(value)], low);
      expect([low.equals(returned), text]).toEqual([true, String(low)]);
    },
  ],
  value: [
    'it lives in a Value, in the same order',
    ({ low, high }) => {
      expect(Value.from([low]).compare([high])).toBe(-1);
    },
  ],
  revive: [
    'parseJson revives it',
    ({ type, low }) => {
      expect(
        parseJson(stringifyJson([low]), { revive: [type] })
          .unwrap()
          .get(0)
          .as(type),
      ).toStrictEqual(low);
    },
  ],
  shape: [
    'a shape writes and reads it',
    ({ type, low }) => {
      const Record = shape({ field: type });
      expect(low.equals(Record.parseJson(Record.stringify({ field: low })).unwrap().field)).toBe(true);
    },
  ],
  postgres: [
    'toPostgres gives its text',
    ({ low, high }) => {
      expect(typeof low.toPostgres()).toBe('string');
      expect(low.toPostgres()).not.toBe(high.toPostgres());
    },
  ],
  stored: [
    'its stored form has a sample, and a row in the compatibility page',
    ({ name }) => {
      expect(storedForms.map((form) => form.split('.')[0])).toContain(name);
      expect(readFile('docs/compatibility.md')).toMatch(new RegExp(`^\\|[^|]*\`${name}\``, 'm'));
    },
  ],
};

test('each exported class has a row in fixtures/value-types.ts', () => {
  const listed = [...Object.keys(VALUE_TYPES), ...Object.values(OTHER_CLASSES).flat()];
  expect(listed.sort()).toEqual(Object.keys(classes).sort());
});

test('the value types are the classes that call defineValueType', () => {
  const defined = Object.keys(classes).filter((name) => Object.hasOwn(classes[name].prototype, 'valueOf'));
  expect(Object.keys(VALUE_TYPES).sort()).toEqual(defined.sort());
});

describe.each(Object.entries(VALUE_TYPES))('%s', (name, row) => {
  const type = classes[name];
  const { pair, except = [], read = (text) => type.parse(text).unwrap() } = row;

  for (const [key, [title, check]] of Object.entries(RULES)) {
    // An exception must still be needed, so that the list cannot go stale.
    const isExcepted = except.includes(key);
    (isExcepted ? test.failing : test)(isExcepted ? `is excepted from "${key}"` : title, async () => {
      const [low, high] = pair();
      await check({ name, type, low, high, twin: pair()[0], read });
    });
  }
});
