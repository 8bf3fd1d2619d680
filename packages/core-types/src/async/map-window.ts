import type { SignalOptions } from './options.js';
import { Queue } from './queue.js';

/** What `Limiter#map` tells its action besides the item. */
export interface MapContext {
  /** The item's position, from 0. */
  readonly index: number;
  /** Aborts when the result is no longer wanted. */
  readonly signal: AbortSignal;
}

interface Runner {
  run<T>(action: () => T, options: SignalOptions): Promise<Awaited<T>>;
}

interface Slot<T> {
  /** Each item has its own, because Node warns of a leak at the eleventh listener of one signal. */
  readonly controller: AbortController;
  outcome: { readonly value: Awaited<T> } | { readonly error: unknown } | undefined;
}

/** The items between a map's source and its loop. It reads on its own, so a slow source holds back no result. */
export class MapWindow<Item, T> {
  readonly #runner: Runner;
  readonly #action: (item: Item, context: MapContext) => T;
  readonly #width: number;
  readonly #slots = new Queue<Slot<T>>();
  /** Aborts when no further item may be read or started. */
  readonly #intake = new AbortController();
  /** Present until it has ended or is closed. */
  #source: Iterator<Item> | AsyncIterator<Item> | undefined;
  #index = 0;
  #isReading = false;
  #closing: Promise<void> | undefined;
  #onChange: (() => void) | undefined;

  constructor(
    runner: Runner,
    action: (item: Item, context: MapContext) => T,
    items: Iterable<Item> | AsyncIterable<Item>,
    width: number,
  ) {
    this.#runner = runner;
    this.#action = action;
    this.#width = width;
    this.#source =
      (items as Partial<AsyncIterable<Item>>)[Symbol.asyncIterator]?.() ??
      (items as Iterable<Item>)[Symbol.iterator]();
  }

  /** The next result, or `undefined` after the last one and once the window is closed. Throws the next failure. */
  async take(): Promise<{ readonly value: Awaited<T> } | undefined> {
    void this.#read();
    while (this.#slots.first?.outcome === undefined) {
      if (this.#slots.size === 0 && this.#source === undefined) return undefined;
      await new Promise<void>((resolve) => (this.#onChange = resolve));
    }
    const outcome = this.#slots.shift().outcome!;
    if ('error' in outcome) throw outcome.error;
    void this.#read();
    return outcome;
  }

  /** Cancels what is left, and closes the source. Further calls give the same promise. */
  close(reason?: unknown): Promise<void> {
    return (this.#closing ??= this.#close(reason));
  }

  async #close(reason: unknown): Promise<void> {
    const source = this.#source;
    this.#source = undefined;
    this.#stopIntake();
    while (this.#slots.size > 0) this.#slots.shift().controller.abort(reason);
    this.#onChange?.();
    const closed = Promise.resolve(source?.return?.());
    // A source that is in the middle of a read may never answer, so it is told to close but not waited for.
    if (this.#isReading) closed.catch(() => undefined);
    else await closed;
  }

  /** Nobody sees the reason. Without one Node makes a `DOMException`, which is slow and fills a table of its own. */
  #stopIntake(): void {
    this.#intake.abort('stopped');
  }

  get #takesItems(): boolean {
    return !this.#intake.signal.aborted;
  }

  async #read(): Promise<void> {
    if (this.#isReading) return;
    this.#isReading = true;
    try {
      while (this.#source !== undefined && this.#takesItems && this.#slots.size < this.#width) {
        const step = await this.#source.next();
        if (step.done) this.#source = undefined;
        else this.#add(step.value);
      }
    } catch (error) {
      this.#source = undefined;
      if (this.#takesItems) this.#slots.push({ controller: new AbortController(), outcome: { error } });
    }
    this.#isReading = false;
    this.#onChange?.();
  }

  #add(item: Item): void {
    if (!this.#takesItems) return;
    const slot: Slot<T> = { controller: new AbortController(), outcome: undefined };
    this.#slots.push(slot);
    const settle = (outcome: Slot<T>['outcome']): void => {
      slot.outcome = outcome;
      if (slot === this.#slots.first) this.#onChange?.();
    };
    const context: MapContext = {
      index: this.#index++,
      // A signal is made on first use, and costs more than all the rest.
      get signal() {
        return slot.controller.signal;
      },
    };
    this.#runner
      .run(() => this.#perform(item, context), { signal: this.#intake.signal })
      .then(
        (value) => settle({ value }),
        (error: unknown) => settle({ error }),
      );
  }

  /** A failure stops the intake before its place is free, so that no later item starts in that place. */
  async #perform(item: Item, context: MapContext): Promise<Awaited<T>> {
    const action = this.#action;
    try {
      return await action(item, context);
    } catch (error) {
      this.#stopIntake();
      throw error;
    }
  }
}
