import { checkFunction } from '../arguments/checks.js';
import { DrossError } from '../errors/dross-error.js';
import { cancelledBy, onAbort } from '../waiting/abort.js';
import { signalOf, type SignalOptions } from './options.js';

/** What {@link taskGroup} gives its body. */
export interface TaskGroup {
  /** Aborts together with the tasks' signals. It is for what the body itself waits for. */
  readonly signal: AbortSignal;
  /**
   * Starts `task` now, and gives its promise, which you need not await. If it rejects, the group fails, even where you
   * catch that. In a group that is failing, the task's signal has already aborted. After the group's end this throws
   * `invalid_operation`.
   */
  start<T>(task: (signal: AbortSignal) => T): Promise<Awaited<T>>;
}

/**
 * Runs `body`, and settles only when it and all tasks that were started in the group have ended. The first of them to
 * throw aborts the others, and the group rejects with that error. An abort of `signal` does the same with `cancelled`.
 */
export async function taskGroup<T>(
  body: (group: TaskGroup) => T,
  options?: SignalOptions,
): Promise<Awaited<T>> {
  checkFunction('The body of taskGroup', body);
  const signal = signalOf(options);
  if (signal?.aborted) throw cancelledBy(signal, 'The task group');
  const tasks = new Tasks();
  const stopListening = onAbort(signal, () =>
    tasks.fail(cancelledBy(signal!, 'The task group'), signal!.reason),
  );
  try {
    const value = tasks.start(() => body({ signal: tasks.signal, start: (task) => tasks.start(task) }));
    await tasks.end();
    return await value;
  } finally {
    stopListening();
  }
}

class Tasks {
  readonly #controller = new AbortController();
  /** Each task has a signal of its own, so that what it leaves listening there does not last as long as the group. */
  readonly #running = new Set<AbortController>();
  #failure: { readonly error: unknown } | undefined;
  #hasEnded = false;
  #onIdle: (() => void) | undefined;

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  start<T>(task: (signal: AbortSignal) => T): Promise<Awaited<T>> {
    checkFunction('A task', task);
    if (this.#hasEnded) throw new DrossError('invalid_operation', 'Cannot start a task: its group has ended');
    const controller = new AbortController();
    if (this.signal.aborted) controller.abort(this.signal.reason);
    this.#running.add(controller);
    const finish = (): void => {
      this.#running.delete(controller);
      if (this.#running.size === 0) this.#onIdle?.();
    };
    const promise = promiseOf(() => task(controller.signal));
    promise.then(finish, (error: unknown) => {
      finish();
      if (this.#failure !== undefined) return;
      this.fail(error, new DrossError('cancelled', 'Another task of the group failed', { cause: error }));
    });
    return promise;
  }

  /** Keeps `error` if it is the first, and aborts every signal with `reason`. */
  fail(error: unknown, reason: unknown): void {
    this.#failure ??= { error };
    this.#controller.abort(reason);
    for (const controller of this.#running) controller.abort(reason);
  }

  /** Waits until no task is left, and throws the first failure. */
  async end(): Promise<void> {
    while (this.#running.size > 0) await new Promise<void>((resolve) => (this.#onIdle = resolve));
    this.#hasEnded = true;
    if (this.#failure !== undefined) throw this.#failure.error;
  }
}

/** Also for a function that returns or throws at once. */
async function promiseOf<T>(action: () => T): Promise<Awaited<T>> {
  return await action();
}
