// Value, List and Dictionary share a file because each creates the others. They are thin: the work is done on
// trees of nodes, by the functions beside this file.
import { checkFunction, toPosition } from '../arguments/checks.js';
import type { Data } from '../data/data.js';
import type { Decimal } from '../decimal/decimal.js';
import { DrossError } from '../errors/dross-error.js';
import { urlOfEntry } from '../location.js';
import { describe } from '../protocol/describe.js';
import type { Order } from '../protocol/order.js';
import { adopt, type Class, typeOfClass } from '../protocol/type.js';
import type { TimeSpan } from '../time-span/time-span.js';
import { defineValueType } from '../value-type/define.js';
import { compareNodes, nodesEqual } from './compare.js';
import { checkKey, toItems, toTable } from './container-input.js';
import { SHARE, toNode } from './from-input.js';
import {
  expectKind,
  kindOfClass,
  type PlainData,
  type PlainValue,
  type ToPlainOptions,
  type ValueAtoms,
  type ValueKind,
} from './kinds.js';
import { deleteEntry, isTable, keysOf, kindOf, type Node, nodesOf, setEntry, type Table } from './node.js';
import { appendableItems, changeTable, lendToIterator, share, writableItems } from './ownership.js';
import { packNode, unpackNode } from './pack.js';
import { checkIndex, checkIsIndex, childOf, type PathStep, replaceAt } from './path.js';
import { preview, print } from './print.js';
import { toJsonInput, toPlainWith } from './to-plain.js';

const origin = { packageName: '@dross/core-types', moduleUrl: urlOfEntry('index') };

/** An immutable value of any kind: null, a boolean, an exact number, text, bytes, a container, a time. */
export class Value {
  static {
    defineValueType(
      this,
      {
        name: 'Value',
        ...origin,
        pack: (value) => packNode(value.node),
        unpack: (packed) => new Value(unpackNode(packed, toNode)),
      },
      (value) => preview(value.node),
    );
  }

  /** The value of kind `null`. */
  static readonly NULL: Value = new Value(null);

  /** @internal */
  declare readonly node: Node;

  private constructor(node: Node) {
    this.node = node;
  }

  /**
   * Converts null, undefined, booleans, numbers, bigints, strings, a `Uint8Array`, arrays, plain objects, `Map`s
   * with string keys and dross values, deeply. A cycle or anything else throws `invalid_argument` with its path.
   */
  static from(input: unknown): Value {
    return new Value(toNode(input));
  }

  /** @internal */
  static wrap(node: Node): Value {
    return new Value(node);
  }

  /** What the value holds. */
  get kind(): ValueKind {
    return kindOf(this.node);
  }

  /** True for null, and for an empty string, data, list or dictionary. False for `false` and for zero. */
  get isEmpty(): boolean {
    const { node } = this;
    if (Array.isArray(node)) return node.length === 0;
    if (isTable(node)) return node.size === 0;
    return node === null || node === '' || (this.isData() && this.asData().isEmpty);
  }

  /** Whether the value holds a `type`, such as `Decimal`, `List` or `DateTime`. */
  is(type: Class<unknown>): boolean {
    return this.kind === kindOfClass(type);
  }

  /** The content as a `type`. Nothing is converted: another kind throws `type_mismatch`. */
  as<T>(type: Class<T>): T {
    const node = expectKind(this.node, kindOfClass(type));
    if (typeof node !== 'object') return typeOfClass(type)!.unpack(node) as T;
    return adopt(type, Array.isArray(node) ? this.asList() : isTable(node) ? this.asDictionary() : node)!;
  }

  /** Whether the kind is `null`. */
  isNull(): boolean {
    return this.kind === 'null';
  }

  /** Whether the kind is `boolean`. */
  isBoolean(): boolean {
    return this.kind === 'boolean';
  }

  /** Whether the kind is `decimal`. */
  isDecimal(): boolean {
    return this.kind === 'decimal';
  }

  /** Whether the kind is `string`. */
  isString(): boolean {
    return this.kind === 'string';
  }

  /** Whether the kind is `data`. */
  isData(): boolean {
    return this.kind === 'data';
  }

  /** Whether the kind is `list`. */
  isList(): boolean {
    return this.kind === 'list';
  }

  /** Whether the kind is `dictionary`. */
  isDictionary(): boolean {
    return this.kind === 'dictionary';
  }

  /** Whether the kind is `timespan`. */
  isTimeSpan(): boolean {
    return this.kind === 'timespan';
  }

  /** Whether the kind is `datetime`. */
  isDateTime(): boolean {
    return this.kind === 'datetime';
  }

  /** The native boolean. Another kind throws `type_mismatch`. */
  asBoolean(): boolean {
    return expectKind(this.node, 'boolean') as boolean;
  }

  /** The number. Another kind throws `type_mismatch`. */
  asDecimal(): Decimal {
    return expectKind(this.node, 'decimal') as Decimal;
  }

  /** The native string. Another kind throws `type_mismatch`. */
  asString(): string {
    return expectKind(this.node, 'string') as string;
  }

  /** The bytes. Another kind throws `type_mismatch`. */
  asData(): Data {
    return expectKind(this.node, 'data') as Data;
  }

  /** The length of time. Another kind throws `type_mismatch`. */
  asTimeSpan(): TimeSpan {
    return expectKind(this.node, 'timespan') as TimeSpan;
  }

  /** The `DateTime` of `@dross/datetime`. Another kind throws `type_mismatch`. */
  asDateTime(): ValueAtoms extends { datetime: infer DateTime } ? DateTime : unknown {
    return expectKind(this.node, 'datetime');
  }

  /** An independent list, in constant time. Another kind throws `type_mismatch`. */
  asList(): List {
    return listOf(expectKind(this.node, 'list') as Node[]);
  }

  /** An independent dictionary, in constant time. Another kind throws `type_mismatch`. */
  asDictionary(): Dictionary {
    return dictionaryOf(expectKind(this.node, 'dictionary') as Table);
  }

  /** The value at a path of keys and indexes, or `undefined` if any step leads nowhere. */
  get(...path: PathStep[]): Value | undefined {
    let node: Node | undefined = this.node;
    for (const step of path) node = childOf(node, step);
    return wrapIfPresent(node);
  }

  /**
   * A copy with `replacement` at `path`. Where the path meets null or nothing, containers are created; an index
   * equal to a list's length appends.
   */
  with(path: PathStep | readonly PathStep[], replacement: unknown): Value {
    return new Value(replaceAt(this.node, [path].flat(), toNode(replacement)));
  }

  /** Deep equality with anything that `Value.from` takes. Key order and scale are ignored; NaN equals nothing. */
  equals(other: unknown): boolean {
    return nodesEqual(this.node, toNode(other));
  }

  /** Orders all values, by kind and then by content, the same on every host. */
  compare(other: unknown): Order {
    return compareNodes(this.node, toNode(other));
  }

  /** Fresh arrays and objects. With `numbers: 'number'`, a `Decimal` becomes a JS number if no digit changes. */
  toPlain(options: ToPlainOptions): PlainData;
  /** Fresh arrays and objects, with numbers left as `Decimal`. */
  toPlain(): PlainValue;
  toPlain(options?: ToPlainOptions): PlainData {
    return toPlainWith(this.node, options) as PlainData;
  }

  /** For `JSON.stringify`, which can keep a number exact only as a string. `stringifyJson` writes it bare. */
  toJSON(): unknown {
    return toJsonInput(this.node);
  }

  /** For node-postgres: exact `json` or `jsonb`, so a string has quotes and null is JSON's. NaN throws. */
  toPostgres(): string {
    return print(this.node, {});
  }

  /** A container as compact JSON, and anything else as its own text, without quotes. */
  toString(): string {
    const { node } = this;
    return Array.isArray(node) || isTable(node) ? print(node, { allowNaN: true }) : String(node);
  }

  /** @internal */
  [SHARE](): Node {
    return this.node;
  }
}

/** A mutable sequence of {@link Value}s. It is copied on write, so no other holder ever sees a change. */
export class List implements Iterable<Value> {
  static {
    defineValueType(
      this,
      {
        name: 'List',
        ...origin,
        pack: (list) => packNode(list.items),
        unpack: (packed) => listOf(unpackNode(packed, toNode) as Node[]),
      },
      (list) => preview(list.items),
    );
  }

  /** @internal */
  items: Node[];

  /** Here and in every method, an item is anything that `Value.from` takes. */
  constructor(items?: Iterable<unknown>) {
    this.items = items === undefined ? [] : toItems(items);
  }

  /** A list of the arguments. */
  static of(...items: unknown[]): List {
    return new List(items);
  }

  /** The number of items. */
  get length(): number {
    return this.items.length;
  }

  /** Whether there are no items. */
  get isEmpty(): boolean {
    return this.items.length === 0;
  }

  /** An independent copy, in constant time. */
  clone(): List {
    return listOf(share(this.items));
  }

  /** The item at `index`, or `undefined` outside 0 to `length - 1`. */
  get(index: number): Value | undefined {
    return wrapIfPresent(childOf(this.items, checkIsIndex(index)));
  }

  /** The item at `index`. Throws `out_of_range` if there is none. */
  getOrThrow(index: number): Value {
    return Value.wrap(this.items[checkIndex(index, this.length)]!);
  }

  /** Replaces the item at `index`. Throws `out_of_range` if there is none. */
  set(index: number, item: unknown): this {
    const node = toNode(item);
    this.items = writableItems(this.items);
    this.items[checkIndex(index, this.length)] = node;
    return this;
  }

  /** Replaces the item at `index` with what `change` returns for it. */
  update(index: number, change: (item: Value) => unknown): this {
    checkFunction('The change', change);
    return this.set(index, change(this.getOrThrow(index)));
  }

  /** Adds an item at the end, in amortised constant time. */
  append(item: unknown): this {
    const node = toNode(item);
    this.items = appendableItems(this.items);
    this.items.push(node);
    return this;
  }

  /** Adds each of `items` at the end, or none if one is refused. */
  appendAll(items: Iterable<unknown>): this {
    const nodes = toItems(items);
    this.items = appendableItems(this.items);
    for (const node of nodes) this.items.push(node);
    return this;
  }

  /** Adds an item before `index`, which may equal `length`. Throws `out_of_range` beyond that. */
  insert(index: number, item: unknown): this {
    const node = toNode(item);
    this.items = writableItems(this.items);
    this.items.splice(checkIndex(index, this.length, true), 0, node);
    return this;
  }

  /** Removes the first item that equals `item`, and says whether there was one. */
  remove(item: unknown): boolean {
    const index = this.indexOf(item);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  /** Removes and returns the item at `index`. Throws `out_of_range` if there is none. */
  removeAt(index: number): Value {
    const removed = this.getOrThrow(index);
    this.items = writableItems(this.items);
    this.items.splice(index, 1);
    return removed;
  }

  /** The index of the first item that equals `item`, or -1. */
  indexOf(item: unknown): number {
    const wanted = toNode(item);
    return this.items.findIndex((node) => nodesEqual(node, wanted));
  }

  /** Whether an item equals `item`. */
  contains(item: unknown): boolean {
    return this.indexOf(item) >= 0;
  }

  /** A new list of the items from `start` up to `end`. Negative positions count from the end. */
  slice(start = 0, end = Infinity): List {
    return listOf(this.items.slice(toPosition(start), toPosition(end)));
  }

  /** A new list of what `transform` returns for each item. */
  map(transform: (item: Value, index: number) => unknown): List {
    checkFunction('The argument of map', transform);
    return listOf(
      lendToIterator(this.items).map((node, index) => toNode(transform(Value.wrap(node), index))),
    );
  }

  /** A new list of the items that pass `test`. */
  filter(test: (item: Value, index: number) => boolean): List {
    checkFunction('The argument of filter', test);
    return listOf(lendToIterator(this.items).filter((node, index) => test(Value.wrap(node), index)));
  }

  /** Sorts this list, stably. The default order is that of `Value.compare`. */
  sort(compare?: (a: Value, b: Value) => number): this {
    if (compare !== undefined) checkFunction('The argument of sort', compare);
    this.items = this.items.toSorted(
      compare ? (a, b) => compare(Value.wrap(a), Value.wrap(b)) : compareNodes,
    );
    return this;
  }

  /** The items as they were when iteration began. */
  *[Symbol.iterator](): IterableIterator<Value> {
    const items = lendToIterator(this.items);
    for (let index = 0, { length } = items; index < length; index++) yield Value.wrap(items[index]!);
  }

  /** Deep equality with anything that `Value.from` takes. Key order and scale are ignored; NaN equals nothing. */
  equals(other: unknown): boolean {
    return nodesEqual(this.items, toNode(other));
  }

  /** Orders all values, by kind and then by content, the same on every host. */
  compare(other: unknown): Order {
    return compareNodes(this.items, toNode(other));
  }

  /** Fresh arrays and objects. With `numbers: 'number'`, a `Decimal` becomes a JS number if no digit changes. */
  toPlain(options: ToPlainOptions): PlainData[];
  /** Fresh arrays and objects, with numbers left as `Decimal`. */
  toPlain(): PlainValue[];
  toPlain(options?: ToPlainOptions): PlainData[] {
    return toPlainWith(this.items, options) as PlainData[];
  }

  /** For `JSON.stringify`, which can keep a number exact only as a string. `stringifyJson` writes it bare. */
  toJSON(): unknown {
    return toJsonInput(this.items);
  }

  /** For node-postgres: `json` or `jsonb` with exact numbers. NaN throws. */
  toPostgres(): string {
    return print(this.items, {});
  }

  /** Compact JSON. */
  toString(): string {
    return print(this.items, { allowNaN: true });
  }

  /** @internal */
  [SHARE](): Node {
    return share(this.items);
  }
}

/** What a {@link Dictionary} is made from: a plain object, or pairs such as those of a `Map` or a `Dictionary`. */
export type DictionaryInput = Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>;

/** Mutable {@link Value}s by string key, in insertion order. It is copied on write, like a {@link List}. */
export class Dictionary implements Iterable<[string, Value]> {
  static {
    defineValueType(
      this,
      {
        name: 'Dictionary',
        ...origin,
        pack: (dictionary) => packNode(dictionary.table),
        unpack: (packed) => dictionaryOf(unpackNode(packed, toNode) as Table),
      },
      (dictionary) => preview(dictionary.table),
    );
  }

  /** @internal */
  table: Table;

  /** Here and in every method, a value is anything that `Value.from` takes. */
  constructor(entries?: DictionaryInput) {
    this.table = toTable(entries ?? []);
  }

  /** The number of entries. */
  get size(): number {
    return this.table.size;
  }

  /** Whether there are no entries. */
  get isEmpty(): boolean {
    return this.table.size === 0;
  }

  /** An independent copy, in constant time. */
  clone(): Dictionary {
    return dictionaryOf(share(this.table));
  }

  /** Whether there is an entry for `key`, even one that holds null. */
  contains(key: string): boolean {
    return this.table.get(checkKey(key)) !== undefined;
  }

  /** The value for `key`, or `undefined`. */
  get(key: string): Value | undefined {
    return wrapIfPresent(this.table.get(checkKey(key)));
  }

  /** The value for `key`. Throws `key_not_found` if there is none. */
  getOrThrow(key: string): Value {
    const value = this.get(key);
    if (value !== undefined) return value;
    throw new DrossError(
      'key_not_found',
      `The dictionary has no key ${describe(key)}. Use get() if it is optional`,
    );
  }

  /** Adds an entry at the end, or replaces one where it stands. */
  set(key: string, value: unknown): this {
    const node = toNode(value);
    this.table = changeTable(this.table, (table) => setEntry(table, checkKey(key), node));
    return this;
  }

  /** Sets `key` to what `change` returns for its value, which for a missing key is null. */
  update(key: string, change: (value: Value) => unknown): this {
    checkFunction('The change', change);
    return this.set(key, change(this.get(key) ?? Value.NULL));
  }

  /** Removes the entry for `key`, and says whether there was one. */
  delete(key: string): boolean {
    if (!this.contains(key)) return false;
    this.table = changeTable(this.table, (table) => deleteEntry(table, key));
    return true;
  }

  /** Sets each of `entries` in this dictionary. Nested dictionaries are replaced, not merged. */
  merge(entries: DictionaryInput): this {
    for (const [key, value] of new Dictionary(entries)) this.set(key, value);
    return this;
  }

  /** The keys in insertion order, integer-like ones too. */
  keys(): string[] {
    return [...keysOf(this.table)];
  }

  /** The values in insertion order. */
  values(): Value[] {
    return nodesOf(this.table).map((node) => Value.wrap(node));
  }

  /** The entries as they were when iteration began. */
  *[Symbol.iterator](): IterableIterator<[string, Value]> {
    const values = this.values();
    for (const [index, key] of keysOf(this.table).entries()) yield [key, values[index]!];
  }

  /** Deep equality with anything that `Value.from` takes. Key order and scale are ignored; NaN equals nothing. */
  equals(other: unknown): boolean {
    return nodesEqual(this.table, toNode(other));
  }

  /** Orders all values, by kind and then by content, the same on every host. */
  compare(other: unknown): Order {
    return compareNodes(this.table, toNode(other));
  }

  /** Fresh arrays and objects. With `numbers: 'number'`, a `Decimal` becomes a JS number if no digit changes. */
  toPlain(options: ToPlainOptions): Record<string, PlainData>;
  /** Fresh arrays and objects, with numbers left as `Decimal`. */
  toPlain(): Record<string, PlainValue>;
  toPlain(options?: ToPlainOptions): Record<string, PlainData> {
    return toPlainWith(this.table, options) as Record<string, PlainData>;
  }

  /** For `JSON.stringify`, which can keep a number exact only as a string. `stringifyJson` writes it bare. */
  toJSON(): unknown {
    return toJsonInput(this.table);
  }

  /** For node-postgres: `json` or `jsonb` with exact numbers. NaN throws. */
  toPostgres(): string {
    return print(this.table, {});
  }

  /** Compact JSON. */
  toString(): string {
    return print(this.table, { allowNaN: true });
  }

  /** @internal */
  [SHARE](): Node {
    return share(this.table);
  }
}

function wrapIfPresent(node: Node | undefined): Value | undefined {
  return node === undefined ? undefined : Value.wrap(node);
}

function listOf(items: Node[]): List {
  const list = new List();
  list.items = items;
  return list;
}

function dictionaryOf(table: Table): Dictionary {
  const dictionary = new Dictionary();
  dictionary.table = table;
  return dictionary;
}
