// What `Environment.read` needs to know of a shape. Parts stay private to this copy.
import type { Outline } from '../protocol/outline.js';
import { isNullable, isOptional, type Part } from './part.js';

/** `parts` are all that may stand in one place. Where a shape recurs, it counts as `nested`. */
export function outlineOf(parts: readonly Part[], ancestors: readonly Part[] = []): Outline {
  const all = parts.flatMap(reach);
  const ends = all.filter((part) => choicesOf(part).length === 0);
  const items = ends.flatMap(itemsOf).flatMap(reach);
  const objects = ends.filter((part) => part.kind === 'object');
  const isGroup = objects.length === ends.length && !ends.some((part) => ancestors.includes(part));
  const isNested = ends.some(hasKeys) || items.some((item) => hasKeys(item) || itemsOf(item).length > 0);
  const keys = new Set(isGroup ? objects.flatMap(({ fields }) => [...fields.keys()]) : []);
  const fieldOf = (key: string): Outline =>
    outlineOf(
      objects.flatMap(({ fields }) => fields.get(key) ?? []),
      [...ancestors, ...objects],
    );
  return {
    kind: isGroup ? 'group' : isNested ? 'nested' : items.length > 0 ? 'list' : 'text',
    fields: new Map(Array.from(keys, (key) => [key, fieldOf(key)])),
    isOptional: parts.every(isOptional),
    isNullable: parts.every(isNullable),
    refusals: [...all, ...items].flatMap((part) => (part.kind === 'refined' ? part.message : [])),
  };
}

/** The part, and all that it hands the same value on to. */
function reach(part: Part): Part[] {
  return [part, ...choicesOf(part).flatMap(reach)];
}

function choicesOf(part: Part): readonly Part[] {
  if (part.kind === 'lazy') return [part.resolve()];
  if (part.kind === 'anyOf') return part.options;
  if (part.kind === 'union') return [...part.variants.values()];
  return 'inner' in part ? [part.inner] : [];
}

function itemsOf(part: Part): readonly Part[] {
  return part.kind === 'array' ? [part.item] : part.kind === 'tuple' ? part.items : [];
}

const hasKeys = ({ kind }: Part): boolean => kind === 'object' || kind === 'record';
