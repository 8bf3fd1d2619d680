// What a ledger and a worker agree on. BullMQ stores JSON, and a shape's `parse` takes its values back exactly.

/**
 * All ledgers on one Redis database share this queue, and so its workers. A job's data is a `Batch`, and its answer a
 * `Summary`. A bad record is part of the answer: the job has done its work, and another try would find the same.
 */
export const QUEUE = 'dross-ledger';

/** BullMQ's check of the version needs INFO, and leaves a connection unusable where that is refused. */
export const BULLMQ_OPTIONS = { skipVersionCheck: true };

/** Why a job fails whose data is gone from Redis. */
export const EVICTED = 'The batch was evicted';
