// The form in which a tree crosses threads and copies of this package: its nodes in document order, where the
// number n opens a list of n items, and -1 - n a dictionary of n entries whose keys follow at once. It is flat
// because structured clone overflows the stack on a deep tree.
import { type Node, tableOf } from './node.js';
import { walk } from './walk.js';

export function packNode(root: Node): unknown[] {
  const tokens: unknown[] = [];
  walk(root, {
    leaf: (node) => tokens.push(node),
    open({ keys, children }) {
      tokens.push(keys === undefined ? children.length : -1 - keys.length);
      keys?.forEach((key) => tokens.push(key));
    },
  });
  return tokens;
}

/** `toLeaf` turns a leaf, which may come from another copy of this package, into a node. */
export function unpackNode(packed: unknown, toLeaf: (token: unknown) => Node): Node {
  const tokens = packed as unknown[];
  // Read backwards, every container finds its keys and then its children on top of the stack.
  const stack: Node[] = [];
  const take = (count: number): Node[] => stack.splice(stack.length - count).reverse();
  for (const token of tokens.toReversed()) {
    if (typeof token !== 'number') stack.push(toLeaf(token));
    else if (token >= 0) stack.push(take(token));
    else stack.push(tableOf(take(-1 - token) as string[], take(-1 - token)));
  }
  return stack[0]!;
}
