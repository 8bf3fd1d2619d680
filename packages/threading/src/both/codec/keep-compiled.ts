import { blankDecoder } from './decode.js';
import { blankEncoder } from './encode.js';

const instances = new Map<unknown, object>();

/**
 * Keeps an empty instance of the codec's classes for good, and of each class among `others`. A full collection that
 * finds no instance of a class discards the optimised code that uses it, so work that comes in bursts would be
 * compiled anew for each.
 */
export function keepCompiled(...others: object[]): void {
  if (instances.size === 0) others.push(blankEncoder(), blankDecoder());
  for (const instance of others) instances.set(instance.constructor, instance);
}
