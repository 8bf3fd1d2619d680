/** Milliseconds between looks at a reader whose child is being held back. */
export const TICK = 25;

const USUAL_BYTES = 2 ** 20;
/** However slow the reader has been, a wait for the child is not held up for longer than this. */
const LONGEST_WAIT = 10_000;

/** What is known of a stream's reader. */
export type Situation =
  /** It has not begun. */
  | 'unread'
  /** It has not begun, and the program waits for the child's exit or another of its streams. */
  | 'ignored'
  /** It has begun, and the program waits likewise. */
  | 'awaited'
  /** It has begun, and no wait for the child is in sight. */
  | 'reading'
  /** Likewise, inside a `for await` loop. */
  | 'looping';

/** Milliseconds without a read, after which the reader is taken to be waiting for the child and not just slow. */
const PATIENCE: Readonly<Record<Situation, number>> = {
  unread: 100,
  ignored: 0,
  awaited: 100,
  reading: 1000,
  looping: 2000,
};

/**
 * How far a child may run ahead of its reader. This chooses between two evils: holding the child back, which
 * deadlocks if the reader is waiting for the child, and storing without bound, which fills the disk if the reader
 * is merely slow. So the allowance grows whenever the reader stalls, and a pause that the reader has come back
 * from before does not count as a stall.
 */
export class Allowance {
  bytes = USUAL_BYTES;

  /** Milliseconds that the child has been held back since the last read, and since the last read or growth. */
  #pause = 0;
  #stall = 0;
  #longestPause = 0;

  /** The reader has caught up. */
  reset(): void {
    this.bytes = USUAL_BYTES;
  }

  /** The reader has read since the last tick. */
  noteRead(): void {
    this.#longestPause = Math.max(this.#longestPause, this.#pause);
    this.#pause = this.#stall = 0;
  }

  /** A tick has passed without a read, while `stored` bytes were waiting. */
  noteIdleTick(situation: Situation, stored: number): void {
    this.#stall += TICK;
    if (situation !== 'unread' && situation !== 'ignored') this.#pause += TICK;
    const usualPause = Math.min(2 * this.#longestPause, situation === 'awaited' ? LONGEST_WAIT : Infinity);
    if (this.#stall < PATIENCE[situation] || this.#pause < usualPause) return;
    this.#stall = 0;
    // A loop is most likely just slow, so its child gets only enough not to be stuck for good.
    this.bytes = stored + (situation === 'looping' ? USUAL_BYTES : stored);
  }
}
