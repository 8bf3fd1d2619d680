// The types that lead from what a program describes to what it may send, and to what `encode` gives.
import type { Class } from '../protocol/type.js';
import type { Description, InferFields, StandardSchema } from './description.js';
import type { ShapeTypes } from './shape-types.js';
import type { Shape, ShapeEncodeOptions } from './types.js';

/**
 * A {@link Shape} whose type also says what it takes and what it encodes to, as typed clients and form libraries
 * need. The builder gives these. An annotation such as `Shape<Tree>` forgets both, so they become `unknown`.
 * `TypedShape<Tree, { input: TreeInput; encoded: TreeJson }>` keeps them.
 */
// The compiler works out a member of `Types` only when it is used, but every type argument at once.
export interface TypedShape<T, Types extends ShapeTypes.Known = ShapeTypes.Known> extends Shape<T> {
  /** Standard Schema and Standard JSON Schema. Its `types` exist only for the compiler. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: StandardSchema<T>['~standard']['validate'];
    readonly jsonSchema: Shape<unknown>['~standard']['jsonSchema'];
    readonly types?:
      | {
          readonly input: Types['input'];
          readonly output: T;
          readonly encoded: Types['encoded'];
          readonly isRow: Types['isRow'];
        }
      | undefined;
  };
  /** As {@link Shape.encode}, with the type of the data. A missing value that has no key to leave out is null. */
  encode(value: T, options?: ShapeEncodeOptions): ShapeTypes.NullIfMissing<Types['encoded']>;
}

/**
 * What `parse` takes for a shape or a description, and the input type of Standard Schema. A `Decimal`, a bigint or a
 * date may be text, and an optional key may be null. The compiler gives up on shapes nested about 15 deep.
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
                : Exclude<ShapeTypes.Present, bigint>
              : ShapeTypes.EncodedFields<D, InferFields<D>>;
