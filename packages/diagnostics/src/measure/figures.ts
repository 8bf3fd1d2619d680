import type { Basis, RatioInterval } from './interval.js';
import { percentile, type Statistics, toFourDigits } from './tally.js';

/** The times of whole groups, as the clock gave them. */
export interface Groups extends Statistics {
  /** The calls in each. */
  readonly batch: number;
  /** The median time of a group of empty calls. */
  readonly overhead: bigint;
}

/** What a run found for one function, per call. Copies of the package exchange it, so fields only get added. */
export interface Figures extends Statistics {
  readonly name: string;
  /** The median time of an empty function, in nanoseconds. */
  readonly overhead: bigint;
  /** Only where calls were timed in groups. It keeps the fractions of a nanosecond that the other fields lose. */
  readonly groups?: Groups;
  /** Only for the calls of a running program, whose overhead is not known. */
  readonly failures?: number;
  /** Of the ratio to the fastest. Only in a comparison that is long enough for one. */
  readonly interval?: RatioInterval | undefined;
}

/** Gives each call the average time of its group. */
export function figuresOf(name: string, groups: Groups): Figures {
  const { batch, ...statistics } = groups;
  if (batch === 1) return { name, ...statistics };
  const share = (time: bigint): bigint => BigInt(Math.round(Number(time) / batch));
  const calls = new Map<number, number>();
  for (const [time, count] of groups.buckets) {
    const bucket = toFourDigits(time / batch);
    calls.set(bucket, (calls.get(bucket) ?? 0) + count * batch);
  }
  return {
    name,
    count: groups.count * batch,
    total: groups.total,
    standardDeviation: groups.standardDeviation / batch,
    fastest: [groups.fastest[0] * batch, share(groups.fastest[1])],
    slowest: [groups.slowest[0] * batch, share(groups.slowest[1])],
    buckets: [...calls],
    overhead: share(groups.overhead),
    groups,
  };
}

export function groupsOf(figures: Figures): Groups {
  return figures.groups ?? { ...figures, batch: 1 };
}

/** Medians, unless the clock is so coarse that one is zero. */
export function basisOf(all: readonly Figures[]): Basis {
  return all.some((figures) => typical(figures, 'median') === 0) ? 'mean' : 'median';
}

export function ratioOf(own: Figures, best: Figures, basis: Basis): number {
  const [time, least] = [typical(own, basis), typical(best, basis)];
  return time === least ? 1 : time / least;
}

/** The median or mean nanoseconds of a call, with their fraction. */
export function typical(figures: Figures, basis: Basis): number {
  if (basis === 'mean') return Number(figures.total) / figures.count;
  const groups = groupsOf(figures);
  return Number(percentile(groups, 50)) / groups.batch;
}
