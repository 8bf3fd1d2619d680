import { cancelledBy, onAbort } from '../waiting/abort.js';
import type { MapWindow } from './map-window.js';

const ignore = (): undefined => undefined;

/**
 * What `Limiter#map` returns. A plain generator would put `return` and `throw` in line behind a pending `next`, which
 * may never be answered. Here they end that `next` as done, and cancel the work at once.
 */
export class MapResults<Item, T> implements AsyncGenerator<Awaited<T>, void, undefined> {
  readonly #generator: AsyncGenerator<Awaited<T>, void, undefined>;
  #window: MapWindow<Item, T> | undefined;

  /** `open` is called when the first result is asked for. */
  constructor(open: () => MapWindow<Item, T>, signal: AbortSignal | undefined) {
    this.#generator = this.#generate(open, signal);
  }

  next(): Promise<IteratorResult<Awaited<T>, void>> {
    return this.#generator.next();
  }

  return(value?: PromiseLike<void>): Promise<IteratorResult<Awaited<T>, void>> {
    this.#leave();
    return this.#generator.return(value);
  }

  throw(error: unknown): Promise<IteratorResult<Awaited<T>, void>> {
    this.#leave();
    return this.#generator.throw(error);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  #leave(): void {
    this.#window?.close().catch(ignore);
  }

  async *#generate(
    open: () => MapWindow<Item, T>,
    signal: AbortSignal | undefined,
  ): AsyncGenerator<Awaited<T>, void, undefined> {
    const checkSignal = (): void => {
      if (signal?.aborted) throw cancelledBy(signal, 'The map');
    };
    checkSignal();
    const window = (this.#window = open());
    const stopListening = onAbort(signal, () => {
      stopListening();
      window.close(signal!.reason).catch(ignore);
    });
    let hasFailed = false;
    try {
      for (;;) {
        const result = await window.take();
        checkSignal();
        if (result === undefined) return;
        yield result.value;
      }
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      stopListening();
      // As in `for await`, a source that cannot be closed does not hide the failure that ended the loop.
      await (hasFailed ? window.close().catch(ignore) : window.close());
    }
  }
}
