import { typeOf } from '../protocol/type.js';

/**
 * What a `Value` holds: a tree without wrappers. Its arrays and tables are never changed once anything but one
 * `List` or `Dictionary` can reach them, so subtrees are shared freely and no cycle can form.
 */
export type Node = null | boolean | string | Atom | Node[] | Table;

/** An instance of a type with value traits: a `Decimal`, `Data`, `TimeSpan`, `DateTime` and so on. */
export interface Atom {
  toJSON(): string;
  toString(): string;
}

/** A dictionary's entries in insertion order. Its size alone decides the form, so that the form is canonical. */
export type Table = SmallTable | Map<string, Node>;

export const MAX_SMALL_TABLE = 128;

/** Parallel arrays. `names` is never changed, so the records of a JSON document can all share one. */
export class SmallTable {
  declare names: readonly string[];
  declare nodes: Node[];

  constructor(names: readonly string[], nodes: Node[]) {
    this.names = names;
    this.nodes = nodes;
  }

  get size(): number {
    return this.names.length;
  }

  get(key: string): Node | undefined {
    const index = this.names.indexOf(key);
    return index < 0 ? undefined : this.nodes[index];
  }
}

export function isTable(node: Node | undefined): node is Table {
  return node instanceof SmallTable || node instanceof Map;
}

export function keysOf(table: Table): readonly string[] {
  return table instanceof SmallTable ? table.names : [...table.keys()];
}

export function nodesOf(table: Table): readonly Node[] {
  return table instanceof SmallTable ? table.nodes : [...table.values()];
}

/** Takes over both arrays. The keys must be distinct. */
export function tableOf(keys: readonly string[], nodes: Node[]): Table {
  return keys.length <= MAX_SMALL_TABLE ? new SmallTable(keys, nodes) : mapOf(keys, nodes);
}

function mapOf(keys: readonly string[], nodes: readonly Node[]): Map<string, Node> {
  const map = new Map<string, Node>();
  keys.forEach((key, index) => map.set(key, nodes[index]!));
  return map;
}

export function copyTable(table: Table): Table {
  return table instanceof SmallTable ? new SmallTable(table.names, table.nodes.slice()) : new Map(table);
}

/** Changes `table`, and returns it or the table that replaces it. */
export function setEntry(table: Table, key: string, node: Node): Table {
  if (!(table instanceof SmallTable)) return table.set(key, node);
  const index = table.names.indexOf(key);
  if (index >= 0) {
    table.nodes[index] = node;
    return table;
  }
  if (table.size === MAX_SMALL_TABLE) return mapOf(table.names, table.nodes).set(key, node);
  table.names = [...table.names, key];
  table.nodes.push(node);
  return table;
}

/** Changes `table`, which has `key`, and returns it or the table that replaces it. */
export function deleteEntry(table: Table, key: string): Table {
  if (table instanceof SmallTable) {
    const index = table.names.indexOf(key);
    table.names = table.names.toSpliced(index, 1);
    table.nodes.splice(index, 1);
    return table;
  }
  table.delete(key);
  return table.size > MAX_SMALL_TABLE ? table : new SmallTable([...table.keys()], [...table.values()]);
}

export function kindOf(node: Node): string {
  if (node === null) return 'null';
  if (typeof node !== 'object') return typeof node;
  if (Array.isArray(node)) return 'list';
  return isTable(node) ? 'dictionary' : typeOf(node)!.traits!.kind;
}
