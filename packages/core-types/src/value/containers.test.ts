import { thrownBy } from '@dross/config/testing';
import { Dictionary, List, parseJson, Value } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

test('a List is searched, changed and derived from', () => {
  const list = List.of(3, 'a', 3)
    .appendAll(new Set([1]))
    .insert(0, null);
  expect([list.length, list.isEmpty, list.indexOf(3), list.contains('3'), list.get(5), list.get(-1)]).toEqual(
    [5, false, 1, false, undefined, undefined],
  );
  expect([list.remove(3), list.remove('absent'), list.removeAt(0).isNull()]).toEqual([true, false, true]);
  expect(`${list.update(1, (item) => item.asDecimal().add(1))}`).toBe('["a",4,1]');
  const numbers = list.filter((item) => item.isDecimal());
  expect([list.slice(-2), numbers.map((item, index) => [index, item])].map(String)).toEqual([
    '[4,1]',
    '[[0,4],[1,1]]',
  ]);
  expect(`${list.sort()}`).toBe('[1,4,"a"]');
  expect(`${list.sort((a, b) => b.compare(a))}`).toBe('["a",4,1]');
});

test('a refused change leaves a List as it was', () => {
  const list = List.of(1);
  for (const call of [
    () => list.getOrThrow(1),
    () => list.set(1, 0),
    () => list.set(0.5, 0),
    () => list.insert(2, 0),
    () => list.removeAt(-1),
  ]) {
    expect(thrownBy(call).code).toBe('out_of_range');
  }
  for (const call of [() => list.appendAll([2, Symbol()]), () => list.appendAll('text'), () => new List(3)])
    expect(thrownBy(call).code).toBe('invalid_argument');
  expect(`${list}`).toBe('[1]');
});

test('a Dictionary keeps insertion order, integer-like keys too', () => {
  const dictionary = new Dictionary([
    ['b', 1],
    ['10', 2],
  ])
    .set('2', null)
    .merge({ b: 3 });
  expect(dictionary.keys()).toEqual(['b', '10', '2']);
  expect(dictionary.values().map(String)).toEqual(['3', '2', 'null']);
  expect([
    dictionary.size,
    dictionary.contains('2'),
    dictionary.delete('10'),
    dictionary.delete('10'),
    dictionary.get('10'),
  ]).toEqual([3, true, true, false, undefined]);
  expect(thrownBy(() => dictionary.getOrThrow('x')).code).toBe('key_not_found');
  for (const call of [
    () => dictionary.set(1, 1),
    () => new Dictionary([1]),
    () => new Dictionary(new Date()),
  ])
    expect(thrownBy(call).code).toBe('invalid_argument');
});

test('update starts a missing key as null, and changes a nested container', () => {
  const dictionary = new Dictionary();
  const push = (item) =>
    dictionary.update('items', (old) => (old.isNull() ? new List() : old.asList()).append(item));
  push(1);
  push(2);
  dictionary.get('items').asList().append('lost');
  expect(`${dictionary}`).toBe('{"items":[1,2]}');
});

test('a container stored in itself is a snapshot, not a cycle', () => {
  const list = List.of(1).append(2);
  const dictionary = new Dictionary().set('a', 1);
  expect(`${list.append(list).appendAll(list)}`).toBe('[1,2,[1,2],1,2,[1,2]]');
  expect(`${dictionary.set('b', dictionary)}`).toBe('{"a":1,"b":{"a":1}}');
});

test('iteration sees the container as it was when it began', () => {
  const list = new List().append(1).append(2);
  const dictionary = new Dictionary().set('a', 1).set('b', 2);
  const seen = [];
  for (const item of list) seen.push(`${item}`, list.append(0).set(1, 9).length);
  for (const [key, value] of dictionary) seen.push(`${key}${value}`, dictionary.delete('b'));
  expect(seen).toEqual(['1', 3, '2', 4, 'a1', true, 'b2', false]);
});

test('records parsed with the same keys stay independent', () => {
  const records = parseJson('[{"a":1},{"a":2}]').unwrap();
  records.get(0).asDictionary().set('b', 1).delete('a');
  expect(`${records} ${parseJson('{"a":3}').unwrap()}`).toBe('[{"a":1},{"a":2}] {"a":3}');
});

// The model is arrays and Maps that are copied deeply whenever they change hands.
const copy = (model) =>
  Array.isArray(model)
    ? model.map(copy)
    : model instanceof Map
      ? new Map([...model].map(([key, item]) => [key, copy(item)]))
      : model;
const isContainer = (model) => typeof model === 'object';
const takeOut = (value) => (value.isList() ? value.asList() : value.asDictionary());

function put({ real, model }, position, realItem, modelItem) {
  if (!Array.isArray(model)) {
    real.set(`k${position}`, realItem);
    model.set(`k${position}`, modelItem);
  } else if (position >= model.length) {
    real.append(realItem);
    model.push(modelItem);
  } else {
    real[position % 2 ? 'set' : 'insert'](position, realItem);
    model.splice(position, position % 2, modelItem);
  }
}

const STEPS = {
  put: (holders, holder, position) => put(holder, position, position, position),
  nest(holders, holder, position) {
    const other = holders[position % holders.length];
    if (`${other.real}`.length < 400) put(holder, position, other.real, copy(other.model));
  },
  remove(holders, { real, model }, position) {
    if (!Array.isArray(model)) expect(real.delete(`k${position}`)).toBe(model.delete(`k${position}`));
    else if (model.splice(position, 1).length > 0) real.removeAt(position);
  },
  clone: (holders, { real, model }) => holders.push({ real: real.clone(), model: copy(model) }),
  construct: (holders, { real, model }) =>
    holders.push({ real: new real.constructor(real), model: copy(model) }),
  throughValue: (holders, { real, model }) =>
    holders.push({ real: takeOut(Value.from(real)), model: copy(model) }),
  takeChild(holders, { real, model }) {
    const [key, child] = [...model.entries()].find(([, item]) => isContainer(item)) ?? [];
    if (child) holders.push({ real: takeOut(real.get(key)), model: copy(child) });
  },
  peek: (holders, { real }) => real[Symbol.iterator]().next(),
};

test('under random cloning and changing, containers act like deep copies', () => {
  const step = fc.tuple(fc.constantFrom('put', 'put', 'remove', ...Object.keys(STEPS)), fc.nat(), fc.nat(36));
  fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 60 }), (steps) => {
      // 128 entries is where a dictionary changes its inner form.
      const wide = new Map(Array.from({ length: 128 }, (_, index) => [`k${index}`, index]));
      const holders = [
        { real: new List(), model: [] },
        { real: new Dictionary(), model: new Map() },
        { real: new Dictionary(wide), model: wide },
      ];
      for (const [name, which, position] of steps)
        STEPS[name](holders, holders[which % holders.length], position);
      for (const { real, model } of holders) {
        expect(`${real}`).toBe(`${Value.from(model)}`);
        expect(Value.from(real)).toEqual(Value.from(model));
      }
    }),
    { numRuns: 300 },
  );
});
