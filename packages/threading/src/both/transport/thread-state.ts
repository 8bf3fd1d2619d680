// The words that one thread shares with its owner. protocol.ts explains them.
import { LINE, sharedClock } from './protocol.js';

const TICKET = 0;
const IS_READY = 1;
const IS_BLOCKED = 2;
const IS_AWAITING = 3;
const MAIL_READ = 4;
const NEEDS_TIME_TO_END = 5;
const SETUP_START = 6;
const IS_ASLEEP = LINE;
const IS_PAUSED = LINE + 1;
const CANCELLED_TICKET = 2 * LINE;
const MUST_RETIRE = 2 * LINE + 1;
const MAIL_SENT = 2 * LINE + 2;
const STREAM_TICKET = 2 * LINE + 3;
const STREAM_LIMIT = 2 * LINE + 4;

const NO_TICKET = -1;
const CONDEMNED = -2;

export class ThreadState {
  readonly memory: SharedArrayBuffer;
  readonly #words: Int32Array;

  constructor(memory?: SharedArrayBuffer) {
    this.memory = memory ?? new SharedArrayBuffer(3 * LINE * 4);
    this.#words = new Int32Array(this.memory);
    if (memory !== undefined) return;
    for (const word of [TICKET, CANCELLED_TICKET, STREAM_TICKET]) this.#words[word] = NO_TICKET;
  }

  /** The thread has started and can claim items. */
  get isReady(): boolean {
    return this.#flag(IS_READY);
  }
  set isReady(value: boolean) {
    this.#setFlag(IS_READY, value);
  }

  /** The thread is inside `waitSync` or `sleepSync`. */
  get isBlocked(): boolean {
    return this.#flag(IS_BLOCKED);
  }
  set isBlocked(value: boolean) {
    this.#setFlag(IS_BLOCKED, value);
  }

  /** The work has returned a promise that is still pending. */
  get isAwaiting(): boolean {
    return this.#flag(IS_AWAITING);
  }
  set isAwaiting(value: boolean) {
    this.#setFlag(IS_AWAITING, value);
  }

  /** The thread is to exit instead of claiming another item. */
  get mustRetire(): boolean {
    return this.#flag(MUST_RETIRE);
  }
  set mustRetire(value: boolean) {
    this.#setFlag(MUST_RETIRE, value);
  }

  /** The thread is in its `setup`, or has `onThreadEnd` functions. */
  get needsTimeToEnd(): boolean {
    return this.#flag(NEEDS_TIME_TO_END);
  }
  set needsTimeToEnd(value: boolean) {
    this.#setFlag(NEEDS_TIME_TO_END, value);
  }

  beginSetup(): void {
    Atomics.store(this.#words, SETUP_START, sharedClock());
    this.needsTimeToEnd = true;
  }

  /** For a thread that is not ready: the milliseconds that its `setup` has lasted, or 0 before that. */
  get setupTime(): number {
    return this.needsTimeToEnd ? (sharedClock() - Atomics.load(this.#words, SETUP_START)) >>> 0 : 0;
  }

  get isAsleep(): boolean {
    return this.#flag(IS_ASLEEP);
  }

  fallAsleep(): void {
    this.#setFlag(IS_ASLEEP, true);
  }

  /** True for the one caller, thread or owner, that ended the sleep. */
  wake(): boolean {
    return this.isAsleep && Atomics.exchange(this.#words, IS_ASLEEP, 0) === 1;
  }

  /** Called before the attempt to claim, so that it is already so when the owner sees the claim. */
  begin(ticket: number): void {
    this.#words[TICKET] = ticket;
  }

  /** False if the thread has been condemned, and must claim nothing more. */
  end(): boolean {
    return Atomics.exchange(this.#words, TICKET, NO_TICKET) !== CONDEMNED;
  }

  /** True if the thread is still on this item and will never start another. */
  condemn(ticket: number): boolean {
    return Atomics.compareExchange(this.#words, TICKET, ticket, CONDEMNED) === ticket;
  }

  cancel(ticket: number): void {
    Atomics.store(this.#words, CANCELLED_TICKET, ticket);
    this.#resume();
  }

  isCancelled(ticket: number): boolean {
    return Atomics.load(this.#words, CANCELLED_TICKET) === ticket;
  }

  /** Lets a stream send `limit` values in all. */
  allow(ticket: number, limit: number): void {
    // In this order, a stream never reads the limit of the one before it.
    Atomics.store(this.#words, STREAM_LIMIT, limit);
    Atomics.store(this.#words, STREAM_TICKET, ticket);
    this.#resume();
  }

  /** How many more values a stream may make after `sent` of them. The counts wrap at 2^32. */
  roomFor(ticket: number, sent: number): number {
    if (Atomics.load(this.#words, STREAM_TICKET) !== ticket) return 0;
    return (Atomics.load(this.#words, STREAM_LIMIT) - sent) | 0;
  }

  /** Waits for the next {@link allow} or {@link cancel}, unless `mayResume` shows that it has just come. */
  async pause(mayResume: () => boolean): Promise<void> {
    this.#setFlag(IS_PAUSED, true);
    if (!mayResume()) await Atomics.waitAsync(this.#words, IS_PAUSED, 1).value;
    this.#setFlag(IS_PAUSED, false);
  }

  /** The same, but it blocks, for at most `milliseconds`. */
  pauseSync(mayResume: () => boolean, milliseconds: number): void {
    this.#setFlag(IS_PAUSED, true);
    if (!mayResume()) Atomics.wait(this.#words, IS_PAUSED, 1, milliseconds);
    this.#setFlag(IS_PAUSED, false);
  }

  get unreadMail(): number {
    return (Atomics.load(this.#words, MAIL_SENT) - Atomics.load(this.#words, MAIL_READ)) | 0;
  }

  countMailSent(): void {
    Atomics.add(this.#words, MAIL_SENT, 1);
    Atomics.notify(this.#words, MAIL_SENT);
  }

  countMailRead(): void {
    Atomics.add(this.#words, MAIL_READ, 1);
  }

  waitForMail(): void {
    Atomics.wait(this.#words, MAIL_SENT, Atomics.load(this.#words, MAIL_READ));
  }

  #resume(): void {
    if (!this.#flag(IS_PAUSED)) return;
    this.#setFlag(IS_PAUSED, false);
    Atomics.notify(this.#words, IS_PAUSED);
  }

  #flag(index: number): boolean {
    return Atomics.load(this.#words, index) === 1;
  }

  #setFlag(index: number, value: boolean): void {
    Atomics.store(this.#words, index, value ? 1 : 0);
  }
}
