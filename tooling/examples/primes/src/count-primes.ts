// The work. It runs on the pool's threads, each of which imports this module once.

/** The whole numbers from `start` up to, but not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Sieves one range, and returns how many primes it holds. */
export function countPrimes({ start, end }: Range): number {
  const isComposite = new Uint8Array(end - start);
  for (let factor = 2; factor * factor < end; factor += factor === 2 ? 1 : 2) {
    const first = Math.max(factor, Math.ceil(start / factor)) * factor;
    for (let multiple = first; multiple < end; multiple += factor) isComposite[multiple - start] = 1;
  }
  return isComposite.reduce((primes, composite) => primes - composite, isComposite.length);
}
