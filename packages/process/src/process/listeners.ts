import { AsyncResource } from 'node:async_hooks';
import { EventEmitter } from 'node:events';

type Listener = (...args: unknown[]) => unknown;

const ADDERS = [
  { name: 'on', base: 'on', isOnce: false },
  { name: 'addListener', base: 'on', isOnce: false },
  { name: 'once', base: 'on', isOnce: true },
  { name: 'prependListener', base: 'prependListener', isOnce: false },
  { name: 'prependOnceListener', base: 'prependListener', isOnce: true },
] as const;

const REMOVERS = ['off', 'removeListener', 'removeAllListeners'] as const;

/** What a wrapper stands for. */
interface Registration {
  readonly listener: Listener;
  readonly context: AsyncResource;
  readonly isOnce: boolean;
}

const registrations = new WeakMap<object, Registration>();
/** Moves on whenever any of these emitters gains or loses a listener. */
let revision = 0;
/** The context that a batch of events is in, except while a listener's own code runs. */
let entered: AsyncResource | undefined;

/**
 * Makes an emitter class call each listener in the async context that added it. A plain emitter uses that of
 * whoever started the work, which for a shared child is another caller.
 */
export function keepListenerContexts(prototype: EventEmitter): void {
  for (const { name, base, isOnce } of ADDERS) {
    function value(this: EventEmitter, event: string | symbol, listener: Listener): EventEmitter {
      // Node refuses what is not a function.
      const added = typeof listener === 'function' ? inContext(this, event, listener, isOnce) : listener;
      revision++;
      EventEmitter.prototype[base].call(this, event, added);
      return this;
    }
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
  for (const name of REMOVERS) {
    function value(this: EventEmitter, ...args: unknown[]): unknown {
      revision++;
      return (EventEmitter.prototype[name] as Listener).apply(this, args);
    }
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}

/** Raises a batch of one event from the context of its first listener, which saves entering that for each line. */
export function inBatch<T>(
  emitter: EventEmitter,
  event: string,
  raiseAll: (raise: (argument: unknown) => void) => T,
): T {
  const emit = (argument: unknown): void => void emitter.emit(event, argument);
  const wrappers = emitter.rawListeners(event);
  const first = wrappers[0] && registrations.get(wrappers[0]);
  if (!first) return raiseAll(emit);
  const { listener, context, isOnce } = first;
  if (wrappers.length === 1 && !isOnce && emitsPlainly(emitter)) {
    // `emit` and the wrapper cost as much as reading a line does, so a lone listener is called without them.
    const known = revision;
    return context.runInAsyncScope(raiseAll, undefined, (argument: unknown) => {
      if (revision === known) listener.call(emitter, argument);
      else emit(argument);
    });
  }
  entered = context;
  try {
    return context.runInAsyncScope(raiseAll, undefined, emit);
  } finally {
    entered = undefined;
  }
}

/**
 * Whether `emit` would do nothing but call the listeners. Domains and tracers replace it, perhaps before this module
 * loads, so Node's own is known by its text. If Node renames either of these marks, events only take the longer way.
 */
function emitsPlainly(emitter: EventEmitter): boolean {
  const capture = Object.getOwnPropertySymbols(emitter).find(({ description }) => description === 'kCapture');
  if (capture === undefined || Reflect.get(emitter, capture) !== false) return false;
  return Function.prototype.toString.call(Reflect.get(emitter, 'emit')).includes('kErrorMonitor');
}

function inContext(
  emitter: EventEmitter,
  event: string | symbol,
  listener: Listener,
  isOnce: boolean,
): Listener {
  const context = new AsyncResource('DrossProcessListener');
  let isSpent = false;
  const wrapper: Listener = (...args) => {
    if (isSpent) return undefined;
    if (isOnce) {
      isSpent = true;
      emitter.removeListener(event, wrapper);
    }
    const outer = entered;
    entered = undefined;
    try {
      return outer === context
        ? listener.apply(emitter, args)
        : context.runInAsyncScope(listener, emitter, ...args);
    } finally {
      entered = outer;
    }
  };
  registrations.set(wrapper, { listener, context, isOnce });
  // `off`, `listeners` and `listenerCount` look through a wrapper by this property.
  return Object.assign(wrapper, { listener });
}
