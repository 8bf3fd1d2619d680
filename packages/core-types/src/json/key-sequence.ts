import { MAX_SMALL_TABLE, type Node } from '../value/node.js';
import type { FlatReader } from './flat-reader.js';

/**
 * A sequence of distinct keys. Records tend to repeat theirs, so the parser walks a tree of the sequences it has
 * seen: it compares the text with the key that came next last time, and objects of one sequence share one key list.
 */
export interface KeySequence {
  readonly keys: readonly string[];
  /** The last key as JSON, with its quotes. */
  readonly literal: string;
  readonly branches: Map<string, KeySequence>;
  /** The branch that was taken last. */
  likely: KeySequence | undefined;
  /** The items of lists that were read key by key and had just these keys, and the reader that was made for them. */
  itemCount: number;
  reader: FlatReader<void, Node> | undefined;
}

const MAX_SEQUENCES = 2048;
const MAX_KEY_LENGTH = 128;

// The tree outlives one call, which serves JSON Lines and many small documents. It starts over when it is full.
let root: KeySequence | undefined;
let sequenceCount = 0;

function createSequence(keys: readonly string[], literal: string): KeySequence {
  sequenceCount++;
  return { keys, literal, branches: new Map(), likely: undefined, itemCount: 0, reader: undefined };
}

export function emptySequence(): KeySequence {
  if (root === undefined || sequenceCount > MAX_SEQUENCES) {
    sequenceCount = 0;
    root = createSequence([], '');
  }
  return root;
}

/** `sequence` with one more key, or undefined if the key repeats or the result is too large to keep. */
export function extend(sequence: KeySequence, key: string): KeySequence | undefined {
  let branch = sequence.branches.get(key);
  if (branch === undefined) {
    if (
      sequence.keys.length === MAX_SMALL_TABLE ||
      key.length > MAX_KEY_LENGTH ||
      sequence.keys.includes(key)
    )
      return undefined;
    // The name of a property is the engine's one copy of its text, which compares fastest.
    const ownKey = Object.keys({ [key]: true })[0]!;
    branch = createSequence([...sequence.keys, ownKey], JSON.stringify(key));
    sequence.branches.set(ownKey, branch);
  }
  sequence.likely = branch;
  return branch;
}
