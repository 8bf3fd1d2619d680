import { cancelledBy, checkInteger } from '@dross/core-types/protocol';
import { countFrom } from '../../both/arguments/count.js';
import { encode } from '../../both/codec/encode.js';
import { keep, type Message } from '../../both/codec/message.js';
import { inThisContext } from '../../both/event-loop/async-context.js';
import type { WorkDefinition } from '../../both/work/work.js';
import { RUN_OPTIONS, type RunSettings, runSettingsOf, type StreamOptions } from './options.js';
import { StreamReceiver, type Submitted } from './stream-receiver.js';
import type { ThreadGroup } from './thread-group.js';

/** What a stream needs from its pool. */
export interface StreamHost {
  readonly group: ThreadGroup;
  /** Throws if the queue is full. */
  readonly checkRoom: () => void;
  readonly onError: (error: unknown) => void;
}

/** Checks its arguments and copies `state` now, and queues the work when the first value is asked for. */
export function streamOn(
  { group, checkRoom, onError }: StreamHost,
  work: WorkDefinition,
  state: unknown,
  options: StreamOptions<never>,
): AsyncGenerator<unknown, void, undefined> {
  const settings = runSettingsOf(options, ['buffer', ...RUN_OPTIONS]);
  const { buffer = 32 } = options;
  const receiver = new StreamReceiver(checkInteger('buffer', buffer, countFrom(1)), inThisContext(onError));
  const message = snapshot(state, settings);
  return new Stream(receiver, settings.signal, () => {
    checkRoom();
    return group.stream(work, message(), settings, receiver);
  });
}

/** A state that cannot be sent fails the loop, as it fails the promise of `run`. */
function snapshot(state: unknown, { signal, transfer }: RunSettings): () => Message {
  try {
    if (signal?.aborted) throw cancelledBy(signal, 'The work');
    const message = keep(encode(state, 'state', transfer));
    return () => message;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/**
 * A generator takes three promises for each value, which is more than it costs to bring a small one across. So a
 * value that is at hand is given directly, while the generator that does all else rests at its `yield`.
 */
class Stream implements AsyncGenerator<unknown, void, undefined> {
  readonly #receiver: StreamReceiver;
  readonly #signal: AbortSignal | undefined;
  readonly #generator: AsyncGenerator<unknown, void, undefined>;
  /** Calls to the generator that it has not answered with a value. */
  #unanswered = 0;
  #hasBegun = false;

  constructor(receiver: StreamReceiver, signal: AbortSignal | undefined, submit: () => Submitted) {
    this.#receiver = receiver;
    this.#signal = signal;
    this.#generator = this.#generate(submit);
  }

  next(): Promise<IteratorResult<unknown, void>> {
    const receiver = this.#receiver;
    if (this.#hasBegun && this.#unanswered === 0 && !this.#signal?.aborted && receiver.findValue()) {
      return Promise.resolve({ value: receiver.take(), done: false });
    }
    this.#unanswered++;
    return this.#generator.next();
  }

  return(value?: PromiseLike<void>): Promise<IteratorResult<unknown, void>> {
    this.#unanswered++;
    return this.#generator.return(value);
  }

  throw(error: unknown): Promise<IteratorResult<unknown, void>> {
    this.#unanswered++;
    return this.#generator.throw(error);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  async *#generate(submit: () => Submitted): AsyncGenerator<unknown, void, undefined> {
    const receiver = this.#receiver;
    receiver.open(submit());
    this.#hasBegun = true;
    try {
      for (;;) {
        if (this.#signal?.aborted) throw cancelledBy(this.#signal, 'The work');
        if (receiver.hasValue) {
          this.#unanswered--;
          yield receiver.take();
        } else if (receiver.outcome === undefined) await receiver.change();
        else if (receiver.outcome === 'ended') return;
        else throw receiver.outcome.error;
      }
    } finally {
      await receiver.close();
    }
  }
}
