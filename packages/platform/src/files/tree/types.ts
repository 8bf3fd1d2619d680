// Public types stand apart from code whose signatures name Node's, so that users need no @types/node.
import type { WalkEntry } from './walk.js';

/** Options of `Files.copy` and `Files.move`. */
export interface TransferOptions {
  /** Whether what has the target's name may be replaced. By default that is `already_exists`. */
  readonly overwrite?: boolean | undefined;
  /**
   * Ends the call with `cancelled`. As after any failure, the source is whole and no partial file is left, though a
   * merge keeps the files that it has finished. A move whose copy is in place is completed.
   */
  readonly signal?: AbortSignal | undefined;
}

/** How far a copy has come. */
export interface CopyProgress {
  /** The files and links that are copied. Directories do not count. */
  readonly files: number;
  /** The bytes that are copied, also those of a large file that is not yet whole. */
  readonly bytes: number;
}

/** Options of `Files.copy`. */
export interface CopyOptions extends TransferOptions {
  /**
   * Patterns of `glob` to leave out of a tree. They start at its top, so `*.log` matches only there. Their wildcards
   * also match names that start with a dot.
   */
  readonly ignore?: string | readonly string[] | undefined;
  /** An entry of the tree for which this is true is left out, and a directory is then not read. It cannot be async. */
  readonly skip?: ((entry: WalkEntry) => boolean) | undefined;
  /** Gets the totals after each file, and now and then within a large one. */
  readonly onProgress?: ((progress: CopyProgress) => void) | undefined;
}
