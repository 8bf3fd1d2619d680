// On Linux a name is any bytes. A path is text here for as long as text can hold it, and bytes from there on.
import { isUtf8 } from 'node:buffer';
import type { Dirent, Stats } from 'node:fs';
import { sep } from 'node:path';
import type { FileKind } from './file-kind.js';
import { type Steps, tolerate } from './steps.js';
import { exactLstat, exactStat, type RawPath, readEntries } from './system.js';

export const NOT_UNICODE = 'The name is not valid UTF-8, so no path can stand for it. Rename it';

export interface Entry {
  readonly name: RawPath;
  readonly kind: FileKind;
}

export function kindOf(entry: Stats | Dirent<RawPath>): FileKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  return entry.isSymbolicLink() ? 'link' : 'other';
}

export function* entriesOf(directory: RawPath): Steps<Entry[]> {
  if (typeof directory === 'string') {
    const found = yield* readEntries(directory, { withFileTypes: true, encoding: 'utf8' });
    const entries = found.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
    if (!entries.some(({ name }) => (name as string).includes('\uFFFD'))) return entries;
  }
  const found = yield* readEntries(directory, { withFileTypes: true, encoding: 'buffer' });
  return found.map((entry) => ({
    name: isUtf8(entry.name as Buffer) ? entry.name.toString() : entry.name,
    kind: kindOf(entry),
  }));
}

/** Not `join`, which would remove a `..` that comes after a link. */
export function below(directory: RawPath, name: RawPath): RawPath {
  if (typeof directory !== 'string' || typeof name !== 'string')
    return Buffer.concat([Buffer.from(directory), Buffer.from(sep), Buffer.from(name)]);
  return directory.endsWith(sep) ? directory + name : directory + sep + name;
}

/** Equal for two names of one file. It is `undefined` if nothing is there, or the file system has no such numbers. */
export function* identity(path: RawPath, followLinks = false): Steps<string | undefined> {
  // Windows' file numbers do not fit a double.
  const stats = yield* tolerate((followLinks ? exactStat : exactLstat)(path, { bigint: true }));
  return stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;
}

export function* isSame(one: RawPath, other: RawPath, followLinks = false): Steps<boolean> {
  const first = yield* identity(one, followLinks);
  return first !== undefined && first === (yield* identity(other, followLinks));
}
