import { DrossError } from '@dross/core-types';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { type Batch, Summary } from '../batch.js';
import type { Address } from './address.js';
import { BULLMQ_OPTIONS, EVICTED, QUEUE } from './job.js';
import { connect, isRefusal, redisError } from './redis.js';

// A job removes itself as it ends, even if its ledger is gone. Its answer comes as an event.
const JOB = { attempts: 1, removeOnComplete: true, removeOnFail: true };

const SILENT_SECONDS = 15;
/** How often in a row, with no answer between, lost jobs are sent again. */
const RESENDS = 8;

interface Pending {
  readonly batch: Batch;
  readonly settle: (outcome: Summary | DrossError) => void;
}

/** The jobs that one ledger has on the queue. */
export class Run {
  readonly #id = randomUUID();
  readonly #pending = new Map<string, Pending>();
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #heartbeat = setInterval(() => this.#ping(), 1000);
  #silence = 0;
  #sent = 0;
  #resends = 0;
  #beatsWithoutEvents: number | undefined = 0;
  #missing: string[] = [];
  #isClosing = false;

  /** `fail` is called when Redis is lost or refuses a command. */
  static async open(address: Address, fail: (error: DrossError) => void): Promise<Run> {
    return new Run(await connect(address, {}), address, fail);
  }

  private constructor(
    private readonly redis: Redis,
    private readonly address: Address,
    private readonly fail: (error: DrossError) => void,
  ) {
    this.#queue = new Queue(QUEUE, {
      ...BULLMQ_OPTIONS,
      connection: redis,
      streams: { events: { maxLen: 2000 } },
    });
    this.#events = new QueueEvents(QUEUE, {
      ...BULLMQ_OPTIONS,
      // BullMQ drops this connection itself when a read seems late, so only the other one tells that Redis is lost.
      connection: { ...redis.options, retryStrategy: () => (this.#isClosing ? null : 500) },
      // Reading from the start catches an answer that comes before the connection is up.
      lastEventId: '0',
    });
    this.#events.on('completed', ({ jobId, returnvalue }, eventId) =>
      this.#settle(jobId, eventId, () => read(returnvalue)),
    );
    this.#events.on('failed', ({ jobId, failedReason }, eventId) =>
      this.#settle(jobId, eventId, () =>
        failedReason === EVICTED ? eviction(address) : failure(failedReason),
      ),
    );

    redis.on('close', () => this.#trouble(new Error('The connection was closed')));
    this.#events.on('error', (error) => isRefusal(error) && this.#trouble(error));
    this.#queue.on('error', this.#trouble);
    this.#events.waitUntilReady().then(() => (this.#beatsWithoutEvents = undefined), this.#trouble);
  }

  /** Resolves once Redis has the batch. `outcome` never rejects, so it can wait for its turn. */
  async send(batch: Batch): Promise<{ outcome: Promise<Summary | DrossError> }> {
    const jobId = `${this.#id}-${this.#sent++}`;
    const outcome = new Promise<Summary | DrossError>((settle) =>
      this.#pending.set(jobId, { batch, settle }),
    );
    await this.#add(jobId);
    return { outcome };
  }

  /**
   * Sends again each batch whose job is gone without an answer, as when Redis was flushed or dropped the event.
   * A job must be missing at two calls in a row, since its answer may be on the way.
   */
  async resendLost(): Promise<void> {
    const ids = [...this.#pending.keys()];
    const found = await Promise.all(ids.map((id) => this.#isQueued(id))).catch(this.#trouble);
    const missing = ids.filter((_, index) => found?.[index] === false);
    const lost = missing.filter((id) => this.#missing.includes(id));
    this.#missing = missing.filter((id) => !lost.includes(id));
    if (lost.length > 0 && this.#resends++ === RESENDS) throw eviction(this.address);
    for (const id of lost) {
      // What is left of the job would make BullMQ ignore the new one.
      await this.#queue.remove(id).catch(this.#trouble);
      await this.#add(id);
    }
  }

  async hasWorker(): Promise<boolean> {
    const workers = await this.#queue.getWorkers().catch(() => undefined);
    // The list covers all the databases of the server. An entry without one stands for a list that Redis lacks.
    if (workers?.every(({ db }) => db !== undefined))
      return workers.some(({ db }) => Number(db) === this.address.db);
    // Many users may not list clients. Each worker renews this key, which outlives it by a few seconds.
    return (await this.redis.exists(this.#queue.toKey('stalled-check')).catch(this.#trouble)) !== 0;
  }

  /** Removes the jobs that still wait. One that a worker holds cannot be removed, and goes when it ends. */
  async close(): Promise<void> {
    this.#isClosing = true;
    try {
      await Promise.all([...this.#pending.keys()].map((id) => this.#queue.remove(id)));
      // Answers that nobody has read hold totals, so the last ledger to leave clears them.
      if ((await this.#queue.getJobCountByTypes('waiting', 'active')) === 0) await this.#queue.trimEvents(0);
    } catch {
      // Redis is gone, and the outcome of the run is known already.
    }
    clearInterval(this.#heartbeat);
    this.redis.disconnect();
    // Not awaited: between two tries to reconnect, BullMQ waits for an event that never comes.
    void Promise.allSettled([this.#events.close(), this.#queue.close()]);
  }

  async #add(jobId: string): Promise<void> {
    const pending = this.#pending.get(jobId);
    if (pending === undefined || this.#isClosing) return;
    await this.#queue.add('total', pending.batch, { ...JOB, jobId }).catch(this.#trouble);
  }

  /** A job is its data and its place in a list, and Redis can evict either. */
  async #isQueued(jobId: string): Promise<boolean> {
    const [count, state] = await Promise.all([
      this.redis.exists(this.#queue.toKey(jobId)),
      this.#queue.getJobState(jobId),
    ]);
    return count === 1 && state !== 'unknown';
  }

  /** Only the first answer to a job of this run counts. */
  #settle(jobId: string, eventId: string, outcome: () => Summary | DrossError): void {
    if (!jobId.startsWith(this.#id)) return;
    this.#resends = 0;
    // BullMQ would keep hundreds of answers, and one can be as large as its batch.
    if (!this.#isClosing) this.redis.xdel(this.#queue.toKey('events'), eventId).catch(this.#trouble);
    this.#pending.get(jobId)?.settle(outcome());
    this.#pending.delete(jobId);
  }

  /** Counts beats and not time, so that a ledger that was suspended does not blame Redis. */
  #ping(): void {
    if (this.#silence++ === 0) this.redis.ping().then(() => (this.#silence = 0), this.#trouble);
    if (this.#silence > SILENT_SECONDS) this.#trouble(new Error(`No answer in ${SILENT_SECONDS} seconds`));
    if (this.#beatsWithoutEvents !== undefined && this.#beatsWithoutEvents++ === SILENT_SECONDS) {
      const reason = new Error('It takes no second connection. Is its maxclients reached?');
      this.fail(redisError('Cannot connect to', this.address, reason));
    }
  }

  readonly #trouble = (error: unknown): undefined => {
    this.fail(redisError(isRefusal(error) ? 'Refused by' : 'Lost', this.address, error));
    // Otherwise `close` would wait for a silent Redis all over again.
    if (!isRefusal(error)) this.redis.disconnect();
  };
}

function read(returned: unknown): Summary | DrossError {
  const answer = Summary.parse(returned);
  return answer.ok
    ? answer.value
    : failure(`This version of the ledger cannot read its answer: ${answer.error.message}`);
}

function eviction({ name }: Address): DrossError {
  return new DrossError(
    'io_error',
    `Redis at ${name} loses the jobs of this run, as it does when it evicts keys for lack of memory. ` +
      'Raise its maxmemory, and set its maxmemory-policy to noeviction',
  );
}

function failure(reason: string): DrossError {
  return new DrossError('worker_failed', `A worker failed: ${reason}`);
}
