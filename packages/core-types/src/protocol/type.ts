/** The brand. A dross class and its instances hold their {@link TypeDescriptor} under this key. */
export const TYPE: unique symbol = Symbol.for('dross.type');

/** How instances of a type live inside a `Value`. They must be immutable and have a string `toJSON()`. */
export interface ValueTraits<T> {
  /** What `Value.kind` reports. */
  readonly kind: string;
  /** A total order that is the same on every host. Zero means equal. */
  order(a: T, b: T): number;
  /** The instance that `text` stands for if it is in the type's own JSON form. Never throws. */
  revive?(text: string): T | undefined;
  /** What stands in JSON in place of `toJSON()` under `dates: 'rfc3339'`, for a type that holds times. */
  toRfc3339?(instance: T): string;
  /** Likewise under `dates: 'sql'`, as in `2024-01-31 08:00:00.123456`. A moment is in UTC. */
  toSql?(instance: T): string;
}

/** What a shape tells the reader of a type. */
export interface TypeReaderOptions {
  /** The zone of times that name none. */
  readonly zone: unknown;
  /** The locale of text. */
  readonly locale: string | undefined;
  /** Patterns of `parseExact`, or `unix`, `unix-ms` or `excel`. It is absent unless the program gave some. */
  readonly dateFormat?: readonly string[];
  /** The code of the currency that amounts must have. Only a type that `isAmount` is told. */
  readonly currency?: string | undefined;
}

/** Takes text, an instance or another library's equivalent, and gives `undefined` for input of another kind. */
export type TypeReader<T> = (
  input: unknown,
) => { ok: true; value: T } | { ok: false; error: Error } | undefined;

/** Some of a type's instances, which a shape can ask for. */
export interface TypeForm<T> {
  /** Whether the instance is one of them. A shape asks this of all that it reads and writes. */
  has(instance: T): boolean;
  /** Stands in for the type's own `reader`. */
  reader(options: TypeReaderOptions): TypeReader<T>;
}

/** What a type says about itself, so that no package needs a registry or an import with side effects. */
export interface TypeDescriptor<T = unknown> {
  /** Unique among dross's types, and the name under which `moduleUrl` exports the class. */
  readonly name: string;
  /** The package that defines the type. */
  readonly packageName: string;
  /** The URL of a module that exports the class, from which another thread can load it. Empty in a browser. */
  readonly moduleUrl: string;
  /**
   * The instance as data for structured clone, in which other dross values may remain. Copies of a package
   * exchange instances in this form, so it never changes between versions.
   */
  pack(instance: T): unknown;
  /** The inverse of `pack`. */
  unpack(packed: unknown): T;
  /** Present if instances can be stored in a `Value`. */
  readonly traits?: ValueTraits<T>;
  /**
   * How a shape reads the type where the class's own `parse` is not enough. The function that it returns takes text,
   * an instance or another library's equivalent, and gives a `Result`, or `undefined` for input of another kind.
   */
  reader?(options: {
    readonly zone: unknown;
    readonly locale: string | undefined;
    readonly dateFormat?: readonly string[];
    readonly currency?: string | undefined;
  }): (input: unknown) => { ok: true; value: T } | { ok: false; error: Error } | undefined;
  /**
   * A shorter way to what `reader` gives, in any zone and without a locale, for the text from `start` to `end`. Only
   * bytes below 0x80 stand for themselves. It may give up with `undefined` on any text, and never throws.
   */
  readonly readBytes?: (bytes: Uint8Array, start: number, end: number) => T | undefined;
  /**
   * True for an amount in a currency. Its `reader` gets the shape's `currency` and, as `locale`, the one for numbers,
   * and also takes `{ amount, currency }`. Its text has a point only as the decimal mark.
   */
  readonly isAmount?: boolean;
  /** Present if an instance may be a time of day alone. A shape refuses those, and `shape.timeOfDay` the others. */
  isTimeOfDay?(instance: T): boolean;
  /** What `shape.date` and `shape.moment` take. A moment is written with `toRfc3339`. */
  readonly forms?: { readonly date?: TypeForm<T>; readonly moment?: TypeForm<T> };
  /**
   * The JSON Schema of the type's text, in keywords that every draft has. `io` says whether it is for all that a
   * shape reads without options, or for what it writes. Without this, the schema is that of any string.
   */
  jsonSchema?(io: 'input' | 'output', form?: 'date' | 'moment' | 'timeOfDay'): Record<string, unknown>;
}

/** A class, whether or not its constructor is public. */
export interface Class<T> {
  /** What its instances inherit from. */
  readonly prototype: T;
}

type Branded = { readonly [TYPE]?: TypeDescriptor } | null | undefined;

/** The descriptor of an instance of a dross type, from any copy of its package. */
export function typeOf(instance: unknown): TypeDescriptor | undefined {
  return typeof instance === 'object' ? (instance as Branded)?.[TYPE] : undefined;
}

/** The descriptor of a dross class. */
export function typeOfClass(type: unknown): TypeDescriptor | undefined {
  return typeof type === 'function' ? (type as Branded)?.[TYPE] : undefined;
}

/** Brands a class and makes `instanceof` follow the brand. Call it from the class's static block. */
export function defineType<T extends object>(type: Class<T>, descriptor: TypeDescriptor<T>): void {
  Object.defineProperty(type.prototype, TYPE, { value: descriptor });
  Object.defineProperty(type, TYPE, { value: descriptor });
  // Bundlers rename classes, also when they do not minify.
  if (Reflect.get(type, 'name') !== descriptor.name)
    Object.defineProperty(type, 'name', { value: descriptor.name });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: Class<object>, candidate: unknown): boolean {
      // Subclasses inherit this method, and must not claim every instance of their base.
      if (this !== type) return Object.prototype.isPrototypeOf.call(this.prototype, candidate as object);
      return typeOf(candidate)?.name === descriptor.name;
    },
  });
}

/**
 * `candidate` as an instance of this copy of `type`, or `undefined` if it is something else. An instance from
 * another copy is rebuilt, because that copy's fields may differ.
 */
export function adopt<T>(type: Class<T>, candidate: unknown): T | undefined {
  const theirs = typeOf(candidate);
  if (theirs === undefined) return undefined;
  const ours = typeOfClass(type) as TypeDescriptor<T>;
  if (theirs === ours) return candidate as T;
  return theirs.name === ours.name ? ours.unpack(theirs.pack(candidate)) : undefined;
}

/** Sets what `console.log` prints for a class's instances in Node. */
export function defineInspect<T extends object>(type: Class<T>, show: (instance: T) => string): void {
  Object.defineProperty(type.prototype, Symbol.for('nodejs.util.inspect.custom'), {
    value(this: T): string {
      return show(this);
    },
  });
}
