import type { Data, JsonParseOptions, Result, JsonStringifyOptions, Value } from '@dross/core-types';
import { markLines } from '@dross/core-types/protocol';
import type { ShapeIssue } from '@dross/core-types/shape';
import type { DirectoryOptions } from '../disk/directory.js';
import type { FileError } from '../disk/failure.js';
import { pathText } from '../disk/path-text.js';
import { perform, performSync } from '../disk/perform.js';
import { probe } from '../disk/probe.js';
import { run, runSync } from '../disk/steps.js';
import { acquire, type FileLock, type LockOptions } from '../lock/lock.js';
import { Path, type PathInput } from '../path/path.js';
import type { FileContent } from './content.js';
import { glob, type GlobOptions } from './glob/glob.js';
import { escapeGlob } from './glob/syntax.js';
import { hash, type HashOptions } from './hash.js';
import { fileSize, listDirectory } from './inspect.js';
import { readLines, type ReadLinesOptions } from './lines.js';
import { readBytes, readJson, type ReadOptions, readText, type ShapedReadOptions } from './read.js';
import { readRecords } from './records/read/records.js';
import type { RecordOptions, Records, RecordSource, ShapedRecordOptions } from './records/read/types.js';
import type { WriteRecordsOptions } from './records/write/options.js';
import { writeRecords } from './records/write/write-records.js';
import { remove, removeAll, type RemoveOptions } from './remove.js';
import type { FileSource } from './source.js';
import { copy } from './tree/copy.js';
import { move } from './tree/move.js';
import { type FileStatus, stat, type StatOptions } from './tree/stat.js';
import { type TemporaryDirectory, temporaryDirectory } from './tree/temporary.js';
import type { CopyOptions, TransferOptions } from './tree/types.js';
import { walk, type WalkEntry, type WalkOptions } from './tree/walk.js';
import { type ShapedUpdateOptions, updateJson, type UpdateOptions } from './update.js';
import type { WatchEvent, WatchOptions } from './watch/types.js';
import { watch } from './watch/watch.js';
import {
  append,
  type AppendOptions,
  type ShapedWriteOptions,
  writeContent,
  writeJson,
  type WriteOptions,
} from './write.js';

/** Why a JSON file could not be read. It has a position if the JSON itself is at fault. */
export interface JsonFileError extends FileError {
  /** The line of the fault, from 1. */
  readonly line?: number;
  /** The column of the fault, from 1. */
  readonly column?: number;
  /** With a shape, the first 100 mismatches of a `type_mismatch`. */
  readonly issues?: readonly ShapeIssue[];
}

const readers = {
  /** Whether the path leads to anything. It is false for a dangling link, and where permission is lacking. */
  async exists(path: PathInput): Promise<boolean> {
    return (await run(probe(path))) !== undefined;
  },

  /** The blocking form of `exists`. */
  existsSync(path: PathInput): boolean {
    return runSync(probe(path)) !== undefined;
  },

  /** Whether the path leads to a regular file, through links if need be. */
  async isFile(path: PathInput): Promise<boolean> {
    return (await run(probe(path)))?.isFile() ?? false;
  },

  /** The blocking form of `isFile`. */
  isFileSync(path: PathInput): boolean {
    return runSync(probe(path))?.isFile() ?? false;
  },

  /** Whether the path leads to a directory, through links if need be. */
  async isDirectory(path: PathInput): Promise<boolean> {
    return (await run(probe(path)))?.isDirectory() ?? false;
  },

  /** The blocking form of `isDirectory`. */
  isDirectorySync(path: PathInput): boolean {
    return runSync(probe(path))?.isDirectory() ?? false;
  },

  /** The size of a regular file in bytes. Anything else is a failure. */
  fileSize(path: PathInput): Promise<Result<number, FileError>> {
    return perform('fileSize', path, fileSize);
  },

  /** The blocking form of `fileSize`. */
  fileSizeSync(path: PathInput): Result<number, FileError> {
    return performSync('fileSize', path, fileSize);
  },

  /**
   * A file's text, from UTF-8 or UTF-16 and without a byte order mark. Other bytes are `invalid_encoding` unless
   * `encoding` names theirs. More bytes than a string can hold characters (about 512 MiB) are `limit_exceeded`.
   */
  readFile(path: PathInput, options?: ReadOptions): Promise<Result<string, FileError>> {
    return perform('readFile', path, readText, options);
  },

  /** The blocking form of `readFile`. */
  readFileSync(path: PathInput, options?: ReadOptions): Result<string, FileError> {
    return performSync('readFile', path, readText, options);
  },

  /**
   * A file's lines without their LF, CRLF or CR, in flat memory, decoded as by `readFile`. The file is open while
   * the loop runs. A failure is thrown into the loop as a `FileError`, after the lines before it.
   * `parseJsonLines` takes the result, and reads one value from each line.
   */
  readLines(path: PathInput, options?: ReadLinesOptions): AsyncGenerator<string, void, undefined> {
    return markLines(readLines(path, options));
  },

  /** A file's bytes, in an array that shares its memory with no other. From 2 GiB it is `limit_exceeded`. */
  readBytes(path: PathInput): Promise<Result<Uint8Array, FileError>> {
    return perform('readBytes', path, readBytes);
  },

  /** The blocking form of `readBytes`. */
  readBytesSync(path: PathInput): Result<Uint8Array, FileError> {
    return performSync('readBytes', path, readBytes);
  },

  /** The checksum of a file of any size, in flat memory. It is SHA-256 unless `algorithm` names another. */
  hash(path: PathInput, options?: HashOptions): Promise<Result<Data, FileError>> {
    return perform('hash', path, hash, options);
  },
};

// An object literal cannot declare overloads.
const jsonReaders = {
  readJson: (path: PathInput, options?: JsonParseOptions) => perform('readJson', path, readJson, options),
  readJsonSync: (path: PathInput, options?: JsonParseOptions) =>
    performSync('readJson', path, readJson, options),
} as {
  /** A JSON file as the type of `shape`. What does not fit is `type_mismatch`, with `issues`, `line` and `column`. */
  readJson<T>(path: PathInput, options: ShapedReadOptions<T>): Promise<Result<T, JsonFileError>>;
  /** A JSON file with every number exact. It is decoded and limited as by `readFile`. */
  readJson(path: PathInput, options?: JsonParseOptions): Promise<Result<Value, JsonFileError>>;
  /** The blocking form of `readJson` with a shape. */
  readJsonSync<T>(path: PathInput, options: ShapedReadOptions<T>): Result<T, JsonFileError>;
  /** The blocking form of `readJson`. */
  readJsonSync(path: PathInput, options?: JsonParseOptions): Result<Value, JsonFileError>;
};

const recordReaders = { readRecords } as {
  /**
   * The records of a CSV file, a JSON array or JSON Lines as the type of `shape`, in flat memory. The content tells the
   * format, the separator and the header, and gzip is undone. A bad record is one failed result, and reading goes on.
   * A fault of the whole file is the last result. A mistake in the options throws.
   */
  readRecords<T>(source: RecordSource, options: ShapedRecordOptions<T>): Records<T>;
  /** Without a shape, a row of CSV is its strings under the names of the first row, and a record of JSON is a `Value`. */
  readRecords(source: RecordSource, options?: RecordOptions): Records<Record<string, string> | Value>;
};

/* eslint-disable @typescript-eslint/unified-signatures -- `Parameters` sees the last overload, which stays narrow */
const contentWriters = {
  writeFile: (path: PathInput, content: FileContent | FileSource, options?: WriteOptions) =>
    perform('writeFile', path, writeContent, content, options),
  writeFileSync: (path: PathInput, content: FileContent | FileSource, options?: WriteOptions) =>
    performSync('writeFile', path, writeContent, content, options),
} as {
  /**
   * `writeFile` from a stream or an iterable, in flat memory. If the source fails, the old file stays and the promise
   * rejects with the source's own error. If the write fails, the source is closed. Later writes to the path wait for
   * this one, so if the source itself waits for such a write, that write fails with `invalid_operation`.
   */
  writeFile(
    path: PathInput,
    source: FileContent | FileSource,
    options?: WriteOptions,
  ): Promise<Result<void, FileError>>;
  /**
   * Replaces or creates a file, so that it is one whole version whatever happens, and is on the disk when this
   * succeeds. It keeps the mode, writes through symbolic links, and writes straight to a pipe or device. The
   * directory must exist. Calls for one path from one thread take effect in their order. Under Node's permission
   * model, which forbids syncing, the file may reach the disk later.
   */
  writeFile(path: PathInput, content: FileContent, options?: WriteOptions): Promise<Result<void, FileError>>;
  /** The blocking form of `writeFile` from an iterable. */
  writeFileSync(
    path: PathInput,
    source: FileContent | Iterable<FileContent>,
    options?: WriteOptions,
  ): Result<void, FileError>;
  /** The blocking form of `writeFile`. It cannot wait for writes that are still pending. */
  writeFileSync(path: PathInput, content: FileContent, options?: WriteOptions): Result<void, FileError>;
};

/** As a callback of `map` or `forEach`, `removeAll` is given an index or a key in place of options. */
const ownOptions = ([options, collection]: unknown[]): RemoveOptions | undefined =>
  typeof options === 'number' || collection !== undefined ? undefined : (options as RemoveOptions);

const treeRemovers: {
  /** `removeAll` that a signal can end. */
  removeAll(path: PathInput, options: RemoveOptions | undefined): Promise<Result<void, FileError>>;
  /**
   * Removes a path and all below it, without following links. It is fine if nothing is there. An empty path, one
   * that ends in `.` or `..`, a root, the home directory and what holds it are `invalid_argument`. A file that is
   * named with a final separator, such as `build/`, is refused as `not_a_directory`.
   */
  removeAll(path: PathInput): Promise<Result<void, FileError>>;
  /** The blocking form of `removeAll` with a signal. */
  removeAllSync(path: PathInput, options: RemoveOptions | undefined): Result<void, FileError>;
  /** The blocking form of `removeAll`. */
  removeAllSync(path: PathInput): Result<void, FileError>;
} = {
  removeAll: (path: PathInput, ...rest: unknown[]) => perform('removeAll', path, removeAll, ownOptions(rest)),
  removeAllSync: (path: PathInput, ...rest: unknown[]) =>
    performSync('removeAll', path, removeAll, ownOptions(rest)),
};
/* eslint-enable @typescript-eslint/unified-signatures */

const jsonWriters: {
  /** `writeJson` as `shape` writes the value. What does not fit is `type_mismatch` with `issues`, and the file stays. */
  writeJson<T>(
    path: PathInput,
    value: NoInfer<T>,
    options: ShapedWriteOptions<T>,
  ): Promise<Result<void, JsonFileError>>;
  /** `writeFile` of what `stringifyJson` gives, with a final newline. `indent` is 2 by default. */
  writeJson(
    path: PathInput,
    value: unknown,
    options?: JsonStringifyOptions & WriteOptions,
  ): Promise<Result<void, FileError>>;
  /** The blocking form of `writeJson` with a shape. */
  writeJsonSync<T>(
    path: PathInput,
    value: NoInfer<T>,
    options: ShapedWriteOptions<T>,
  ): Result<void, JsonFileError>;
  /** The blocking form of `writeJson`. */
  writeJsonSync(
    path: PathInput,
    value: unknown,
    options?: JsonStringifyOptions & WriteOptions,
  ): Result<void, FileError>;
} = {
  writeJson: (path: PathInput, value: unknown, options?: WriteOptions) =>
    perform('writeJson', path, writeJson, value, options),
  writeJsonSync: (path: PathInput, value: unknown, options?: WriteOptions) =>
    performSync('writeJson', path, writeJson, value, options),
};

const recordWriters = {
  /**
   * Writes records as CSV, a JSON array or JSON Lines, in flat memory and as atomically as `writeFile`. `readRecords`
   * with the same options gives equal records. One that does not fit `shape` is `type_mismatch`, with its number in the
   * message and `issues`, and the old file stays. If the source fails, the promise rejects with the source's own error.
   */
  writeRecords<T>(
    path: PathInput,
    records: Iterable<NoInfer<T>> | AsyncIterable<NoInfer<T>>,
    options?: WriteRecordsOptions<T>,
  ): Promise<Result<void, JsonFileError>> {
    return perform('writeRecords', path, writeRecords<T>, records, options);
  },
};

const updaters = {
  updateJson: (path: PathInput, change: (current: never) => unknown, options?: UpdateOptions) =>
    perform('updateJson', path, updateJson, change, options),
} as {
  /** `updateJson` of a typed object. A key that the shape lacks is `type_mismatch`, since writing would drop it. */
  updateJson<T>(
    path: PathInput,
    change: (current: T | undefined) => NoInfer<T> | PromiseLike<NoInfer<T>>,
    options: ShapedUpdateOptions<T>,
  ): Promise<Result<T, JsonFileError>>;
  /**
   * Takes the file's `lock`, reads it (`undefined` if it is missing), and atomically writes what `change` returns,
   * which is also the result. If `change` throws, the file stays and the promise rejects with that error.
   */
  updateJson<T>(
    path: PathInput,
    change: (current: Value | undefined) => T | PromiseLike<T>,
    options?: UpdateOptions,
  ): Promise<Result<T, JsonFileError>>;
};

const appenders = {
  /**
   * Adds to the end of a file, which it creates if need be. The content goes out in one write, so on a local disk it
   * does not mix with what other processes append. It is not synced, and a full disk can leave part of it.
   */
  appendFile(
    path: PathInput,
    content: FileContent,
    options?: AppendOptions,
  ): Promise<Result<void, FileError>> {
    return perform('appendFile', path, append, content, options);
  },

  /** The blocking form of `appendFile`. */
  appendFileSync(path: PathInput, content: FileContent, options?: AppendOptions): Result<void, FileError> {
    return performSync('appendFile', path, append, content, options);
  },
};

const directories = {
  /** Creates a directory and its missing parents, and gives its path. It is fine if the directory exists. */
  createDirectory(path: PathInput, options?: DirectoryOptions): Promise<Result<Path, FileError>> {
    return Path.mkdir(path, options);
  },

  /** The blocking form of `createDirectory`. */
  createDirectorySync(path: PathInput, options?: DirectoryOptions): Result<Path, FileError> {
    return Path.mkdirSync(path, options);
  },

  /** A directory's entries, hidden ones too, each appended to `path`. They are sorted by code unit. */
  listDirectory(path: PathInput): Promise<Result<Path[], FileError>> {
    return perform('listDirectory', path, listDirectory);
  },

  /** The blocking form of `listDirectory`. */
  listDirectorySync(path: PathInput): Result<Path[], FileError> {
    return performSync('listDirectory', path, listDirectory);
  },

  /**
   * Removes a file, a link (not its target) or an empty directory. If there is none, it is `file_not_found`. A file
   * that is named with a final separator, such as `build/`, is refused as `not_a_directory`.
   */
  remove(path: PathInput): Promise<Result<void, FileError>> {
    return perform('remove', path, remove);
  },

  /** The blocking form of `remove`. */
  removeSync(path: PathInput): Result<void, FileError> {
    return performSync('remove', path, remove);
  },
};

const locks = {
  /**
   * Waits until no other process, thread or call on this machine holds the lock on `path`, and takes it. Only
   * `release()` or the end of the holding thread frees it. What is at the path is not touched and need not exist,
   * but its directory must. It does not hold between containers, unless they are on Linux and share a network.
   */
  lock(path: PathInput, options?: LockOptions): Promise<Result<FileLock, FileError>> {
    return perform('lock', path, acquire, options);
  },
};

const systemTemporary = (): string => process.getBuiltinModule('node:os').tmpdir();

const trees = {
  /**
   * Copies a file, a link or a tree to the full name `to`, whose directory must exist. Modes and modification times
   * are kept, and links stay links. Each file appears whole or not at all, but is not synced. With `overwrite`, a tree
   * is merged into an existing one. A pipe, socket or device is `not_supported`. What vanishes from a tree meanwhile is
   * left out, and so are dross's own temporary files.
   */
  copy(from: PathInput, to: PathInput, options?: CopyOptions): Promise<Result<void, FileError>> {
    return perform('copy', from, copy, to, options);
  },

  /** The blocking form of `copy`. */
  copySync(from: PathInput, to: PathInput, options?: CopyOptions): Result<void, FileError> {
    return performSync('copy', from, copy, to, options);
  },

  /**
   * Gives a file, a link or a tree the full name `to`, whose directory must exist. Across devices it copies, syncs,
   * and only then removes the source. With `overwrite`, a tree replaces an existing one with all that it holds.
   */
  move(from: PathInput, to: PathInput, options?: TransferOptions): Promise<Result<void, FileError>> {
    return perform('move', from, move, to, options);
  },

  /** The blocking form of `move`. */
  moveSync(from: PathInput, to: PathInput, options?: TransferOptions): Result<void, FileError> {
    return performSync('move', from, move, to, options);
  },

  /** The kind, size, permissions and times of what a path leads to. */
  stat(path: PathInput, options?: StatOptions): Promise<Result<FileStatus, FileError>> {
    return perform('stat', path, stat, options);
  },

  /** The blocking form of `stat`. */
  statSync(path: PathInput, options?: StatOptions): Result<FileStatus, FileError> {
    return performSync('stat', path, stat, options);
  },

  /**
   * All that is below a directory, read up to a few dozen directories ahead of the loop. Names are sorted by code unit,
   * and a directory comes just before its entries. Links below it are not followed. An unreadable directory is one error,
   * and the walk goes on.
   */
  walk(directory: PathInput, options?: WalkOptions): AsyncIterableIterator<Result<WalkEntry, FileError>> {
    return walk(directory, options);
  },

  /**
   * The files below a directory that are added, changed or removed, each once it has stayed as it is for `settle`.
   * While the loop is busy, all that happens to one file becomes one event. It watches, and keeps the program alive,
   * until the loop is left or `signal` aborts. A failure is thrown into the loop as a `FileError`.
   */
  watch(directory: PathInput, options?: WatchOptions): AsyncIterableIterator<WatchEvent> {
    return watch(directory, options);
  },

  /**
   * All but directories that match any of the patterns, sorted by code unit. Patterns use `/` on every system, and
   * wildcards do not lead through links. A directory that is searched and cannot be read is a failure.
   *
   * A pattern that ends in `/` gives only directories and links to them. Braces are expanded first, as in bash. If those
   * of one pattern give over 10,000 patterns, or a million characters in all, that is `limit_exceeded`.
   */
  glob(patterns: string | readonly string[], options?: GlobOptions): Promise<Result<Path[], FileError>> {
    return perform('glob', options?.directory ?? '.', glob, patterns, options);
  },

  /** The blocking form of `glob`. */
  globSync(patterns: string | readonly string[], options?: GlobOptions): Result<Path[], FileError> {
    return performSync('glob', options?.directory ?? '.', glob, patterns, options);
  },

  /** The pattern that matches just this name or path, for use in a pattern of `glob`. On Windows, `\` becomes `/`. */
  escapeGlob(text: PathInput): string {
    return escapeGlob(pathText(text));
  },

  /** A new, empty directory with mode 0700, in the system's place for temporary files. */
  temporaryDirectory(): Promise<Result<TemporaryDirectory, FileError>> {
    return perform('temporaryDirectory', systemTemporary(), temporaryDirectory);
  },

  /** The blocking form of `temporaryDirectory`. */
  temporaryDirectorySync(): Result<TemporaryDirectory, FileError> {
    return performSync('temporaryDirectory', systemTemporary(), temporaryDirectory);
  },
};

// Each group is in this file, because the compiler drops the comments of members that are spread from another.
/**
 * Operations on files and directories. Unlike Node's, they do not throw: a failure is in the `Result`.
 * `@dross/platform/files` has them as functions that give the value or throw.
 */
export const Files = {
  ...trees,
  ...locks,
  ...updaters,
  ...treeRemovers,
  ...directories,
  ...jsonWriters,
  ...recordWriters,
  ...appenders,
  ...contentWriters,
  ...recordReaders,
  ...jsonReaders,
  ...readers,
};
