import { DrossError, invalid, tagOf, typeOf } from '@dross/core-types/protocol';
import { stopIfCancelled, unlessCancelled } from '../disk/cancel.js';
import { CallersError } from '../disk/failure.js';
import { step, type Steps } from '../disk/steps.js';
import { checkText, type FileContent, viewOf } from './content.js';
import { forgetSource, runAs } from './source-context.js';

/** A file's content in chunks: a Node or web stream, a generator or an array. Nothing is put between them. */
export type FileSource = AsyncIterable<FileContent> | Iterable<FileContent>;

/** Turns the items of a source into text. Unlike the source's own errors, its errors are failures of the write. */
export interface Encoder {
  item(item: unknown, index: number): string;
  /** What follows the last of `count` items. */
  end(count: number): string;
}

type Next = IteratorResult<unknown>;

const BATCH = 64 * 1024;
const ignore = (): void => undefined;

export function isSource(content: unknown): content is FileSource {
  if (typeof content !== 'object' || content === null) return false;
  if (Symbol.asyncIterator in content) return true;
  // An empty `Value` or `Map` is a slip, and must not empty the file.
  const isValue = typeOf(content) !== undefined || tagOf(content) === 'Map';
  return Symbol.iterator in content && !isValue && !ArrayBuffer.isView(content);
}

function iteratorOf(chunks: FileSource): Iterator<unknown> | AsyncIterator<unknown> {
  if (!(Symbol.asyncIterator in chunks)) return chunks[Symbol.iterator]();
  if (tagOf(chunks) !== 'ReadableStream') return chunks[Symbol.asyncIterator]();
  // A web stream's own iterator cannot cancel it while a read is pending.
  const reader = (chunks as ReadableStream<unknown>).getReader();
  const release = (): void => reader.releaseLock();
  return {
    next: () =>
      reader.read().then(
        (next) => {
          if (next.done) release();
          return next as Next;
        },
        (error: unknown) => {
          release();
          throw error;
        },
      ),
    return: async () => {
      await reader.cancel().finally(release);
      return { done: true, value: undefined };
    },
  };
}

/** Turns a source's chunks into batches of bytes. */
export class Source {
  readonly isAsync: boolean;
  #iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  #first: Promise<Next> | undefined;
  #isDone = false;
  #isWaiting = false;
  #count = 0;
  #batch = Buffer.allocUnsafeSlow(2 * BATCH);
  #length = 0;
  /** The first half of a surrogate pair that ended the latest chunk. */
  #half = '';
  #characters = 0;

  constructor(
    private readonly chunks: FileSource,
    private readonly signal: AbortSignal | undefined,
    private readonly encoder?: Encoder,
  ) {
    this.isAsync = Symbol.asyncIterator in chunks;
    const { readableEnded, readableDidRead } = chunks as {
      readableEnded?: boolean;
      readableDidRead?: boolean;
    };
    if (readableEnded && readableDidRead)
      throw new DrossError(
        'invalid_argument',
        'The stream was already read to its end, and would empty the file',
      );
  }

  /** The index of the chunk that is being waited for, if any. */
  get awaitedChunk(): number | undefined {
    return this.#isWaiting ? this.#count : undefined;
  }

  /** Listens at once: an unheard stream's error ends the program, and a child's unread output is dropped as it exits. */
  start(): void {
    if (this.isAsync) (this.#first = runAs(this, async () => this.#next())).catch(ignore);
  }

  /** The next bytes, valid until the next call, or `undefined` at the end. With `gather`, small chunks are joined. */
  *read(gather: boolean): Steps<Uint8Array | undefined> {
    const wanted = gather ? BATCH : 1;
    const needsMore = (): boolean => {
      stopIfCancelled(this.signal);
      return !this.#isDone && this.#length < wanted;
    };
    const sync = (): void => {
      while (needsMore()) this.#add(this.#next() as Next);
    };
    const pull = async (): Promise<void> => {
      while (needsMore()) {
        const pending = this.#first ?? this.#next();
        this.#first = undefined;
        let next: Next;
        try {
          this.#isWaiting = true;
          next = await pending;
        } catch (error) {
          throw error instanceof CallersError ? error : new CallersError(error);
        } finally {
          this.#isWaiting = false;
        }
        this.#add(next);
      }
    };
    const async = async (): Promise<void> =>
      this.isAsync ? unlessCancelled(runAs(this, pull), this.signal) : sync();
    this.#length = 0;
    yield* step({ sync, async });
    return this.#length === 0 ? undefined : this.#batch.subarray(0, this.#length);
  }

  /** Ends a source that was not read to its end. It does not wait, because the source may be stalled. */
  close(): void {
    forgetSource(this);
    if (this.#isDone || this.#iterator === undefined) return;
    // Its own failure to close must not hide why the write failed.
    void (async () => {
      // The `return` of a Node stream's iterator would wait behind the pending `next`.
      if (this.#first || this.#isWaiting) (this.chunks as { destroy?: () => void }).destroy?.();
      await this.#iterator?.return?.();
    })().catch(ignore);
  }

  refuseAsync(): void {
    if (this.isAsync)
      throw invalid('A blocking write cannot wait for a stream', this.chunks, 'Use Files.writeFile');
  }

  #next(): Next | Promise<Next> {
    try {
      this.#iterator ??= iteratorOf(this.chunks);
      return this.#iterator.next();
    } catch (error) {
      throw new CallersError(error);
    }
  }

  #add(next: Next): void {
    const { encoder } = this;
    const index = this.#count++;
    this.#isDone = next.done === true;
    const chunk = next.done
      ? Buffer.from(encoder?.end(index) ?? '')
      : (encoder?.item(next.value, index) ?? viewOf(next.value));
    if (chunk === undefined) throw invalid('Each chunk must be text or bytes', next.value);
    if (typeof chunk === 'string') this.#addText(this.#half + chunk);
    else this.#addBytes(chunk);
  }

  #addBytes(chunk: Uint8Array): void {
    checkText(this.#half, this.#characters);
    this.#reserve(chunk.length);
    this.#batch.set(chunk, this.#length);
    this.#length += chunk.length;
  }

  #addText(text: string): void {
    const end = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.length - 1 : text.length;
    const whole = checkText(text.slice(0, end), this.#characters);
    this.#half = text.slice(end);
    this.#characters += end;
    this.#reserve(end * 3 <= BATCH ? end * 3 : Buffer.byteLength(whole));
    this.#length += this.#batch.write(whole, this.#length);
  }

  #reserve(size: number): void {
    if (this.#length + size <= this.#batch.length) return;
    const larger = Buffer.allocUnsafeSlow(BATCH + size);
    this.#batch.copy(larger, 0, 0, this.#length);
    this.#batch = larger;
  }
}
