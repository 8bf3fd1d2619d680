import { toSameNumber } from '../decimal/convert.js';
import { Decimal } from '../decimal/decimal.js';
import { explainNaN } from '../decimal/scaled.js';
import { DrossError } from '../errors/dross-error.js';
import { tagOf } from '../protocol/tag.js';
import { compareCodePoints } from '../text/code-points.js';
import { atomText, type DateForm } from './atom-text.js';
import { contentsOf, cycleRefusal, isPlainObject, toLeaf } from './from-input.js';
import { JsonOutput } from './json-output.js';
import { isTable, type Node, SmallTable } from './node.js';
import { formatPath } from './path.js';
import { type Level, pathOf } from './walk.js';

export { quote } from './json-output.js';

export interface Layout {
  readonly indent?: string;
  readonly sortKeys?: boolean;
  readonly omitUndefined?: boolean;
  readonly dates?: DateForm | undefined;
  /** Writes a number as a string if a double would change it. */
  readonly quotesInexact?: boolean;
  /** Writes NaN bare, which is not JSON, where otherwise it throws. */
  readonly allowNaN?: boolean;
  /** Stops some time after this many characters. */
  readonly maxLength?: number;
}

/** A tree, or anything else that `stringifyJson` takes, as JSON text. */
export function print(root: unknown, layout: Layout): string {
  return new Printer(layout).print(root);
}

interface Container extends Level<unknown> {
  /** What the caller gave, before any `toJSON`. Meeting it again inside is a cycle. */
  readonly source: unknown;
  isEmpty: boolean;
}

const COMMA = 0x2c;
const COLON = 0x3a;
const SPACE = 0x20;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_TABLE = 0x7b;
const CLOSE_TABLE = 0x7d;

/** So many open containers are faster to search than to keep in a set. */
const SHALLOW = 16;

/** Keeps its own stack, so no depth overflows. */
class Printer {
  readonly #output = new JsonOutput();
  readonly #levels: Container[] = [];
  readonly #layout: Layout;
  readonly #indent: string;
  readonly #lineBreaks: string[] = [];
  #deepSources: Set<unknown> | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#indent = layout.indent ?? '';
  }

  print(root: unknown): string {
    const levels = this.#levels;
    const output = this.#output;
    const { maxLength, omitUndefined } = this.#layout;
    this.#write(root, undefined);
    while (levels.length > 0 && (maxLength === undefined || output.minLength <= maxLength)) {
      const level = levels[levels.length - 1]!;
      if (++level.index >= level.children.length) {
        this.#close(level);
        continue;
      }
      const child = level.children[level.index];
      if (child !== undefined || !omitUndefined || level.keys === undefined) this.#write(child, level);
    }
    return output.finish();
  }

  #write(value: unknown, parent: Container | undefined): void {
    if (typeof value === 'string') {
      this.#start(parent);
      this.#output.string(value);
    } else if (typeof value === 'object' && value !== null) {
      this.#writeObject(value, parent);
    } else if (typeof value === 'number' || typeof value === 'bigint') {
      this.#start(parent);
      // Unless it is tiny, a number with a fraction prints as its Decimal does.
      const isFraction = typeof value === 'number' && Math.abs(value) >= 1e-3 && value % 1 !== 0;
      if (isFraction && Number.isFinite(value)) this.#output.raw(String(value));
      else this.#writeDecimal(Decimal.from(value));
    } else if (typeof value === 'boolean' || value === null || value === undefined) {
      this.#start(parent);
      this.#output.raw(value === true ? 'true' : value === false ? 'false' : 'null');
    } else {
      this.#writeOther(value, parent);
    }
  }

  #writeObject(value: object, parent: Container | undefined): void {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Decimal.prototype) {
      this.#start(parent);
      this.#writeDecimal(value as Decimal);
    } else if (prototype === SmallTable.prototype) {
      this.#open(value, (value as SmallTable).names, (value as SmallTable).nodes, parent);
    } else {
      this.#writeOther(value, parent);
    }
  }

  #writeOther(value: unknown, parent: Container | undefined): void {
    const node = toLeaf(value);
    if (node !== undefined) {
      this.#writeNode(node, parent);
      return;
    }
    if (!standsForOther(value)) {
      const { keys, children } = contentsOf(value, this.#levels);
      this.#open(value, keys, children, parent);
      return;
    }
    const other = value.toJSON(
      parent === undefined ? '' : String(parent.keys?.[parent.index] ?? parent.index),
    );
    if (other === undefined && parent?.keys !== undefined) return;
    if (typeof other !== 'object' || toLeaf(other) !== undefined || tagOf(other) === 'Date') {
      // A function is refused, even one that has a `toJSON` in its turn.
      if (typeof other === 'function') contentsOf(other, this.#levels);
      this.#write(tagOf(other) === 'Date' ? Date.prototype.toJSON.call(other) : other, parent);
      return;
    }
    const { keys, children } = contentsOf(fieldsOf(other!), this.#levels);
    this.#open(value, keys, children, parent);
  }

  #writeNode(node: Node, parent: Container | undefined): void {
    if (typeof node !== 'object' || node === null) {
      this.#write(node, parent);
      return;
    }
    if (Array.isArray(node) || isTable(node)) {
      const { keys, children } =
        node instanceof SmallTable ? { keys: node.names, children: node.nodes } : contentsOf(node, []);
      this.#open(node, keys, children, parent);
      return;
    }
    this.#start(parent);
    if (node instanceof Decimal) this.#writeDecimal(node);
    else this.#output.string(atomText(node, this.#layout.dates));
  }

  #writeDecimal(decimal: Decimal): void {
    if (!decimal.isNaN || this.#layout.allowNaN) {
      if (this.#layout.quotesInexact && toSameNumber(decimal) === undefined)
        this.#output.string(decimal.toString());
      else this.#output.decimal(decimal);
      return;
    }
    throw new DrossError(
      'invalid_argument',
      `Cannot write ${formatPath(pathOf(this.#levels))} as JSON, which has no NaN or infinity. Replace it with null or a string${explainNaN(decimal)}`,
    );
  }

  /** What comes before a child: a comma, a new line and its key. */
  #start(parent: Container | undefined): void {
    if (parent === undefined) return;
    const output = this.#output;
    if (parent.isEmpty) parent.isEmpty = false;
    else output.mark(COMMA);
    if (this.#indent !== '') this.#breakLine();
    if (parent.keys === undefined) return;
    output.string(parent.keys[parent.index]!);
    output.mark(COLON);
    if (this.#indent !== '') output.mark(SPACE);
  }

  #open(
    source: unknown,
    keys: readonly string[] | undefined,
    children: readonly unknown[],
    parent: Container | undefined,
  ): void {
    const levels = this.#levels;
    for (let depth = Math.min(levels.length, SHALLOW) - 1; depth >= 0; depth--)
      if (levels[depth]!.source === source) throw cycleRefusal(levels);
    if (levels.length >= SHALLOW) {
      if ((this.#deepSources ??= new Set()).has(source)) throw cycleRefusal(levels);
      this.#deepSources.add(source);
    }
    this.#start(parent);
    this.#output.mark(keys === undefined ? OPEN_LIST : OPEN_TABLE);
    const level = { source, keys, children, index: -1, isEmpty: true };
    levels.push(keys !== undefined && this.#layout.sortKeys ? sorted(level, keys) : level);
  }

  #close(level: Container): void {
    this.#levels.pop();
    if (this.#levels.length >= SHALLOW) this.#deepSources!.delete(level.source);
    if (this.#indent !== '' && !level.isEmpty) this.#breakLine();
    this.#output.mark(level.keys === undefined ? CLOSE_LIST : CLOSE_TABLE);
  }

  #breakLine(): void {
    const depth = this.#levels.length;
    this.#output.raw((this.#lineBreaks[depth] ??= `\n${this.#indent.repeat(depth)}`));
  }
}

function sorted(level: Container, keys: readonly string[]): Container {
  const order = keys.map((_, index) => index).sort((a, b) => compareCodePoints(keys[a]!, keys[b]!));
  return {
    ...level,
    keys: order.map((index) => keys[index]!),
    children: order.map((index) => level.children[index]),
  };
}

/** Whether `toJSON` decides. What `Value.from` takes is written as its `Value` is, whatever methods it has. */
function standsForOther(input: unknown): input is { toJSON(key: string): unknown } {
  if (typeof (input as { toJSON?: unknown }).toJSON !== 'function' || Array.isArray(input)) return false;
  if (isPlainObject(input)) return Object.prototype.propertyIsEnumerable.call(input, 'toJSON');
  return (
    tagOf(input) !== 'Map' ||
    [...(input as Map<unknown, unknown>).keys()].some((key) => typeof key !== 'string')
  );
}

/** As in `JSON.stringify`, the object that `toJSON` gives is not asked again: it may be `this`, or a copy of it. */
function fieldsOf(result: object): object {
  if (typeof (result as { toJSON?: unknown }).toJSON !== 'function' || tagOf(result) !== 'Object')
    return result;
  return new Map(Object.entries(result).filter(([key]) => key !== 'toJSON'));
}

const LINE_WIDTH = 72;
const MAX_PREVIEW = 4000;

/** For `console.log`: on one line if it is short, otherwise indented, and cut if it is long. */
export function preview(root: Node): string {
  const line = print(root, { allowNaN: true, maxLength: LINE_WIDTH });
  if (line.length <= LINE_WIDTH) return line;
  const block = print(root, { indent: '  ', allowNaN: true, maxLength: MAX_PREVIEW });
  return block.length <= MAX_PREVIEW ? block : `${block.slice(0, MAX_PREVIEW)}…`;
}
