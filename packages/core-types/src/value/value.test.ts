import { thrownBy } from '@dross/config/testing';
import {
  Bool,
  Data,
  Decimal,
  Dictionary,
  List,
  parseJson,
  stringifyJson,
  TimeSpan,
  UnicodeString,
  Value,
} from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inspect } from 'node:util';

test.each([
  ['null', undefined, true],
  ['null', null, true],
  ['boolean', false, false],
  ['boolean', Bool.TRUE, false],
  ['decimal', 0, false],
  ['decimal', 5n, false],
  ['string', '', true],
  ['string', UnicodeString.from('a'), false],
  ['data', new Uint8Array(), true],
  ['data', Buffer.from('a'), false],
  ['list', [], true],
  ['list', List.of(1), false],
  ['dictionary', Object.create(null), true],
  ['dictionary', new Map([['a', 1]]), false],
  ['timespan', TimeSpan.ZERO, false],
])('from gives the kind %s for case %#', (kind, input, isEmpty) => {
  const value = Value.from(input);
  expect([value.kind, value.isEmpty]).toEqual([kind, isEmpty]);
  const tests = [
    'Null',
    'Boolean',
    'Decimal',
    'String',
    'Data',
    'List',
    'Dictionary',
    'TimeSpan',
    'DateTime',
  ];
  expect(tests.filter((name) => value[`is${name}`]()).map((name) => name.toLowerCase())).toEqual([kind]);
});

test.each([
  [Bool, Bool.TRUE],
  [Decimal, Decimal.from('1.50')],
  [UnicodeString, UnicodeString.from('é')],
  [Data, Data.from([1])],
  [List, List.of(1)],
  [Dictionary, new Dictionary({ a: 1 })],
  [TimeSpan, TimeSpan.fromDays(1)],
])('is and as work for %p', (type, instance) => {
  expect(Value.from(instance).is(type)).toBe(true);
  expect(Value.from(instance).as(type)).toStrictEqual(instance);
  expect(Value.NULL.is(type)).toBe(false);
  expect(thrownBy(() => Value.NULL.as(type)).code).toBe('type_mismatch');
});

test('as converts nothing, and says what it found', () => {
  expect(thrownBy(() => Value.from('12').asDecimal()).message).toBe(
    'Expected a Value of kind decimal, but got the string "12"',
  );
  expect(thrownBy(() => Value.NULL.as(Date)).code).toBe('invalid_argument');
});

test('what cannot be stored is refused with its path', () => {
  const loop = { items: [] };
  loop.items.push(loop);
  expect(thrownBy(() => Value.from(loop)).message).toMatch(/\$\.items\[0\].*cycle/);
  expect(thrownBy(() => Value.from({ 'a b': [0, new Date()] })).message).toMatch(
    /\$\["a b"\]\[1\].*DateTime\.from/,
  );
  for (const input of [
    () => 1,
    Symbol(),
    new Set(),
    new Map([[1, 2]]),
    new Int16Array(1),
    new (class Point {})(),
  ]) {
    expect(thrownBy(() => Value.from([input]))).toMatchObject({ code: 'invalid_argument', path: [0] });
  }
  const twice = [1];
  expect(`${Value.from([twice, twice])}`).toBe('[[1],[1]]');
});

test('from copies its input, and toPlain its output', () => {
  const input = { list: [1], bytes: new Uint8Array([1]) };
  const value = Value.from(input);
  input.list.push(2);
  input.bytes[0] = 9;
  value.toPlain().list.push(3);
  expect(value.toPlain()).toEqual({ list: [Decimal.ONE], bytes: Data.from([1]) });
});

test('get follows a path, and with changes a copy', () => {
  const value = Value.from({ a: [{ b: null }] });
  expect(value.get('a', 0, 'b').isNull()).toBe(true);
  for (const path of [
    ['x'],
    ['a', 1],
    ['a', -1],
    ['a', '0'],
    ['a', 'length'],
    [0],
    ['toString'],
    ['a', 0, 'b', 'c'],
  ])
    expect(value.get(...path)).toBeUndefined();
  expect(`${value.with(['a', 0, 'b', 'c', 0], 1).with(['a', 1], 2).with('z', 3)}`).toBe(
    '{"a":[{"b":{"c":[1]}},2],"z":3}',
  );
  expect(`${value}`).toBe('{"a":[{"b":null}]}');
  expect(thrownBy(() => value.with(['a', 2], 1)).code).toBe('out_of_range');
  expect(thrownBy(() => value.with(['a', 'b'], 1)).message).toBe(
    'Cannot set $.a.b: $.a must be a dictionary, but is a list',
  );
});

test('__proto__ is a key like any other', () => {
  const value = parseJson('{"__proto__":{"admin":true},"constructor":1}').unwrap();
  expect(value.get('__proto__', 'admin').asBoolean()).toBe(true);
  expect(Object.getPrototypeOf(value.toPlain())).toBe(Object.prototype);
  expect(Object.keys(value.toPlain())).toEqual(['__proto__', 'constructor']);
  expect(Value.from(value.toPlain())).toEqual(value);
});

test('equals ignores key order and scale, and NaN equals nothing', () => {
  expect(Value.from({ a: 1, b: [Decimal.from('2.0')] }).equals({ b: [2], a: 1 })).toBe(true);
  expect(Value.from({ a: null }).equals({ b: null })).toBe(false);
  expect(Value.from(1).equals('1')).toBe(false);
  expect(Value.from([NaN]).equals([NaN])).toBe(false);
});

test('compare orders by kind, then by content', () => {
  const ascending = [
    null,
    false,
    true,
    NaN,
    -1,
    2,
    10,
    '',
    '10',
    '2',
    '\uffff',
    '😀',
    Data.from([]),
    Data.from([0]),
    [],
    [1],
    [1, 0],
    [2],
    {},
    { b: 9, a: 1 },
    { a: 2 },
    { b: 0 },
    TimeSpan.ZERO,
  ];
  for (const [i, a] of ascending.entries()) {
    for (const [j, b] of ascending.entries()) expect(Value.from(a).compare(b)).toBe(Math.sign(i - j));
  }
});

test('compare is antisymmetric, and zero exactly for equal values', () => {
  const small = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, 0, 1, 'a'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
    ),
  })).value;
  fc.assert(
    fc.property(small, small, (a, b) => {
      expect(Value.from(a).compare(b) + Value.from(b).compare(a)).toBe(0);
      expect(Value.from(a).equals(b)).toBe(Value.from(a).compare(b) === 0);
    }),
    { numRuns: 1000 },
  );
});

test('no depth overflows the stack', () => {
  const depth = 50_000;
  const text = `${'[{"a":'.repeat(depth)}1${'}]'.repeat(depth)}`;
  const value = parseJson(text, { maxDepth: Infinity }).unwrap();
  const copy = Value.from(value.toPlain());
  expect([
    value.equals(copy),
    value.compare(copy),
    stringifyJson(copy) === text,
    `${value}` === text,
  ]).toEqual([true, 0, true, true]);
  expect(inspect(value).length).toBeLessThan(5000);
});

test('text forms', () => {
  const value = Value.from({ n: Decimal.from('1.50'), span: TimeSpan.fromHours(1), bad: NaN });
  expect(`${value}`).toBe('{"n":1.50,"span":"PT1H","bad":NaN}');
  expect(JSON.stringify([value, value.get('n')])).toBe('[{"n":"1.50","span":"PT1H","bad":"NaN"},"1.50"]');
  expect([`${Value.from('a')}`, `${Value.NULL}`]).toEqual(['a', 'null']);
});
