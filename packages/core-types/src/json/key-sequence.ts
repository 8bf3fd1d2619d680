import { MAX_SMALL_TABLE } from '../value/node.js';
import type { Lead } from './leads.js';

const MAX_SEQUENCES = 8192;
const MAX_KEY_LENGTH = 128;

// The tree outlives one call, which serves JSON Lines and many small documents. It starts over when it is full.
let root: KeySequence | undefined;
let sequenceCount = 0;

/**
 * A sequence of distinct keys. Objects tend to repeat theirs, so the parser walks a tree of the sequences it has seen,
 * and objects of one sequence share one list of keys.
 */
export class KeySequence {
  /** What has followed the last key's value. The end of the object leads to this sequence again. */
  readonly leads: Lead<KeySequence>[] = [];
  /** How the objects inside that value have started. */
  readonly innerLeads: Lead<KeySequence>[] = [];
  /** Whether an object has had these keys before. Only then is the text that led here worth remembering. */
  isRepeated = false;
  #keys: readonly string[] | undefined;
  /** Most sequences go on in one way, and need no map. */
  #firstBranch: KeySequence | undefined;
  #otherBranches: Map<string, KeySequence> | undefined;

  private constructor(
    private readonly parent: KeySequence | undefined,
    private readonly key: string,
  ) {
    sequenceCount++;
  }

  static empty(): KeySequence {
    if (root === undefined || sequenceCount > MAX_SEQUENCES) {
      sequenceCount = 0;
      root = new KeySequence(undefined, '');
    }
    return root;
  }

  get isEmpty(): boolean {
    return this.parent === undefined;
  }

  get keys(): readonly string[] {
    return (this.#keys ??= this.#listKeys());
  }

  /** This sequence with one more key, or undefined if the key repeats or the result is too large to keep. */
  extend(key: string): KeySequence | undefined {
    const known = this.#firstBranch?.key === key ? this.#firstBranch : this.#otherBranches?.get(key);
    if (known !== undefined) {
      known.isRepeated = true;
      return known;
    }
    if (key.length > MAX_KEY_LENGTH || !this.#hasRoomFor(key, MAX_SMALL_TABLE)) return undefined;
    // The name of a property is the engine's one copy of its text, which compares fastest.
    const branch = new KeySequence(this, Object.keys({ [key]: true })[0]!);
    if (this.#firstBranch === undefined) this.#firstBranch = branch;
    else (this.#otherBranches ??= new Map()).set(branch.key, branch);
    return branch;
  }

  #hasRoomFor(key: string, room: number): boolean {
    if (this.parent === undefined) return room > 0;
    return this.key !== key && this.parent.#hasRoomFor(key, room - 1);
  }

  #listKeys(): string[] {
    if (this.parent === undefined) return [];
    const keys = this.parent.#listKeys();
    keys.push(this.key);
    return keys;
  }
}
