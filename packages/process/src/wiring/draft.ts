import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { quoted } from '../launch/start-error.js';
import { contradiction } from '../options/checks.js';
import { attempt, cannotOpen, fileError } from './files.js';

/** These lead to a file that something else has open, and would go on writing to under its old name. */
const DESCRIPTOR_PATH = /^\/(?:dev\/(?:std(?:in|out|err)$|fd\/)|proc\/)/;

/** A file beside an `outputFile`, which takes that one's place once it is whole. */
export class Draft {
  readonly path: string;

  readonly #name: string;
  readonly #target: string;
  readonly #old: Stats | undefined;
  #descriptor: number | undefined;

  constructor(outputFile: string, errorFile: string | undefined) {
    this.#name = outputFile;
    this.#old = attempt(() => statSync(outputFile));
    if (this.#old?.isDirectory() || outputFile.endsWith('/'))
      throw cannotOpen('outputFile', outputFile, { code: 'EISDIR' });
    if (this.#old?.isFile() === false || DESCRIPTOR_PATH.test(resolve(outputFile))) {
      throw contradiction(
        `atomic replaces a file, but outputFile ${quoted(outputFile)} is a device, a pipe or a stream`,
      );
    }
    if (errorFile !== undefined && isSamePlace(errorFile, outputFile)) {
      throw contradiction('With atomic, errorFile cannot be the same file as outputFile. Use mergeErrors');
    }
    try {
      this.#target = targetOf(outputFile);
      if (this.#old) accessSync(this.#target, constants.W_OK);
      // @dross/platform leaves names of this form out of what it copies and watches.
      this.path = join(dirname(this.#target), `.dross-${crypto.randomUUID()}.tmp`);
      this.#descriptor = openSync(this.path, 'wx', this.#old ? 0o600 : 0o666);
    } catch (error) {
      throw cannotOpen('outputFile', outputFile, error);
    }
  }

  async publish(): Promise<void> {
    this.#replaceTarget(await new Promise<Error | null>((done) => fsync(this.#descriptor!, done)));
  }

  publishSync(): void {
    let syncError = null;
    try {
      fsyncSync(this.#descriptor!);
    } catch (error) {
      syncError = error as Error;
    }
    this.#replaceTarget(syncError);
  }

  /** Does nothing once the draft is whole. */
  discard(): void {
    if (this.#descriptor === undefined) return;
    this.#close();
    attempt(() => unlinkSync(this.path));
  }

  #replaceTarget(syncError: NodeJS.ErrnoException | null): void {
    // Some file systems cannot sync at all.
    if (syncError && syncError.code !== 'EINVAL' && syncError.code !== 'ENOTSUP') {
      throw fileError(`Cannot write outputFile ${quoted(this.#name)}`, syncError);
    }
    const old = this.#old;
    if (old) {
      attempt(() => fchownSync(this.#descriptor!, old.uid, old.gid));
      attempt(() => fchmodSync(this.#descriptor!, old.mode & 0o777));
    }
    this.#close();
    try {
      renameSync(this.path, this.#target);
    } catch (error) {
      throw fileError(
        `The output is in ${quoted(this.path)}, which cannot become ${quoted(this.#name)}`,
        error,
      );
    }
  }

  #close(): void {
    attempt(() => closeSync(this.#descriptor!));
    this.#descriptor = undefined;
  }
}

/** Where a write to `path` would land, also through a link to a file that does not exist yet. */
function targetOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  const directory = realpathSync.native(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(directory, readlinkSync(path))) : join(directory, basename(path));
}

function isSamePlace(one: string, other: string): boolean {
  const [first, second] = [one, other].map((path) => {
    const target = attempt(() => targetOf(path)) ?? path;
    return process.platform === 'win32' ? target.toLowerCase() : target;
  });
  return first === second;
}
