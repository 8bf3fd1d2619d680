/// <reference lib="esnext.disposable" preserve="true" />
import { cancelledBy } from '@dross/core-types/protocol';

/** The results of a stream or a map, between the threads and the loop that takes them. */
export interface ResultSource {
  readonly hasValue: boolean;
  /** What follows the last value, once that is known. */
  readonly outcome: 'ended' | { readonly error: unknown } | undefined;
  /** Whether there is a value, or one comes within a moment. */
  findValue(): boolean;
  take(): unknown;
  /** Resolves when there may be news, or at {@link wake}. */
  change(): Promise<void>;
  wake(): void;
  /** Stops whatever work is left. */
  close(): Promise<void>;
}

type Step = IteratorResult<unknown, void>;

/**
 * What `stream` and `map` return. It differs from a plain generator in two ways.
 *
 * A generator would put `return` and `throw` in line behind a pending `next`, which may never be answered. Here
 * they end that `next` as done, and stop the work at once.
 *
 * A generator also takes three promises for each value, which is more than it costs to bring a small one across. So
 * a value that is at hand is given directly, while the generator that does all else rests at its `yield`.
 */
export class ResultIterator implements AsyncGenerator<unknown, void, undefined> {
  readonly #signal: AbortSignal | undefined;
  readonly #generator: AsyncGenerator<unknown, void, undefined>;
  /** Present from the first `next` until it is closed. */
  #source: ResultSource | undefined;
  /** Calls to the generator that it has not answered with a value. */
  #unanswered = 0;
  #isLeft = false;
  #closing: Promise<void> | undefined;

  /** `open` is called when the first value is asked for. `what` starts the `cancelled` message. */
  constructor(open: () => ResultSource, signal: AbortSignal | undefined, what: string) {
    this.#signal = signal;
    this.#generator = this.#generate(open, what);
  }

  next(): Promise<Step> {
    const source = this.#source;
    if (this.#unanswered === 0 && !this.#signal?.aborted && source?.findValue()) {
      return Promise.resolve({ value: source.take(), done: false });
    }
    this.#unanswered++;
    return this.#generator.next();
  }

  return(value?: PromiseLike<void>): Promise<Step> {
    return this.#leave(() => this.#generator.return(value));
  }

  throw(error: unknown): Promise<Step> {
    return this.#leave(() => this.#generator.throw(error));
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  async *#generate(open: () => ResultSource, what: string): AsyncGenerator<unknown, void, undefined> {
    if (this.#signal?.aborted) throw cancelledBy(this.#signal, what);
    const source = (this.#source = open());
    try {
      for (;;) {
        if (this.#signal?.aborted) throw cancelledBy(this.#signal, what);
        if (source.hasValue) {
          this.#unanswered--;
          yield source.take();
        } else if (source.outcome === undefined && !this.#isLeft) await source.change();
        else if (typeof source.outcome === 'object') throw source.outcome.error;
        else return;
      }
    } finally {
      // A failure of the clean-up belongs to the call that leaves, since nobody may be listening to a `next`.
      if (!this.#isLeft) await this.#close();
    }
  }

  async #leave(endGenerator: () => Promise<Step>): Promise<Step> {
    this.#unanswered++;
    this.#isLeft = true;
    this.#source?.wake();
    try {
      return await endGenerator();
    } finally {
      await this.#close();
    }
  }

  /** Every caller waits for the clean-up, and only the first gets its failure. */
  async #close(): Promise<void> {
    const source = this.#source;
    this.#source = undefined;
    if (source === undefined) await Promise.allSettled([this.#closing]);
    else await (this.#closing = source.close());
  }
}
