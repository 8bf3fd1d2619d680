/// <reference types="node" preserve="true" />
import {
  checkOptions,
  DrossError,
  startTimer,
  type Timeout,
  toMilliseconds,
} from '@dross/core-types/protocol';
import { constants } from 'node:os';
import { setImmediate } from 'node:timers';
import { FATAL_SIGNALS, raise } from '../tree/parent-exit.js';

const DEFAULT_GRACE = 10_000;
/**
 * Milliseconds in which further signals count as the first. One Ctrl-C arrives twice when a wrapper, such as `timeout`,
 * passes on what the terminal has already sent to the whole group.
 */
const SAME_REQUEST = 100;

/** Options of {@link shutdownSignal}. */
export interface ShutdownOptions {
  /**
   * How long the program has to end by itself once the signal has aborted. The default is 10 seconds, and `Infinity`
   * waits for a second signal. If several calls give one, the longest holds.
   */
  readonly grace?: Timeout | undefined;
}

let controller: AbortController | undefined;
let grace: number | undefined;
let isRepeatFatal = false;

/**
 * A signal that aborts at the program's first `SIGINT`, `SIGTERM` or `SIGHUP`, so that it can finish its work. At a
 * second one, or after `grace`, the `exit` listeners run, the children are ended, and the program dies of the signal.
 *
 * It keeps no program alive, and every call gives the same signal. Its reason is a `cancelled` error. On a worker
 * thread, which gets no signals, it throws `invalid_operation`.
 */
export function shutdownSignal(options: ShutdownOptions = {}): AbortSignal {
  checkOptions(options, ['grace']);
  if (options.grace !== undefined) grace = Math.max(grace ?? 0, toMilliseconds(options.grace, 'grace'));
  return (controller ??= listen()).signal;
}

function listen(): AbortController {
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) {
    throw new DrossError(
      'invalid_operation',
      'Cannot use shutdownSignal on a worker thread, because only the main thread gets signals. Call it there',
    );
  }
  const shutdown = new AbortController();
  for (const signal of FATAL_SIGNALS) {
    process.on(signal, () => {
      if (isRepeatFatal) die(signal);
      else if (!shutdown.signal.aborted) begin(shutdown, signal);
    });
  }
  return shutdown;
}

function begin(shutdown: AbortController, signal: NodeJS.Signals): void {
  startTimer(grace ?? DEFAULT_GRACE, () => die(signal), { background: true });
  // The immediate lets through a repeat that came in time, but found this program busy.
  startTimer(SAME_REQUEST, () => setImmediate(() => (isRepeatFatal = true)), { background: true });
  shutdown.abort(new DrossError('cancelled', `The program is shutting down, because it got ${signal}`));
}

function die(signal: NodeJS.Signals): void {
  const exitCode = 128 + constants.signals[signal];
  try {
    // Each copy of this package ends its children at this event, and @dross/platform removes its temporary files.
    process.emit('exit', exitCode);
  } catch (error) {
    console.error(error);
  }
  process.removeAllListeners('exit').removeAllListeners(signal);
  if (process.platform !== 'win32') raise(signal);
  // Windows has no death by a signal, and the first process of a container cannot die of its own.
  process.exit(exitCode);
}
