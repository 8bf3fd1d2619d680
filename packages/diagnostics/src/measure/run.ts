import { cancelledBy, checkSignal, describe, DrossError, onAbort } from '@dross/core-types/protocol';
import { isThenable } from '../thenable.js';
import type { Clock } from '../stopwatch/clock.js';
import type { Plan } from './plan.js';
import { schedule } from './schedule.js';
import type { Figures } from './figures.js';

const MILLISECONDS_BETWEEN_PAUSES = 20;

// Every result is stored here, so that the compiler cannot drop the work that produced it.
const sink: { value: unknown } = { value: undefined };

/** Times the plan's functions. `asyncTwin` is the remedy for one that returns a promise. */
export function run(plan: Plan, asyncTwin: string): Figures[] {
  const turns = schedule(plan);
  let turn = turns.next();
  try {
    while (!turn.done) {
      const { subject, calls } = turn.value;
      const elapsed =
        calls === 1 ? timeCall(subject.fn, plan.clock) : timeGroup(subject.fn, calls, plan.clock);
      if (isThenable(sink.value)) throw refusePromise(sink.value, subject.name, asyncTwin);
      turn = turns.next(elapsed);
    }
  } finally {
    sink.value = undefined;
  }
  return turn.value;
}

/** {@link run} for functions that return promises. One call ends before the next starts. */
export async function runAsync(plan: Plan, signal: AbortSignal | undefined): Promise<Figures[]> {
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

async function awaitTurns(plan: Plan, signal?: AbortSignal): Promise<Figures[]> {
  const { clock } = plan;
  const turns = schedule(plan);
  let turn = turns.next();
  let pausedAt = performance.now();
  while (!turn.done) {
    // Promises that are already settled never let the event loop turn, so nothing could abort the signal.
    if (signal !== undefined && performance.now() - pausedAt > MILLISECONDS_BETWEEN_PAUSES) {
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    }
    if (signal?.aborted) throw cancelledBy(signal, 'The measurement');
    const { fn } = turn.value.subject;
    let { calls } = turn.value;
    const start = clock();
    do await fn();
    while (--calls > 0 && !signal?.aborted);
    turn = turns.next(clock() - start);
  }
  return turn.value;
}

function timeCall(fn: () => unknown, clock: Clock): bigint {
  const start = clock();
  sink.value = fn();
  return clock() - start;
}

function timeGroup(fn: () => unknown, calls: number, clock: Clock): bigint {
  const start = clock();
  sink.value = fn();
  // A promise is refused before a whole group of them has started. To look at every result would add to the time.
  if (!isThenable(sink.value)) for (let call = 1; call < calls; call++) sink.value = fn();
  return clock() - start;
}

function refusePromise(promise: PromiseLike<unknown>, name: string, asyncTwin: string): DrossError {
  // Nobody else holds this promise, and its rejection would end the program after the error below is handled.
  promise.then(undefined, () => undefined);
  return new DrossError(
    'invalid_argument',
    `The function ${describe(name)} returned a promise, so only its start would be timed: use ${asyncTwin}`,
  );
}
