import { hasMore, readValue } from '../json/parser.js';
import { CLOSE_OBJECT, OPEN_OBJECT, QUOTE, type Scanner } from '../json/scanner.js';
import { TYPE } from '../protocol/type.js';
import { Accessors } from './accessors.js';
import { type FlatObject, flatObjectLike } from './flat-object.js';
import { type Fields, fieldsOf, unwrap } from './input.js';
import { type Key, KeyOrder } from './key-order.js';
import { Part } from './part.js';
import { RowLayout } from './row-layout.js';
import { columnsOf, RowNames } from './row.js';
import { LiteralPart } from './scalars.js';
import { FAILED, type Failed, type Visit } from './visit.js';

interface Field {
  readonly key: string;
  readonly part: Part;
  /** The JSON before the value, as an object's first member and as a later one. */
  readonly first: string;
  readonly later: string;
}

/** Stands for a key that the JSON text has not had yet. */
const UNSEEN = Symbol('unseen');

/** An object as a literal or a parser makes it, which needs no closer look. */
function isOrdinary(input: unknown): input is Record<string, unknown> {
  if (typeof input !== 'object' || input === null) return false;
  const marks = input as Record<symbol, unknown>;
  if (
    marks[TYPE] !== undefined ||
    marks[Symbol.toStringTag] !== undefined ||
    marks[Symbol.iterator] !== undefined
  )
    return false;
  return Object.getPrototypeOf(input) === Object.prototype;
}

/** Unknown keys are not tracked, so a repeat among them would pass unseen. */
function ignoresUnknown(visit: Visit): boolean {
  return !visit.choices.refusesUnknownKeys && visit.json.duplicateKeys !== 'error';
}

function hasRoom(visit: Visit): boolean {
  return visit.depth + 1 <= visit.json.maxDepth;
}

export class ObjectPart extends Part {
  readonly #fields: readonly Field[];
  readonly #indexes: ReadonlyMap<string, number>;
  readonly #accessors: Accessors;
  readonly #keyOrder: KeyOrder;
  readonly #unseen: readonly unknown[];
  readonly #rowNames: RowNames;
  #rowLayout: RowLayout | undefined;
  #flat: FlatObject | undefined;
  /** Objects read key by key. Making a reader for their layout is dear, so it is tried ever more seldom. */
  #misses = 0;
  #nextTry = 16;

  constructor(private readonly parts: readonly (readonly [key: string, part: Part])[]) {
    super();
    this.#fields = parts.map(([key, part]) => ({
      key,
      part,
      first: `{${JSON.stringify(key)}:`,
      later: `,${JSON.stringify(key)}:`,
    }));
    this.#indexes = new Map(parts.map(([key], index) => [key, index]));
    const keys = parts.map(([key]) => key);
    this.#accessors = new Accessors(keys);
    this.#keyOrder = new KeyOrder(keys);
    this.#unseen = Array.from(keys, () => UNSEEN);
    this.#rowNames = new RowNames(keys);
  }

  override asVariant(key: string, name: string): Part {
    return this.#indexes.has(key) ? this : new ObjectPart([[key, new LiteralPart([name])], ...this.parts]);
  }

  take(given: unknown, visit: Visit): unknown {
    const input = unwrap(given);
    const start = visit.issues.length;
    const { isRow } = visit.choices;
    const values = isRow ? this.#cellsOf(input, visit) : this.#inputsOf(input, visit);
    if (values === undefined) return visit.mismatch('an object', input);
    let isFit = visit.issues.length === start;
    for (let index = 0; index < values.length; index++) {
      const { key, part } = this.#fields[index]!;
      const mark = visit.issues.length;
      const child = isRow ? part.fromCell(values[index]) : values[index];
      values[index] = visit.isFull ? FAILED : part.take(child, visit);
      if (values[index] !== FAILED) continue;
      visit.nest(mark, key);
      isFit = false;
    }
    return isFit ? this.#accessors.build(values) : FAILED;
  }

  #inputsOf(input: unknown, visit: Visit): unknown[] | undefined {
    if (!visit.choices.refusesUnknownKeys && isOrdinary(input)) return this.#accessors.pick(input);
    const fields = fieldsOf(input);
    if (fields !== undefined && visit.choices.refusesUnknownKeys) this.#refuseUnknown(fields, visit);
    return fields && this.#fields.map(({ key }) => fields.get(key));
  }

  #refuseUnknown(fields: Fields, visit: Visit): void {
    for (const key of fields.keys()) {
      if (!this.#indexes.has(key) && fields.get(key) !== undefined) this.#failUnknown(key, visit);
    }
  }

  #failUnknown(key: string, visit: Visit): void {
    if (!visit.isFull)
      visit.fail(`unknown key; expected only ${[...this.#indexes.keys()].join(', ')}`, [key]);
  }

  #cellsOf(input: unknown, visit: Visit): unknown[] | undefined {
    if (isOrdinary(input)) {
      const names = Object.keys(input);
      if (!this.#rowLayout?.fits(names)) this.#rowLayout = new RowLayout(names, this.#rowNames);
      const layout = this.#rowLayout;
      if (layout.isFixed && !(layout.hasUnknown && visit.choices.refusesUnknownKeys))
        return layout.arrange(input);
    }
    const columns = columnsOf(input);
    if (columns === undefined) return undefined;
    const onUnknown = visit.choices.refusesUnknownKeys
      ? (name: string) => this.#failUnknown(name, visit)
      : undefined;
    return this.#rowNames.arrange(columns, onUnknown);
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    if (scanner.peek() !== OPEN_OBJECT || !hasRoom(visit)) return FAILED;
    const known = this.#readFlat(scanner, visit);
    return known === undefined ? this.#readAndLearn(scanner, visit) : known;
  }

  /** As `read`, but only where that is sure to pass no line break. Otherwise it gives `undefined`. */
  readLine(scanner: Scanner, visit: Visit): unknown {
    return this.#flat?.isOneLine && hasRoom(visit) ? this.#readFlat(scanner, visit) : undefined;
  }

  #readFlat(scanner: Scanner, visit: Visit): unknown {
    const flat = this.#flat;
    if (flat === undefined || (flat.hasUnknown && !ignoresUnknown(visit))) return undefined;
    return flat.read(scanner, visit);
  }

  #readAndLearn(scanner: Scanner, visit: Visit): unknown {
    const start = scanner.index;
    const result = this.#readKeyByKey(scanner, visit);
    if (result !== FAILED && ++this.#misses === this.#nextTry) {
      this.#nextTry *= 4;
      const text = scanner.text.slice(start, scanner.index);
      this.#flat = flatObjectLike(text, this.#fields, this.#accessors.maker()) ?? this.#flat;
    }
    return result;
  }

  #readKeyByKey(scanner: Scanner, visit: Visit): unknown {
    scanner.index++;
    visit.depth++;
    const fields = this.#fields;
    const values = this.#unseen.slice();
    if (scanner.peek() === CLOSE_OBJECT) scanner.index++;
    else if (!this.#readMembers(scanner, visit, values)) return FAILED;
    visit.depth--;
    for (let index = 0; index < fields.length; index++) {
      if (values[index] === UNSEEN && (values[index] = fields[index]!.part.take(undefined, visit)) === FAILED)
        return FAILED;
    }
    return this.#accessors.build(values);
  }

  #readMembers(scanner: Scanner, visit: Visit, values: unknown[]): boolean {
    const fields = this.#fields;
    let key: Key | undefined = this.#keyOrder.start;
    do {
      key = this.#keyOrder.read(scanner, key);
      if (key === undefined) return false;
      const { index } = key;
      if (index < 0) {
        if (!ignoresUnknown(visit)) return false;
        if (scanner.peek() === QUOTE) scanner.readString();
        else readValue(scanner, visit.json, visit.depth);
      } else {
        if (values[index] !== UNSEEN || (values[index] = fields[index]!.part.read(scanner, visit)) === FAILED)
          return false;
      }
    } while (hasMore(scanner, CLOSE_OBJECT));
    return true;
  }

  write(value: unknown, visit: Visit): string | Failed {
    const values = this.#inputsOf(value, visit);
    if (values === undefined) return visit.mismatch('an object', value);
    let members = '';
    for (let index = 0; index < values.length; index++) {
      const { key, part, first, later } = this.#fields[index]!;
      const text = part.write(values[index], visit);
      if (text === FAILED) {
        visit.nest(0, key);
        return text;
      }
      if (text !== undefined) members += (members === '' ? first : later) + text;
    }
    return members === '' ? '{}' : `${members}}`;
  }
}
