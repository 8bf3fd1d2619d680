/// <reference types="node" preserve="true" />
import { checkInteger, DrossError, markLines } from '@dross/core-types/protocol';
import type { Readable } from 'node:stream';
import type { Backlog } from './backlog.js';
import { MAX_TEXT_LENGTH, type TextBuffer } from './text-buffer.js';

/**
 * A child's redirected output or errors. Each read continues where the last one stopped, and reads that overlap
 * are served in order. Bytes that are invalid in the encoding read as U+FFFD.
 */
export interface ProcessReader {
  /**
   * The text that has arrived, up to `count` characters (code points). It waits only if there is none, so it can
   * read a prompt. `undefined` at the end.
   */
  read(count?: number): Promise<string | undefined>;
  /** The next line without its LF or CRLF. `undefined` at the end. */
  readLine(): Promise<string | undefined>;
  /** All the remaining text. More than a string can hold is `limit_exceeded`, and stays there for `read`. */
  readToEnd(): Promise<string>;
  /** The remaining lines. Leaving the loop early keeps the child running and the rest readable. */
  lines(): AsyncIterableIterator<string>;
  /** The remaining bytes, exactly as written. After a read of text this is `invalid_operation`. */
  bytes(): AsyncIterableIterator<Uint8Array>;
  /** `bytes()` as a Node stream, which reads a little ahead. Destroying it leaves the child running. */
  toReadable(): Readable;
}

export class Reader implements ProcessReader {
  readonly #backlog: Backlog;
  readonly #text: TextBuffer;
  readonly #claim: () => void;
  #hasReadText = false;
  #pending = 0;
  #lastRead: Promise<unknown> = Promise.resolve();

  /** `claim` throws if the stream is not there for reading. */
  constructor(backlog: Backlog, text: TextBuffer, claim: () => void) {
    this.#backlog = backlog;
    this.#text = text;
    this.#claim = claim;
  }

  async read(count = Infinity): Promise<string | undefined> {
    if (count !== Infinity) checkInteger('count', count, { min: 1, max: Infinity });
    return this.#readText(() => this.#text.take(count));
  }

  readLine(): Promise<string | undefined> {
    const line = this.#bufferedLine();
    return line === undefined ? this.#readText(() => this.#text.takeLine()) : Promise.resolve(line);
  }

  readToEnd(): Promise<string> {
    return this.#readText(() => (this.#text.hasEnded ? this.#text.takeAll() : undefined)) as Promise<string>;
  }

  lines(): AsyncIterableIterator<string> {
    return markLines(
      this.#loop(
        () => this.#bufferedLine(),
        () => this.readLine(),
      ),
    );
  }

  bytes(): AsyncIterableIterator<Uint8Array> {
    const nextChunk = (): Promise<Uint8Array | undefined> => {
      if (!this.#hasReadText) return this.#backlog.next();
      throw new DrossError(
        'invalid_operation',
        'Cannot read bytes after text, because the stream has been decoded ahead. Use bytes() from the start',
      );
    };
    return this.#loop(
      () => undefined,
      () => this.#inTurn(nextChunk),
    );
  }

  toReadable(): Readable {
    const chunks = this.bytes();
    // An import would slow the start of every program that imports this package.
    const { Readable } = process.getBuiltinModule('node:stream');
    // `Readable.from` would not finish being destroyed until a silent child wrote again.
    return new Readable({
      read() {
        chunks.next().then(
          (chunk) => this.push(chunk.done ? null : chunk.value),
          (error: unknown) => this.destroy(error as Error),
        );
      },
      destroy(error, done) {
        void chunks.return!();
        done(error);
      },
    });
  }

  #bufferedLine(): string | undefined {
    if (this.#pending > 0 || !this.#hasReadText) return undefined;
    this.#backlog.wasRead = true;
    return this.#text.takeLine();
  }

  #readText(take: () => string | undefined): Promise<string | undefined> {
    return this.#inTurn(async () => {
      this.#hasReadText = this.#backlog.wasRead = true;
      for (;;) {
        const text = take();
        if (text !== undefined || this.#text.hasEnded) return text;
        if (this.#text.isFull) throw tooLong();
        await this.#text.fill();
      }
    });
  }

  async #inTurn<T>(read: () => Promise<T>): Promise<T> {
    this.#claim();
    const result =
      this.#pending++ === 0 ? new Promise<T>((resolve) => resolve(read())) : this.#lastRead.then(read, read);
    this.#lastRead = result;
    try {
      return await result;
    } finally {
      this.#pending--;
    }
  }

  /** Written out because an async generator costs several promises for each line, and this one. */
  #loop<T>(buffered: () => T | undefined, read: () => Promise<T | undefined>): AsyncIterableIterator<T> {
    const backlog = this.#backlog;
    let state: 'new' | 'open' | 'done' = 'new';
    const close = (): IteratorReturnResult<undefined> => {
      if (state === 'open') backlog.loops--;
      state = 'done';
      return { value: undefined, done: true };
    };
    const waitForNext = async (): Promise<IteratorResult<T>> => {
      if (state === 'done') return close();
      if (state === 'new') backlog.loops++;
      state = 'open';
      const value = await read().catch((error: unknown) => {
        close();
        throw error;
      });
      return value === undefined ? close() : { value, done: false };
    };
    return {
      next() {
        const value = state === 'open' ? buffered() : undefined;
        return value === undefined ? waitForNext() : Promise.resolve({ value, done: false });
      },
      return: () => Promise.resolve(close()),
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }
}

function tooLong(): DrossError {
  return new DrossError(
    'limit_exceeded',
    `Cannot read more than ${MAX_TEXT_LENGTH} characters as one string. Take the output in parts with read()`,
  );
}
