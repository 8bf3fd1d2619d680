// Arrays, tuples, and objects with any keys.
import { quote } from '../../value/print.js';
import { setOwn } from '../../value/to-plain.js';
import { entriesOf, unwrap } from '../input.js';
import type { Part } from '../part.js';
import { FAILED, type Failed, type Take, type Visit, type Write } from '../visit.js';
import { columnsOf, entriesOfRow, fromCell } from './row.js';

/** In a row, a name that stands once gives one item. */
function itemsOf(given: unknown, visit: Visit): unknown[] | Failed {
  const input = unwrap(given);
  if (Array.isArray(input)) return input as unknown[];
  return visit.choices.isRow && typeof input === 'string' ? [input] : visit.mismatch('an array', input);
}

function takeEach(
  inputs: readonly unknown[],
  visit: Visit,
  take: (input: unknown, index: number) => unknown,
): unknown {
  const items: unknown[] = [];
  let mark = visit.issues.length;
  for (let index = 0; index < inputs.length && !visit.isFull; index++) {
    const item = take(inputs[index], index);
    if (item === FAILED) mark = visit.nest(mark, index);
    else items.push(item);
  }
  return items.length === inputs.length ? items : FAILED;
}

export function takeArray(item: Part, take: Take): Take {
  return (input, visit) => {
    const inputs = itemsOf(input, visit);
    if (inputs === FAILED) return FAILED;
    return takeEach(inputs, visit, (child) =>
      take(visit.choices.isRow ? fromCell(item, child) : child, visit),
    );
  };
}

export function takeTuple(items: readonly Part[], takes: readonly Take[]): Take {
  return (input, visit) => {
    const inputs = itemsOf(input, visit);
    if (inputs === FAILED || checkLength(inputs, items.length, visit) === FAILED) return FAILED;
    return takeEach(inputs, visit, (child, index) =>
      takes[index]!(visit.choices.isRow ? fromCell(items[index]!, child) : child, visit),
    );
  };
}

function checkLength({ length }: readonly unknown[], wanted: number, visit: Visit): Failed | undefined {
  if (length === wanted) return undefined;
  const message = `expected ${wanted} item${wanted === 1 ? '' : 's'}, but got ${length}`;
  return visit.fail(length < wanted ? 'too_small' : 'too_large', message);
}

/** An item's text is a chain of small strings until it is joined, and many such chains keep the collector busy. */
const BATCH = 64;

/** `writes` has one function for all items of an array, or one for each item of a tuple. */
export function writeItems(writes: Write | readonly Write[]): Write {
  const isTuple = typeof writes !== 'function';
  return (value, visit) => {
    if (!Array.isArray(value)) return visit.mismatch('an array', value);
    if (isTuple && checkLength(value, writes.length, visit) === FAILED) return FAILED;
    let joined = '[';
    let texts: string[] = [];
    for (let index = 0; index < value.length; index++) {
      const text = (isTuple ? writes[index]! : writes)(value[index], visit);
      if (text === FAILED) return visit.failedAt(index);
      if (texts.length === BATCH) {
        joined += `${texts.join(',')},`;
        texts = [];
      }
      texts.push(text ?? 'null');
    }
    return `${joined}${texts.join(',')}]`;
  };
}

export function takeRecord(item: Part, take: Take): Take {
  function cellsOf(row: unknown): [string, unknown][] | undefined {
    const columns = columnsOf(row);
    return columns && entriesOfRow(columns, (cell) => fromCell(item, cell));
  }
  return (given, visit) => {
    const input = unwrap(given);
    const entries = visit.choices.isRow ? cellsOf(input) : entriesOf(input);
    if (entries === undefined) return visit.mismatch('an object', input);
    const result: Record<string, unknown> = {};
    let mark = visit.issues.length;
    let isFit = true;
    for (const [key, child] of entries) {
      const value = visit.isFull ? FAILED : take(child, visit);
      if (value === FAILED) [isFit, mark] = [false, visit.nest(mark, key)];
      else if (value !== undefined) setOwn(result, key, value);
    }
    return isFit ? result : FAILED;
  };
}

export function writeRecord(write: Write): Write {
  return (value, visit) => {
    const entries = entriesOf(value);
    if (entries === undefined) return visit.mismatch('an object', value);
    const members: string[] = [];
    for (const [key, child] of entries) {
      const text = write(child, visit);
      if (text === FAILED) return visit.failedAt(key);
      if (text !== undefined) members.push(`${quote(key)}:${text}`);
    }
    return `{${members.join(',')}}`;
  };
}
