import { cancelledBy, checkSignal, describe, DrossError, onAbort } from '@dross/core-types/protocol';
import { isThenable } from '../thenable.js';
import type { Clock } from '../stopwatch/clock.js';
import type { Plan, Subject } from './plan.js';
import { percentile, type Statistics, Tally } from './tally.js';

/** What a run found for one function. */
export interface Timings extends Statistics {
  readonly name: string;
  /** The median time of an empty function, in nanoseconds. */
  readonly overhead: bigint;
}

const EMPTY: Subject = { name: 'empty', fn: () => undefined };
const OVERHEAD_CALLS = 1000;
const MILLISECONDS_BETWEEN_PAUSES = 20;

// Every result is stored here, so that the compiler cannot drop the work that produced it.
const sink: { value: unknown } = { value: undefined };

/** Times the plan's functions. `asyncTwin` is the remedy for one that returns a promise. */
export function run(plan: Plan, asyncTwin: string): Timings[] {
  const tallies = plan.subjects.map(() => new Tally());
  const empty = new Tally();
  try {
    for (const { subject, tally } of turns(plan, tallies, empty)) {
      const elapsed = timeCall(subject.fn, plan.clock);
      if (isThenable(sink.value)) throw refusePromise(sink.value, subject.name, asyncTwin);
      tally?.add(elapsed);
    }
  } finally {
    sink.value = undefined;
  }
  return timingsOf(plan, tallies, empty);
}

/** {@link run} for functions that return promises. One call ends before the next starts. */
export async function runAsync(plan: Plan, signal: AbortSignal | undefined): Promise<Timings[]> {
  if (signal === undefined) return awaitTurns(plan);
  checkSignal(signal);
  let stopListening!: () => void;
  const aborted = new Promise<never>((_, reject) => {
    stopListening = onAbort(signal, () => reject(cancelledBy(signal, 'The measurement')));
  });
  try {
    return await Promise.race([aborted, awaitTurns(plan, signal)]);
  } finally {
    stopListening();
  }
}

async function awaitTurns(plan: Plan, signal?: AbortSignal): Promise<Timings[]> {
  const tallies = plan.subjects.map(() => new Tally());
  const empty = new Tally();
  const { clock } = plan;
  let pausedAt = performance.now();
  for (const { subject, tally } of turns(plan, tallies, empty)) {
    // Promises that are already settled never let the event loop turn, so nothing could abort the signal.
    if (signal !== undefined && performance.now() - pausedAt > MILLISECONDS_BETWEEN_PAUSES) {
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    }
    if (signal?.aborted) throw cancelledBy(signal, 'The measurement');
    const { fn } = subject;
    const start = clock();
    await fn();
    const elapsed = clock() - start;
    tally?.add(elapsed);
  }
  return timingsOf(plan, tallies, empty);
}

/**
 * Every call of a run in order, with the tally that takes its time (none while warming up). Each round starts
 * with another function, so that none always goes first. Calls of an empty function are spread among the rounds,
 * so that the overhead is taken under the same conditions as the times.
 */
function* turns(
  { subjects, iterations, warmup }: Plan,
  tallies: readonly Tally[],
  empty: Tally,
): Generator<{ readonly subject: Subject; readonly tally?: Tally }> {
  let emptyCalls = 0;
  for (let round = -warmup; round < iterations; round++) {
    for (let place = 0; place < subjects.length; place++) {
      const index = (round + warmup + place) % subjects.length;
      yield { subject: subjects[index]!, tally: round < 0 ? undefined : tallies[index] };
    }
    for (; emptyCalls * iterations < (round + 1) * OVERHEAD_CALLS; emptyCalls++) {
      yield { subject: EMPTY, tally: empty };
    }
  }
}

function timeCall(fn: () => unknown, clock: Clock): bigint {
  const start = clock();
  sink.value = fn();
  return clock() - start;
}

function timingsOf({ subjects }: Plan, tallies: readonly Tally[], empty: Tally): Timings[] {
  const overhead = percentile(empty.finish(), 50);
  return subjects.map(({ name }, index) => ({ name, overhead, ...tallies[index]!.finish() }));
}

function refusePromise(promise: PromiseLike<unknown>, name: string, asyncTwin: string): DrossError {
  // Nobody else holds this promise, and its rejection would end the program after the error below is handled.
  promise.then(undefined, () => undefined);
  return new DrossError(
    'invalid_argument',
    `The function ${describe(name)} returned a promise, so only its start would be timed: use ${asyncTwin}`,
  );
}
