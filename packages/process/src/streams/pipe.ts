import type { Readable } from 'node:stream';
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';

/** How long after the child's exit a descendant, such as a filter on its output, may go on writing. */
const GRACE = 100;
/** More than any system holds in a pipe. Past it, what arrives after the exit cannot be the child's. */
const MAX_BYTES_AFTER_EXIT = 16 * 2 ** 20;
/** What Node asks for in one read. Getting less means that the pipe was empty at that moment. */
const READ_SIZE = 64 * 1024;

/** Resolves once the event loop has polled for I/O, whichever phase it is in now. */
export function afterPoll(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

export interface Sink {
  data(chunk: Buffer): void;
  end?(error: Error | undefined): void;
}

/** One of a child's output streams. It ends with the child, even if a descendant holds the other end open. */
export class Pipe {
  readonly #stream: Readable;
  #sink: Sink | undefined;
  readonly #copies: Sink[] = [];
  #hasEnded = false;
  #bytesAfterExit: number | undefined;
  #onEnd: (() => void) | undefined;

  constructor(stream: Readable) {
    this.#stream = stream;
  }

  /** Lets another sink see what the connected one gets. */
  copyTo(sink: Sink): void {
    this.#copies.push(sink);
  }

  /** Must be called in the same turn as the spawn. */
  connect(sink: Sink): void {
    this.#sink = sink;
    this.#stream
      .on('data', (chunk: Buffer) => {
        if (this.#hasEnded) return;
        for (const copy of this.#copies) copy.data(chunk);
        sink.data(chunk);
        if (this.#bytesAfterExit === undefined) return;
        this.#bytesAfterExit += chunk.length;
        if (this.#bytesAfterExit > MAX_BYTES_AFTER_EXIT) this.close();
      })
      .on('end', () => this.close())
      .on('error', (error) => this.close(error));
  }

  /** Lets the pipe fill, which holds the child back. It has no effect once the child has exited. */
  pause(): void {
    if (this.#bytesAfterExit === undefined) this.#stream.pause();
  }

  resume(): void {
    this.#stream.resume();
  }

  /** Whoever still writes gets a broken pipe. */
  close(error?: Error): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#stream.destroy();
    for (const copy of this.#copies) copy.end?.(error);
    this.#sink?.end?.(error);
    this.#onEnd?.();
  }

  /** Called after the child's exit. Delivers all that the child wrote, then ends. */
  finish(): Promise<void> | undefined {
    if (this.#hasEnded) return undefined;
    this.#bytesAfterExit = 0;
    this.resume();
    return new Promise((resolve) => {
      const timer = setTimeout(() => void this.#closeOnceEmpty(), GRACE);
      this.#onEnd = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** Time alone proves nothing, because this program may have been too busy to read. An empty pipe does. */
  async #closeOnceEmpty(): Promise<void> {
    let before;
    do {
      before = this.#bytesAfterExit!;
      await afterPoll();
    } while (this.#bytesAfterExit! - before >= READ_SIZE);
    this.close();
  }
}
