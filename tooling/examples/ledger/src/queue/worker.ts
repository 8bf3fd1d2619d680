// `ledger --worker`: totals the batches of any ledger, until SIGINT or SIGTERM.
import { task, threadPool } from '@dross/threading';
import { type Job, Worker } from 'bullmq';
import { availableParallelism } from 'node:os';
import { Batch, type Summary } from '../batch.js';
import type { Address } from './address.js';
import { BULLMQ_OPTIONS, EVICTED, QUEUE } from './job.js';
import { connect, isForbidden, redisError } from './redis.js';
import { catchSignals } from './signals.js';

const totalBatch = task<typeof import('../total-batch.js')>(new URL('../total-batch.js', import.meta.url));

const SETTINGS = {
  ...BULLMQ_OPTIONS,
  // A second batch for each core hides the trips to Redis.
  concurrency: 2 * availableParallelism(),
  // The batches of a dead worker go to another once their locks have run out and a check has seen that.
  lockDuration: 15_000,
  lockRenewTime: 1000,
  stalledInterval: 5000,
  // A batch that kills each worker that takes it must fail in the end.
  maxStalledCount: 3,
  runRetryDelay: 1000,
  // A job says this itself, unless its data was evicted.
  removeOnFail: { count: 0 },
};

export async function work(address: Address): Promise<void> {
  let isStopping = false;
  // A worker outlives a restart of Redis.
  const redis = await connect(address, { retryStrategy: () => (isStopping ? null : 1000) });
  const worker = new Worker(QUEUE, answer, { connection: redis, ...SETTINGS });

  let last = '';
  const warn = (message: string): void => {
    if (!isStopping && message !== last) console.error(`ledger: ${(last = message)}`);
  };
  redis.on('reconnecting', () => warn(`Lost Redis at ${address.name}. Trying again each second`));
  redis.on('ready', () => warn(`Redis at ${address.name} is back`));
  worker.on('error', (error) => {
    if (isForbidden(error)) return;
    // While Redis is away, each try fails with a system error.
    if (redis.status !== 'ready' || 'syscall' in error || error instanceof AggregateError) return;
    warn(redisError('Trouble with', address, error).message);
  });

  const refusal = await new Promise<Error | undefined>((resolve) => {
    catchSignals(() => resolve(undefined));
    worker.on('error', (error) => isForbidden(error) && resolve(error));
    console.log(`Working for ${address.name} on ${availableParallelism()} cores. Stop with Ctrl+C`);
  });

  // The batches in hand are finished first. If Redis does not take them in time, other workers will get them.
  isStopping = true;
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, SETTINGS.lockDuration);
    void worker.close(refusal !== undefined || redis.status !== 'ready').then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
  redis.disconnect();
  if (refusal !== undefined) throw redisError('Refused by', address, refusal);
  console.log('Stopped');
}

/** The work runs on the pool, which leaves this thread free to renew BullMQ's locks. */
async function answer(job: Job<unknown>): Promise<Summary> {
  // BullMQ hands out an empty job for an id whose data is gone.
  if (!job.name) throw new Error(EVICTED);
  const batch = Batch.parse(job.data);
  if (!batch.ok) throw new Error(`Its version of the ledger cannot read the batch: ${batch.error.message}`);
  return threadPool.run(totalBatch, batch.value);
}
