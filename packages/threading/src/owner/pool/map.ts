import {
  cancelledBy,
  checkFunction,
  checkInteger,
  invalid,
  onAbort,
  toMilliseconds,
} from '@dross/core-types/protocol';
import { countFrom, LARGEST_COUNT } from '../../both/arguments/count.js';
import { signalOf } from '../../both/arguments/wait-options.js';
import { captureContext } from '../../both/event-loop/async-context.js';
import type { WorkDefinition } from '../../both/work/work.js';
import { Fifo } from '../scheduler/fifo.js';
import { checkTransfer, type MapOptions, RUN_OPTIONS, type RunSettings } from './options.js';
import type { ThreadGroup } from './thread-group.js';

type Source<State> = Iterable<State> | AsyncIterable<State>;

/** Queues one item, or throws. `signal` aborts when the results are no longer wanted. */
type Start<State> = (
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

/**
 * Checks its arguments now, and starts when the first result is asked for. The source and the callbacks run
 * in the async context of this call.
 */
export function mapOn<State>(
  group: ThreadGroup,
  work: WorkDefinition,
  items: Source<State>,
  options: MapOptions<State, never>,
): AsyncGenerator<unknown, void, undefined> {
  if (!(Symbol.iterator in Object(items) || Symbol.asyncIterator in Object(items))) {
    throw invalid('map needs an iterable or async iterable', items);
  }
  const outerSignal = signalOf(options, ['concurrency', ...RUN_OPTIONS]);
  const { concurrency, timeout, transfer, onProgress } = options;
  if (transfer !== undefined) checkFunction("map's transfer", transfer);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  const milliseconds = toMilliseconds(timeout ?? Infinity);
  const context = captureContext();
  const start: Start<State> = (item, index, signal, resolve, reject) => {
    const settings: RunSettings = {
      signal,
      timeout: milliseconds,
      transfer: checkTransfer(transfer?.(item)),
      onProgress:
        onProgress && ((progress) => context.runInAsyncScope(() => onProgress(progress as never, index))),
    };
    group.run(work, item, settings, resolve, reject);
  };
  const usualWidth = Math.min(Math.max(32, 2 * group.limits.max), LARGEST_COUNT);
  const width = checkInteger('concurrency', concurrency ?? usualWidth, countFrom(1));
  return mapInOrder(() => context.runInAsyncScope(() => new Window(items, start, width)), outerSignal);
}

/** Yields the results of the window that `open` makes, in the order of its source. */
async function* mapInOrder<State>(
  open: () => Window<State>,
  signal: AbortSignal | undefined,
): AsyncGenerator<unknown, void, undefined> {
  if (signal?.aborted) throw cancelledBy(signal, 'The map');
  const window = open();
  const stopListening = onAbort(signal, () => window.stop());
  try {
    for (;;) {
      while (!signal?.aborted && !window.isReady) await window.change();
      if (signal?.aborted) throw cancelledBy(signal, 'The map');
      const { outcome, value } = window.take();
      if (outcome === 'end') return;
      if (outcome === 'failure') throw value;
      yield value;
    }
  } finally {
    stopListening();
    await window.close();
  }
}

/** The items between the source and the consumer. It reads on its own, so a slow source holds back no result. */
class Window<State> {
  readonly #slots = new Fifo<Slot>();
  readonly #stop = new AbortController();
  readonly #reading: Promise<void>;
  #room: number;
  #hasFailed = false;
  #isWaitingForSource = true;
  #onChange: (() => void) | undefined;
  #onRoom: (() => void) | undefined;

  constructor(source: Source<State>, start: Start<State>, concurrency: number) {
    this.#room = concurrency;
    this.#reading = this.#read(source, start).then(
      () => this.#settle(this.#add(), 'end', undefined),
      (error: unknown) => this.#settle(this.#add(), 'failure', error),
    );
  }

  get isReady(): boolean {
    return (this.#slots.first?.outcome ?? 'pending') !== 'pending';
  }

  change(): Promise<void> {
    return new Promise((resolve) => (this.#onChange = resolve));
  }

  take(): Slot {
    this.#room++;
    this.#onRoom?.();
    return this.#slots.shift()!;
  }

  stop(): void {
    this.#stop.abort();
    this.#onRoom?.();
    this.#onChange?.();
  }

  /** A source that is in the middle of a read may never answer. It is closed when it does. */
  async close(): Promise<void> {
    this.stop();
    if (!this.#isWaitingForSource) await this.#reading;
  }

  async #read(source: Source<State>, start: Start<State>): Promise<void> {
    const { signal } = this.#stop;
    const isOver = (): boolean => signal.aborted || this.#hasFailed;
    let index = 0;
    for await (const item of source) {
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
    if (slot === this.#slots.first) this.#onChange?.();
  }
}
