/**
 * A pool of worker threads, wait handles in shared memory, and timers.
 *
 * @packageDocumentation
 */
export type { MapOptions, RunOptions, ThreadPoolOptions } from './pool/options.js';
export type { RegisteredWaitHandle } from './pool/registered-wait.js';
export {
  type ThreadCounts,
  ThreadPool,
  threadPool,
  type ThreadPoolEvents,
  type ThreadPoolStats,
} from './pool/thread-pool.js';
export { Timer, type TimerOptions } from './pool/timer.js';
export { CountdownEvent } from './wait-handles/countdown-event.js';
export { AutoResetEvent, ManualResetEvent } from './wait-handles/events.js';
export { type LockOptions, Mutex } from './wait-handles/mutex.js';
export { Semaphore } from './wait-handles/semaphore.js';
export { WaitHandle } from './wait-handles/wait-handle.js';
export type { WaitOptions } from './waiting/wait-options.js';
export { sleep, sleepSync } from './waiting/sleep.js';
export {
  task,
  type Task,
  type TaskName,
  type TaskOf,
  type Work,
  type WorkContext,
  type WorkFunction,
} from './work/work.js';
