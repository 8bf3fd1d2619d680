// Each operation is written once, as a generator that yields its system calls. `run` makes them through the
// thread pool and `runSync` directly, so a function and its blocking twin cannot drift apart.
import { DrossError, systemCodeOf } from '@dross/core-types/protocol';

/** One thing to wait for, in both forms. */
export interface Call<T> {
  readonly sync: () => T;
  readonly async: () => Promise<T>;
}

/** An operation that ends with a `T`. A call that fails throws inside it. */
export type Steps<T> = Generator<Call<unknown>, T, unknown>;

export function* step<T>(call: Call<T>): Steps<T> {
  return (yield call) as T;
}

/** A step of an operation that has no blocking form. */
export function wait<T>(async: () => Promise<T>): Steps<T> {
  const sync = (): never => {
    throw new DrossError('invalid_operation', 'A blocking call cannot wait for a promise');
  };
  return step({ sync, async });
}

/** Runs up to the first call before it returns, so arguments are read at once. */
export async function run<T>(steps: Steps<T>): Promise<T> {
  let state = steps.next();
  while (!state.done) {
    state = await state.value.async().then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
  return state.value;
}

export function runSync<T>(steps: Steps<T>): T {
  let state = steps.next();
  while (!state.done) {
    let value: unknown;
    try {
      value = state.value.sync();
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(value);
  }
  return state.value;
}

/** For recursion: each `yield*` of a chain is on the stack whenever the innermost goes on, and this starts a new chain. */
export function nested<T>(steps: Steps<T>): Steps<T> {
  return step({ sync: () => runSync(steps), async: () => Promise.resolve(steps).then(run) });
}

/** The code with which Node's permission model refuses a call. */
export const FORBIDDEN = 'ERR_ACCESS_DENIED';

/** `undefined` in place of a failure with one of `codes`, or of any failure if none are given. */
export function* tolerate<T>(steps: Steps<T>, codes?: readonly string[]): Steps<T | undefined> {
  try {
    return yield* steps;
  } catch (error) {
    if (codes === undefined || codes.includes(systemCodeOf(error) ?? '')) return undefined;
    throw error;
  }
}
