// The work that every pool is given.

export interface Pair {
  readonly a: number;
  readonly b: number;
}

export function add({ a, b }: Pair): number {
  return a + b;
}

export function echo(state: unknown): unknown {
  return state;
}

export function* countPairs(count: number): Generator<Pair> {
  for (let index = 0; index < count; index++) yield { a: index, b: index / 4 };
}

/** Some milliseconds of integer arithmetic that touches no memory. */
export function scramble(seed: number): number {
  let state = seed | 1;
  for (let step = 0; step < 3_000_000; step++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
  }
  return state;
}
