import {
  checkFunction,
  checkOptions,
  defineInspect,
  defineType,
  invalid,
  TimeSpan,
  type TimeSpanInput,
  typeOf,
} from '@dross/core-types/protocol';
import { urlOfEntry } from '../location.js';
import { type Clock, clockOf, type ClockOptions } from '../stopwatch/clock.js';
import { isThenable } from '../thenable.js';
import type { Figures } from './figures.js';
import { formatTimings } from './format.js';
import { Measurement, type MeasurementJson } from './measurement.js';
import { Tally } from './tally.js';

interface Entry {
  readonly tally: Tally;
  failures: number;
}

/**
 * How long the operations of a running program take, by name. Memory grows with the number of names, and not with the
 * number of calls. It prints as a table, and another thread gets a copy of it.
 */
export class Timings {
  static {
    defineType(this, {
      name: 'Timings',
      packageName: '@dross/diagnostics',
      moduleUrl: urlOfEntry('index'),
      pack: (timings) => timings.#byTotal(),
      unpack: (packed) => new Timings().#absorb(packed as Figures[]),
    });
    defineInspect(this, String);
  }

  readonly #entries = new Map<string, Entry>();
  readonly #clock: Clock;

  /** Starts with nothing timed. */
  constructor(options: ClockOptions = {}) {
    checkOptions(options, ['clock']);
    this.#clock = clockOf(options);
  }

  /** Calls `fn` and times it until its promise settles. A rejection or a failed `Result` counts as a failure too. */
  time<T>(name: string, fn: () => PromiseLike<T>): Promise<T>;
  /** Calls `fn`, times it and returns what it does. A throw or a failed `Result` counts as a failure too. */
  time<T>(name: string, fn: () => T): T;
  time(name: string, fn: () => unknown): unknown {
    checkName(name);
    checkFunction('What is timed', fn);
    const clock = this.#clock;
    const finish = (value: unknown): unknown => {
      this.#add(name, clock() - start, typeOf(value)?.name === 'Result' && !(value as { ok: boolean }).ok);
      return value;
    };
    const fail = (error: unknown): never => {
      this.#add(name, clock() - start, true);
      throw error;
    };
    const start = clock();
    let outcome: unknown;
    try {
      outcome = fn();
    } catch (error) {
      fail(error);
    }
    return isThenable(outcome) ? Promise.resolve(outcome).then(finish, fail) : finish(outcome);
  }

  /** Adds a time that was taken elsewhere. A number is milliseconds, as `performance.now` gives them. */
  record(name: string, span: TimeSpanInput | number): void {
    checkName(name);
    const elapsed = typeof span === 'number' ? TimeSpan.fromMilliseconds(span) : TimeSpan.from(span);
    if (elapsed.totalNanoseconds < 0n) throw invalid('A time must not be negative', span);
    this.#add(name, elapsed.totalNanoseconds, false);
  }

  /** The figures of a name as they are now, or `undefined` if no call of that name has ended. */
  get(name: string): Measurement | undefined {
    const entry = this.#entries.get(name);
    return entry && Measurement.of(figuresFrom(name, entry));
  }

  /** Adds all times of `other`, such as those of a thread, as if they came after its own. Returns this. */
  merge(other: Timings): this {
    const type = typeOf(other);
    if (type?.name !== 'Timings') throw invalid('Only other Timings can be merged', other);
    return this.#absorb(type.pack(other) as Figures[]);
  }

  /** Forgets all times. A call that is still running is counted when it ends. */
  reset(): void {
    this.#entries.clear();
  }

  /** A table for people, with the largest total first. Its layout may change: programs should use `toJSON`. */
  toString(): string {
    return formatTimings(this.#byTotal());
  }

  /** The figures of each name, with the largest total first. */
  toJSON(): MeasurementJson[] {
    return this.#byTotal().map((figures) => Measurement.of(figures).toJSON());
  }

  #add(name: string, elapsed: bigint, hasFailed: boolean): void {
    const entry = this.#entryOf(name);
    entry.tally.add(elapsed);
    if (hasFailed) entry.failures++;
  }

  #absorb(all: readonly Figures[]): this {
    for (const figures of all) {
      const entry = this.#entryOf(figures.name);
      entry.tally.merge(figures);
      entry.failures += figures.failures ?? 0;
    }
    return this;
  }

  #entryOf(name: string): Entry {
    let entry = this.#entries.get(name);
    if (entry === undefined) this.#entries.set(name, (entry = { tally: new Tally(), failures: 0 }));
    return entry;
  }

  #byTotal(): Figures[] {
    const all = Array.from(this.#entries, ([name, entry]) => figuresFrom(name, entry));
    return all.sort((a, b) => Number(b.total - a.total));
  }
}

function figuresFrom(name: string, { tally, failures }: Entry): Figures {
  return { name, ...tally.finish(), overhead: 0n, failures };
}

function checkName(name: unknown): void {
  if (typeof name !== 'string') throw invalid('name must be a string', name);
}
