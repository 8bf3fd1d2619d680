import {
  cancelledBy,
  checkFunction,
  checkOptions,
  checkSignal,
  DrossError,
  err,
  invalid,
  ok,
  type Result,
  tagOf,
  typeOfClass,
} from '@dross/core-types/protocol';
import { NOT_UNICODE } from '../../disk/entries.js';
import { type FileError, toFileError } from '../../disk/failure.js';
import { pathText } from '../../disk/path-text.js';
import { Path } from '../../path/path.js';
import { prefixOf } from '../inspect.js';
import { Listing } from './listing.js';
import { ReadAhead } from './read-ahead.js';
import type { FileKind } from '../../disk/file-kind.js';

/** One thing that `Files.walk` found. */
export interface WalkEntry {
  /** The walked directory with the names below it appended. */
  readonly path: Path;
  /** A link is a `link`, whatever it leads to. */
  readonly kind: FileKind;
}

/** Options of `Files.walk`. */
export interface WalkOptions {
  /** An entry for which this is true is left out, and a directory is then not read. It cannot be async. */
  readonly skip?: ((entry: WalkEntry) => boolean) | undefined;
  /** Ends the walk with one `cancelled` error. */
  readonly signal?: AbortSignal | undefined;
}

type Found = Result<WalkEntry, FileError>;
type Step = IteratorResult<Found, undefined>;

/** Not an async generator, whose `yield` costs more than all the rest of the work for an entry. */
export function walk(directory: unknown, options: WalkOptions = {}): AsyncIterableIterator<Found> {
  const traversal = new Traversal(directory, options);
  let reading: Promise<void> | undefined;
  const next = (): Promise<Step> => {
    // Calls that overlap a read wait for it, and so keep their order.
    if (reading) return reading.then(next);
    try {
      const found = traversal.next();
      if (found === undefined) return Promise.resolve({ done: true, value: undefined });
      if (!(found instanceof Listing)) return Promise.resolve({ done: false, value: found });
      reading = found.whenRead();
      return reading.then(() => {
        reading = undefined;
        return next();
      });
    } catch (error) {
      traversal.end();
      return Promise.reject(error as Error);
    }
  };
  return {
    next,
    return: () => {
      traversal.end();
      return Promise.resolve({ done: true, value: undefined });
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Where a walk stands. */
class Traversal {
  // `Path.from` would search each text for NUL, which no name holds, and copy it to do so.
  readonly #pathType = typeOfClass(Path)!;
  readonly #readAhead = new ReadAhead();
  /** The directories that it is in, outermost first. */
  readonly #open: Listing[] = [];
  #entering: Listing | undefined;
  #refusal: FileError | undefined;
  #root = '';
  #skip: WalkOptions['skip'];
  #signal: AbortSignal | undefined;

  constructor(directory: unknown, options: WalkOptions) {
    try {
      this.#root = pathText(directory);
      check(options);
      this.#skip = options.skip;
      this.#signal = options.signal;
      this.#entering = new Listing(this.#root, prefixOf(this.#root));
    } catch (error) {
      this.#refusal = toFileError(error, 'walk', this.#root);
    }
  }

  /** What comes next, or the directory to wait for before asking again, or `undefined` at the end. */
  next(): Found | Listing | undefined {
    while (this.#entering !== undefined || this.#open.length > 0) {
      if (this.#signal?.aborted)
        return this.#fail(toFileError(cancelledBy(this.#signal, 'The walk'), 'walk', this.#root));
      const found = this.#entering === undefined ? this.#take() : this.#enter(this.#entering);
      if (found !== undefined) return found;
    }
    return this.#refusal && this.#fail(this.#refusal);
  }

  end(): void {
    this.#open.length = 0;
    this.#entering = this.#refusal = undefined;
  }

  #enter(listing: Listing): Found | Listing | undefined {
    listing.start();
    // What `skip` may refuse is never read.
    if (this.#skip === undefined && this.#open.length > 0) this.#readAhead.advance(this.#open, listing);
    if (listing.state !== 'read') return listing;
    this.#entering = undefined;
    this.#readAhead.noteSize(listing.entries.length);
    if (listing.entries.length > 0) this.#open.push(listing);
    return listing.error && err(listing.error);
  }

  #take(): Found | undefined {
    const { prefix, entries, below } = this.#open[this.#open.length - 1]!;
    const { name, kind } = entries.pop()!;
    if (entries.length === 0) this.#open.pop();
    const isText = typeof name === 'string';
    const text = prefix + (isText ? name : name.toString());
    const entry = { path: this.#pathType.unpack(text) as Path, kind };
    const listing = isText && kind === 'directory' ? below.pop() : undefined;
    const skip = this.#skip;
    if (skip?.(entry)) return undefined;
    if (!isText) return err(toFileError(new DrossError('invalid_encoding', NOT_UNICODE), 'walk', text));
    this.#entering = listing;
    return ok(entry);
  }

  #fail(error: FileError): Found {
    this.end();
    return err(error);
  }
}

function check(options: WalkOptions): void {
  checkOptions(options, ['skip', 'signal']);
  checkSignal(options.signal);
  checkSkip(options.skip);
}

export function checkSkip(skip: WalkOptions['skip']): void {
  if (skip === undefined) return;
  checkFunction('skip', skip);
  // Its promise would count as true, and leave everything out.
  if (tagOf(skip) === 'AsyncFunction') throw invalid('skip must answer at once, not be async', skip);
}
