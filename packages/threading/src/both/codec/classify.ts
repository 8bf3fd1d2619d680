// These tests avoid `instanceof`, because under jest Node's own objects come from another realm.
import { describe, tagOf } from '@dross/core-types/protocol';
import * as types from 'node:util/types';
import workerThreads from 'node:worker_threads';
import { ERROR_CLASSES } from './message.js';

export function isError(value: unknown): value is Error {
  if (typeof value !== 'object' || value === null) return false;
  // What Node relays from a dead thread only looks like an error.
  return (
    types.isNativeError(value) || value instanceof Error || ['Error', 'DOMException'].includes(tagOf(value))
  );
}

/** Anything that was thrown, as a phrase for another error's message. */
export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message : describe(thrown);
}

/** The position in `ERROR_CLASSES` of the nearest class that `error` inherits from. */
export function errorClassOf(error: Error): number {
  let prototype = Object.getPrototypeOf(error) as object | null;
  for (; prototype !== null; prototype = Object.getPrototypeOf(prototype) as object | null) {
    const name = (prototype.constructor as { name: string } | undefined)?.name;
    const index = ERROR_CLASSES.findIndex((type) => type.name === name);
    if (index >= 0) return index;
  }
  return ERROR_CLASSES.indexOf(Error);
}

/** Whether an array has no holes and no named properties. */
export function isRegular(array: readonly unknown[]): boolean {
  // Counting values is far cheaper than listing keys, which turns every index into a string.
  if (Object.values(array).length !== array.length) return false;
  return !array.includes(undefined) || Object.keys(array).at(-1) === String(array.length - 1);
}

/** Whether memory is of a fixed size and not detached. An empty one may be detached, and only Node can tell. */
export function isSimple(memory: ArrayBufferLike): boolean {
  const { resizable, growable } = memory as { resizable?: boolean; growable?: boolean };
  if (resizable === true || growable === true) return false;
  try {
    return memory.byteLength > 0 || new Uint8Array(memory).length === 0;
  } catch {
    return false;
  }
}

/**
 * Whether memory is the pool from which Node cuts small Buffers, which cannot be moved. Node 20 cannot say, so there
 * a part of any other memory of just `Buffer.poolSize` bytes is copied too.
 */
export function isBufferPool(memory: ArrayBufferLike): boolean {
  const { isMarkedAsUntransferable } = workerThreads as {
    isMarkedAsUntransferable?: (it: object) => boolean;
  };
  return isMarkedAsUntransferable?.(memory) ?? memory.byteLength === Buffer.poolSize;
}

/**
 * Whether an object is cloned by copying its fields. Node's cloneable classes (Blob, KeyObject and the like)
 * keep their state out of sight, so an instance that shows no field is left for Node to judge.
 */
export function isOrdinary(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return true;
  if (types.isBoxedPrimitive(object) || types.isPromise(object)) return false;
  return Object.keys(object).length > 0 && !isHostClass(prototype);
}

const hostClasses = new WeakMap<object, boolean>();

/** Whether Node clones the instances natively, although they may show fields, as a histogram does. */
function isHostClass(prototype: object | null): boolean {
  if (prototype === null) return false;
  let isHost = hostClasses.get(prototype);
  if (isHost === undefined) {
    isHost = definesCloning(prototype) || isHostClass(Object.getPrototypeOf(prototype) as object | null);
    hostClasses.set(prototype, isHost);
  }
  return isHost;
}

function definesCloning(prototype: object): boolean {
  const symbols = Object.getOwnPropertySymbols(prototype);
  if (symbols.some(({ description }) => description === 'messaging_clone_symbol')) return true;
  // WebAssembly's and crypto's classes are cloned without that method.
  const own = (key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(prototype, key)?.value;
  const tag = own(Symbol.toStringTag);
  if (tag === 'WebAssembly.Module' || tag === 'WebAssembly.Memory' || tag === 'CryptoKey') return true;
  const type = own('constructor') as { name?: unknown } | undefined;
  const name = type?.name;
  if (name !== 'KeyObject' && name !== 'X509Certificate') return false;
  return type === process.getBuiltinModule('node:crypto')[name];
}
