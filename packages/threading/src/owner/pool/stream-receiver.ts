import { setImmediate } from 'node:timers/promises';
import { clock } from '../../both/blocking/block.js';
import { Spinner } from '../../both/blocking/spinner.js';
import { resolvesWithin } from '../../both/event-loop/deadline.js';
import { holdOn, letGo } from '../../both/event-loop/keep-alive.js';
import { Fifo } from '../scheduler/fifo.js';
import { GRACE, STREAM_GRACE } from '../scheduler/grace.js';
import type { Item, StreamSink } from '../scheduler/item.js';
import type { Scheduler } from '../scheduler/scheduler.js';
import type { ResultSource } from './result-iterator.js';

/** Milliseconds after which a loop that always finds values makes way for timers and I/O. */
const TURN = 2;

/** The values between a thread and the loop that takes them. */
export class StreamReceiver implements StreamSink, ResultSource {
  outcome: ResultSource['outcome'];
  readonly #values = new Fifo<unknown>();
  readonly #spinner = new Spinner();
  readonly #buffer: number;
  #onCleanUpFailure: (error: unknown) => void;
  #scheduler!: Scheduler;
  #item!: Item;
  #received = 0;
  #taken = 0;
  #allowed = 1;
  #turnEnd = 0;
  #onChange: (() => void) | undefined;

  constructor(buffer: number, onError: (error: unknown) => void) {
    this.#buffer = buffer;
    this.#onCleanUpFailure = onError;
  }

  get hasValue(): boolean {
    return this.#taken < this.#received;
  }

  open(submitted: readonly [Scheduler, Item]): void {
    [this.#scheduler, this.#item] = submitted;
  }

  take(): unknown {
    const limit = ++this.#taken + this.#buffer;
    // Half a buffer at a time, so that a thread which is ahead is not woken for each value.
    if (2 * (limit - this.#allowed) >= this.#buffer)
      this.#scheduler.allow(this.#item, (this.#allowed = limit));
    return this.#values.shift();
  }

  findValue(): boolean {
    if (this.hasValue) return true;
    if (clock.now() <= this.#turnEnd && !this.#lookForNews()) this.#spinner.spinUntil(this.#lookForNews);
    return this.#taken < this.#received;
  }

  /** A stream keeps the program alive only meanwhile. */
  change(): Promise<void> {
    if (clock.now() > this.#turnEnd) return setImmediate().then(() => this.#beginTurn());
    holdOn();
    return new Promise((resolve) => (this.#onChange = resolve));
  }

  wake(): void {
    if (this.#onChange === undefined) return;
    this.#onChange();
    this.#onChange = undefined;
    letGo();
  }

  /** Stops the work and waits for its `finally`, though only briefly if the loop has an error to throw. */
  async close(): Promise<void> {
    const item = this.#item;
    if (item.isSettled) {
      if (!item.isFinished) await resolvesWithin(item.whenFinished(), GRACE, undefined);
      return;
    }
    const onError = this.#onCleanUpFailure;
    const errors: unknown[] = [];
    this.#onCleanUpFailure = (error) => errors.push(error);
    this.#scheduler.cutShort(item);
    await resolvesWithin(item.whenFinished(), STREAM_GRACE + GRACE, undefined);
    this.#onCleanUpFailure = onError;
    if (errors.length > 0) throw errors[0];
  }

  push(value: unknown): void {
    this.#values.push(value);
    this.#received++;
    this.wake();
  }

  end(): void {
    this.outcome = 'ended';
    this.wake();
  }

  fail(error: unknown): void {
    this.outcome = { error };
    this.wake();
  }

  failCleanUp(error: unknown): void {
    this.#onCleanUpFailure(error);
  }

  readonly #lookForNews = (): boolean => {
    this.#scheduler.collect();
    return this.hasValue || this.outcome !== undefined;
  };

  #beginTurn(): void {
    this.#turnEnd = clock.now() + TURN;
  }
}
