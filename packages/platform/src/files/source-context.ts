// Tells on whose behalf the code of a source runs, across its awaits.
import type { AsyncLocalStorage } from 'node:async_hooks';

let storage: AsyncLocalStorage<readonly object[]> | undefined;
const open = new Set<object>();

/** Calls `read` as the code of `source`, and of the sources that are calling. */
export function runAs<T>(source: object, read: () => T): T {
  storage ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
  open.add(source);
  return storage.run([...callingSources(), source], read);
}

/** The open sources whose code led to the present call. */
export function callingSources(): readonly object[] {
  return storage?.getStore()?.filter((source) => open.has(source)) ?? [];
}

export function forgetSource(source: object): void {
  // Before Node 24, a storage that is in use slows every promise of the thread.
  if (open.delete(source) && open.size === 0) storage?.disable();
}
