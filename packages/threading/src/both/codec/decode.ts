import { createDomException, type DomExceptionParts } from './dom-exception.js';
import { keysOf } from './layouts.js';
import { Bytes, ERROR_CLASSES, keep, type Message, NOTHING, Tag } from './message.js';
import { Reader } from './reader.js';
import { knownType, loadType, type TypeReference } from './value-types.js';

/** What {@link decode} returns when the message holds a dross type that this thread must first load. */
export class Deferred {
  /** The decoded value, in a box because it may have a `then` of its own. */
  readonly promise: Promise<{ readonly value: unknown }>;

  constructor(message: Message, missing: TypeReference) {
    this.promise = loadType(missing).then(() => {
      const value = decode(message);
      return value instanceof Deferred ? value.promise : { value };
    });
  }
}

/** The value in a message, or a {@link Deferred}. Either way the message's bytes are free afterwards. */
export function decode(message: Message): unknown {
  try {
    return new Decoder(message).value();
  } catch (error) {
    if (error instanceof MissingType) return new Deferred(keep(message), error.reference);
    throw error;
  }
}

export function blankDecoder(): object {
  return new Decoder({
    bytes: new Bytes(new ArrayBuffer(0)),
    start: 0,
    end: 0,
    attachments: NOTHING,
    transfer: NOTHING,
  });
}

class MissingType extends Error {
  readonly reference: TypeReference;

  constructor(reference: TypeReference) {
    super(reference.name);
    this.reference = reference;
  }
}

type Fields = Record<string, unknown>;
type ViewClass = new (memory: unknown, offset: number, length: number) => object;

class Decoder {
  readonly #in: Reader;
  readonly #attachments: readonly unknown[];
  readonly #objects: unknown[] = [];
  #layouts: (readonly string[])[] | undefined;

  constructor(message: Message) {
    this.#in = new Reader(message);
    this.#attachments = message.attachments;
  }

  value(): unknown {
    const input = this.#in;
    const tag = input.byte();
    switch (tag) {
      case Tag.int32:
      case Tag.float64:
        return input.number(tag);
      case Tag.shortLatin1:
      case Tag.latin1:
      case Tag.utf16:
        return input.string(tag);
      case Tag.record:
        return this.#fields(this.#met({}));
      case Tag.recordByLayout:
        return this.#recordByLayout();
      case Tag.array:
        return this.#array();
      case Tag.undefined:
        return undefined;
      case Tag.null:
        return null;
      case Tag.false:
      case Tag.true:
        return tag === Tag.true;
      case Tag.int64:
      case Tag.bigint:
        return input.bigint(tag);
      case Tag.longText:
        return this.#attachments[input.number()];
      case Tag.reference:
        return this.#objects[input.number()];
      default:
        return this.#instance(tag);
    }
  }

  #instance(tag: number): unknown {
    const input = this.#in;
    switch (tag) {
      case Tag.drossValue:
        return this.#builtFromParts(() => this.#drossValue());
      case Tag.view:
        return this.#builtFromParts(() => this.#view());
      case Tag.irregularArray:
        return this.#fields(this.#met(new Array<unknown>(input.number())));
      case Tag.map:
        return this.#map();
      case Tag.set:
        return this.#set();
      case Tag.date:
        return this.#met(new Date(input.number()));
      case Tag.regExp:
        return this.#met(new RegExp(input.string(), input.string()));
      case Tag.arrayBuffer:
        return this.#met(input.block());
      case Tag.error:
        return this.#error();
      case Tag.domException:
        return this.#domException();
      default:
        return this.#met(this.#attachments[input.number()]);
    }
  }

  #met<T>(object: T): T {
    this.#objects.push(object);
    return object;
  }

  /** An object takes its number before its parts do, even if it can only be built after them. */
  #builtFromParts(build: () => unknown): unknown {
    const number = this.#objects.push(undefined) - 1;
    return (this.#objects[number] = build());
  }

  #fields(target: object): object {
    while (!this.#in.isAtEnd()) assign(target, this.#in.key(), this.value());
    return target;
  }

  #recordByLayout(): object {
    const keys = ((this.#layouts ??= [])[this.#in.number()] ??= keysOf(this.#in.string()));
    const record = this.#met({});
    for (const key of keys) assign(record, key, this.value());
    return record;
  }

  #array(): unknown[] {
    const length = this.#in.number();
    const array = this.#met(new Array<unknown>(length));
    for (let index = 0; index < length; index++) array[index] = this.value();
    return array;
  }

  #map(): Map<unknown, unknown> {
    const map = this.#met(new Map<unknown, unknown>());
    while (!this.#in.isAtEnd()) map.set(this.value(), this.value());
    return map;
  }

  #set(): Set<unknown> {
    const set = this.#met(new Set<unknown>());
    for (let left = this.#in.number(); left > 0; left--) set.add(this.value());
    return set;
  }

  #view(): object {
    const className = this.#in.string();
    const offset = this.#in.number();
    const length = this.#in.number();
    const memory = this.value() as ArrayBufferLike;
    if (className === 'Buffer') return Buffer.from(memory, offset, length);
    return new ((globalThis as Fields)[className] as ViewClass)(memory, offset, length);
  }

  #drossValue(): unknown {
    const reference = this.value() as TypeReference;
    const type = knownType(reference);
    if (type === undefined) throw new MissingType(reference);
    return type.unpack(this.value());
  }

  #error(): object {
    const type = ERROR_CLASSES[this.#in.byte()]!;
    const error = type === AggregateError ? new AggregateError([]) : new (type as ErrorConstructor)();
    return this.#errorFields(this.#met(error), ['name']);
  }

  #domException(): object {
    const error = this.#builtFromParts(() => createDomException(this.value() as DomExceptionParts));
    return this.#errorFields(error as Error, ['name', 'message', 'code']);
  }

  /** The fields among `inherited` are left to the class, where it gives the same value. */
  #errorFields(error: Error, inherited: readonly string[]): object {
    while (!this.#in.isAtEnd()) {
      const key = this.#in.string();
      const value = this.value();
      if (!inherited.includes(key) || value !== Reflect.get(error, key)) define(error, key, value, false);
    }
    return this.#fields(error);
  }
}

function assign(target: object, key: string, value: unknown): void {
  if (key === '__proto__') define(target, key, value, true);
  else (target as Fields)[key] = value;
}

function define(target: object, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}
