// Most data holds only what `JSON.stringify` writes just as the printer does, and the engine is faster. It gets a copy,
// because a getter or a proxy could give it something else than was checked.

export const NOT_PLAIN = Symbol('not plain');

/** Deeper data may hold a cycle, or overflow the stack. */
const MAX_DEPTH = 64;

/** The engine writes a smaller number with an exponent, and `Decimal` does not. */
const MIN_MAGNITUDE = 1e-6;

/** Whether a copy would inherit a key that was assigned to `Object.prototype`, or a `toJSON` from either prototype. */
export function arePrototypesExtended(): boolean {
  return Object.keys(Object.prototype).length > 0 || 'toJSON' in Array.prototype;
}

/** Data of which `JSON.stringify` makes the text that `print` makes of `input`, or `NOT_PLAIN`. */
export function plainCopy(input: unknown, omitUndefined: boolean): unknown {
  if (arePrototypesExtended()) return NOT_PLAIN;
  return copyOf(input, omitUndefined ? undefined : null, MAX_DEPTH);
}

function copyOf(value: unknown, missing: null | undefined, room: number): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') {
    const size = Math.abs(value);
    return size <= Number.MAX_SAFE_INTEGER && (size >= MIN_MAGNITUDE || size === 0) ? value : NOT_PLAIN;
  }
  if (typeof value !== 'object' || room === 0) return NOT_PLAIN;
  if (Array.isArray(value)) {
    const items = new Array<unknown>(value.length);
    for (let index = 0; index < items.length; index++) {
      const item = copyOf(value[index] ?? null, missing, room - 1);
      if (item === NOT_PLAIN) return NOT_PLAIN;
      items[index] = item;
    }
    return items;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return NOT_PLAIN;
  const members: Record<string, unknown> = { ...value };
  for (const key in members) {
    const child = members[key];
    if (typeof child === 'string') continue;
    const copy = child === undefined ? missing : copyOf(child, missing, room - 1);
    if (copy === NOT_PLAIN) return NOT_PLAIN;
    if (copy !== child) members[key] = copy;
  }
  return members;
}
