// A worker of the scheduler's checks. For each job it prints when that was due, and when it ran.
import { Worker } from 'bullmq';
import { SCHEDULED, settings } from './repeat-strategy.js';

const worker = new Worker(
  SCHEDULED,
  (job) => {
    console.log(`Ran ${job.opts.prevMillis!} at ${Date.now()}`);
    return Promise.resolve();
  },
  { connection: { url: process.argv[2]! }, settings },
);
await worker.waitUntilReady();
console.log('Working');
