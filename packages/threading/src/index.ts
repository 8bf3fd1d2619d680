/**
 * A pool of worker threads, wait handles in shared memory, and timers.
 *
 * @packageDocumentation
 */
export type { MapOptions, RunOptions, StreamOptions, ThreadPoolOptions } from './owner/pool/options.js';
export type { RegisteredWaitHandle } from './owner/pool/registered-wait.js';
export {
  type ThreadCounts,
  ThreadPool,
  threadPool,
  type ThreadPoolEvents,
  type ThreadPoolStats,
} from './owner/pool/thread-pool.js';
export { Timer, type TimerOptions } from './owner/pool/timer.js';
export { CountdownEvent } from './both/wait-handles/countdown-event.js';
export { AutoResetEvent, ManualResetEvent } from './both/wait-handles/events.js';
export type { LockOptions } from './both/wait-handles/lock.js';
export { Mutex } from './both/wait-handles/mutex.js';
export { Semaphore } from './both/wait-handles/semaphore.js';
export { WaitHandle } from './both/wait-handles/wait-handle.js';
export type { TimedWaitOptions, WaitOptions } from './both/arguments/wait-options.js';
export { sleep, sleepSync } from './both/blocking/sleep.js';
export {
  task,
  type Task,
  type TaskName,
  type TaskOf,
  type Work,
  type WorkContext,
  type WorkFunction,
} from './both/work/work.js';
