// A shape is a tree of parts. A part is plain data: the reader, the writer and the schema are all made from it.
import type { Decimal } from '../decimal/decimal.js';
import type { Class, TypeDescriptor, TypeReader } from '../protocol/type.js';
import type { PathStep } from '../value/path.js';
import type { StandardSchema } from './description.js';
import type { Preferences } from './visit.js';

export type Part = Leaf | Container | Choice | Wrapper | LazyPart;

export type Leaf = ScalarPart | LiteralPart | TextualPart | ValidatorPart;
export type Container = ObjectPart | ItemsPart | TuplePart;
export type Choice = UnionPart | AnyOfPart;
export type Wrapper =
  OptionalPart | NullPart | RefinedPart | ConstrainedPart | DescribedPart | ConfiguredPart | CodecPart;

export type NumberKind = 'number' | 'integer' | 'bigint' | 'decimal';

export interface ScalarPart {
  readonly kind: 'string' | 'boolean' | 'value' | NumberKind;
}

export type Literal = string | number | boolean | null;

export interface LiteralPart {
  readonly kind: 'literal';
  readonly literals: readonly Literal[];
}

/** A dross class that JSON holds as a string. */
export interface TextualPart {
  readonly kind: 'textual';
  readonly type: Class<unknown> & { parse(text: string): ReturnType<TypeReader<unknown>> };
  readonly descriptor: TypeDescriptor;
  readonly form?: 'date' | 'moment' | 'timeOfDay';
}

/** A validator of another library, or a shape of another copy of this package. */
export interface ValidatorPart {
  readonly kind: 'validator';
  readonly standard: StandardSchema['~standard'];
  /** For the variant of a union: the fields that its results get. */
  readonly tags?: Readonly<Record<string, string>>;
}

export interface ObjectPart {
  readonly kind: 'object';
  readonly fields: ReadonlyMap<string, Part>;
  /** Present for the records of a file: what each field is called there. */
  readonly names?: readonly FieldName[];
}

/** A key in any letter case, or an array's item counted from 1. */
export type FieldName = string | number;

/** An array, or an object with any keys. */
export interface ItemsPart {
  readonly kind: 'array' | 'record';
  readonly item: Part;
}

export interface TuplePart {
  readonly kind: 'tuple';
  readonly items: readonly Part[];
}

/** Objects that are told apart by the name under `key`. Each variant has a part of its own for that key. */
export interface UnionPart {
  readonly kind: 'union';
  readonly key: string;
  readonly variants: ReadonlyMap<string, Part>;
}

export interface AnyOfPart {
  readonly kind: 'anyOf';
  readonly options: readonly Part[];
}

/** A missing value gives `fallback`, and so does null unless `inner` takes it. */
export interface OptionalPart {
  readonly kind: 'optional';
  readonly inner: Part;
  readonly fallback: unknown;
}

/** `patch` is a field of `shape.partial`: a missing value stays missing, and null stays where `inner` may be missing. */
export interface NullPart {
  readonly kind: 'nullable' | 'patch';
  readonly inner: Part;
}

export interface LazyPart {
  readonly kind: 'lazy';
  /** Gives the same part each time. */
  readonly resolve: () => Part;
}

export interface RefinedPart {
  readonly kind: 'refined';
  readonly inner: Part;
  readonly test: (value: unknown) => unknown;
  readonly message: string;
  readonly path: readonly PathStep[];
}

/** `inner` is a string, a number, an array, a textual part or another constrained one, and the limits suit it. */
export interface ConstrainedPart {
  readonly kind: 'constrained';
  readonly inner: Part;
  readonly limits: Limits;
}

/** A `Decimal` for the number kinds, and otherwise an instance of the part's class. */
export interface Bound {
  compare(other: never): number;
  toString(): string;
}

export interface Limits {
  readonly min?: Bound;
  readonly max?: Bound;
  readonly above?: Bound;
  readonly below?: Bound;
  readonly multipleOf?: Decimal;
  readonly maxScale?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** It has the flag `u` and no other, as in JSON Schema. */
  readonly pattern?: RegExp;
  readonly format?: 'email' | 'uuid' | 'uri';
}

export interface DescribedPart {
  readonly kind: 'described';
  readonly inner: Part;
  readonly notes: Notes;
}

export interface Notes {
  readonly id?: string | undefined;
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  readonly examples?: readonly unknown[] | undefined;
  readonly deprecated?: boolean | undefined;
}

export interface ConfiguredPart {
  readonly kind: 'configured';
  readonly inner: Part;
  readonly preferences: Preferences;
  /** Options of `parseJson`. They hold for a whole document, so they count only at the root. */
  readonly syntax: Readonly<Record<string, unknown>>;
}

export interface CodecPart {
  readonly kind: 'codec';
  readonly inner: Part;
  readonly decode: (value: unknown) => unknown;
  readonly encode: (value: unknown) => unknown;
}

/** A lazy part that calls `make` once. */
export function lazily(make: () => Part): LazyPart {
  let part: Part | undefined;
  return { kind: 'lazy', resolve: () => (part ??= make()) };
}

/** `make`, called once for each part. */
export function oncePerPart<T>(make: (part: Part) => T): (part: Part) => T {
  const made = new WeakMap<Part, T>();
  return (part) => {
    if (!made.has(part)) made.set(part, make(part));
    return made.get(part)!;
  };
}

/** The part that limits are about. */
export function subjectOf(part: Part): Part {
  return part.kind === 'constrained' ? subjectOf(part.inner) : part;
}

/** Whether `test` holds for the part, or for one that it hands the same value on to. */
export function leadsTo(part: Part, test: (part: Part) => boolean): boolean {
  if (test(part)) return true;
  if (part.kind === 'lazy') return leadsTo(part.resolve(), test);
  if (part.kind === 'anyOf') return part.options.some((option) => leadsTo(option, test));
  return 'inner' in part && leadsTo(part.inner, test);
}

/** Whether its description allows a missing value. A validator may allow one too, but only says so when it is asked. */
export function isOptional(part: Part): boolean {
  return leadsTo(part, ({ kind }) => kind === 'optional' || kind === 'patch');
}

/** Whether its description names null as one of its values. */
export function isNullable(part: Part): boolean {
  return leadsTo(
    part,
    (inner) =>
      inner.kind === 'nullable' ||
      (inner.kind === 'literal' && inner.literals.includes(null)) ||
      (inner.kind === 'patch' && isOptional(inner.inner)),
  );
}
