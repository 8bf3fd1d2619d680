import { DrossError } from '@dross/core-types/protocol';
import { messageOf } from '../../both/codec/classify.js';
import type { Exit } from './pool-thread.js';

function workerFailed(message: string, { thrown }: Exit): DrossError {
  return new DrossError('worker_failed', message, thrown && { cause: thrown.error });
}

function codeOf({ thrown }: Exit): unknown {
  return (Object(thrown?.error) as { code?: unknown }).code;
}

function causeOf(exit: Exit): string {
  if (exit.thrown === undefined)
    return `it exited with code ${exit.code}. Work must return, not call process.exit`;
  return codeOf(exit) === 'ERR_WORKER_OUT_OF_MEMORY'
    ? "it ran out of memory. Use less, or raise the pool's resourceLimits"
    : `nothing caught an error (${messageOf(exit.thrown.error)}). Await whatever the work starts`;
}

export function diedWhileRunning(exit: Exit): DrossError {
  return workerFailed(`The thread ended while it ran this item: ${causeOf(exit)}`, exit);
}

export function diedWhileIdle(exit: Exit): DrossError {
  return workerFailed(`A pool thread ended between items: ${causeOf(exit)}`, exit);
}

export function couldNotStart(exit: Exit): DrossError {
  const isBundled = codeOf(exit) === 'ERR_MODULE_NOT_FOUND' || codeOf(exit) === 'ERR_INVALID_URL';
  const advice = isBundled
    ? `If the program is bundled, add "module" to the bundler's export conditions (for esbuild, --conditions=module), ` +
      'or mark @dross/threading as external'
    : "Check the pool's resourceLimits, and what Node is told to preload";
  const reason =
    exit.thrown === undefined ? `it exited with code ${exit.code}` : messageOf(exit.thrown.error);
  return workerFailed(`Cannot start a pool thread: ${reason}. ${advice}`, exit);
}

export function timedOut(milliseconds: number): DrossError {
  return new DrossError('timed_out', `The work did not finish within its timeout of ${milliseconds} ms`);
}

export function endedTooSlowly(milliseconds: number): DrossError {
  return new DrossError(
    'timed_out',
    `A thread's onThreadEnd functions did not finish within ${milliseconds} ms, so it was ended by force`,
  );
}

export function closedDuringStream(): DrossError {
  return new DrossError(
    'cancelled',
    'The pool was closed before this stream ended. Finish the loop before close()',
  );
}

export function closedDuringMap(): DrossError {
  return new DrossError(
    'cancelled',
    'The pool was closed before this map had queued all its items. Finish the loop before close()',
  );
}

export function closedBeforeRoom(): DrossError {
  return new DrossError('cancelled', 'The pool was closed while ready() waited for room in its queue');
}

export function closedBeforeStart(): DrossError {
  return new DrossError(
    'cancelled',
    'The pool was closed before this item started. Await drain() before close() to let queued items run',
  );
}
