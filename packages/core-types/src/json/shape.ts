import { MAX_SMALL_TABLE } from '../value/node.js';

/**
 * A sequence of distinct keys. Records tend to repeat theirs, so the parser walks a tree of the sequences it has
 * seen: it compares the text with the key that came next last time, and objects of one shape share one key list.
 */
export interface Shape {
  readonly keys: readonly string[];
  /** The last key as JSON, with its quotes. */
  readonly literal: string;
  readonly branches: Map<string, Shape>;
  /** The branch that was taken last. */
  likely: Shape | undefined;
}

const MAX_SHAPES = 2048;
const MAX_KEY_LENGTH = 128;

// The tree outlives one call, which serves JSON Lines and many small documents. It starts over when it is full.
let root: Shape | undefined;
let shapeCount = 0;

function createShape(keys: readonly string[], literal: string): Shape {
  shapeCount++;
  return { keys, literal, branches: new Map(), likely: undefined };
}

export function emptyShape(): Shape {
  if (root === undefined || shapeCount > MAX_SHAPES) {
    shapeCount = 0;
    root = createShape([], '');
  }
  return root;
}

/** `shape` with one more key, or undefined if the key repeats or the result is too large to keep. */
export function extend(shape: Shape, key: string): Shape | undefined {
  let branch = shape.branches.get(key);
  if (branch === undefined) {
    if (shape.keys.length === MAX_SMALL_TABLE || key.length > MAX_KEY_LENGTH || shape.keys.includes(key))
      return undefined;
    const literal = JSON.stringify(key);
    // A fresh string: `key` can be a slice that would keep its whole document in memory.
    const ownKey = JSON.parse(literal) as string;
    branch = createShape([...shape.keys, ownKey], literal);
    shape.branches.set(ownKey, branch);
  }
  shape.likely = branch;
  return branch;
}
