import type { JsonStringifyOptions } from '@dross/core-types';
import { stringifyJson } from '@dross/core-types';
import { checkBoolean, checkOptions, checkSignal, invalid } from '@dross/core-types/protocol';
import type { Shape, ShapeStringifyOptions } from '@dross/core-types/shape';
import { checkMode } from '../disk/mode.js';
import { patiently } from '../disk/retry.js';
import type { Steps } from '../disk/steps.js';
import { closing, open } from '../disk/system.js';
import { type FileContent, toBytes } from './content.js';
import { writeAll } from './open-file.js';
import { checkShape } from './read.js';
import { type Encoder, type FileSource, isSource, Source } from './source.js';
import { type Settings, store } from './store.js';
import { inTurn } from './turns.js';

/** Options of `Files.appendFile`. */
export interface AppendOptions {
  /** The permissions of a file that is created, less the umask. The default is `0o666`. */
  readonly mode?: number | undefined;
}

/** Options of `Files.writeFile` and `Files.writeJson`. */
export interface WriteOptions {
  /**
   * The file's exact permissions, such as `0o600`, in force before it has any content. By default an existing file
   * keeps its own, and a new one gets `0o666` less the umask. A pipe, a device or a standard stream always keeps
   * its own.
   */
  readonly mode?: number | undefined;
  /**
   * `false` overwrites the file in place, so that a failure can leave part of it. That is for a file which cannot
   * be replaced: a mount point, one with several hard links, or one in a directory that you cannot write to.
   */
  readonly atomic?: boolean | undefined;
  /**
   * Ends the write with `cancelled`, and closes its source, even one that is stalled. The old file stays, as after
   * any failure. A system call that has begun, such as a write to a pipe that nobody reads, has to end first.
   */
  readonly signal?: AbortSignal | undefined;
}

/** Options of `Files.writeJson` with a shape: those of the shape's `stringify` and of `writeFile`, and the shape. */
export interface ShapedWriteOptions<T> extends ShapeStringifyOptions, WriteOptions {
  /** What the value must be, made by `shape` from `@dross/core-types/shape`. */
  readonly shape: Shape<T>;
}

export const WRITE_OPTIONS = ['mode', 'atomic', 'signal'];

export function* writeContent(
  path: string,
  content: FileContent | FileSource,
  options: WriteOptions = {},
): Steps<void> {
  // Ignoring Node's `{ flag: 'a' }` would replace the file.
  checkOptions(options, WRITE_OPTIONS);
  if (isSource(content)) return yield* writeSource(path, content, options);
  const settings = settingsOf(options);
  yield* inTurn(path, store(path, toBytes(content), settings), settings.signal);
}

export function* writeSource(
  path: string,
  items: FileSource,
  options: WriteOptions,
  encoder?: Encoder,
): Steps<void> {
  const settings = settingsOf(options);
  const source = new Source(items, settings.signal, encoder);
  try {
    yield* inTurn(path, store(path, source, settings), settings.signal, source);
  } finally {
    source.close();
  }
}

function settingsOf({ mode, atomic = true, signal }: WriteOptions): Settings {
  checkMode(mode);
  checkBoolean('atomic', atomic);
  return { mode, atomic, signal: checkSignal(signal) };
}

export function* writeJson(
  path: string,
  value: unknown,
  options: JsonStringifyOptions & Partial<ShapedWriteOptions<unknown>> = {},
): Steps<void> {
  const { shape } = Object(options) as typeof options;
  const own = shape === undefined ? ['sortKeys', 'omitUndefined'] : ['numbers'];
  checkOptions(options, ['indent', ...own, 'dates', 'shape', ...WRITE_OPTIONS]);
  if (shape !== undefined) checkShape(shape);
  if (value === undefined) throw invalid('There must be a value to write, if only null', value);
  const { indent = 2, sortKeys, omitUndefined, dates, numbers, mode, atomic, signal } = options;
  const text =
    shape?.stringify(value, { indent, dates, numbers }) ??
    stringifyJson(value, { indent, sortKeys, omitUndefined, dates });
  yield* writeContent(path, `${text}\n`, { mode, atomic, signal });
}

export function* append(path: string, content: FileContent, options: AppendOptions = {}): Steps<void> {
  checkOptions(options, ['mode']);
  const { mode = 0o666 } = options;
  checkMode(mode);
  yield* inTurn(path, appendBytes(path, toBytes(content), mode));
}

// Node's promised `appendFile` writes in pieces of 512 KiB, between which another process can write.
function* appendBytes(path: string, bytes: Uint8Array, mode: number): Steps<void> {
  const fd = yield* patiently(() => open(path, 'a', mode));
  yield* closing(fd, writeAll(fd, bytes));
}
