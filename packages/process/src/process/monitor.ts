import { DrossError } from '@dross/core-types/protocol';
import type { Child } from '../launch/child.js';
import type { StartOptions } from '../options/types.js';
import { type Job, jobOfKnownOptions } from '../run/job.js';
import { LineCallbacks } from '../run/line-callbacks.js';
import { inputFailed } from '../run/outcome.js';
import { Source } from '../run/source.js';
import { throwUncaught } from '../streams/line-events.js';
import { lineSink, LONGEST_LINE } from '../streams/line-sink.js';
import type { OutputKind } from '../streams/output.js';
import type { Sink } from '../streams/pipe.js';
import type { Writer } from '../streams/writer.js';
import { RecentOutput } from './recent-output.js';

/** The options that `start` has beyond those of a start info. */
export const MONITOR_OPTIONS = ['input', 'onOutput', 'onError'] as const;

/** Those options, for each `Process` that `start` made. They hold for every restart too. */
export const monitorOptions = /* @__PURE__ */ new WeakMap<
  object,
  Pick<StartOptions, (typeof MONITOR_OPTIONS)[number]>
>();

/** Looks after one run of a child of `start`: feeds its input, and hands its lines to callbacks and waits. */
export class Monitor {
  readonly job: Job;
  readonly recent: RecentOutput;
  /** Which streams the caller reads. The others are dropped once they have been seen. */
  readonly isKept: Readonly<Record<OutputKind, boolean>>;

  readonly #name: string;
  readonly #source: Source | undefined;
  readonly #callbacks: LineCallbacks;
  #child: Child | undefined;
  #failure: { readonly error: unknown } | undefined;
  #isOver = false;

  /** `name` is the program's, for messages. Call `attach` after the start, or `abandon` if that fails. */
  constructor(name: string, options: StartOptions) {
    const { detached, echo, onOutput, onError } = options;
    // A redirected stream would tie a detached child to this program.
    this.job = jobOfKnownOptions(options, { captures: !detached || Boolean(echo ?? onOutput ?? onError) });
    this.recent = new RecentOutput(name);
    this.isKept = {
      output: options.redirectStandardOutput === true,
      error: options.redirectStandardError === true,
    };
    this.#name = name;
    const { encoding, source } = this.job;
    this.#source = source && new Source(source, encoding);
    // What a server writes while it is being ended is wanted too, so only a failure stops the callbacks.
    this.#callbacks = new LineCallbacks({ encoding, timeout: Infinity }, () => this.#onCallbackFailure());
  }

  sink(kind: OutputKind): Sink {
    const callback = kind === 'output' ? this.job.onOutput : this.job.onError;
    return lineSink(this.job.encoding, LONGEST_LINE, (lines) => {
      if (callback) this.#callbacks.callEach(callback, lines);
      this.recent.add(lines);
    });
  }

  attach(child: Child, input: Writer | undefined): void {
    this.#child = child;
    if (this.job.input) {
      void input!.write(this.job.input);
      void input!.close();
    }
    void this.#source?.pour(input!, (cause) => {
      const message = `${this.#name} was ended because ${inputFailed(cause)}`;
      this.#fail(new DrossError('process_failed', message, { cause }));
    });
  }

  abandon(): void {
    this.#source?.stop();
  }

  /** After the child's last line. A failure that no wait is there to report is uncaught, so that it is never lost. */
  finish(isExitAwaited: boolean): void {
    this.#isOver = true;
    this.#source?.stop();
    const failure = this.#failure;
    if (failure && !isExitAwaited && !this.recent.isAwaited) throwUncaught(failure.error);
    this.recent.end(() => (failure ? failure.error : this.recent.errorOfExit(this.#child!)));
  }

  /** Throws what a callback threw, or the failure of the input. */
  rethrow(): void {
    if (this.#failure) throw this.#failure.error;
  }

  #onCallbackFailure(): void {
    try {
      this.#callbacks.rethrow();
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    if (this.#failure) return;
    this.#failure = { error };
    this.#callbacks.stop();
    if (this.#isOver) throwUncaught(error);
    else void this.#child!.kill('killed');
  }
}
