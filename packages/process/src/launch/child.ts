import { type DrossError, onAbort, startTimer, type TimeSpan } from '@dross/core-types/protocol';
import { type ChildProcess, spawn } from 'node:child_process';
import type { Writable } from 'node:stream';
import { setImmediate } from 'node:timers';
import type { Command } from '../options/command.js';
import type { Settings } from '../options/settings.js';
import type { KillReason } from '../options/types.js';
import { afterPoll, Pipe } from '../streams/pipe.js';
import { since } from '../tree/clock.js';
import { Ending, finish } from '../tree/ending.js';
import { openLastPid } from '../tree/last-pid.js';
import { guard, guardSurvivorsSoon, release, stopListeningIfIdle } from '../tree/parent-exit.js';
import { Tree } from '../tree/tree.js';
import { invocationOf } from './invocation.js';
import { refusalToStart, startError } from './start-error.js';
import { type Wires, withWires } from './wires.js';

export interface Exit {
  readonly code: number | undefined;
  readonly signal: NodeJS.Signals | undefined;
  readonly time: Date;
  readonly elapsed: TimeSpan;
}

/**
 * Starts a program. The child is returned at once, so that the caller can attach to its streams before anything
 * happens on them. A failure is a promise, because Node reports it later.
 */
export function launch(command: Command, settings: Settings, wires?: Wires): Child | Promise<DrossError> {
  const refusal = refusalToStart(command, settings);
  if (refusal) return Promise.resolve(refusal);
  const tree = new Tree(settings.forceAfter);
  const fail = (cause: unknown): DrossError => {
    release(tree);
    stopListeningIfIdle();
    return startError(cause, command, settings);
  };
  // Guarded first: a signal that arrived just after the spawn would otherwise leave an orphan.
  if (!settings.detached) guard(tree);
  try {
    const { command: file, args, options } = invocationOf(command, settings, tree.marker);
    const handle = spawn(file, args, withWires(options, wires));
    if (handle.pid !== undefined) return new Child(handle, tree, settings, wires);
    return new Promise((resolve) => {
      handle.once('error', (cause) => {
        for (const stream of [handle.stdin, handle.stdout, handle.stderr]) stream?.destroy();
        resolve(fail(cause));
      });
    });
  } catch (cause) {
    return Promise.resolve(fail(cause));
  }
}

/** One started program, from its spawn until its output has ended and nothing of it is left in this one. */
export class Child {
  readonly startTime = new Date();
  readonly stdin: Writable | undefined;
  readonly stdout: Pipe | undefined;
  readonly stderr: Pipe | undefined;
  /** Resolves once the child has exited, a kill in progress is over, and both pipes have ended. */
  readonly closed: Promise<Exit>;
  exit: Exit | undefined;
  killReason: KillReason | undefined;

  readonly #tree: Tree;
  readonly #kills: Promise<unknown>[] = [];

  constructor(
    readonly handle: ChildProcess,
    tree: Tree,
    readonly settings: Settings,
    wires: Wires | undefined,
  ) {
    this.#tree = tree;
    tree.plant(handle.pid!, () => handle.exitCode === null && handle.signalCode === null);
    if (!settings.detached) openLastPid();
    const stdout = handle.stdout ?? wires?.stdout;
    const stderr = handle.stderr ?? wires?.stderr;
    this.stdin = handle.stdin ?? wires?.stdin;
    this.stdout = stdout && new Pipe(stdout);
    this.stderr = stderr && new Pipe(stderr);
    const cancelTimeout = startTimer(settings.timeout, () => void this.kill('timed_out'));
    const cancelAbort = onAbort(settings.signal, () => void this.kill('cancelled'));
    this.closed = new Promise((resolve) => {
      handle.once('exit', (code, signal) => {
        tree.publishRoot();
        if (tree.isCondemned) return;
        cancelTimeout();
        cancelAbort();
        // Node does the same with an input of its own making.
        wires?.stdin?.destroy();
        const { elapsed } = this;
        this.exit = { code: code ?? undefined, signal: signal ?? undefined, time: new Date(), elapsed };
        resolve(this.#close(this.exit));
      });
    });
  }

  get elapsed(): TimeSpan {
    return this.exit?.elapsed ?? since(this.#tree.created);
  }

  /** Ends the tree. Resolves to whether that was permitted for every process in it. */
  kill(
    reason: KillReason,
    signal: NodeJS.Signals = 'SIGTERM',
    forceAfter = this.settings.forceAfter,
  ): Promise<boolean> {
    if (this.exit === undefined) this.killReason ??= reason;
    const ending = new Ending(this.#tree, { signal, forceAfter });
    const done = finish(ending).then(() => {
      if (this.exit !== undefined) release(this.#tree);
      return !ending.wasDenied;
    });
    // Another signal that is never followed by force, such as one to reload, need not end anything.
    if (signal === 'SIGTERM' || forceAfter !== Infinity) this.#kills.push(done);
    return done;
  }

  async #close(exit: Exit): Promise<Exit> {
    // Descendants keep their pipes while they clean up.
    for (const kill of this.#kills) await kill;
    const pipes = [this.stdout?.finish(), this.stderr?.finish()];
    for (const pipe of pipes) if (pipe) await pipe;
    if (this.settings.detached) return exit;
    // Node drops a signal that it has caught but not yet delivered when the last listener goes, so both ways wait.
    if (exit.code === 0 && this.#tree.isBarren()) {
      release(this.#tree);
      await new Promise((resolve) => setImmediate(resolve));
    } else {
      guardSurvivorsSoon(this.#tree);
      await afterPoll();
    }
    stopListeningIfIdle();
    return exit;
  }
}
