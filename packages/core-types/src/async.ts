/**
 * Pauses, timeouts, retries, limits and groups of tasks.
 *
 * @packageDocumentation
 */
export { Limiter, type LimiterOptions } from './async/limiter.js';
export type { MapContext } from './async/map-window.js';
export type { SignalOptions } from './async/options.js';
export { retry, type RetryContext, type RetryOptions } from './async/retry.js';
export { sleep } from './async/sleep.js';
export { type TaskGroup, taskGroup } from './async/task-group.js';
export { withTimeout } from './async/with-timeout.js';
