import { cancelledBy, checkInteger } from '@dross/core-types/protocol';
import { countFrom } from '../../both/arguments/count.js';
import { encode } from '../../both/codec/encode.js';
import { keep, type Message } from '../../both/codec/message.js';
import { inThisContext } from '../../both/event-loop/async-context.js';
import type { WorkDefinition } from '../../both/work/work.js';
import { RUN_OPTIONS, type RunSettings, runSettingsOf, type StreamOptions } from './options.js';
import { ResultIterator } from './result-iterator.js';
import { StreamReceiver } from './stream-receiver.js';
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
  const open = (): StreamReceiver => {
    checkRoom();
    receiver.open(group.stream(work, message(), settings, receiver));
    return receiver;
  };
  return new ResultIterator(open, settings.signal, 'The work');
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
