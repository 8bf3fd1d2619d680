import type { Class } from '../protocol/type.js';
import type { ShapeCodec, ShapeConfiguration, ShapeNotes, ShapeRefinement } from './builder-options.js';
import type { Description, Infer, InferUnion } from './description.js';
import type { ShapeTypes } from './shape-types.js';
import type { InferEncoded, InferInput, TypedShape } from './typed-shape.js';

/** The type of {@link shape}. A description that it cannot read throws `invalid_argument` with its path. */
export interface ShapeBuilder {
  /** The shape of a description such as `{ id: BigInt, amount: Decimal, tags: [String] }`. */
  <const D extends Description>(
    description: D,
  ): TypedShape<Infer<D>, { input: InferInput<D>; encoded: InferEncoded<D>; isRow: ShapeTypes.IsRow<D> }>;
  /** A whole number that a double holds exactly. */
  readonly integer: TypedShape<number, { input: number; encoded: number }>;
  /** A key that may be missing or null. The result then lacks it. */
  optional<const D extends Description>(
    description: D,
  ): TypedShape<
    Infer<D> | undefined,
    { input: InferInput<D> | null | undefined; encoded: InferEncoded<D> | undefined }
  >;
  /** A key that may be missing or null. The result then has `fallback`, with arrays and objects copied. */
  optional<const D extends Description>(
    description: D,
    fallback: NoInfer<Infer<D>>,
  ): TypedShape<Infer<D>, { input: InferInput<D> | null | undefined; encoded: InferEncoded<D> }>;
  /** The description, or null. The key must be there. */
  nullable<const D extends Description>(
    description: D,
  ): TypedShape<Infer<D> | null, { input: InferInput<D> | null; encoded: InferEncoded<D> | null }>;
  /** An object with any keys. */
  record<const D extends Description>(
    description: D,
  ): TypedShape<
    Record<string, Infer<D>>,
    { input: Record<string, InferInput<D>>; encoded: Record<string, Exclude<InferEncoded<D>, undefined>> }
  >;
  /** An array of fixed length, with a description for each item. */
  tuple<const Items extends readonly Description[]>(
    ...items: Items
  ): TypedShape<
    { -readonly [Index in keyof Items]: Infer<Items[Index]> },
    {
      input: { -readonly [Index in keyof Items]: InferInput<Items[Index]> };
      encoded: { -readonly [Index in keyof Items]: ShapeTypes.NullIfMissing<InferEncoded<Items[Index]>> };
    }
  >;
  /** One of some strings, numbers, booleans or null. */
  oneOf<const Literals extends readonly (string | number | boolean | null)[]>(
    ...literals: Literals
  ): TypedShape<Literals[number], { input: Literals[number]; encoded: Literals[number] }>;
  /** The first of the descriptions that fits. A value is written by the first that takes it. */
  anyOf<const Options extends readonly Description[]>(
    ...options: Options
  ): TypedShape<
    Infer<Options[number]>,
    { input: InferInput<Options[number]>; encoded: InferEncoded<Options[number]> }
  >;
  /** Objects that are told apart by the name under `key`, wherever it stands. The variants need not describe that key. */
  union<Key extends string, const Variants extends Readonly<Record<string, Description>>>(
    key: Key,
    variants: Variants,
  ): TypedShape<
    InferUnion<Key, Variants>,
    {
      input: {
        [Name in keyof Variants & (string | number)]: ShapeTypes.Tagged<
          Key,
          Name,
          InferInput<Variants[Name]>
        >;
      }[keyof Variants & (string | number)];
      encoded: {
        [Name in keyof Variants & (string | number)]: ShapeTypes.Tagged<
          Key,
          Name,
          InferEncoded<Variants[Name]>
        >;
      }[keyof Variants & (string | number)];
    }
  >;
  /** For recursion: `describe` is called once, when the shape is first used. */
  lazy<const D extends Description>(
    describe: () => D,
  ): TypedShape<Infer<D>, { input: InferInput<D>; encoded: InferEncoded<D>; isRow: ShapeTypes.IsRow<D> }>;

  /**
   * An object with more fields, which replace those of the same name. Like `pick`, `omit` and `partial`, it throws
   * `invalid_argument` for an object that has a `refine`, whose test may need a field that has changed.
   */
  extend<const D extends ShapeTypes.ObjectDescription, const More extends ShapeTypes.ObjectDescription>(
    description: D,
    more: More,
  ): TypedShape<
    ShapeTypes.Extended<NonNullable<Infer<D>>, NonNullable<Infer<More>>>,
    {
      input: ShapeTypes.Extended<
        InferInput<D>,
        ShapeTypes.IsRow<D> extends true ? ShapeTypes.AsRow<InferInput<More>> : InferInput<More>
      >;
      encoded: ShapeTypes.Extended<InferEncoded<D>, InferEncoded<More>>;
      isRow: ShapeTypes.IsRow<D>;
    }
  >;
  /** An object with only the fields that are named. */
  pick<const D extends ShapeTypes.ObjectDescription, Key extends keyof Infer<D> = never>(
    description: D,
    ...keys: readonly Key[]
  ): TypedShape<
    ShapeTypes.Picked<Infer<D>, Key>,
    {
      input: ShapeTypes.Picked<InferInput<D>, Key>;
      encoded: ShapeTypes.Picked<InferEncoded<D>, Key>;
      isRow: ShapeTypes.IsRow<D>;
    }
  >;
  /** An object without the fields that are named. */
  omit<const D extends ShapeTypes.ObjectDescription, Key extends keyof Infer<D> = never>(
    description: D,
    ...keys: readonly Key[]
  ): TypedShape<
    ShapeTypes.Omitted<Infer<D>, Key>,
    {
      input: ShapeTypes.Omitted<InferInput<D>, Key>;
      encoded: ShapeTypes.Omitted<InferEncoded<D>, Key>;
      isRow: ShapeTypes.IsRow<D>;
    }
  >;
  /**
   * The changes to an object, as for PATCH. Each key may be absent, and then stays absent whatever its fallback. Null
   * is kept where the field is optional or nullable, and refused elsewhere. An annotation such as `Shape<User>` hides
   * fallbacks from the compiler, which then cannot tell that those fields may be null.
   */
  partial<const D extends ShapeTypes.ObjectDescription>(
    description: D,
  ): TypedShape<
    ShapeTypes.Patch<Infer<D>, InferInput<D>>,
    {
      input: unknown extends InferInput<D> ? unknown : Partial<InferInput<D>>;
      encoded: ShapeTypes.Patch<InferEncoded<D>, InferInput<D>>;
      isRow: ShapeTypes.IsRow<D>;
    }
  >;

  /**
   * The description within limits, in writing too. A missing value and null stay allowed where they were. A limit that
   * does not suit the description throws `invalid_argument`, as any does on a codec or on another library's validator.
   */
  constrain<const D extends Description>(
    description: D,
    limits: NoInfer<ShapeTypes.Limits<Infer<D>>>,
  ): TypedShape<Infer<D>, { input: InferInput<D>; encoded: InferEncoded<D> }>;
  /** The description, where `test` holds, in writing too. With `{ message, path }` the issue is reported at a field. */
  refine<const D extends Description>(
    description: D,
    test: (value: Infer<D>) => boolean,
    message: string | ShapeRefinement,
  ): TypedShape<Infer<D>, { input: InferInput<D>; encoded: InferEncoded<D> }>;
  /** A type of your own, such as `URL`, that is read and written through the description. */
  codec<const D extends Description, T>(
    description: D,
    codec: ShapeCodec<Infer<D>, T>,
  ): TypedShape<T, { input: InferInput<D>; encoded: InferEncoded<D> }>;
  /** The description with notes for its JSON Schema. It reads and writes as before. */
  describe<const D extends Description>(
    description: D,
    notes: NoInfer<ShapeNotes<Infer<D>>>,
  ): TypedShape<Infer<D>, { input: InferInput<D>; encoded: InferEncoded<D>; isRow: ShapeTypes.IsRow<D> }>;
  /**
   * The description with default reading options, which those of a call override. With `row: true` it serves query
   * strings and forms, and its input type is text by name.
   */
  configure<const D extends Description, Row extends boolean = false, Format extends string = never>(
    description: D,
    options: ShapeConfiguration & {
      readonly row?: Row | undefined;
      readonly dateFormat?: Format | readonly Format[] | undefined;
    },
  ): TypedShape<
    Infer<D>,
    {
      input: ShapeTypes.Configured<InferInput<D>, Row, Format>;
      encoded: InferEncoded<D>;
      isRow: [Row] extends [true] ? true : ShapeTypes.IsRow<D>;
    }
  >;

  /** A `DateTime` that is a date alone, such as `2024-01-31`. It never takes on `zone`: `shape.date(DateTime)`. */
  date<T extends { readonly precision: string }>(
    type: Class<T>,
  ): TypedShape<T, { input: T | string; encoded: string }>;
  /** A `DateTime` that names its offset or zone, or a `Date`. It is written as RFC 3339: `shape.moment(DateTime)`. */
  moment<T extends { readonly precision: string }>(
    type: Class<T>,
  ): TypedShape<T, { input: T | Date | string; encoded: string }>;
  /** A `DateTime` that is a time of day alone, which `DateTime` by itself refuses: `shape.timeOfDay(DateTime)`. */
  timeOfDay<T extends { readonly precision: string }>(
    type: Class<T>,
  ): TypedShape<T, { input: T | string; encoded: string }>;
}
