// A paired randomisation. The run is cut into stretches of consecutive rounds. Once the slower function's times are
// divided by the ratio, the two are alike, so swapping them in any stretch gives a run that might as well have
// happened. Every such run has the same drift, noise that lingers from round to round stays together, and nothing is
// assumed of the shape of the times. A bootstrap would repeat or drop slow spells, which makes the interval too wide.
import { percentile, type Statistics } from './tally.js';

/** The range in which a ratio lies, with 95% confidence. */
export interface RatioInterval {
  /** Its lower end. At or below 1, the run does not show that the function is slower than the fastest. */
  readonly low: number;
  /** Its upper end. */
  readonly high: number;
}

export type Basis = 'median' | 'mean';

/** One function's times: of the whole run, and of each stretch. */
export interface Series {
  readonly whole: Statistics;
  readonly parts: readonly Statistics[];
}

/** The figure of a made-up run, which has in each stretch the times of the function that `picks` names. */
type Figure = (picks: readonly number[]) => number;

/** With fewer, there is no interval. */
export const LEAST_STRETCHES = 10;
export const MOST_STRETCHES = 20;
const DRAWS = 400;
/** The 97.5th percentile of Student's t, for each number of stretches from the least to the most. */
const STUDENT = [2.262, 2.228, 2.201, 2.179, 2.16, 2.145, 2.131, 2.12, 2.11, 2.101, 2.093];

/** Student's interval around the logarithm of `ratio`, with the error that the swaps show. None if a time is zero. */
export function intervalOf(
  ratio: number,
  pair: readonly [Series, Series],
  basis: Basis,
): RatioInterval | undefined {
  if (pair.some(({ whole }) => whole.total === 0n)) return undefined;
  const figure = basis === 'median' ? medianOf(pair) : meanOf(pair);
  // A fixed seed, so that the same times give the same interval.
  let seed = 20_240_229;
  const toss = (): number => (seed = (seed * 48_271) % 2_147_483_647) >> 30;
  let squares = 0;
  for (let draw = 0; draw < DRAWS; draw++) {
    const picks = pair[0].parts.map(toss);
    squares += Math.log(figure(picks) / figure(picks.map((pick) => 1 - pick))) ** 2;
  }

  const stretches = pair[0].parts.length;
  // Making the two alike has used up one of the stretches' degrees of freedom.
  let variance = ((squares / DRAWS) * stretches) / (stretches - 1);
  if (basis === 'median') {
    variance = Math.max(variance, varianceByStretch(pair));
    for (const { whole } of pair) variance += roundingOf(whole) ** 2;
  }
  const factor = Math.exp(STUDENT[stretches - LEAST_STRETCHES]! * Math.sqrt(variance));
  return Number.isFinite(factor) ? { low: ratio / factor, high: ratio * factor } : undefined;
}

/**
 * Under strong drift only a few stretches have times near the median, too few for swaps to show their noise. This
 * takes a stretch's noise from all of them, and divides it among those that decide the median.
 */
function varianceByStretch([own, best]: readonly [Series, Series]): number {
  const logs = own.parts
    .map((part, stretch) =>
      Math.log(Number(percentile(part, 50)) / Number(percentile(best.parts[stretch]!, 50))),
    )
    .filter(Number.isFinite);
  if (logs.length < 2) return 0;
  const centre = sum(logs) / logs.length;
  const variance = sum(logs.map((log) => (log - centre) ** 2)) / (logs.length - 1);

  const [low, high] = [Number(percentile(best.whole, 40)), Number(percentile(best.whole, 60))];
  const near = best.parts.map(({ buckets }) =>
    sum(buckets.map(([time, count]) => (time >= low && time <= high ? count : 0))),
  );
  // The chance that two times near the median are of one stretch.
  const together = sum(near.map((count) => count * (count - 1))) / Math.max(sum(near) * (sum(near) - 1), 1);
  return variance * Math.max(together, 1 / logs.length);
}

function meanOf(pair: readonly Series[]): Figure {
  const shares = pair.map(({ whole, parts }) =>
    parts.map(({ total }) => Number(total) / Number(whole.total)),
  );
  return (picks) => picks.reduce((total, pick, stretch) => total + shares[pick]![stretch]!, 0);
}

function medianOf(pair: readonly Series[]): Figure {
  const units = pair.map(({ whole }) => Number(percentile(whole, 50)));
  const scaled = pair.flatMap(({ whole }, side) => whole.buckets.map(([time]) => time / units[side]!));
  const times = Float64Array.from(scaled).sort();
  const upTo = pair.map(({ parts }, side) => parts.map((part) => countsUpTo(times, part, units[side]!)));
  const half = pair[0]!.whole.count / 2;
  return (picks) => {
    let [low, high] = [0, times.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (picks.reduce((total, pick, stretch) => total + upTo[pick]![stretch]![middle]!, 0) >= half)
        high = middle;
      else low = middle + 1;
    }
    return times[low]!;
  };
}

/** For each of the ascending `times`, how many of the stretch's are at most that many of `unit`. */
function countsUpTo(times: Float64Array, { buckets }: Statistics, unit: number): Float64Array {
  let [next, seen] = [0, 0];
  return times.map((time) => {
    while (next < buckets.length && buckets[next]![0] / unit <= time) seen += buckets[next++]![1];
    return seen;
  });
}

/** On a coarse clock every swap has the same median, which is still known only to half a step. This is that share. */
function roundingOf(whole: Statistics): number {
  if (whole.buckets.length === 1) return 0;
  const median = Number(percentile(whole, 50));
  const gaps = whole.buckets.map(([time]) => Math.abs(time - median) || Infinity);
  return gaps.reduce((least, gap) => Math.min(least, gap), median) / median / 2;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
