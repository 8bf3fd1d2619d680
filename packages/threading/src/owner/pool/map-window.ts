import { onAbort } from '@dross/core-types/protocol';
import { captureContext } from '../../both/event-loop/async-context.js';
import { Fifo } from '../scheduler/fifo.js';
import type { ResultSource } from './result-iterator.js';

export type Source<State> = Iterable<State> | AsyncIterable<State>;

/** Queues one item, or throws. `signal` aborts when the results are no longer wanted. */
export type Start<State> = (
  item: State,
  index: number,
  signal: AbortSignal,
  resolve: (output: unknown) => void,
  reject: (error: unknown) => void,
) => void;

interface Slot {
  outcome: 'pending' | 'result' | 'failure' | 'end';
  value: unknown;
}

/** The items between a map's source and its loop. It reads on its own, so a slow source holds back no result. */
export class MapWindow<State> implements ResultSource {
  readonly #slots = new Fifo<Slot>();
  readonly #controller = new AbortController();
  readonly #reading: Promise<void>;
  readonly #stopListening: () => void;
  #room: number;
  #hasFailed = false;
  #isWaitingForSource = true;
  /** Present while an async source is open. */
  #closeSource: (() => Promise<unknown>) | undefined;
  #onChange: (() => void) | undefined;
  #onRoom: (() => void) | undefined;

  constructor(
    source: Source<State>,
    start: Start<State>,
    concurrency: number,
    signal: AbortSignal | undefined,
  ) {
    this.#room = concurrency;
    this.#stopListening = onAbort(signal, () => this.#stop());
    this.#reading = this.#read(source, start).then(
      () => this.#settle(this.#add(), 'end', undefined),
      (error: unknown) => this.#settle(this.#add(), 'failure', error),
    );
  }

  get hasValue(): boolean {
    return this.#slots.first?.outcome === 'result';
  }

  get outcome(): ResultSource['outcome'] {
    const slot = this.#slots.first;
    if (slot?.outcome === 'failure') return { error: slot.value };
    return slot?.outcome === 'end' ? 'ended' : undefined;
  }

  findValue(): boolean {
    return this.hasValue;
  }

  take(): unknown {
    this.#room++;
    this.#onRoom?.();
    return this.#slots.shift()!.value;
  }

  change(): Promise<void> {
    return new Promise((resolve) => (this.#onChange = resolve));
  }

  wake(): void {
    this.#onChange?.();
  }

  /** A source that is in the middle of a read may never answer, so it is told to close but not waited for. */
  async close(): Promise<void> {
    this.#stopListening();
    this.#stop();
    if (!this.#isWaitingForSource) await this.#reading;
  }

  #stop(): void {
    this.#controller.abort();
    if (this.#isWaitingForSource) this.#closeSource?.().catch(() => undefined);
    this.#onRoom?.();
    this.wake();
  }

  async #read(source: Source<State>, start: Start<State>): Promise<void> {
    const { signal } = this.#controller;
    const isOver = (): boolean => signal.aborted || this.#hasFailed;
    let index = 0;
    try {
      for await (const item of this.#closable(source)) {
        this.#isWaitingForSource = false;
        if (isOver()) return;
        const slot = this.#add();
        const fail = (error: unknown): void => this.#settle(slot, 'failure', error);
        try {
          start(item, index++, signal, (output) => this.#settle(slot, 'result', output), fail);
        } catch (error) {
          fail(error);
        }
        while (this.#room <= 0 && !isOver()) await new Promise<void>((resolve) => (this.#onRoom = resolve));
        if (isOver()) return;
        this.#isWaitingForSource = true;
      }
    } finally {
      this.#closeSource = undefined;
    }
  }

  /** `for await` closes a source only between reads, but another stream or `events.on` can be closed during one. */
  #closable(source: Source<State>): Source<State> {
    const iterator = (source as Partial<AsyncIterable<State>>)[Symbol.asyncIterator]?.();
    if (iterator === undefined) return source;
    const context = captureContext();
    const close = async (): Promise<IteratorResult<State>> => {
      const isOpen = this.#closeSource !== undefined;
      this.#closeSource = undefined;
      if (isOpen) await context.runInAsyncScope(() => iterator.return?.());
      return { done: true, value: undefined };
    };
    this.#closeSource = close;
    return { [Symbol.asyncIterator]: () => ({ next: () => iterator.next(), return: close }) };
  }

  #add(): Slot {
    const slot: Slot = { outcome: 'pending', value: undefined };
    this.#slots.push(slot);
    this.#room--;
    return slot;
  }

  #settle(slot: Slot, outcome: Slot['outcome'], value: unknown): void {
    slot.outcome = outcome;
    slot.value = value;
    this.#hasFailed ||= outcome === 'failure';
    if (slot === this.#slots.first) this.wake();
  }
}
