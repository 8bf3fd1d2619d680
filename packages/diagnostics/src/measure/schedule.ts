import { chooseSizes, type Turns } from './batch.js';
import { intervalOf, LEAST_STRETCHES, MOST_STRETCHES, type Series } from './interval.js';
import type { Plan, Subject } from './plan.js';
import { byRounds, byTime } from './progress.js';
import { percentile, Tally } from './tally.js';
import { basisOf, ratioOf, type Figures, figuresOf, typical } from './figures.js';

const EMPTY: Subject = { name: 'empty', fn: () => undefined };
const OVERHEAD_GROUPS = 1000;

/**
 * Every turn of a run in order. Each round starts with another function, so that none always goes first. Turns of
 * an empty function are spread among the rounds, so that the overhead is taken under the same conditions as the times.
 */
export function* schedule(plan: Plan): Turns<Figures[]> {
  const { subjects, warmup } = plan;
  for (let round = 0; round < warmup; round++) {
    for (let place = 0; place < subjects.length; place++) {
      yield { subject: subjects[(round + place) % subjects.length]!, calls: 1 };
    }
  }

  const { batches, rounds } = yield* chooseSizes(plan);
  const entrants = subjects.map((subject, index) => ({
    turn: { subject, calls: batches[index]! },
    whole: new Tally(),
    parts: [] as Tally[],
  }));
  const empties = new Map(batches.map((calls) => [calls, new Tally()]));
  const isBatched = Math.max(...batches) > 1;
  const progress = plan.budget === undefined ? byRounds(rounds) : byTime(plan.budget, plan.clock);

  for (let round = 0, done = 0, stretch = -1, emptied = 0; done < progress.whole; round++) {
    const due = Math.floor((done * MOST_STRETCHES) / progress.whole);
    if (due > stretch && subjects.length > 1) for (const { parts } of entrants) parts.push(new Tally());
    stretch = due;
    for (let place = 0; place < entrants.length; place++) {
      const { turn, whole, parts } = entrants[(round + warmup + place) % entrants.length]!;
      const elapsed = yield turn;
      whole.add(elapsed);
      parts.at(-1)?.add(elapsed);
    }
    done = progress.after(round + 1);
    // A group of empty calls can be long, so a round has at most one.
    const share = Math.max((done * OVERHEAD_GROUPS) / progress.whole, 1);
    for (; emptied < (isBatched ? Math.min(share, round + 1) : share); emptied++) {
      for (const [calls, tally] of empties) tally.add(yield { subject: EMPTY, calls });
    }
  }

  const series = entrants.map(({ whole, parts }) => ({
    whole: whole.finish(),
    parts: parts.map((part) => part.finish()),
  }));
  const all = entrants.map(({ turn: { subject, calls } }, index) => {
    const overhead = percentile(empties.get(calls)!.finish(), 50);
    return figuresOf(subject.name, { ...series[index]!.whole, batch: calls, overhead });
  });
  return series[0]!.parts.length < LEAST_STRETCHES ? all : withIntervals(all, series);
}

function withIntervals(all: readonly Figures[], series: readonly Series[]): Figures[] {
  const basis = basisOf(all);
  const times = all.map((figures) => typical(figures, basis));
  const best = times.indexOf(Math.min(...times));
  return all.map((figures, index) => {
    if (index === best) return { ...figures, interval: { low: 1, high: 1 } };
    const ratio = ratioOf(figures, all[best]!, basis);
    return { ...figures, interval: intervalOf(ratio, [series[index]!, series[best]!], basis) };
  });
}
