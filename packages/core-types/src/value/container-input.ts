import { DrossError } from '../errors/dross-error.js';
import { describe } from '../protocol/describe.js';
import { typeOf } from '../protocol/type.js';
import { isPlainObject, toNode } from './from-input.js';
import { type Node, setEntry, type Table, tableOf } from './node.js';

function isIterable(input: unknown): input is Iterable<unknown> {
  return typeof input === 'object' && input !== null && Symbol.iterator in input;
}

export function toItems(items: unknown): Node[] {
  if (Array.isArray(items) || typeOf(items)?.name === 'List') return toNode(items) as Node[];
  if (isIterable(items)) return toNode([...items]) as Node[];
  throw new DrossError(
    'invalid_argument',
    `Expected an array or another iterable of items, but got ${describe(items)}`,
  );
}

export function checkKey(key: unknown): string {
  if (typeof key === 'string') return key;
  throw new DrossError('invalid_argument', `A Dictionary's key must be a string, but got ${describe(key)}`);
}

export function toTable(entries: unknown): Table {
  if (typeOf(entries)?.name === 'Dictionary') return toNode(entries) as Table;
  if (!isIterable(entries)) {
    if (isPlainObject(entries)) return toNode(entries) as Table;
    throw new DrossError(
      'invalid_argument',
      `Expected a plain object or an iterable of [key, value] pairs, but got ${describe(entries)}`,
    );
  }
  let table = tableOf([], []);
  for (const entry of entries) {
    if (!Array.isArray(entry) || entry.length !== 2) {
      throw new DrossError('invalid_argument', `Expected a [key, value] pair, but got ${describe(entry)}`);
    }
    table = setEntry(table, checkKey(entry[0]), toNode(entry[1]));
  }
  return table;
}
