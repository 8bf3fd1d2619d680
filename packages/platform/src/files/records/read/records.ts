import {
  type Batches,
  cancelledBy,
  DrossError,
  err,
  invalid,
  ok,
  type Result,
  streamOf,
} from '@dross/core-types/protocol';
import { run } from '../../../disk/steps.js';
import { loadPapa } from '../../libraries.js';
import { contentOf } from './content.js';
import { CsvReader, type FormatReader } from './csv.js';
import { detect, type Start } from './detect.js';
import { jsonReader } from './json.js';
import { type Settings, settingsOf } from './options.js';
import { Source } from './source.js';
import type { RecordError, RecordOptions, Records } from './types.js';

type Outcome = Result<unknown, RecordError>;

export function readRecords(input: unknown, options?: RecordOptions): Records<unknown> {
  const settings = settingsOf(options);
  const reading = new Reading(new Source(input, settings.signal), settings);
  const stream = closing(streamOf(reading), () => reading.close());
  return Object.defineProperties(stream, {
    line: { get: () => reading.line, enumerable: true },
    forEach: { value: (use: (record: Outcome) => unknown) => reading.forEach(use) },
    split: { value: () => reading.split() },
  }) as unknown as Records<unknown>;
}

/** A generator that is left before its first value runs no `finally`. */
function closing<T>(generator: AsyncGenerator<T>, close: () => Promise<void>): AsyncGenerator<T> {
  const leave = generator.return.bind(generator);
  return Object.assign(generator, { return: (value: unknown) => leave(value).finally(close) });
}

/** One pass over a source. A stop becomes its last result. */
class Reading implements Batches<Outcome> {
  line = 0;
  #reader: FormatReader | undefined;
  #stop: RecordError | undefined;
  #isStarted = false;
  #isEnded = false;

  constructor(
    private readonly source: Source,
    private readonly settings: Settings,
  ) {}

  take(): Outcome | undefined {
    if (this.#isEnded) return undefined;
    const { signal } = this.settings;
    if (signal?.aborted) this.#stop ??= this.source.faults.stopFor(cancelledBy(signal, 'It'));
    const result = this.#stop === undefined ? this.#reader?.take() : err(this.#stop);
    if (result === undefined) return undefined;
    this.line = this.#stop?.line ?? this.#reader!.line;
    this.#isEnded = !result.ok && result.error.isFatal;
    return result;
  }

  async refill(): Promise<boolean> {
    if (this.#isEnded) return false;
    try {
      return await (this.#reader ??= await this.#open()).refill();
    } catch (error) {
      if (!this.source.faults.isStop(error)) throw error;
      this.#stop = error;
      return true;
    }
  }

  close(): Promise<void> {
    this.#isEnded = true;
    return this.source.close();
  }

  async forEach(use: (record: Outcome) => unknown): Promise<void> {
    try {
      if (typeof use !== 'function') throw invalid('The argument of forEach must be a function', use);
      do {
        for (let record = this.take(); record !== undefined; record = this.take()) {
          const answer = use(record) as Partial<PromiseLike<unknown>> | undefined;
          if (typeof answer?.then === 'function') await (answer as PromiseLike<unknown>);
        }
      } while (await this.refill());
    } finally {
      await this.close();
    }
  }

  async split(): Promise<Result<Start, RecordError>> {
    try {
      const { layout, bytes } = await this.#start();
      return ok({ layout, bytes: closing(this.#thenClose(bytes), () => this.close()) });
    } catch (error) {
      await this.close();
      if (this.source.faults.isStop(error)) return err(error);
      throw error;
    }
  }

  async *#thenClose(bytes: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
    try {
      yield* bytes;
    } finally {
      await this.close();
    }
  }

  async #start(): Promise<Start> {
    const { source, settings } = this;
    if (this.#isStarted) throw new DrossError('invalid_operation', 'The records are being read already');
    this.#isStarted = true;
    if (settings.layout !== undefined) return { layout: settings.layout, bytes: source.chunks() };
    return detect(contentOf(source, settings.encoding), settings, source.faults);
  }

  async #open(): Promise<FormatReader> {
    const { layout, bytes } = await this.#start();
    const { source, settings } = this;
    return layout.format === 'csv'
      ? new CsvReader(await run(loadPapa()), bytes, layout, settings, source.faults)
      : jsonReader(bytes, layout, settings, source.faults);
  }
}
