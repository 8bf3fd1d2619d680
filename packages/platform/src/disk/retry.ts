import { sleep } from '@dross/core-types/async';
import { systemCodeOf } from '@dross/core-types/protocol';
import { step, type Steps } from './steps.js';

const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];
const PATIENCE_MS = 2000;
const LONGEST_PAUSE_MS = 100;

/**
 * Windows refuses to rename or remove what another thread or a virus scanner has open for a moment, in the same
 * words as what is forbidden for good. So there a refused call is repeated for two seconds.
 */
export function* patiently<T>(attempt: () => Steps<T>): Steps<T> {
  if (process.platform !== 'win32') return yield* attempt();
  // Pauses are counted in place of the clock, so that a stalled process still gets all its attempts.
  for (let waited = 0, longest = 2; ; longest = Math.min(longest * 2, LONGEST_PAUSE_MS)) {
    try {
      return yield* attempt();
    } catch (error) {
      if (waited >= PATIENCE_MS || !HELD_OPEN.includes(systemCodeOf(error) ?? '')) throw error;
    }
    // At random, or writers that met once would meet again.
    const milliseconds = Math.ceil(Math.random() * longest);
    waited += milliseconds;
    yield* pause(milliseconds);
  }
}

function pause(milliseconds: number): Steps<unknown> {
  return step<unknown>({
    sync: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
    async: () => sleep(milliseconds),
  });
}
