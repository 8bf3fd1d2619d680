import { DrossError, type ErrorCode } from '@dross/core-types/protocol';
import {
  type BigIntStats,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { quoted } from '../launch/start-error.js';
import { contradiction } from '../options/checks.js';
import type { Routes } from '../options/routes.js';

/** The most of a file that is held in memory, to put back if a start fails in a way that could not be foreseen. */
const MAX_KEPT = 8 * 2 ** 20;
const FAULTS: Readonly<Record<string, readonly [code: ErrorCode, reason: string]>> = {
  ENOENT: ['file_not_found', 'it or its directory does not exist'],
  ENOTDIR: ['file_not_found', 'a part of its path is not a directory'],
  EACCES: ['permission_denied', 'this user has no permission'],
  EPERM: ['permission_denied', 'this user has no permission'],
  EROFS: ['permission_denied', 'its file system is read-only'],
  EISDIR: ['permission_denied', 'it is a directory'],
  ENXIO: ['process_failed', 'it is a socket, or a pipe that nothing reads'],
  EMFILE: ['limit_exceeded', 'too many files are open'],
  ENFILE: ['limit_exceeded', 'too many files are open'],
  ENAMETOOLONG: ['limit_exceeded', 'its name is too long'],
};

/** Opened anew, a log that this program writes to would be emptied, and a socket would be refused. */
const OWN_STREAMS = new Map([
  ['/dev/stdin', 0],
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

type FileOption = 'inputFile' | 'outputFile' | 'errorFile';

interface OpenFile {
  readonly option: FileOption;
  readonly path: string;
  readonly descriptor: number;
  readonly stats: BigIntStats;
  readonly isNew: boolean;
  kept?: Buffer | undefined;
}

/** The files that children get as their streams. Opening them empties nothing. */
export class StreamFiles {
  readonly input: number | undefined;
  readonly output: number | undefined;
  readonly error: number | undefined;
  readonly #routes: Routes;
  readonly #files: OpenFile[] = [];

  constructor(routes: Routes) {
    this.#routes = routes;
    const { O_APPEND, O_CREAT, O_RDONLY, O_WRONLY } = constants;
    const writing = O_WRONLY | O_CREAT | (routes.append ? O_APPEND : 0);
    try {
      this.input = this.#open('inputFile', O_RDONLY);
      this.output = this.#open('outputFile', writing);
      this.error = this.#open('errorFile', writing);
    } catch (error) {
      this.undo();
      throw error;
    }
  }

  /** Whether `empty` would destroy anything. */
  get holdContent(): boolean {
    return this.#toEmpty().length > 0;
  }

  empty(): void {
    for (const file of this.#toEmpty()) {
      if (file.stats.size <= MAX_KEPT) file.kept = attempt(() => readFileSync(file.path));
      try {
        ftruncateSync(file.descriptor);
      } catch (error) {
        throw cannotOpen(file.option, file.path, error);
      }
    }
  }

  /** After the start, when the children have descriptors of their own. */
  close(): void {
    for (const { path, descriptor } of this.#files.splice(0)) {
      if (descriptor !== OWN_STREAMS.get(path)) closeSync(descriptor);
    }
  }

  /** After a failure to start, whose error matters more than one of these steps. */
  undo(): void {
    const files = [...this.#files];
    this.close();
    for (const { path, isNew, kept } of files) {
      if (isNew) attempt(() => unlinkSync(realpathSync(path)));
      else if (kept) attempt(() => writeFileSync(path, kept));
    }
  }

  #toEmpty(): OpenFile[] {
    if (this.#routes.append) return [];
    return this.#files.filter(({ option, stats }) => option !== 'inputFile' && stats.isFile() && stats.size);
  }

  #open(option: FileOption, flags: number): number | undefined {
    const path = this.#routes[option];
    if (path === undefined) return undefined;
    const own = OWN_STREAMS.get(path);
    if (own === 0 && option === 'inputFile') {
      // Listed, so that an output that is the same file is refused.
      this.#files.push({ option, path, descriptor: 0, stats: fstatSync(0, { bigint: true }), isNew: false });
      return 0;
    }
    if (own && option !== 'inputFile') return own;
    const isNew = !existsSync(path);
    let descriptor;
    try {
      // A named pipe would block this thread. Node makes a child's standard streams blocking again.
      descriptor = openSync(path, flags | constants.O_NONBLOCK);
    } catch (error) {
      throw cannotOpen(option, path, error);
    }
    const stats = fstatSync(descriptor, { bigint: true });
    const same = this.#files.find((other) => isSameFile(other.stats, stats));
    if (same) {
      closeSync(descriptor);
      // Two descriptors would each keep a position, and write over each other.
      if (same.option === 'outputFile') return same.descriptor;
      throw contradiction(
        `${option} ${quoted(path)} is the same file as inputFile, which would be destroyed before it is read. ` +
          'Write to another file, or set atomic for outputFile',
      );
    }
    this.#files.push({ option, path, descriptor, stats, isNew });
    if (stats.isDirectory()) throw cannotOpen(option, path, { code: 'EISDIR' });
    if (option === 'inputFile' && stats.isFIFO() && process.platform !== 'win32') {
      throw contradiction(
        `inputFile ${quoted(path)} is a pipe, which reads as empty until it has a writer. Pass a stream of it as input`,
      );
    }
    return descriptor;
  }
}

function isSameFile(one: BigIntStats, other: BigIntStats): boolean {
  // Some network file systems on Windows number every file 0.
  return one.isFile() && one.ino !== 0n && one.ino === other.ino && one.dev === other.dev;
}

export function cannotOpen(option: FileOption, path: string, cause: unknown): DrossError {
  return fileError(`Cannot open ${option} ${quoted(path)}`, cause);
}

/** `failure` starts the message, and the reason follows it. */
export function fileError(failure: string, cause: unknown): DrossError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const [portableCode, reason] = FAULTS[code] ?? ['process_failed', message];
  return new DrossError(portableCode, `${failure}: ${reason}`, { cause });
}

export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
