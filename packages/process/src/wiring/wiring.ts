import { DrossError } from '@dross/core-types/protocol';
import type { Socket } from 'node:net';
import { refusalToStart } from '../launch/start-error.js';
import type { Wires } from '../launch/wires.js';
import type { Routes } from '../options/routes.js';
import type { Command } from '../options/command.js';
import type { Settings } from '../options/settings.js';
import { type Channel, closeFar, realPipe, socketPair } from './channels.js';
import { StreamFiles } from './files.js';
import { checkCanStart } from './start-check.js';

type Channels = [input?: Channel | undefined, output?: Channel | undefined, error?: Channel | undefined];

/**
 * The streams of programs that start together, each feeding the next. Call `connect` unless all are Node's own,
 * then `open` in the turn of the start, and after it `release` or `undo`.
 */
export class Wiring {
  readonly #commands: readonly Command[];
  readonly #settings: Settings;
  readonly #routes: Routes;
  readonly #stages: Channels[];
  #files: StreamFiles | undefined;

  constructor(commands: readonly Command[], settings: Settings, routes: Routes) {
    this.#commands = commands;
    this.#settings = settings;
    this.#routes = routes;
    this.#stages = commands.map(() => []);
  }

  /** The last output of several programs, if all write their errors to it. It outlasts the last one's exit. */
  get sharedOutput(): Socket | undefined {
    return this.#routes.mergeErrors && this.#stages.length > 1 ? this.#stages.at(-1)![1]?.near : undefined;
  }

  /** Makes the pipes and sockets that Node cannot. */
  async connect(): Promise<void> {
    const { input, output, error } = this.#settings.redirects;
    const { mergeErrors, realPipes } = this.#routes;
    // Other systems open a socket as `/dev/stdin` too, or have real pipes anyway.
    const wantsPipes = realPipes && process.platform === 'linux';
    try {
      for (const [index, channels] of this.#stages.entries()) {
        const isLast = index === this.#stages.length - 1;
        if (wantsPipes) {
          if (input || index > 0) channels[0] = await realPipe(true);
          if (output || !isLast) channels[1] = await realPipe(false);
          if (error) channels[2] = await realPipe(false);
        } else if (mergeErrors && output && isLast) channels[1] = await socketPair();
      }
    } catch (cause) {
      const { code = '', message } = cause as NodeJS.ErrnoException;
      const need = wantsPipes ? 'realPipes, which needs /bin/sh and /proc' : 'mergeErrors';
      throw new DrossError(
        ['EMFILE', 'ENFILE', 'EAGAIN', 'ENOMEM'].includes(code) ? 'limit_exceeded' : 'process_failed',
        `Cannot make a pipe for ${need}: ${message}`,
        { cause },
      );
    }
  }

  /** Opens the files, and empties them only if every program looks as if it can start. */
  open(): void {
    const refusal = refusalToStart(this.#commands[0]!, this.#settings);
    if (refusal) throw refusal;
    this.#files = new StreamFiles(this.#routes);
    if (!this.#files.holdContent) return;
    for (const command of this.#commands) checkCanStart(command, this.#settings);
    this.#files.empty();
  }

  wiresOf(index: number): Wires {
    const files = this.#files!;
    const [input, output, error] = this.#stages[index]!;
    const isLast = index === this.#stages.length - 1;
    const lastOutput = files.output ?? this.#stages.at(-1)![1]?.far;
    const mergedErrors = lastOutput ?? (this.#settings.redirects.output ? undefined : 1);
    return {
      far: [
        input?.far ?? (index === 0 ? files.input : undefined),
        isLast ? lastOutput : output?.far,
        this.#routes.mergeErrors ? mergedErrors : (error?.far ?? files.error),
      ],
      stdin: input?.near,
      stdout: output?.near === this.sharedOutput ? undefined : output?.near,
      stderr: error?.near,
    };
  }

  /** Closes the children's ends here, or no stream would ever end. */
  release(): void {
    for (const channel of this.#stages.flat()) if (channel) closeFar(channel);
    this.#files?.close();
  }

  /** Closes everything, and leaves the files as they were. */
  undo(): void {
    this.#files?.undo();
    this.release();
    for (const channel of this.#stages.flat()) channel?.near.destroy();
  }
}
