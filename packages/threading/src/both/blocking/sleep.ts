import { sleep as sleepOnTimers } from '@dross/core-types/async';
import { type Timeout, toMilliseconds } from '@dross/core-types/protocol';
import type { WaitOptions } from '../arguments/wait-options.js';
import { block, clock } from './block.js';

/** Resolves after `duration`, and never sooner. It keeps the program alive meanwhile. */
export function sleep(duration: Timeout, options?: WaitOptions): Promise<void> {
  return sleepOnTimers(duration, options);
}

/** Blocks this thread for `duration` without using the CPU. A pool adds a thread meanwhile if work is queued. */
export function sleepSync(duration: Timeout): void {
  const deadline = clock.now() + toMilliseconds(duration, 'duration');
  const unchanging = new Int32Array(new SharedArrayBuffer(4));
  for (let left = deadline - clock.now(); left > 0; left = deadline - clock.now())
    block(unchanging, 0, 0, left);
}
