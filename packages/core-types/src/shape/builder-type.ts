import type { Class } from '../protocol/type.js';
import type { Description, Infer, InferUnion } from './description.js';
import type { Shape } from './types.js';

/** The type of {@link shape}. A description that it cannot read throws `invalid_argument` with its path. */
export interface ShapeBuilder {
  /** The shape of a description such as `{ id: BigInt, amount: Decimal, tags: [String] }`. */
  <const D extends Description>(description: D): Shape<Infer<D>>;
  /** A whole number that a double holds exactly. */
  readonly integer: Shape<number>;
  /** A key that may be missing or null. The result then lacks it. */
  optional<const D extends Description>(description: D): Shape<Infer<D> | undefined>;
  /** A key that may be missing or null. The result then has `fallback`, with arrays and objects copied. */
  optional<const D extends Description>(description: D, fallback: NoInfer<Infer<D>>): Shape<Infer<D>>;
  /** The description, or null. The key must be there. */
  nullable<const D extends Description>(description: D): Shape<Infer<D> | null>;
  /** An object with any keys. */
  record<const D extends Description>(description: D): Shape<Record<string, Infer<D>>>;
  /** One of some strings, numbers, booleans or null. */
  oneOf<const Literals extends readonly (string | number | boolean | null)[]>(
    ...literals: Literals
  ): Shape<Literals[number]>;
  /** Objects that are told apart by the name under `key`, wherever it stands. The variants need not describe that key. */
  union<Key extends string, const Variants extends Readonly<Record<string, Description>>>(
    key: Key,
    variants: Variants,
  ): Shape<InferUnion<Key, Variants>>;
  /** For recursion: `describe` is called once, when the shape is first used. */
  lazy<const D extends Description>(describe: () => D): Shape<Infer<D>>;
  /** The description, where `test` holds, in writing too. */
  refine<const D extends Description>(
    description: D,
    test: (value: Infer<D>) => boolean,
    message: string,
  ): Shape<Infer<D>>;
  /** A `DateTime` that is a time of day alone, which `DateTime` by itself refuses: `shape.timeOfDay(DateTime)`. */
  timeOfDay<T extends { readonly precision: string }>(type: Class<T>): Shape<T>;
}
