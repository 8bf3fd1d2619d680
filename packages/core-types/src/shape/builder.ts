import { checkFunction, invalid } from '../arguments/checks.js';
import type { Class } from '../protocol/type.js';
import { isPlainObject } from '../value/from-input.js';
import { RecordPart } from './collections.js';
import { partOf } from './compile.js';
import type { Description, Infer, InferUnion } from './description.js';
import { TextualPart } from './instances.js';
import { IntegerPart } from './numbers.js';
import { LiteralPart } from './scalars.js';
import { shapeOf } from './shape.js';
import type { Shape } from './types.js';
import { UnionPart } from './union.js';
import { LazyPart, NullablePart, OptionalPart, RefinedPart } from './wrappers.js';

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
  /** The description, where `test` holds, in writing too. The test may be called more than once for one value. */
  refine<const D extends Description>(
    description: D,
    test: (value: Infer<D>) => boolean,
    message: string,
  ): Shape<Infer<D>>;
  /** A `DateTime` that is a time of day alone, which `DateTime` by itself refuses: `shape.timeOfDay(DateTime)`. */
  timeOfDay<T extends { readonly precision: string }>(type: Class<T>): Shape<T>;
}

function oneOf(...literals: unknown[]): Shape<unknown> {
  if (literals.length === 0) throw invalid('The number of literals must be at least 1', 0);
  for (const literal of literals) {
    if (
      literal === null ||
      typeof literal === 'string' ||
      typeof literal === 'boolean' ||
      Number.isFinite(literal)
    )
      continue;
    const remedy = Array.isArray(literal) ? 'Spread the array, as in oneOf(...names)' : undefined;
    throw invalid('A literal must be a string, a finite number, a boolean or null', literal, remedy);
  }
  return shapeOf(new LiteralPart(literals as string[]));
}

function union(key: unknown, variants: unknown): Shape<unknown> {
  if (typeof key !== 'string') throw invalid("A union's key must be a string", key);
  if (!isPlainObject(variants) || Object.keys(variants).length === 0)
    throw invalid('The variants must be an object of names and descriptions', variants);
  const parts = Object.entries(variants).map(
    ([name, variant]) => [name, partOf(variant, [name]).asVariant(key, name)] as const,
  );
  return shapeOf(new UnionPart(key, new Map(parts)));
}

function lazy(describe: () => unknown): Shape<unknown> {
  checkFunction('The argument of lazy', describe);
  return shapeOf(new LazyPart(() => partOf(describe())));
}

function refine(description: unknown, test: (value: unknown) => unknown, message: unknown): Shape<unknown> {
  checkFunction('The test of refine', test);
  if (typeof message !== 'string') throw invalid('The message of refine must be a string', message);
  return shapeOf(new RefinedPart(partOf(description), test, message));
}

function timeOfDay(type: unknown): Shape<unknown> {
  const part = typeof type === 'function' ? partOf(type) : undefined;
  if (!(part instanceof TextualPart) || part.timeOfDayTest === undefined)
    throw invalid('The argument of timeOfDay must be a class that can hold a time of day', type);
  return shapeOf(new TextualPart(part.type, part.descriptor, true));
}

/**
 * Says what a program wants of its input. The {@link Shape} then reads JSON, streams, rows and plain data straight
 * into typed objects, with no digit lost, and writes them back.
 */
export const shape = Object.assign((description: unknown) => shapeOf(partOf(description)), {
  integer: shapeOf(new IntegerPart()),
  optional: (description: unknown, fallback?: unknown) =>
    shapeOf(new OptionalPart(partOf(description), fallback)),
  nullable: (description: unknown) => shapeOf(new NullablePart(partOf(description))),
  record: (description: unknown) => shapeOf(new RecordPart(partOf(description))),
  oneOf,
  union,
  lazy,
  refine,
  timeOfDay,
}) as ShapeBuilder;
