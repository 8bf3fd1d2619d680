// The types that lead from what a program describes to what it may send, and to what `encode` gives.
import type { Class } from '../protocol/type.js';
import type { Description } from './description.js';
import type { ShapeTypes } from './shape-types.js';
import type { Shape, ShapeEncodeOptions } from './types.js';

/**
 * A {@link Shape} whose type also says what it takes and what it encodes to, as typed clients and form libraries
 * need. The builder gives these. An annotation such as `Shape<Tree>` forgets both, so they become `unknown`.
 */
export interface TypedShape<
  T,
  Input = unknown,
  Encoded = unknown,
  IsRow extends boolean = boolean,
> extends Shape<T> {
  /** The interface of Standard Schema. Its `types` exist only for the compiler. */
  readonly '~standard': Omit<Shape<T>['~standard'], 'types'> & {
    readonly types?:
      | { readonly input: Input; readonly output: T; readonly encoded: Encoded; readonly isRow: IsRow }
      | undefined;
  };
  /** As {@link Shape.encode}, with the type of the data. A missing value that has no key to leave out is null. */
  encode(value: T, options?: ShapeEncodeOptions): Encoded extends undefined ? null : Encoded;
}

/**
 * What `parse` takes for a shape or a description, and the input type of Standard Schema. A `Decimal`, a bigint or a
 * date may be text, and an optional key may be null.
 */
export type InferInput<D> = Description extends D
  ? ShapeTypes.Unspecific<D>
  : D extends { readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined } }
    ? Input
    : D extends StringConstructor
      ? string
      : D extends NumberConstructor
        ? number
        : D extends BooleanConstructor
          ? boolean
          : D extends BigIntConstructor
            ? bigint | number | string
            : D extends readonly (infer Item)[]
              ? InferInput<Item>[]
              : D extends Class<infer Instance> & { readonly name: string }
                ? ShapeTypes.InputFor<Instance>
                : ShapeTypes.WithOptionalKeys<{ -readonly [Key in keyof D]: InferInput<D[Key]> }>;

/** The plain JSON data that `encode` gives for a shape or a description. */
export type InferEncoded<D> = Description extends D
  ? ShapeTypes.Unspecific<D>
  : D extends { readonly '~standard': { readonly types?: infer Types } }
    ? ShapeTypes.EncodedBy<D, NonNullable<Types>>
    : D extends StringConstructor | BigIntConstructor
      ? string
      : D extends NumberConstructor
        ? number
        : D extends BooleanConstructor
          ? boolean
          : D extends readonly (infer Item)[]
            ? ShapeTypes.NullIfMissing<InferEncoded<Item>>[]
            : D extends Class<infer Instance> & { readonly name: string }
              ? Instance extends { toJSON(): string }
                ? string
                : ShapeTypes.Present
              : ShapeTypes.WithOptionalKeys<{ -readonly [Key in keyof D]: InferEncoded<D[Key]> }>;
