// Public types stand apart from code whose signatures name Node's, so that users need no @types/node.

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
