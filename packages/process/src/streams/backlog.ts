import { DrossError } from '@dross/core-types/protocol';
import { clearInterval, setInterval } from 'node:timers';
import type { Pipe } from './pipe.js';
import { Spool } from './spool.js';

/** How far the child may run ahead of a reader that keeps reading. */
const USUAL_ALLOWANCE = 2 ** 20;
const TICK = 25;
/** Milliseconds without a read, after which the reader is taken to be waiting for the child and not just slow. */
const PATIENCE = { short: 100, long: 1000 };

/**
 * Output that the child has written and nobody has read. It chooses between two evils: holding the child back,
 * which deadlocks if the reader is waiting for the child, and storing without bound, which fills the disk if the
 * reader is merely slow. So it holds the child back at an allowance, and doubles that whenever the reader stalls.
 */
export class Backlog {
  /** Set by the reader on every read, also one that it serves from its own buffer. */
  wasRead = false;
  /** Open `for await` loops. Such a reader comes back however long it takes. */
  loops = 0;

  readonly #pipe: Pipe;
  readonly #isCallerWaiting: () => boolean;
  readonly #spool = new Spool();
  #allowance = USUAL_ALLOWANCE;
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
        if (this.#spool.size >= this.#allowance) this.#holdBack();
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
    if (this.#spool.size === 0) this.#allowance = USUAL_ALLOWANCE;
    if (this.#spool.size < this.#allowance) this.#letGo();
    return chunk;
  }

  #wakeReader(): void {
    this.#wake?.();
    this.#wake = undefined;
  }

  #holdBack(): void {
    if (this.#patience() === 0) return;
    this.#pipe.pause();
    let idle = 0;
    this.#stallWatch ??= setInterval(() => {
      idle = this.wasRead ? 0 : idle + TICK;
      this.wasRead = false;
      if (idle < this.#patience()) return;
      this.#allowance = 2 * this.#spool.size;
      this.#letGo();
    }, TICK).unref();
  }

  #patience(): number {
    if (this.#isCallerWaiting()) return this.#hasReader ? PATIENCE.short : 0;
    if (!this.#hasReader) return PATIENCE.short;
    return this.loops > 0 ? Infinity : PATIENCE.long;
  }

  #letGo(): void {
    if (this.#stallWatch === undefined) return;
    clearInterval(this.#stallWatch);
    this.#stallWatch = undefined;
    this.#pipe.resume();
  }
}
