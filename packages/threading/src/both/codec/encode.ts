import { describe, DrossError, tagOf, type TypeDescriptor, typeOf } from '@dross/core-types/protocol';
import * as types from 'node:util/types';
import {
  errorClassOf,
  isBufferPool,
  isError,
  isOrdinary,
  isRegular,
  isSimple,
  messageOf,
} from './classify.js';
import { domExceptionClassOf, partsOfDomException } from './dom-exception.js';
import { type Layout, layoutOf, MOST_KEYS } from './layouts.js';
import { type Message, NOTHING, Tag } from './message.js';
import { referenceTo } from './value-types.js';
import { Writer } from './writer.js';

const LARGEST_SPARE = 4 * 1024 * 1024;
let spare: Writer | undefined;

/**
 * Takes a snapshot of `value`, which must be used or kept before the next call. `subject` names the value in the
 * `not_supported` error for something that cannot be cloned. What a getter throws passes through. What is in
 * `transfer` is taken from its owner at once, unless `movesLater` leaves that to the port.
 */
export function encode(
  value: unknown,
  subject: string,
  transfer: readonly unknown[] = NOTHING,
  movesLater = false,
): Message {
  // A getter can call back into this function, so the writer is taken, not shared.
  const writer = spare ?? new Writer();
  spare = undefined;
  writer.offset = 0;
  try {
    const encoder = new Encoder(writer, transfer);
    encoder.value(value);
    return encoder.finish(movesLater);
  } catch (error) {
    if (error instanceof TooDeep) {
      throw new DrossError(
        'limit_exceeded',
        `Cannot send the ${subject} to another thread: it is nested more than ${MAX_DEPTH} levels deep. Send a ` +
          'long chain as an array',
      );
    }
    if (!(error instanceof Uncloneable)) throw error;
    const place =
      error.path.length === 0 ? 'it is' : `${subject}${error.path.slice(-12).reverse().join('')} is`;
    throw new DrossError(
      'not_supported',
      `Cannot send the ${subject} to another thread: ${place} ${error.message}. Send data that ` +
        'structuredClone accepts, or dross values',
      error.cause === undefined ? {} : { cause: error.cause },
    );
  } finally {
    if (writer.bytes.buffer.length <= LARGEST_SPARE) spare = writer;
  }
}

export function blankEncoder(): object {
  return new Encoder(new Writer(), NOTHING);
}

class Uncloneable extends Error {
  /** From the offending value up to the root. */
  readonly path: string[] = [];
}

class TooDeep extends Error {}

function within(error: unknown, step: string): unknown {
  if (error instanceof Uncloneable) error.path.push(step);
  return error;
}

type Fields = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 1500;
/** A larger ArrayBuffer is copied once and the copy is moved, which beats copying it from hand to hand. */
const LARGEST_INLINE_MEMORY = 512 * 1024;
/** A longer text would not fit in shared memory, and a port copies it less often as a string than as bytes. */
const LONGEST_INLINE_TEXT = 512 * 1024;

class Encoder {
  readonly #out: Writer;
  #transfer: readonly unknown[];
  #attachments: unknown[] | undefined;
  #copies: ArrayBuffer[] | undefined;
  // Objects are numbered as they are met. Most messages hold only one, which then needs no map.
  #root: object | undefined;
  #numbers: Map<object, number> | undefined;
  #layouts: Map<Layout, number> | undefined;
  #drossValuesInProgress: object[] | undefined;
  #depth = 0;

  constructor(out: Writer, transfer: readonly unknown[]) {
    this.#out = out;
    this.#transfer = transfer;
  }

  finish(movesLater: boolean): Message {
    const { bytes, offset: end } = this.#out;
    const attachments = this.#attachments ?? NOTHING;
    const copies = this.#copies ?? NOTHING;
    if (this.#transfer.length === 0) return { bytes, start: 0, end, attachments, transfer: copies };
    const cargo = { attachments, transfer: [...this.#transfer, ...copies] };
    return { bytes, start: 0, end, ...(movesLater ? cargo : move(cargo)) };
  }

  value(value: unknown): void {
    const out = this.#out;
    if (typeof value === 'number') out.number(value);
    else if (typeof value === 'string') this.#text(value);
    else if (value === null) out.byte(Tag.null);
    else if (typeof value === 'object') this.#object(value);
    else if (value === undefined) out.byte(Tag.undefined);
    else if (typeof value === 'boolean') out.byte(value ? Tag.true : Tag.false);
    else if (typeof value === 'bigint') out.bigint(value);
    else throw new Uncloneable(typeof value === 'symbol' ? 'a symbol' : 'a function');
  }

  #text(text: string): void {
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-conversion -- It spares V8 a search for `length`.
    const { length } = String(text);
    if (length <= LONGEST_INLINE_TEXT) this.#out.string(text, length);
    else this.#attach(text, Tag.longText);
  }

  #object(object: object): void {
    if (this.#wroteReference(object)) return;
    if (++this.#depth > MAX_DEPTH) throw new TooDeep();
    if (Object.getPrototypeOf(object) === Object.prototype) this.#record(object);
    else if (Array.isArray(object)) this.#array(object);
    else this.#instance(object);
    this.#depth--;
  }

  #wroteReference(object: object): boolean {
    if (this.#root === undefined) {
      this.#root = object;
      return false;
    }
    const numbers = (this.#numbers ??= new Map<object, number>().set(this.#root, 0));
    const number = numbers.get(object);
    if (number === undefined) {
      numbers.set(object, numbers.size);
      return false;
    }
    if (this.#drossValuesInProgress?.includes(object)) {
      throw new Uncloneable(`${describe(object)} that contains itself`);
    }
    this.#out.byte(Tag.reference);
    this.#out.number(number);
    return true;
  }

  #instance(object: object): void {
    const out = this.#out;
    const type = typeOf(object);
    if (type !== undefined) this.#drossValue(object, type);
    else if (this.#transfer.includes(object) || types.isSharedArrayBuffer(object)) this.#attach(object);
    else if (Buffer.isBuffer(object)) this.#buffer(object);
    else if (ArrayBuffer.isView(object)) this.#view(object);
    else if (types.isMap(object)) this.#map(object);
    else if (types.isSet(object)) this.#list(Tag.set, [...object]);
    else if (isError(object)) this.#error(object);
    else if (types.isDate(object)) {
      out.byte(Tag.date);
      out.number(object.getTime());
    } else if (types.isRegExp(object)) {
      out.byte(Tag.regExp);
      out.string(object.source);
      out.string(object.flags);
    } else if (types.isArrayBuffer(object) && isSimple(object)) {
      this.#memory(new Uint8Array(object));
    } else if (isOrdinary(object)) this.#record(object);
    else this.#attach(clone(object));
  }

  #record(record: object): void {
    const keys = Object.keys(record);
    if (record === this.#root || keys.length > MOST_KEYS) {
      this.#out.byte(Tag.record);
      this.#fields(record as Fields, keys);
    } else {
      this.#layout(layoutOf(keys));
      this.#values(record as Fields, keys);
    }
  }

  #layout(layout: Layout): void {
    const layouts = (this.#layouts ??= new Map<Layout, number>());
    const number = layouts.get(layout);
    this.#out.byte(Tag.recordByLayout);
    this.#out.number(number ?? layouts.size);
    if (number !== undefined) return;
    layouts.set(layout, layouts.size);
    this.#out.string(layout.spelling);
  }

  #values(record: Fields, keys: readonly string[]): void {
    let index = 0;
    try {
      // In this kind of loop V8 reads a field without looking for it. The next one is for a record that changes meanwhile.
      for (const key in record) {
        if (key !== keys[index]) break;
        this.value(record[key]);
        index++;
      }
      for (; index < keys.length; index++) this.value(record[keys[index]!]);
    } catch (error) {
      throw within(error, `.${keys[index]}`);
    }
  }

  #fields(record: Fields, keys = Object.keys(record)): void {
    for (const key of keys) {
      this.#out.string(key);
      try {
        this.value(record[key]);
      } catch (error) {
        throw within(error, `.${key}`);
      }
    }
    this.#out.byte(Tag.end);
  }

  #array(array: readonly unknown[]): void {
    if (isRegular(array)) {
      this.#list(Tag.array, array);
    } else {
      this.#out.byte(Tag.irregularArray);
      this.#out.number(array.length);
      this.#fields(array as unknown as Fields);
    }
  }

  #list(tag: number, elements: readonly unknown[]): void {
    const { length } = elements;
    this.#out.byte(tag);
    this.#out.number(length);
    let index = 0;
    try {
      for (; index < length; index++) this.value(elements[index]);
    } catch (error) {
      throw within(error, `[${index}]`);
    }
  }

  #map(map: ReadonlyMap<unknown, unknown>): void {
    this.#out.byte(Tag.map);
    for (const [key, value] of map) {
      try {
        this.value(key);
        this.value(value);
      } catch (error) {
        throw within(error, `.get(${describe(key)})`);
      }
    }
    this.#out.byte(Tag.end);
  }

  /** Writes an ArrayBuffer that holds these bytes. */
  #memory(content: Uint8Array): void {
    if (content.length <= LARGEST_INLINE_MEMORY) {
      this.#out.byte(Tag.arrayBuffer);
      this.#out.block(content);
    } else {
      const copy = new Uint8Array(content).buffer;
      (this.#copies ??= []).push(copy);
      this.#attach(copy);
    }
  }

  #view(view: ArrayBufferView): void {
    const memory = view.buffer;
    if (!isSimple(memory) && !this.#transfer.includes(memory)) {
      this.#attach(clone(view));
      return;
    }
    this.#viewHeader(tagOf(view), view.byteOffset, types.isTypedArray(view) ? view.length : view.byteLength);
    this.#object(memory);
  }

  /** The memory around a Buffer often holds strangers' data, so it goes along only if it is shared or moved. */
  #buffer(buffer: Buffer): void {
    const { buffer: memory, length } = buffer;
    const isWhole = length === memory.byteLength;
    if (!isWhole && this.#transfer.includes(memory) && isBufferPool(memory)) {
      this.#transfer = this.#transfer.filter((object) => object !== memory);
    }
    if (
      types.isSharedArrayBuffer(memory) ||
      this.#transfer.includes(memory) ||
      (isWhole && isSimple(memory))
    ) {
      this.#viewHeader('Buffer', buffer.byteOffset, length);
      this.#object(memory);
      return;
    }
    // Node refuses one that is empty because its memory is detached.
    if (length === 0 && !isSimple(memory)) clone(buffer);
    this.#viewHeader('Buffer', 0, length);
    // The new memory takes a number, as it does when it is read.
    this.#wroteReference({});
    this.#memory(buffer);
  }

  #viewHeader(className: string, offset: number, length: number): void {
    this.#out.byte(Tag.view);
    this.#out.string(className);
    this.#out.number(offset);
    this.#out.number(length);
  }

  #drossValue(instance: object, type: TypeDescriptor): void {
    const inProgress = (this.#drossValuesInProgress ??= []);
    this.#out.byte(Tag.drossValue);
    this.#object(referenceTo(type));
    inProgress.push(instance);
    const packed = type.pack(instance);
    if (type.name === 'DrossError') this.#packedError(packed as { readonly fields: Fields });
    else this.value(packed);
    inProgress.pop();
  }

  #packedError({ fields, ...rest }: { readonly fields: Fields }): void {
    // Neither record can be met again, but each takes a number, as it does when it is read.
    this.#wroteReference(rest);
    this.#out.byte(Tag.record);
    this.#out.string('fields');
    this.#wroteReference({});
    this.#out.byte(Tag.record);
    this.#cloneableFields(fields, Object.keys(fields));
    this.#cloneableFields(rest, Object.keys(rest));
  }

  #error(error: Error): void {
    const enumerable = Object.keys(error);
    const hidden = ['name', 'message', 'stack', 'code', 'cause', 'errors'].filter(
      (key) => key in error && !enumerable.includes(key),
    );
    const domClass = domExceptionClassOf(error);
    if (domClass === undefined) {
      this.#out.byte(Tag.error);
      this.#out.byte(errorClassOf(error));
    } else {
      this.#out.byte(Tag.domException);
      this.value(partsOfDomException(error, domClass));
    }
    this.#cloneableFields(error as unknown as Fields, hidden);
    this.#cloneableFields(error as unknown as Fields, enumerable);
  }

  /** An error must arrive whatever hangs from it, so a field that cannot be cloned is left out. */
  #cloneableFields(record: Fields, keys: readonly string[]): void {
    for (const key of keys) {
      const undo = this.#checkpoint();
      try {
        this.#out.string(key);
        this.value(record[key]);
      } catch {
        undo();
      }
    }
    this.#out.byte(Tag.end);
  }

  #checkpoint(): () => void {
    const { offset } = this.#out;
    const depth = this.#depth;
    const objects = this.#numbers?.size ?? 1;
    const layouts = this.#layouts?.size ?? 0;
    const attachments = this.#attachments?.length ?? 0;
    const inProgress = this.#drossValuesInProgress?.length ?? 0;
    return () => {
      this.#out.offset = offset;
      this.#depth = depth;
      forgetFrom(objects, this.#numbers);
      forgetFrom(layouts, this.#layouts);
      this.#attachments?.splice(attachments);
      this.#drossValuesInProgress?.splice(inProgress);
    };
  }

  #attach(object: unknown, tag: number = Tag.attachment): void {
    this.#out.byte(tag);
    this.#out.number((this.#attachments ??= []).push(object) - 1);
  }
}

function forgetFrom(first: number, numbers: Map<object, number> | undefined): void {
  for (const [object, number] of numbers ?? []) if (number >= first) numbers!.delete(object);
}

function clone(object: object): unknown {
  const refusal = (): string => `${describe(object)}, which cannot be cloned`;
  let copy: object;
  try {
    copy = structuredClone(object);
  } catch (cause) {
    throw new Uncloneable(refusal(), { cause });
  }
  // Node makes an empty object of some built-in classes, such as URL and Headers, instead of refusing them.
  if (tagOf(copy) === 'Object' && tagOf(object) !== 'Object') throw new Uncloneable(refusal());
  return copy;
}

/** Takes the transferred objects from their owner now, as `postMessage` would. */
function move<Cargo extends Pick<Message, 'transfer'>>(cargo: Cargo): Cargo {
  try {
    const moved = structuredClone(cargo, { transfer: cargo.transfer as ArrayBuffer[] });
    // Node 20 copies what it cannot move, even if it is listed twice, but would refuse the copy twice.
    return { ...moved, transfer: [...new Set(moved.transfer)] };
  } catch (cause) {
    throw new Uncloneable(`to be sent with something that cannot be transferred (${messageOf(cause)})`, {
      cause,
    });
  }
}
