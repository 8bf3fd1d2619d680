// `ledger FILE --queue URL`: what `threadPool.map` does with threads, done with the workers of a queue.
import { DrossError } from '@dross/core-types';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch, Summary } from '../batch.js';
import { showProgress } from '../report.js';
import type { Address } from './address.js';
import { Run } from './run.js';
import { catchSignals, unlessAborted } from './signals.js';

/** The most batches that are sent and not yet added up. It bounds the memory of both the ledger and Redis. */
const IN_FLIGHT = 64;
/** How long a run goes on without any worker before it says so, and before it fails. */
const SECONDS = { warn: 2, fail: 30 };

/** The totals of each batch. Results and failures come in the order of the file. */
export async function* totalOnQueue(
  address: Address,
  batches: AsyncIterable<Batch>,
): AsyncGenerator<Summary> {
  const stop = new AbortController();
  const run = await Run.open(address, (error) => stop.abort(error));
  let interruption: NodeJS.Signals | undefined;
  const releaseSignals = catchSignals((signal) => {
    interruption = signal;
    stop.abort(new DrossError('cancelled', `Stopped by ${signal}`));
  });
  watch(run, address, stop.signal).catch((error: unknown) => stop.abort(error));

  const results = inOrder(run, batches, stop.signal);
  try {
    for (let next; !(next = await unlessAborted(results.next(), stop.signal)).done;) yield next.value;
  } finally {
    stop.abort();
    // Closes the input. It is not awaited, since a read from a pipe may never end.
    results.return(undefined).catch(() => {});
    await run.close();
    releaseSignals();
    // With its jobs removed, the ledger ends by the signal, as it does without a queue.
    if (interruption !== undefined) process.kill(process.pid, interruption);
  }
}

async function* inOrder(
  run: Run,
  batches: AsyncIterable<Batch>,
  signal: AbortSignal,
): AsyncGenerator<Summary> {
  const outcomes: Promise<Summary | Error>[] = [];
  const oldest = async (): Promise<Summary> => {
    const outcome = await unlessAborted(outcomes.shift()!, signal);
    if (outcome instanceof Error) throw outcome;
    return outcome;
  };
  for await (const batch of untilFault(batches)) {
    signal.throwIfAborted();
    // An unreadable part of the file waits for its turn, because an earlier record may be bad too.
    outcomes.push(batch instanceof Error ? Promise.resolve(batch) : (await run.send(batch)).outcome);
    if (outcomes.length === IN_FLIGHT) yield await oldest();
  }
  while (outcomes.length > 0) yield await oldest();
}

async function* untilFault(batches: AsyncIterable<Batch>): AsyncGenerator<Batch | Error> {
  try {
    yield* batches;
  } catch (error) {
    yield error as Error;
  }
}

/** Looks each second for what would make the run wait for ever. */
async function watch(run: Run, { name }: Address, signal: AbortSignal): Promise<never> {
  const remedy = `Start one with: ledger --worker --queue ${name}`;
  for (let alone = 0; ;) {
    await sleep(1000, undefined, { signal });
    await run.resendLost();
    alone = (await run.hasWorker()) ? 0 : alone + 1;
    if (alone === SECONDS.fail) {
      throw new DrossError('timed_out', `No worker came in ${SECONDS.fail} seconds. ${remedy}`);
    }
    if (alone === SECONDS.warn) {
      showProgress('');
      console.error(`ledger: No worker is connected. Waiting up to ${SECONDS.fail} seconds. ${remedy}`);
    }
  }
}
