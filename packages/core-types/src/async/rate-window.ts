import { Queue } from './queue.js';

/** Remembers each start for as long as it counts. A counter that is reset would allow twice the rate across the reset. */
export class RateWindow {
  readonly #rate: number;
  readonly #length: number;
  readonly #expiries = new Queue<number>();

  constructor(rate: number, milliseconds: number) {
    this.#rate = rate;
    this.#length = milliseconds;
  }

  recordStart(): void {
    this.#expiries.push(performance.now() + this.#length);
  }

  /** Milliseconds until there is room for a start, besides the `promised` ones that are not recorded yet. */
  timeUntilRoom(promised: number): number {
    const now = performance.now();
    while ((this.#expiries.first ?? Infinity) <= now) this.#expiries.shift();
    return this.#expiries.size + promised < this.#rate ? 0 : (this.#expiries.first ?? Infinity) - now;
  }
}
