const actionsBySignal = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `action` when `signal` aborts, and returns the function that cancels this. All actions share one
 * listener, because Node warns of a leak when more than ten children have the same signal.
 */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal === undefined) return () => undefined;
  const actions = actionsBySignal.get(signal) ?? new Set();
  actionsBySignal.set(signal, actions.add(action));
  signal.addEventListener('abort', dispatch);
  return () => {
    actions.delete(action);
    if (actions.size === 0) signal.removeEventListener('abort', dispatch);
  };
}

function dispatch(this: AbortSignal): void {
  for (const action of actionsBySignal.get(this) ?? []) action();
}
