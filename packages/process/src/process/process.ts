/// <reference lib="esnext.disposable" preserve="true" />
/// <reference types="node" preserve="true" />
import {
  checkOptions,
  checkSignal,
  DrossError,
  invalid,
  tagOf,
  type Timeout,
  type TimeSpan,
  toMilliseconds,
  waitLimitsOf,
} from '@dross/core-types/protocol';
import { EventEmitter } from 'node:events';
import { constants } from 'node:os';
import { basename } from 'node:path';
import { Child, launch } from '../launch/child.js';
import { quoted } from '../launch/start-error.js';
import { isRecord } from '../options/checks.js';
import { type Command, commandFrom, isProgram } from '../options/command.js';
import { type Settings, settingsFrom } from '../options/settings.js';
import type {
  CommandValue,
  KillOptions,
  KillReason,
  ProcessStartInfo,
  Program,
  TimedWaitOptions,
  WaitForOutputOptions,
  WaitOptions,
} from '../options/types.js';
import type { OutputKind } from '../streams/output.js';
import type { ProcessReader } from '../streams/reader.js';
import type { ProcessWriter } from '../streams/writer.js';
import { Wiring } from '../wiring/wiring.js';
import type { ProcessEvents } from './events.js';
import { Execution } from './execution.js';
import { inBatch, keepListenerContexts } from './listeners.js';
import { Monitor, monitorOptions } from './monitor.js';
import { changePriority, priorityOf } from './priority.js';
import { checkStartInfo, START_INFO, startInfoFrom } from './start-info.js';

const REDIRECT_OPTIONS = {
  input: 'redirectStandardInput',
  output: 'redirectStandardOutput',
  error: 'redirectStandardError',
} as const;
const NO_REDIRECTS = { input: false, output: false, error: false };

/**
 * A child process whose streams can be read, written and waited for in any order. Until it has been started,
 * every member that concerns the child fails with `invalid_operation`. A listener runs in the async context that
 * added it.
 */
export class Process extends EventEmitter<ProcessEvents> implements AsyncDisposable {
  static {
    keepListenerContexts(this.prototype);
  }

  /** What the next `start()` runs. Changing it does not affect a running child. */
  startInfo: ProcessStartInfo;

  #execution: Execution | undefined;
  /** A start that waits for its pipes. It never rejects. */
  #connecting: Promise<unknown> | undefined;

  /** Starts nothing yet. `startInfo` is copied. */
  constructor(startInfo: Partial<ProcessStartInfo<CommandValue>> = {}) {
    super();
    this.startInfo = startInfoFrom(startInfo);
  }

  /** Creates and starts a process. */
  static start(startInfo: ProcessStartInfo<CommandValue>): Promise<Process>;
  /** Creates and starts a process that shares the parent's streams. */
  static start(fileName: Program, args?: readonly CommandValue[]): Promise<Process>;
  static async start(
    program: ProcessStartInfo<CommandValue> | Program,
    args?: readonly CommandValue[],
    misplaced?: unknown,
  ): Promise<Process> {
    const extra = isProgram(program) ? misplaced : (args ?? misplaced);
    if (extra !== undefined) {
      throw invalid(
        'With options, everything must be in one start info, such as { fileName, arguments, timeout }',
        extra,
      );
    }
    const started = new Process(isProgram(program) ? { fileName: program, arguments: args ?? [] } : program);
    await started.start();
    return started;
  }

  /** The system's number for the child. After the exit, it may be given to another process. */
  get id(): number {
    return this.#started('id').child.handle.pid!;
  }

  /** The started program's name, without its directory or `.exe`. With `useShellExecute` it is the shell's. */
  get processName(): string {
    return basename(this.#started('processName').child.handle.spawnfile).replace(/\.exe$/i, '');
  }

  /** When the child was started. */
  get startTime(): Date {
    return new Date(this.#started('startTime').child.startTime);
  }

  /** When the child exited, or `undefined` while it runs. */
  get exitTime(): Date | undefined {
    const { exit } = this.#started('exitTime').child;
    return exit && new Date(exit.time);
  }

  /** How long the child has run, on a clock that setting the time does not affect. It stops at the exit. */
  get elapsed(): TimeSpan {
    return this.#started('elapsed').child.elapsed;
  }

  /** Whether the child has exited. Its output may still be unread. */
  get hasExited(): boolean {
    return this.#started('hasExited').child.exit !== undefined;
  }

  /** `undefined` while the child runs, and if a signal ended it. */
  get exitCode(): number | undefined {
    return this.#started('exitCode').child.exit?.code;
  }

  /** The signal that ended the child, if one did. */
  get exitSignal(): NodeJS.Signals | undefined {
    return this.#started('exitSignal').child.exit?.signal;
  }

  /** Why the child was told to end, if it was. A child that obeys may well exit with code 0. */
  get killReason(): KillReason | undefined {
    return this.#started('killReason').child.killReason;
  }

  /**
   * The running child's niceness, from -20 (highest) to 19. It is set for all its threads. Raising the priority
   * takes an administrator.
   */
  get priority(): number {
    return priorityOf(this.#started('priority').child);
  }

  set priority(priority: number) {
    changePriority(this.#started('priority').child, priority);
  }

  /** The child's input. It needs `redirectStandardInput`. */
  get standardInput(): ProcessWriter {
    return this.#redirected('input', 'standardInput');
  }

  /** The child's output. It needs `redirectStandardOutput`, and stays readable after the exit. */
  get standardOutput(): ProcessReader {
    return this.#redirected('output', 'standardOutput').reader;
  }

  /** The child's errors. It needs `redirectStandardError`, and stays readable after the exit. */
  get standardError(): ProcessReader {
    return this.#redirected('error', 'standardError').reader;
  }

  /**
   * Starts the program in `startInfo`, anew if it has exited. Resolves to false if it is still running, and
   * rejects with the culprit if it cannot start.
   */
  start(): Promise<boolean>;
  async start(misplaced?: unknown): Promise<boolean> {
    // Anything else may be what an event passes to its listener.
    const given = isRecord(misplaced) ? misplaced : {};
    const differs = (name: string): boolean =>
      Object.hasOwn(given, name) && given[name] !== Reflect.get(this.startInfo, name);
    if (START_INFO.some(differs)) {
      throw invalid('start() takes no options: they must be in startInfo', misplaced);
    }
    // The events of the last run come first.
    while (this.#execution?.child.exit && !this.#execution.isOver) await this.#execution.wait();
    while (this.#connecting) await this.#connecting;
    if (this.#execution?.isOver === false) return false;
    checkStartInfo(this.startInfo);
    const command = commandFrom(this.startInfo.fileName, this.startInfo.arguments);
    const watched = monitorOptions.get(this);
    const monitor = watched && new Monitor(quoted(command.file), { ...this.startInfo, ...watched });
    const settings = monitor?.job ?? settingsOf(this.startInfo);
    const launched = this.#launch(command, settings, monitor);
    if (settings.routes) {
      const done = (): undefined => (this.#connecting = undefined);
      this.#connecting = launched.then(done, done);
    }
    await launched;
    return true;
  }

  /** Waits for the exit with the timeout and the signal in one object. Without a `timeout`, it waits for ever. */
  waitForExit(options: TimedWaitOptions): Promise<boolean>;
  /**
   * Resolves to true once the child has exited and its last line event has been raised, or to false if `timeout`
   * elapses first, which leaves the child running.
   */
  waitForExit(timeout?: Timeout, options?: WaitOptions): Promise<boolean>;
  async waitForExit(first?: Timeout | TimedWaitOptions, second?: WaitOptions): Promise<boolean> {
    const [timeout, signal] = waitLimitsOf(first, second);
    return this.#started('waitForExit()').waitForExit(timeout, signal);
  }

  /**
   * For a child of {@link start}: the first line of either stream that contains the text or matches the expression.
   * The latest lines count too, about 1 MiB of them, so one that came before the call is not missed. If the child ends
   * first, it rejects with `process_failed`, whose message has the last lines.
   */
  async waitForOutput(pattern: string | RegExp, options: WaitForOutputOptions = {}): Promise<string> {
    if (typeof pattern !== 'string' && tagOf(pattern) !== 'RegExp') {
      throw invalid('The pattern must be a string or a RegExp', pattern);
    }
    checkOptions(options, ['timeout', 'signal']);
    const { monitor, child } = this.#started('waitForOutput()');
    if (!monitor || !(child.stdout ?? child.stderr)) {
      const reason = monitor
        ? 'neither the output nor the errors reach this program. Use echo or onOutput in place of files or shared streams'
        : 'only a child of start(file, args, options) has its lines watched. Use that, or read standardOutput';
      throw new DrossError('invalid_operation', `Cannot use waitForOutput(): ${reason}`);
    }
    return monitor.recent.wait(
      pattern,
      toMilliseconds(options.timeout ?? Infinity),
      checkSignal(options.signal),
    );
  }

  /**
   * Ends the child and all its descendants, politely and then by force, and resolves when they are gone. After
   * the child's exit, it ends whatever the child left running.
   */
  async kill(options: KillOptions = {}): Promise<void> {
    checkOptions(options, ['signal', 'forceAfter']);
    const { signal, forceAfter } = options;
    if (signal !== undefined && !Object.hasOwn(constants.signals, signal)) {
      throw invalid('signal must be the name of a signal, such as "SIGINT"', signal);
    }
    const delay = forceAfter === undefined ? undefined : toMilliseconds(forceAfter, 'forceAfter');
    return this.#started('kill()').kill(signal, delay);
  }

  /** Raises `outputDataReceived` for each line of output. From then on `standardOutput` cannot be read. */
  beginOutputReadLine(): void {
    this.#beginEvents('output', 'beginOutputReadLine()');
  }

  /** Raises `errorDataReceived` for each line of errors. From then on `standardError` cannot be read. */
  beginErrorReadLine(): void {
    this.#beginEvents('error', 'beginErrorReadLine()');
  }

  /** Stops `outputDataReceived`. Later lines are kept for the next `beginOutputReadLine()`. */
  cancelOutputRead(): void {
    this.#redirected('output', 'cancelOutputRead()').cancelEvents();
  }

  /** Stops `errorDataReceived`. Later lines are kept for the next `beginErrorReadLine()`. */
  cancelErrorRead(): void {
    this.#redirected('error', 'cancelErrorRead()').cancelEvents();
  }

  /** Kills the child and its descendants, unless it is `detached`, and drops its unread output. */
  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#connecting) await this.#connecting;
    await this.#execution?.dispose();
  }

  async #launch(command: Command, settings: Settings, monitor: Monitor | undefined): Promise<void> {
    const wiring = settings.routes && new Wiring([command], settings, settings.routes);
    try {
      if (wiring) await wiring.connect();
      wiring?.open();
      const child = launch(command, settings, wiring?.wiresOf(0));
      if (!(child instanceof Child)) throw await child;
      this.#execution = new Execution(child, this, monitor);
    } catch (error) {
      wiring?.undo();
      monitor?.abandon();
      throw error;
    }
    wiring?.release();
  }

  #beginEvents(kind: OutputKind, member: string): void {
    this.#redirected(kind, member).beginEvents((event, raiseAll) => inBatch(this, event, raiseAll));
  }

  #started(member: string): Execution {
    if (this.#execution) return this.#execution;
    throw new DrossError(
      'invalid_operation',
      `Cannot use ${member}: no process was started. Await start() first`,
    );
  }

  #redirected<Kind extends keyof typeof REDIRECT_OPTIONS>(
    kind: Kind,
    member: string,
  ): NonNullable<Execution[Kind]> {
    const execution = this.#started(member);
    const stream = execution[kind];
    if (stream) return stream;
    const { useShell, routes } = execution.child.settings;
    let reason = useShell
      ? 'useShellExecute is on. Turn it off and start the shell as the program, or capture with run()'
      : `the stream is not redirected. Set startInfo.${REDIRECT_OPTIONS[kind]} to true before the start`;
    if (execution.monitor) reason = `start() keeps that stream only if ${REDIRECT_OPTIONS[kind]} is true`;
    if (routes?.[`${kind}File`]) reason = `the child has ${kind}File as that stream`;
    else if (kind === 'error' && routes?.mergeErrors) reason = 'mergeErrors sends the errors to the output';
    throw new DrossError('invalid_operation', `Cannot use ${member}: ${reason}`);
  }
}

function settingsOf(startInfo: ProcessStartInfo): Settings {
  const settings = settingsFrom(startInfo, { captures: false });
  return settings.useShell ? { ...settings, redirects: NO_REDIRECTS } : settings;
}
