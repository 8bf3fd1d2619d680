import { checkOptions, defineInspect, invalid, TimeSpan } from '@dross/core-types/protocol';
import { type Clock, clockOf, type ClockOptions, systemClock } from './clock.js';

/** A stretch of a stopwatch's running time, ended by {@link Stopwatch.lap}. */
export interface Lap {
  /** The name given to `lap`, if any. */
  readonly name: string | undefined;
  /** The running time since the previous lap, or since zero for the first. */
  readonly elapsed: TimeSpan;
  /** What the stopwatch showed when the lap ended. */
  readonly total: TimeSpan;
}

/** Adds up the time between each `start` and `stop`, on a clock that changes of date and zone do not move. */
export class Stopwatch {
  static {
    defineInspect(this, (watch) => {
      return `Stopwatch(${watch.elapsed.humanize()}, ${watch.isRunning ? 'running' : 'stopped'})`;
    });
  }

  /** Stopwatch ticks in a second. A stopwatch tick is 1 ns, whereas a `TimeSpan` tick is 100 ns. */
  static readonly frequency: bigint = 1_000_000_000n;
  /** Always true: the clock is a performance counter, not the time of day. Browsers coarsen its readings. */
  static readonly isHighResolution: boolean = true;

  readonly #clock: Clock = systemClock();
  #startedAt: bigint | undefined;
  /** The sum of the intervals that have ended. */
  #banked = 0n;
  #laps: Lap[] | undefined;

  /** A stopped stopwatch that shows zero. */
  constructor(options?: ClockOptions) {
    if (options === undefined) return;
    checkOptions(options, ['clock']);
    this.#clock = clockOf(options);
  }

  /** A new stopwatch that is already running. */
  static startNew(options?: ClockOptions): Stopwatch {
    return new Stopwatch(options).start();
  }

  /** The system clock's reading in nanoseconds. Only the difference between two readings has a meaning. */
  static getTimestamp(): bigint {
    return systemClock()();
  }

  /** The time from one {@link Stopwatch.getTimestamp} reading to another, by default to now. */
  static getElapsed(timestamp: bigint, end: bigint = Stopwatch.getTimestamp()): TimeSpan {
    if (typeof timestamp === 'bigint' && typeof end === 'bigint') {
      return TimeSpan.fromNanoseconds(end - timestamp);
    }
    const wrong = typeof timestamp === 'bigint' ? end : timestamp;
    throw invalid('A timestamp must be a bigint from Stopwatch.getTimestamp()', wrong);
  }

  /** Whether an interval is being measured. */
  get isRunning(): boolean {
    return this.#startedAt !== undefined;
  }

  /** The total of all intervals since the last reset, including one that is still running. */
  get elapsed(): TimeSpan {
    return TimeSpan.fromNanoseconds(this.elapsedNanoseconds);
  }

  /** {@link Stopwatch.elapsed} in whole milliseconds, rounded down. */
  get elapsedMilliseconds(): number {
    return Number(this.elapsedNanoseconds / 1_000_000n);
  }

  /** {@link Stopwatch.elapsed} in nanoseconds. */
  get elapsedNanoseconds(): bigint {
    return this.#startedAt === undefined ? this.#banked : this.#banked + (this.#clock() - this.#startedAt);
  }

  /** {@link Stopwatch.elapsed} in stopwatch ticks of 1 ns. `elapsed.ticks` counts ticks of 100 ns. */
  get elapsedTicks(): bigint {
    return this.elapsedNanoseconds;
  }

  /** The laps since the last reset, oldest first. Later laps do not change an array that was handed out. */
  get laps(): readonly Lap[] {
    return this.#laps?.slice() ?? [];
  }

  /** Starts, or resumes from the time shown. Does nothing while running. */
  start(): this {
    this.#startedAt ??= this.#clock();
    return this;
  }

  /** Pauses, keeping the time shown. Does nothing while stopped. */
  stop(): this {
    if (this.#startedAt !== undefined) {
      this.#banked += this.#clock() - this.#startedAt;
      this.#startedAt = undefined;
    }
    return this;
  }

  /** Stops, and clears the time and the laps. */
  reset(): this {
    this.#startedAt = undefined;
    this.#banked = 0n;
    this.#laps = undefined;
    return this;
  }

  /** Clears the time and the laps, and starts. */
  restart(): this {
    return this.reset().start();
  }

  /** Ends a lap and returns it. The stopwatch stays running or stopped, and time spent stopped is in no lap. */
  lap(name?: string): Lap {
    const total = this.elapsed;
    if (name !== undefined && typeof name !== 'string') throw invalid("A lap's name must be a string", name);
    this.#laps ??= [];
    const lap = Object.freeze({ name, elapsed: total.sub(this.#laps.at(-1)?.total ?? TimeSpan.ZERO), total });
    this.#laps.push(lap);
    return lap;
  }

  /** The elapsed time as `[d.]hh:mm:ss[.fffffff]`. */
  toString(): string {
    return this.elapsed.toString();
  }

  /** The elapsed time in ISO 8601, such as `PT1.5S`. */
  toJSON(): string {
    return this.elapsed.toJSON();
  }
}
