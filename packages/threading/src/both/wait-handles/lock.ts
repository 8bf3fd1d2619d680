import { checkFunction, DrossError, type Timeout, toMilliseconds } from '@dross/core-types/protocol';
import { signalOf, type WaitOptions } from '../arguments/wait-options.js';
import type { WaitHandle } from './wait-handle.js';

/** Options of {@link Mutex.lock} and {@link Semaphore.lock}. */
export interface LockOptions extends WaitOptions {
  /** How long to wait for the mutex or a permit before rejecting with `timed_out`. The default is for ever. */
  readonly timeout?: Timeout | undefined;
}

/** Takes `handle`, runs `action`, and releases it. `refusal` starts the `timed_out` message. */
export async function whileHolding<T>(
  handle: WaitHandle & { release(): unknown },
  action: () => T,
  options: LockOptions | undefined,
  refusal: string,
): Promise<Awaited<T>> {
  checkFunction("lock's action", action);
  const signal = signalOf(options, ['signal', 'timeout']);
  const milliseconds = toMilliseconds(options?.timeout ?? Infinity);
  if (!(await handle.wait(milliseconds, { signal }))) {
    throw new DrossError('timed_out', `${refusal} within ${milliseconds} ms`);
  }
  try {
    return await action();
  } finally {
    handle.release();
  }
}
