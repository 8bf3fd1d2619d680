import { deepStrictEqual } from 'node:assert';
import type { Goal, Row } from './suite.js';

/** Runs a whole round of a workload and returns its answer, or a promise of it. */
export type Contender = () => unknown;

export interface RaceOptions {
  /** Operations in one round; times are reported per operation. */
  readonly operations: number;
  readonly rounds?: number;
  /** Further rounds before the timed ones, for work that is spread over much code. */
  readonly warmUps?: number;
  /** Brings an answer to the form in which contenders must agree. It is not timed. */
  readonly normalize?: (answer: unknown, contender: string) => unknown;
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function formatTime(nanoseconds: number): string {
  const units = [
    ['s', 1e9],
    ['ms', 1e6],
    ['µs', 1e3],
  ] as const;
  const [unit, size] = units.find(([, size]) => nanoseconds >= size) ?? ['ns', 1];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

/** Median nanoseconds per operation for each contender. They alternate, so that drift hits all alike. */
export async function race(
  contenders: Readonly<Record<string, Contender>>,
  { operations, rounds = 9, warmUps = 0, normalize = (answer) => answer }: RaceOptions,
): Promise<Record<string, number>> {
  const entrants = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [] as number[] }));
  await checkAnswers(entrants, normalize);
  for (let round = 0; round < warmUps; round++) for (const { run } of entrants) await run();
  for (let round = 0; round < rounds; round++) {
    for (const { run, times } of round % 2 === 0 ? entrants : entrants.toReversed()) {
      const start = performance.now();
      await run();
      times.push(((performance.now() - start) * 1e6) / operations);
    }
  }
  return Object.fromEntries(entrants.map(({ name, times }) => [name, median(times)]));
}

/** Doubles as the warm-up. */
async function checkAnswers(
  entrants: readonly { name: string; run: Contender }[],
  normalize: NonNullable<RaceOptions['normalize']>,
): Promise<void> {
  let expected: unknown;
  for (const [index, { name, run }] of entrants.entries()) {
    const answer = normalize(await run(), name);
    if (index === 0) expected = answer;
    else deepStrictEqual(answer, expected, `${name} and ${entrants[0]!.name} give different answers`);
  }
}

/** The row that holds the time named `dross` against the fastest of the others. */
export function rowOf(workload: string, times: Readonly<Record<string, number>>, goal: Goal): Row {
  const own = times.dross!;
  const others = Object.entries(times)
    .filter(([name]) => name !== 'dross')
    .sort(([, a], [, b]) => a - b);
  const [peer, fastest] = others[0]!;
  return {
    workload,
    dross: formatTime(own),
    against: others.map(([name, time]) => `${name} ${formatTime(time)}`).join(', '),
    ratio: goal.kind === 'speed-up' ? fastest / own : own / fastest,
    peer,
    goal,
  };
}

/** The row of the case, such as a document, in which dross does worst. It carries the rows of all cases. */
export function worstOf(cases: Readonly<Record<string, Row>>): Row {
  const merit = ({ ratio, goal }: Row): number => (goal.kind === 'speed-up' ? ratio : -ratio);
  return { ...Object.values(cases).toSorted((a, b) => merit(a) - merit(b))[0]!, cases };
}
