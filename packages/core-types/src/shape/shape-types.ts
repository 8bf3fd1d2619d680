import type { Decimal } from '../decimal/decimal.js';
import type { ShapeLimits } from './builder-options.js';
import type { Description } from './description.js';
import type { InferEncoded } from './typed-shape.js';

/**
 * The steps by which the builder works out types. They are exported so that the compiler can name them in the
 * declaration files of generic functions. Programs need only `Infer`, `InferInput` and `InferEncoded`.
 */
// eslint-disable-next-line @typescript-eslint/no-namespace -- One export stands for all of them.
export declare namespace ShapeTypes {
  /** What a `TypedShape` may know: what it takes, what it encodes to, and whether it reads rows. */
  type Known = { readonly input?: unknown; readonly encoded?: unknown; readonly isRow?: boolean };

  /** What stands for an instance. Classes go by their members, since they may come from another package or copy. */
  type InputFor<Instance> = Instance extends { toJSON(): string }
    ? Instance extends DecimalLike
      ? Instance | bigint | number | string
      : Instance extends { readonly precision: string }
        ? Instance | Date | string
        : Instance extends Iterable<number>
          ? Instance | Uint8Array | string
          : Instance extends Record<'amount' | 'currency', unknown>
            ? Instance | string | { amount: Decimal | bigint | number | string; currency: string }
            : Instance | string
    : Present;

  /** The object without fields stays as it is, and nothing is known of `Description` itself. */
  type Unspecific<D> = string extends D ? D : unknown;

  /** What tells a `Decimal` from the other classes. */
  type DecimalLike = Record<'isNaN' | 'scale', unknown>;

  /** JSON has null for a missing item. */
  type NullIfMissing<T> = T extends undefined ? null : T;

  /** What a `Value` takes and encodes to. Unlike `unknown`, it may not be missing. */
  type Present = object | string | number | bigint | boolean | null;

  /** What is written as it is. */
  type JsonData =
    string | number | boolean | null | undefined | readonly JsonData[] | { readonly [key: string]: JsonData };

  /** A validator's output is written as it is. A bare `Shape<T>` may hide a codec, so its `T` says nothing. */
  type EncodedBy<Schema, Types> = Types extends { readonly encoded: infer Encoded }
    ? Encoded
    : Schema extends { readonly parseRow: unknown }
      ? unknown
      : Types extends { readonly output: infer Output extends JsonData }
        ? Output
        : unknown;

  /** The keys are those of the output, so that the compiler need not descend through all nested objects at once. */
  type EncodedFields<D, Output> = Output extends unknown
    ? { [Key in keyof Output]: InferEncoded<D[Key & keyof D]> }
    : never;

  /** The fields, with each key optional that may be `undefined`. */
  type WithOptionalKeys<Fields> = Partial<Fields> & {
    [Key in keyof Fields as undefined extends Fields[Key] ? never : Key]: unknown;
  } extends infer Keys
    ? { [Key in keyof Keys]: Fields[Key & keyof Fields] }
    : never;

  /** Fields, or a shape of them. Arrays and the dross classes are objects too, but have no fields to compose. */
  type ObjectDescription =
    | { readonly [key: string]: Description }
    // Two members stand for `Shape`, since comparing all of them costs the compiler a third of its work.
    | {
        readonly parseRow: unknown;
        assert(data: unknown): object & { readonly toJSON?: never; readonly [Symbol.iterator]?: never };
      };

  /** Whether `shape.configure` has made it a row. */
  type IsRow<D> = D extends {
    readonly '~standard': { readonly types?: { readonly isRow: true } | undefined };
  }
    ? true
    : false;

  /** For `shape.extend`. */
  type Extended<Base, More> = unknown extends Base | More
    ? unknown
    : Omit<Base, keyof More> & More extends infer Both
      ? { [Key in keyof Both]: Both[Key] }
      : never;

  /** For `shape.pick`. */
  type Picked<T, Keys> = Only<T, Keys & keyof T>;

  /** For `shape.omit`. */
  type Omitted<T, Keys> = Only<T, Exclude<keyof T, Keys>>;

  /** `Pick` that leaves `unknown` as it is, and that editors show as fields. */
  type Only<T, Keys extends keyof T> = unknown extends T ? unknown : { [Key in Keys]: T[Key] };

  /** For `shape.partial`. A fallback hides from `T` that a field is optional, so `Input` is asked as well. */
  type Patch<T, Input> = unknown extends T
    ? unknown
    : {
        [Key in keyof T]?:
          | T[Key]
          | (undefined extends T[Key] ? null : Key extends keyof Input ? NullIfOptional<Input[Key]> : never);
      };

  /** Null, if a field with this input is known to be optional. */
  type NullIfOptional<Input> = unknown extends Input ? never : undefined extends Input ? null : never;

  /** A variant of `shape.union`, with its name under `Tag`. */
  type Tagged<Tag extends string, Name extends string | number, Variant> = (
    unknown extends Variant
      ? Record<Tag, `${Name}`> & Record<string, unknown>
      : Variant extends Record<Tag, unknown>
        ? Variant
        : Record<Tag, `${Name}`> & Variant
  ) extends infer Fields
    ? { [Key in keyof Fields]: Fields[Key] }
    : never;

  /** Text by name. A flag may stay a boolean, as a form's checkbox gives it, and a list of one may be its text alone. */
  type AsRow<Input> = unknown extends Input
    ? unknown
    : Input extends undefined
      ? undefined
      : Input extends boolean
        ? boolean | string
        : Input extends string | number | bigint | null | Uint8Array | { toJSON(): unknown }
          ? string
          : Input extends readonly (infer Item)[]
            ? | { [Index in keyof Input]: AsRow<Input[Index]> }
              | (Item[] extends Input ? Extract<AsRow<Item>, string> : never)
            : { [Key in keyof Input]: AsRow<Input[Key]> };

  /** With numbers wherever a date may stand. */
  type WithNumericDates<Input> = unknown extends Input
    ? unknown
    : Input extends { readonly precision: string; toJSON(): string }
      ? Input | number
      : Input extends Uint8Array | { toJSON(): unknown }
        ? Input
        : { [Key in keyof Input]: WithNumericDates<Input[Key]> };

  /** The input under the options `row` and `dateFormat`. */
  type Configured<Input, Row, DateFormat> = [Row] extends [true]
    ? AsRow<Input>
    : [Extract<'unix' | 'unix-ms' | 'excel', DateFormat>] extends [never]
      ? Input
      : WithNumericDates<Input>;

  /** The limits that suit values of type `T`. */
  type Limits<T> = unknown extends T
    ? ShapeLimits
    : true extends IsFixed<T>
      ? Record<string, never>
      : [T] extends [string | null | undefined]
        ? Pick<ShapeLimits, 'minLength' | 'maxLength' | 'pattern' | 'format'>
        : [T] extends [string | readonly unknown[] | null | undefined]
          ? Pick<ShapeLimits, 'minLength' | 'maxLength'>
          : [T] extends [DecimalLike | bigint | number | null | undefined]
            ? Pick<
                ShapeLimits<Decimal | bigint | number | string>,
                | 'min'
                | 'max'
                | 'above'
                | 'below'
                | 'multipleOf'
                | ([T] extends [object | null | undefined] ? 'maxScale' : never)
              >
            : [T] extends [{ compare(other: never): number; toJSON(): string } | null | undefined]
              ? Pick<ShapeLimits<InputFor<NonNullable<T>>>, 'min' | 'max' | 'above' | 'below'>
              : Record<string, never>;

  /** Whether it is a literal or a tuple, which take no limits. */
  type IsFixed<T> = T extends readonly unknown[]
    ? IsFixed<T['length']>
    : T extends string | number
      ? string extends T
        ? false
        : number extends T
          ? false
          : true
      : false;
}
