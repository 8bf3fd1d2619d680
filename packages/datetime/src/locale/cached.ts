import { unshare } from '@dross/core-types/protocol';

/**
 * Remembers what `create` returns for at most `limit` keys, and then forgets the oldest. It keeps costly `Intl`
 * objects and what is derived from them. `create` gets a copy of the key, so that neither keeps a longer text alive.
 */
export function cached<V>(limit: number, create: (key: string) => V): (key: string) => V {
  const entries = new Map<string, V>();
  return (key) => {
    let value = entries.get(key);
    if (value === undefined) {
      const own = unshare(key);
      value = create(own);
      if (entries.size >= limit) entries.delete(entries.keys().next().value!);
      entries.set(own, value);
    }
    return value;
  };
}

/** Remembers what `create` returns for an object, as long as that lives. One key always comes with one context. */
export function cachedWeakly<K extends object, V, C = void>(
  create: (key: K, context: C) => V,
): (key: K, context: C) => V {
  const entries = new WeakMap<K, V>();
  return (key, context) => {
    let value = entries.get(key);
    if (value === undefined) entries.set(key, (value = create(key, context)));
    return value;
  };
}
