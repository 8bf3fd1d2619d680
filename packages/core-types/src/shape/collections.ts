import { hasMore } from '../json/parser.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  type Scanner,
} from '../json/scanner.js';
import { quote } from '../value/print.js';
import { setOwn } from '../value/to-plain.js';
import { fieldsOf, unwrap } from './input.js';
import { Part } from './part.js';
import { columnsOf, entriesOfRow } from './row.js';
import { FAILED, type Failed, type Visit } from './visit.js';

/** Passes the bracket that opens a container, if it comes next and is not too deep. */
function enter(scanner: Scanner, visit: Visit, opener: number): boolean {
  if (scanner.peek() !== opener || ++visit.depth > visit.json.maxDepth) return false;
  scanner.index++;
  return true;
}

/** An item's text is a chain of small strings until it is joined, and many such chains keep the collector busy. */
const BATCH = 64;

export class ArrayPart extends Part {
  constructor(private readonly item: Part) {
    super();
  }

  take(given: unknown, visit: Visit): unknown {
    const { isRow } = visit.choices;
    const unwrapped = unwrap(given);
    const input = isRow && typeof unwrapped === 'string' ? [unwrapped] : unwrapped;
    if (!Array.isArray(input)) return visit.mismatch('an array', input);
    const items: unknown[] = [];
    let isFit = true;
    for (let index = 0; index < input.length && !visit.isFull; index++) {
      const mark = visit.issues.length;
      const item = this.item.take(isRow ? this.item.fromCell(input[index]) : input[index], visit);
      if (item === FAILED) visit.nest(mark, index);
      isFit &&= item !== FAILED;
      items.push(item);
    }
    return isFit && items.length === input.length ? items : FAILED;
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    if (!enter(scanner, visit, OPEN_LIST)) return FAILED;
    const items: unknown[] = [];
    if (scanner.peek() === CLOSE_LIST) {
      scanner.index++;
    } else {
      do {
        const item = this.item.read(scanner, visit);
        if (item === FAILED) return item;
        items.push(item);
      } while (hasMore(scanner, CLOSE_LIST));
    }
    visit.depth--;
    return items;
  }

  write(value: unknown, visit: Visit): string | Failed {
    if (!Array.isArray(value)) return visit.mismatch('an array', value);
    let joined = '[';
    let texts: string[] = [];
    for (let index = 0; index < value.length; index++) {
      const text = this.item.write(value[index], visit);
      if (text === FAILED) {
        visit.nest(0, index);
        return text;
      }
      if (texts.length === BATCH) {
        joined += `${texts.join(',')},`;
        texts = [];
      }
      texts.push(text ?? 'null');
    }
    return `${joined}${texts.join(',')}]`;
  }
}

/** An object with any keys. */
export class RecordPart extends Part {
  constructor(private readonly item: Part) {
    super();
  }

  take(given: unknown, visit: Visit): unknown {
    const input = unwrap(given);
    const entries = visit.choices.isRow ? this.#cellsOf(input) : entriesOf(input);
    if (entries === undefined) return visit.mismatch('an object', input);
    const result: Record<string, unknown> = {};
    let isFit = true;
    for (const [key, child] of entries) {
      const mark = visit.issues.length;
      const value = visit.isFull ? FAILED : this.item.take(child, visit);
      if (value === FAILED) visit.nest(mark, key);
      else if (value !== undefined) setOwn(result, key, value);
      isFit &&= value !== FAILED;
    }
    return isFit ? result : FAILED;
  }

  #cellsOf(row: unknown): [string, unknown][] | undefined {
    const columns = columnsOf(row);
    return columns && entriesOfRow(columns, (cell) => this.item.fromCell(cell));
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    if (!enter(scanner, visit, OPEN_OBJECT)) return FAILED;
    const result: Record<string, unknown> = {};
    let omitted: Set<string> | undefined;
    if (scanner.peek() === CLOSE_OBJECT) {
      scanner.index++;
    } else {
      do {
        if (scanner.peek() !== QUOTE) return FAILED;
        const key = scanner.readString();
        if (scanner.peek() !== COLON || Object.hasOwn(result, key) || omitted?.has(key)) return FAILED;
        scanner.index++;
        const value = this.item.read(scanner, visit);
        if (value === FAILED) return value;
        if (value === undefined) (omitted ??= new Set()).add(key);
        else setOwn(result, key, value);
      } while (hasMore(scanner, CLOSE_OBJECT));
    }
    visit.depth--;
    return result;
  }

  write(value: unknown, visit: Visit): string | Failed {
    const entries = entriesOf(value);
    if (entries === undefined) return visit.mismatch('an object', value);
    const members: string[] = [];
    for (const [key, child] of entries) {
      const text = this.item.write(child, visit);
      if (text === FAILED) {
        visit.nest(0, key);
        return text;
      }
      if (text !== undefined) members.push(`${quote(key)}:${text}`);
    }
    return `{${members.join(',')}}`;
  }
}

/** The entries that are not `undefined`. */
export function entriesOf(input: unknown): [string, unknown][] | undefined {
  const fields = fieldsOf(input);
  if (fields === undefined) return undefined;
  const entries = Array.from(fields.keys(), (key): [string, unknown] => [key, fields.get(key)]);
  return entries.filter(([, value]) => value !== undefined);
}
