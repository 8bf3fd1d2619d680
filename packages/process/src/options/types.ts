/// <reference types="node" preserve="true" />
import type { Timeout } from '@dross/core-types/protocol';
import type { InputContent } from '../streams/encoding.js';

/** One argument of a program. A `file:` URL gives its path, and a dross value such as a `Path` or `Decimal` its text. */
export type CommandValue =
  string | number | bigint | URL | { equals(other: never): boolean; toString(): string };

/** A program's name or path: text, a `file:` URL or a `Path`. */
export type Program = Exclude<CommandValue, number | bigint>;

/** How to run a program. A time is milliseconds, a `TimeSpan`, its text (`'5s'`) or its fields (`{ seconds: 5 }`). */
export interface ProcessOptions {
  /**
   * Where the child runs: text, a `file:` URL or a `Path` of `@dross/platform`. A relative program path is looked up
   * from here. The default is the parent's.
   */
  workingDirectory?: string | URL | { toUrl(): URL } | undefined;
  /** Variables merged over the parent's. `undefined` removes one. */
  environment?: Record<string, string | undefined> | undefined;
  /** Puts `node_modules/.bin` of the working directory, and of each directory above it, first on the child's `PATH`. */
  preferLocal?: boolean | undefined;
  /** Treats the file name as a command for `/bin/sh` or `cmd.exe`. The arguments follow it, still as text. */
  useShellExecute?: boolean | undefined;
  /** Connects the child's input to the parent's code instead of the parent's own input. */
  redirectStandardInput?: boolean | undefined;
  /** Connects the child's output to the parent's code. Off by default for `Process`, on for `run`. */
  redirectStandardOutput?: boolean | undefined;
  /** Connects the child's errors to the parent's code. Off by default for `Process`, on for `run`. */
  redirectStandardError?: boolean | undefined;
  /** The encoding of the redirected streams, by any name that `TextDecoder` knows. The default is UTF-8. */
  encoding?: string | undefined;
  /** Ends the child and its descendants after this long. With zero or less, it is not started. */
  timeout?: Timeout | undefined;
  /** Ends the child and its descendants when it aborts. If it already has, the child is not started. */
  signal?: AbortSignal | undefined;
  /**
   * How long processes get to end by themselves once asked, before `SIGKILL`. The default is 2 seconds. With
   * `Infinity`, a timeout and the parent's exit wait for as long as they take.
   */
  forceAfter?: Timeout | undefined;
  /** Lets the child and its descendants outlive the parent, in a session of their own without a terminal. */
  detached?: boolean | undefined;
  /** A file that the child reads as its input. A relative path starts at the parent's directory. */
  inputFile?: string | URL | { toUrl(): URL } | undefined;
  /**
   * A file that the child writes its output to, in place of a redirect. It is created or emptied, unless the program
   * cannot start. A relative path starts at the parent's directory.
   */
  outputFile?: string | URL | { toUrl(): URL } | undefined;
  /** Like `outputFile`, for the errors. The two may be one file. */
  errorFile?: string | URL | { toUrl(): URL } | undefined;
  /** Adds to `outputFile` and `errorFile` instead of emptying them. */
  append?: boolean | undefined;
  /** Sends the errors wherever the output goes, in the order written. In a pipeline, that is the last output. */
  mergeErrors?: boolean | undefined;
  /**
   * Redirects through pipes in place of Node's sockets, so that a child on Linux can open `/dev/stdin`,
   * `/dev/stdout` and `/dev/stderr`. Other systems do not need it. Not for `runSync`.
   */
  realPipes?: boolean | undefined;
  /** Copies the redirected output and errors to the parent's as they come. Not for `runSync`. */
  echo?: boolean | undefined;
  /** With `echo`, text to put before each line, such as `'[api] '`. Lines are then copied whole, and never mix. */
  prefix?: string | undefined;
}

/**
 * What a {@link Process} starts. Its constructor and `Process.start` take a `ProcessStartInfo<CommandValue>`, and turn
 * each value into text.
 */
export interface ProcessStartInfo<Value extends CommandValue = string> extends ProcessOptions {
  /** The program: a path, or a name to look up on `PATH`. */
  fileName: string | Exclude<Value, number | bigint>;
  /** Each one reaches the program unchanged. */
  arguments?: readonly Value[] | undefined;
}

/** Options of {@link run}, {@link runSync} and {@link pipeline}. */
export interface RunOptions extends ProcessOptions {
  /** The child's whole input, or its parts with nothing put between them. Without it the child shares the parent's. */
  input?: InputContent | Iterable<InputContent> | undefined;
  /** The most bytes to capture, over both streams. More is `limit_exceeded`. The default is 256 MiB. */
  maxOutput?: number | undefined;
  /** `stdout` is text. For bytes, see {@link CommandOptions.binary}. */
  binary?: false | undefined;
  /**
   * Gets each line of output as it comes, without its ending, in the caller's async context. If it throws or rejects,
   * the child is ended and the call rejects with that error. After that, an abort or the timeout, it gets no further
   * line. Not for `runSync`.
   */
  onOutput?: ((line: string) => unknown) | undefined;
  /** Like `onOutput`, for each line of errors. */
  onError?: ((line: string) => unknown) | undefined;
  /** The exit codes that are success, such as `[0, 1]` for `grep`. The default is `[0]`. */
  successCodes?: readonly number[] | undefined;
  /**
   * Writes `outputFile` under another name, and moves it into place only if the run succeeds. A file that it replaces
   * keeps its permissions, and may also be `inputFile`.
   */
  atomic?: boolean | undefined;
}

/** {@link RunOptions} with input that comes in parts, and output that is bytes. */
export interface CommandOptions extends Omit<RunOptions, 'input' | 'binary'> {
  /**
   * The child's input. A stream or a generator is read at the child's pace, and closed when the run ends. If it
   * fails, the child is ended, and the run is `process_failed` with that `cause`.
   */
  input?: InputContent | Iterable<InputContent> | AsyncIterable<InputContent> | undefined;
  /** Gives `stdout` as a `Uint8Array`. `stderr` stays text. */
  binary?: boolean | undefined;
}

/** Options of {@link start}. */
export interface StartOptions extends ProcessOptions {
  /** The child's whole input, as for {@link run}. If a stream fails, that counts like a callback that throws. */
  input?: CommandOptions['input'];
  /**
   * Gets each line of output as it comes, without its ending, until the child has ended. Nothing waits for a promise that
   * it returns. If it throws or rejects, the child is ended, and a pending `waitForExit` or `waitForOutput` rejects
   * with that error. Without one, the error is uncaught.
   */
  onOutput?: ((line: string) => unknown) | undefined;
  /** Like `onOutput`, for each line of errors. */
  onError?: ((line: string) => unknown) | undefined;
  /** True keeps the output for `standardOutput` to read. False leaves it to the parent's own output, unseen. */
  redirectStandardOutput?: boolean | undefined;
  /** Likewise for the errors and `standardError`. */
  redirectStandardError?: boolean | undefined;
}

/** Options of {@link Process.waitForOutput}. */
export interface WaitForOutputOptions extends WaitOptions {
  /** Ends the wait with `timed_out`, and leaves the child running. The default is `Infinity`. */
  readonly timeout?: Timeout | undefined;
}

/** Options of {@link Process.kill}. */
export interface KillOptions {
  /** What to send first. The default is `SIGTERM`. */
  readonly signal?: NodeJS.Signals | undefined;
  /** When `SIGKILL` follows; `Infinity` for never. The default is the start info's. */
  readonly forceAfter?: Timeout | undefined;
}

/** Options of {@link Process.waitForExit}. */
export interface WaitOptions {
  /** Ends the wait with `cancelled`, and leaves the child running. */
  readonly signal?: AbortSignal | undefined;
}

/** The only argument of {@link Process.waitForExit}. */
export interface TimedWaitOptions extends WaitOptions {
  /** Ends the wait with false, and leaves the child running. The default is `Infinity`. */
  readonly timeout?: Timeout | undefined;
}

/** What ended a child early: a call of `kill`, its `timeout` or its `signal`. */
export type KillReason = 'killed' | 'timed_out' | 'cancelled';
