/** A shape holds a function under this key, which gives its {@link Outline}. */
export const OUTLINE: unique symbol = Symbol.for('dross.shape.outline');

/** A shape, or one of its fields, as the reader of settings sees it. */
export interface Outline {
  /**
   * `group` is an object with known keys, `list` may be an array of single values, and `nested` may be any other
   * container. All else is `text`.
   */
  readonly kind: 'group' | 'list' | 'nested' | 'text';
  /** The fields of a group. A union has those of all its variants. */
  readonly fields: ReadonlyMap<string, Outline>;
  /** Whether it may be missing. */
  readonly isOptional: boolean;
  /** Whether it may be null. */
  readonly isNullable: boolean;
  /** What each `refine` here or on a list's items says. Unlike other custom messages, these cannot quote the input. */
  readonly refusals: readonly string[];
}
