import {
  type Class,
  defineInspect,
  defineType,
  describe,
  DrossError,
  invalid,
  type Timeout,
  toMilliseconds,
  typeOf,
  waitLimitsOf,
} from '@dross/core-types/protocol';
import { type TimedWaitOptions, type WaitOptions } from '../arguments/wait-options.js';
import { HandleState } from './handle-state.js';
import { TIMED_OUT, waitBlocking, waitFor } from './wait.js';

const PACKAGE_NAME = '@dross/threading';

/** Something in shared memory that threads wait for. Sent in `state` or in a result, it stays the same handle. */
export abstract class WaitHandle {
  static {
    Object.defineProperty(this, Symbol.hasInstance, {
      value(this: Class<object>, candidate: unknown): boolean {
        if (this === WaitHandle) return typeOf(candidate)?.packageName === PACKAGE_NAME;
        return Object.prototype.isPrototypeOf.call(this.prototype, candidate as object);
      },
    });
  }

  /** @internal */
  readonly state: HandleState;

  /** @internal */
  protected constructor(state: HandleState) {
    this.state = state;
  }

  /** Waits for the first of several handles, with the timeout and the signal in one object. */
  static waitAny(handles: Iterable<WaitHandle>, options: TimedWaitOptions): Promise<number>;
  /**
   * Waits for the first of several handles, and takes only that one. Resolves to its index (the lowest, if
   * several are available), or to -1 on timeout.
   */
  static waitAny(handles: Iterable<WaitHandle>, timeout?: Timeout, options?: WaitOptions): Promise<number>;
  static async waitAny(
    handles: Iterable<WaitHandle>,
    timeout?: Timeout | TimedWaitOptions,
    options?: WaitOptions,
  ): Promise<number> {
    return waitFor(statesOf(handles), 'any', ...waitLimitsOf(timeout, options));
  }

  /** Waits for all the handles, with the timeout and the signal in one object. */
  static waitAll(handles: Iterable<WaitHandle>, options: TimedWaitOptions): Promise<boolean>;
  /** Waits until all the handles are available together, and takes none before then. False on timeout. */
  static waitAll(handles: Iterable<WaitHandle>, timeout?: Timeout, options?: WaitOptions): Promise<boolean>;
  static async waitAll(
    handles: Iterable<WaitHandle>,
    timeout?: Timeout | TimedWaitOptions,
    options?: WaitOptions,
  ): Promise<boolean> {
    return (await waitFor(statesOf(handles), 'all', ...waitLimitsOf(timeout, options))) !== TIMED_OUT;
  }

  /** Waits without blocking, with the timeout and the signal in one object. False on timeout. */
  wait(options: TimedWaitOptions): Promise<boolean>;
  /**
   * Waits without blocking, and keeps the program alive meanwhile. False on timeout; 0 only tests. A wait that
   * times out or is cancelled takes nothing.
   */
  wait(timeout?: Timeout, options?: WaitOptions): Promise<boolean>;
  async wait(timeout?: Timeout | TimedWaitOptions, options?: WaitOptions): Promise<boolean> {
    return (await waitFor([this.state], 'any', ...waitLimitsOf(timeout, options))) !== TIMED_OUT;
  }

  /** Blocks this thread, timers and promises included, until the handle is available. False on timeout. */
  waitSync(timeout: Timeout = Infinity): boolean {
    return waitBlocking(this.state, toMilliseconds(timeout));
  }
}

/** Lets a class of handle cross threads. `show` gives its state for `console.log`. */
export function defineHandle<T extends WaitHandle>(
  type: Class<T> & (new (...args: never[]) => T),
  { name, moduleUrl, show }: { name: string; moduleUrl: string; show: (handle: T) => string },
): void {
  defineType(type, {
    name,
    packageName: PACKAGE_NAME,
    moduleUrl,
    pack: (handle) => handle.state.words.buffer,
    // The class's own constructor would make a new handle, so only the base's runs.
    unpack: (memory) =>
      Reflect.construct(WaitHandle, [new HandleState(memory as SharedArrayBuffer)], type) as T,
  });
  defineInspect(type, (handle) => `${name}(${show(handle)})`);
}

/** The state of a handle from any copy of this package. */
export function stateOf(handle: unknown): HandleState {
  const type = typeOf(handle);
  if (type?.packageName === PACKAGE_NAME) return new HandleState(type.pack(handle) as SharedArrayBuffer);
  throw invalid('Expected a wait handle, such as an AutoResetEvent or a Semaphore', handle);
}

function statesOf(handles: Iterable<WaitHandle>): HandleState[] {
  const states = Symbol.iterator in Object(handles) ? Array.from(handles, stateOf) : undefined;
  if (states === undefined || states.length === 0) {
    const given = states === undefined ? describe(handles) : 'none';
    throw new DrossError('invalid_argument', `Expected a list of one or more wait handles, but got ${given}`);
  }
  if (new Set(states.map((state) => state.id)).size < states.length) {
    throw new DrossError('invalid_argument', 'The list holds the same wait handle twice. List each one once');
  }
  return states;
}
