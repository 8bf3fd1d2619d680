// The types that lead from what a program describes to what it gets.
import type { Class } from '../protocol/type.js';

/** What a validator answers through the Standard Schema interface. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

/** A validator of zod, valibot, arktype or any other library that follows Standard Schema. Every shape is one. */
export interface StandardSchema<T = unknown> {
  /** The interface that such libraries share. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
    readonly types?: { readonly input: unknown; readonly output: T } | undefined;
  };
}

/**
 * Standard JSON Schema, through which other libraries ask a shape for its schema. The targets are those of
 * `toJsonSchema`, and any other throws `invalid_argument`.
 */
export interface StandardJsonSchemaConverter {
  /** The schema of what the shape reads. */
  readonly input: (options: {
    readonly target: string;
    readonly libraryOptions?: unknown;
  }) => Record<string, unknown>;
  /** The schema of what the shape's `encode` gives. */
  readonly output: (options: {
    readonly target: string;
    readonly libraryOptions?: unknown;
  }) => Record<string, unknown>;
}

/**
 * What a shape is made from: `String`, `Number`, `Boolean`, `BigInt`, a dross class, an object of descriptions, an
 * array of one, another shape or a validator.
 */
export type Description =
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | (Class<{ equals(other: never): boolean; toJSON(): unknown }> & { readonly name: string })
  | StandardSchema
  // `[String]`, also in a variable without `as const`. With a real array type here, the compiler would report a wrong
  // field at the whole object.
  | (ArrayLike<Description> & { readonly 0?: Description; readonly 1?: never; readonly flat: unknown })
  | { readonly [key: string]: Description };

/** The type that a shape or a description reads. */
export type Infer<D> = Description extends D
  ? unknown
  : D extends {
        readonly '~standard': { readonly types?: { readonly output: infer T } | undefined };
      }
    ? T
    : D extends StringConstructor
      ? string
      : D extends NumberConstructor
        ? number
        : D extends BooleanConstructor
          ? boolean
          : D extends BigIntConstructor
            ? bigint
            : D extends readonly (infer Item)[]
              ? Infer<Item>[]
              : D extends Class<infer Instance> & { readonly name: string }
                ? Instance
                : InferFields<D>;

/** {@link Infer} for an object. A key is optional where its part can give `undefined`. */
export type InferFields<D> = {
  -readonly [Key in keyof D as undefined extends Infer<D[Key]> ? never : Key]: Infer<D[Key]>;
} & {
  -readonly [Key in keyof D as undefined extends Infer<D[Key]> ? Key : never]?: Infer<D[Key]>;
} extends infer Fields
  ? { [Key in keyof Fields]: Fields[Key] }
  : never;

/** {@link Infer} for `shape.union`: each variant, with its name under `Tag`. */
export type InferUnion<Tag extends string, Variants> = {
  [Name in keyof Variants & (string | number)]: (
    Infer<Variants[Name]> extends Record<Tag, unknown>
      ? Infer<Variants[Name]>
      : Record<Tag, `${Name}`> & Infer<Variants[Name]>
  ) extends infer Fields
    ? { [Key in keyof Fields]: Fields[Key] }
    : never;
}[keyof Variants & (string | number)];
