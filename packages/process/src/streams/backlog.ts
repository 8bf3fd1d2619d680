import { DrossError } from '@dross/core-types/protocol';
import { clearInterval, setInterval } from 'node:timers';
import { Allowance, type Situation, TICK } from './allowance.js';
import type { Pipe } from './pipe.js';
import { Spool } from './spool.js';

/** Output that the child has written and nobody has read. Past its `Allowance`, the child is held back. */
export class Backlog {
  /** Set by the reader on every read, also one that it serves from its own buffer. */
  wasRead = false;
  /** Open `for await` loops. Such a reader means to come back. */
  loops = 0;

  readonly #pipe: Pipe;
  readonly #isCallerWaiting: () => boolean;
  readonly #spool = new Spool();
  readonly #allowance = new Allowance();
  #hasReader = false;
  #hasEnded = false;
  #error: Error | undefined;
  #wake: (() => void) | undefined;
  #stallWatch: NodeJS.Timeout | undefined;

  /** `isCallerWaiting` tells whether anything waits for the child's exit or for one of its streams. */
  constructor(pipe: Pipe, isCallerWaiting: () => boolean) {
    this.#pipe = pipe;
    this.#isCallerWaiting = isCallerWaiting;
    pipe.connect({
      data: (chunk) => {
        this.#spool.push(chunk);
        if (this.#spool.size >= this.#allowance.bytes) this.#holdBack();
        this.#wakeReader();
      },
      end: (error) => {
        this.#hasEnded = true;
        this.#error = error;
        this.#letGo();
        this.#wakeReader();
      },
    });
  }

  /** Whether a read is waiting for the child to write. */
  get isStarved(): boolean {
    return this.#wake !== undefined;
  }

  /** The next chunk, or `undefined` at the end. One call at a time. */
  async next(): Promise<Buffer | undefined> {
    this.#hasReader = this.wasRead = true;
    while (this.#spool.size === 0 && !this.#hasEnded) await new Promise<void>((wake) => (this.#wake = wake));
    try {
      if (this.#spool.size > 0) return this.#take();
      if (this.#error) throw this.#error;
      return undefined;
    } catch (error) {
      throw DrossError.fromSystem(error, `Cannot read the child's output: ${(error as Error).message}`);
    }
  }

  /** Closes the pipe and drops what is unread. Reading on fails with `reason` if anything was dropped. */
  discard(reason: DrossError): void {
    const isComplete = this.#hasEnded && this.#spool.size === 0;
    this.#pipe.close();
    this.#spool.clear();
    if (!isComplete) this.#error = reason;
  }

  #take(): Buffer {
    const chunk = this.#spool.take();
    if (this.#spool.size === 0) this.#allowance.reset();
    if (this.#spool.size < this.#allowance.bytes) this.#letGo();
    return chunk;
  }

  #wakeReader(): void {
    this.#wake?.();
    this.#wake = undefined;
  }

  #holdBack(): void {
    if (this.#situation() === 'ignored') return;
    this.#pipe.pause();
    this.#stallWatch ??= setInterval(() => {
      if (this.wasRead) this.#allowance.noteRead();
      else this.#allowance.noteIdleTick(this.#situation(), this.#spool.size);
      this.wasRead = false;
      if (this.#spool.size < this.#allowance.bytes) this.#letGo();
    }, TICK).unref();
  }

  #situation(): Situation {
    if (this.#isCallerWaiting()) return this.#hasReader ? 'awaited' : 'ignored';
    if (!this.#hasReader) return 'unread';
    return this.loops > 0 ? 'looping' : 'reading';
  }

  #letGo(): void {
    if (this.#stallWatch === undefined) return;
    clearInterval(this.#stallWatch);
    this.#stallWatch = undefined;
    this.#pipe.resume();
  }
}
