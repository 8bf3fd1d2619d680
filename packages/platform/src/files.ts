/**
 * The asynchronous members of `Files` as plain functions, for scripts. Each gives its value, or throws the `FileError`
 * that `Files` would return, so that no failure passes unnoticed.
 *
 * @packageDocumentation
 */
import type { JsonParseOptions, JsonStringifyOptions, Result, Value } from '@dross/core-types';
// By the package's name, or the build would split the main entry into two files, which Node takes longer to import.
// eslint-disable-next-line no-restricted-imports -- it is this package
import {
  type FileContent,
  Files,
  type FileSource,
  type PathInput,
  type RecordOptions,
  type RecordSource,
  type RemoveOptions,
  type ShapedReadOptions,
  type ShapedRecordOptions,
  type ShapedUpdateOptions,
  type ShapedWriteOptions,
  type UpdateOptions,
  type WalkEntry,
  type WalkOptions,
  type WriteOptions,
  type WriteRecordsOptions,
} from '@dross/platform';

function throwing<Args extends unknown[], T>(
  member: (...args: Args) => Promise<Result<T>>,
): (...args: Args) => Promise<T> {
  return async (...args) => (await member(...args)).unwrap();
}

/* eslint-disable @typescript-eslint/unbound-method -- no member of `Files` uses `this` */

/** Whether the path leads to anything, as {@link Files.exists}. */
export const exists: typeof Files.exists = Files.exists;

/** Whether the path leads to a regular file, as {@link Files.isFile}. */
export const isFile: typeof Files.isFile = Files.isFile;

/** Whether the path leads to a directory, as {@link Files.isDirectory}. */
export const isDirectory: typeof Files.isDirectory = Files.isDirectory;

/** A file's lines in flat memory, as {@link Files.readLines}. */
export const readLines: typeof Files.readLines = Files.readLines;

/** The files below a directory as they are added, changed or removed, as {@link Files.watch}. */
export const watch: typeof Files.watch = Files.watch;

/** The pattern that matches just this name or path, as {@link Files.escapeGlob}. */
export const escapeGlob: typeof Files.escapeGlob = Files.escapeGlob;

/** A file's size in bytes. It throws where {@link Files.fileSize} fails. */
export const fileSize = throwing(Files.fileSize);

/** The kind, size, permissions and times of what a path leads to. It throws where {@link Files.stat} fails. */
export const stat = throwing(Files.stat);

/** A file's text. It throws where {@link Files.readFile} fails. */
export const readFile = throwing(Files.readFile);

/** A file's bytes. It throws where {@link Files.readBytes} fails. */
export const readBytes = throwing(Files.readBytes);

/** A file's checksum, SHA-256 by default. It throws where {@link Files.hash} fails. */
export const hash = throwing(Files.hash);

/** Adds to the end of a file, which it creates if need be. It throws where {@link Files.appendFile} fails. */
export const appendFile = throwing(Files.appendFile);

/** Creates a directory and its parents, and gives its path. It throws where {@link Files.createDirectory} fails. */
export const createDirectory = throwing(Files.createDirectory);

/** The sorted paths of a directory's entries. It throws where {@link Files.listDirectory} fails. */
export const listDirectory = throwing(Files.listDirectory);

/** A new directory that `await using` removes. It throws where {@link Files.temporaryDirectory} fails. */
export const temporaryDirectory = throwing(Files.temporaryDirectory);

/** Removes a file, a link or an empty directory. It throws where {@link Files.remove} fails. */
export const remove = throwing(Files.remove);

/** Copies a file, a link or a tree to the full name `to`. It throws where {@link Files.copy} fails. */
export const copy = throwing(Files.copy);

/** Gives a file, a link or a tree the full name `to`. It throws where {@link Files.move} fails. */
export const move = throwing(Files.move);

/** The sorted paths that match any of the patterns. It throws where {@link Files.glob} fails. */
export const glob = throwing(Files.glob);

/** Waits for the lock on a path, which `await using` releases. It throws where {@link Files.lock} fails. */
export const lock = throwing(Files.lock);

// The compiler infers only the last overload of a function, so these have their types spelt out.

/** Replaces or creates a file atomically, from text, bytes or a stream. It throws where {@link Files.writeFile} fails. */
export const writeFile = throwing(
  (path: PathInput, content: FileContent | FileSource, options?: WriteOptions) =>
    Files.writeFile(path, content, options),
);

/** Removes a path and all below it, if anything is there. It throws where {@link Files.removeAll} fails. */
export const removeAll: {
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the last overload lets it be a callback of `map`
  (path: PathInput, options: RemoveOptions | undefined): Promise<void>;
  (path: PathInput): Promise<void>;
} = throwing(Files.removeAll);

/** A JSON file as the type of `shape`, or else as an exact `Value`. It throws where {@link Files.readJson} fails. */
export const readJson = throwing(Files.readJson) as {
  <T>(path: PathInput, options: ShapedReadOptions<T>): Promise<T>;
  (path: PathInput, options?: JsonParseOptions): Promise<Value>;
};

/** Writes a value atomically as JSON, by its `shape` if it has one. It throws where {@link Files.writeJson} fails. */
export const writeJson: {
  <T>(path: PathInput, value: NoInfer<T>, options: ShapedWriteOptions<T>): Promise<void>;
  (path: PathInput, value: unknown, options?: JsonStringifyOptions & WriteOptions): Promise<void>;
} = throwing(Files.writeJson);

/** Writes records atomically as CSV, a JSON array or JSON Lines. It throws where {@link Files.writeRecords} fails. */
export const writeRecords: <T>(
  path: PathInput,
  records: Iterable<NoInfer<T>> | AsyncIterable<NoInfer<T>>,
  options?: WriteRecordsOptions<T>,
) => Promise<void> = throwing(Files.writeRecords);

/** Changes a JSON file under its lock, and gives the new content. It throws where {@link Files.updateJson} fails. */
export const updateJson = throwing(Files.updateJson) as {
  <T>(
    path: PathInput,
    change: (current: T | undefined) => NoInfer<T> | PromiseLike<NoInfer<T>>,
    options: ShapedUpdateOptions<T>,
  ): Promise<T>;
  <T>(
    path: PathInput,
    change: (current: Value | undefined) => T | PromiseLike<T>,
    options?: UpdateOptions,
  ): Promise<T>;
};

/**
 * All that is below a directory. The first failure, such as a directory that cannot be read, is thrown into the loop.
 * To go on after one, use {@link Files.walk}.
 */
export async function* walk(
  directory: PathInput,
  options?: WalkOptions,
): AsyncGenerator<WalkEntry, void, undefined> {
  for await (const entry of Files.walk(directory, options)) yield entry.unwrap();
}

/** The values of {@link readRecords}. */
export interface RecordValues<T> extends AsyncIterableIterator<T> {
  /** The line on which the latest record starts, counted from 1. */
  readonly line: number;
}

/**
 * The records of a CSV file, a JSON array or JSON Lines as the type of `shape`. The first bad one is thrown into the
 * loop. To go on after one, use {@link Files.readRecords}.
 */
export function readRecords<T>(source: RecordSource, options: ShapedRecordOptions<T>): RecordValues<T>;
/** Without a shape, a row of CSV is its strings under the names of the first row, and a record of JSON is a `Value`. */
export function readRecords(
  source: RecordSource,
  options?: RecordOptions,
): RecordValues<Record<string, string> | Value>;
export function readRecords(source: RecordSource, options?: RecordOptions): RecordValues<unknown> {
  const records = Files.readRecords(source, options);
  const values: RecordValues<unknown> = {
    get line() {
      return records.line;
    },
    async next() {
      const step = await records.next();
      if (step.done) return step;
      if (!step.value.ok) await records.return!();
      return { done: false, value: step.value.unwrap() };
    },
    return: () => records.return!(),
    [Symbol.asyncIterator]: () => values,
  };
  return values;
}
