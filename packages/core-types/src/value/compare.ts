import { Decimal } from '../decimal/decimal.js';
import { order, type Order } from '../protocol/order.js';
import { typeOf } from '../protocol/type.js';
import { compareCodePoints } from '../text/code-points.js';
import { isTable, keysOf, kindOf, type Node, nodesOf, type Table } from './node.js';
import { type Leaf, type Level, levelOf } from './walk.js';

/** Kinds that other packages add come after these, by name. */
const KINDS = ['null', 'boolean', 'decimal', 'string', 'data', 'list', 'dictionary', 'timespan', 'datetime'];

function compareKinds(a: string, b: string): Order {
  if (a === b) return 0;
  const rank = (kind: string): number => (KINDS.includes(kind) ? KINDS.indexOf(kind) : KINDS.length);
  return order(rank(a), rank(b)) || order(a, b);
}

/** Both are of the same kind. */
function compareLeaves(a: Leaf, b: Leaf): Order {
  if (typeof a === 'string') return compareCodePoints(a, b as string);
  if (a === null || typeof a === 'boolean') return order(Number(a), Number(b));
  const ours = typeOf(a)!;
  const theirs = typeOf(b)!;
  return order(ours.traits!.order(a, ours === theirs ? b : ours.unpack(theirs.pack(b))), 0);
}

/** A total order: by kind, then by content. Lists compare item by item, dictionaries entry by entry in key order. */
export function compareNodes(a: Node, b: Node): Order {
  const pairs: [Level<Node>, Level<Node>][] = [];
  const enter = (left: Node, right: Node): Order => {
    const byKind = compareKinds(kindOf(left), kindOf(right));
    if (byKind !== 0 || left === right) return byKind;
    if (!Array.isArray(left) && !isTable(left)) return compareLeaves(left, right as Leaf);
    pairs.push([levelOf(left, true), levelOf(right as Node[] | Table, true)]);
    return 0;
  };

  let result = enter(a, b);
  while (result === 0 && pairs.length > 0) {
    const [left, right] = pairs.at(-1)!;
    const index = ++left.index;
    if (index === left.children.length || index === right.children.length) {
      result = order(left.children.length, right.children.length);
      pairs.pop();
    } else {
      const byKey = left.keys === undefined ? 0 : compareCodePoints(left.keys[index]!, right.keys![index]!);
      result = byKey || enter(left.children[index]!, right.children[index]!);
    }
  }
  return result;
}

/** Deep equality that ignores key order. It differs from `compareNodes(a, b) === 0` only in that NaN equals nothing. */
export function nodesEqual(a: Node, b: Node): boolean {
  const pending: (Node | undefined)[] = [a, b];
  while (pending.length > 0) {
    const right = pending.pop();
    const left = pending.pop() as Node;
    if (left === null || typeof left !== 'object' || right === undefined) {
      if (left !== right) return false;
    } else if (Array.isArray(left)) {
      if (!Array.isArray(right) || left.length !== right.length) return false;
      left.forEach((child, index) => pending.push(child, right[index]));
    } else if (isTable(left)) {
      if (!isTable(right) || left.size !== right.size) return false;
      const children = nodesOf(left);
      keysOf(left).forEach((key, index) => pending.push(children[index], right.get(key)));
    } else if (
      kindOf(left) !== kindOf(right) ||
      compareLeaves(left, right as Leaf) !== 0 ||
      (left instanceof Decimal && left.isNaN)
    ) {
      return false;
    }
  }
  return true;
}
