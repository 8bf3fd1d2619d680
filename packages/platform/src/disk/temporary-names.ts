// The names that dross gives to files of its own, among the user's.
import { dirname, sep } from 'node:path';
import { below } from './entries.js';
import type { RawPath } from './system.js';

/** An unused name in the directory of `path`, which a rename can therefore reach. */
export function beside(path: RawPath, extension: 'tmp' | 'old' = 'tmp'): RawPath {
  const directory = typeof path === 'string' ? dirname(path) : path.subarray(0, path.lastIndexOf(sep));
  return below(directory, temporaryName(extension));
}

/** The target's name is no part of it, because that may already be as long as a name can be. */
export function temporaryName(extension: 'tmp' | 'old' = 'tmp'): string {
  return `.dross-${crypto.randomUUID()}.${extension}`;
}

/** Whether it is an unfinished write or copy, or a lock's file. An `.old` one is not: it may be all there is of a tree. */
export function isTemporary(name: RawPath): boolean {
  return typeof name === 'string' && /^\.(?:dross-[\da-f-]{36}\.tmp|.+\.dross-lock)$/s.test(name);
}

/** Whether it is temporary, or a tree that a move has set aside. */
export function isOwn(name: string): boolean {
  return isTemporary(name) || /^\.dross-[\da-f-]{36}\.old$/.test(name);
}
