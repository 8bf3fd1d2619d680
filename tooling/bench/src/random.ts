import { createHash } from 'node:crypto';

/** A repeatable source of integers from 0 up to, but not including, `bound` (at most 2^48). */
export function seededRandom(seed: string): (bound: number) => number {
  let block = Buffer.alloc(0);
  let offset = 0;
  let blocks = 0;
  return (bound) => {
    if (offset === block.length) {
      block = createHash('shake128', { outputLength: 6000 }).update(`${seed} ${blocks++}`).digest();
      offset = 0;
    }
    offset += 6;
    return block.readUIntBE(offset - 6, 6) % bound;
  };
}
