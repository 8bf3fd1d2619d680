/** A time in nanoseconds, and how many calls took it. */
export type Bucket = readonly [nanoseconds: number, calls: number];

/** The times of a run in nanoseconds, as plain data. Copies of the package exchange it, so fields only get added. */
export interface Statistics {
  readonly count: number;
  readonly total: bigint;
  readonly standardDeviation: number;
  readonly fastest: readonly [index: number, nanoseconds: bigint];
  readonly slowest: readonly [index: number, nanoseconds: bigint];
  /** In ascending order of time. */
  readonly buckets: readonly Bucket[];
}

/**
 * Collects times without keeping them. Each is counted under its first four digits, so there are at most 9,000
 * counters for each power of ten however long the run is.
 */
export class Tally {
  #count = 0;
  #total = 0n;
  #mean = 0;
  #squaredDeviations = 0;
  #fastest: Statistics['fastest'] = [0, 0n];
  #slowest: Statistics['slowest'] = [0, 0n];
  readonly #calls = new Map<number, number>();

  add(elapsed: bigint): void {
    const index = this.#count++;
    this.#total += elapsed;
    if (index === 0 || elapsed < this.#fastest[1]) this.#fastest = [index, elapsed];
    if (elapsed > this.#slowest[1]) this.#slowest = [index, elapsed];

    // Welford's update: a plain sum of squares loses a small spread around a large mean.
    const nanoseconds = Number(elapsed);
    const deviation = nanoseconds - this.#mean;
    this.#mean += deviation / this.#count;
    this.#squaredDeviations += deviation * (nanoseconds - this.#mean);

    const bucket = toFourDigits(nanoseconds);
    this.#calls.set(bucket, (this.#calls.get(bucket) ?? 0) + 1);
  }

  /** Adds one or more times, as if they came after its own. */
  merge({ count, total, standardDeviation, fastest, slowest, buckets }: Statistics): void {
    const earlier = this.#count;
    this.#count += count;
    this.#total += total;
    if (earlier === 0 || fastest[1] < this.#fastest[1]) this.#fastest = [earlier + fastest[0], fastest[1]];
    if (slowest[1] > this.#slowest[1]) this.#slowest = [earlier + slowest[0], slowest[1]];

    // Chan's form of the update above, for two sets.
    const deviation = Number(total) / count - this.#mean;
    const share = count / this.#count;
    this.#mean += deviation * share;
    this.#squaredDeviations += standardDeviation ** 2 * (count - 1) + deviation ** 2 * earlier * share;

    for (const [bucket, calls] of buckets) this.#calls.set(bucket, (this.#calls.get(bucket) ?? 0) + calls);
  }

  finish(): Statistics {
    return {
      count: this.#count,
      total: this.#total,
      standardDeviation: Math.sqrt(this.#squaredDeviations / Math.max(this.#count - 1, 1)),
      fastest: this.#fastest,
      slowest: this.#slowest,
      buckets: [...this.#calls].sort(([a], [b]) => a - b),
    };
  }
}

export function toFourDigits(nanoseconds: number): number {
  let step = 1;
  while (nanoseconds >= step * 10_000) step *= 10;
  return Math.round(nanoseconds / step) * step;
}

/** The nearest-rank percentile in nanoseconds, for `percent` from 0 to 100. */
export function percentile({ count, fastest, slowest, buckets }: Statistics, percent: number): bigint {
  // Fifteen digits drop the binary error that would put 1.1% of 3,000 calls just above 33.
  const rank = Math.ceil(Number(((percent * count) / 100).toPrecision(15)));
  if (rank <= 1) return fastest[1];
  if (rank >= count) return slowest[1];
  let seen = 0;
  const rounded = BigInt(buckets.find(([, calls]) => (seen += calls) >= rank)![0]);
  return rounded < fastest[1] ? fastest[1] : rounded > slowest[1] ? slowest[1] : rounded;
}
