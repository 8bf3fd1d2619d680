/**
 * A thread that is stopped runs no more code, so it cannot clear up what it started outside the program. Another
 * package can leave that to a keeper: a script of its own that runs on the pool's owner, and that it keeps informed
 * from the thread. `@dross/process` does so for its children.
 *
 * Any version of that package can meet any version of this one, so the three names below only grow.
 *
 * @module
 */
import type { MessagePort } from 'node:worker_threads';

/**
 * On a pool thread, the global under this key takes a keeper's script, and gives the function that sends it a note.
 * That function never returns once the thread is about to be stopped, so a note that precedes an action is never
 * too late. Released versions of both packages know the key by this text.
 */
export const REGISTER_KEEPER = Symbol.for('dross.threading.hireKeeper');

/** What a keeper's script exports. */
export interface KeeperScript {
  /** Called once. A keeper that learns of the program's end first calls `seal`, which delivers the last notes. */
  createKeeper(seal: () => void): Keeper;
}

export interface Keeper {
  hear(threadId: number, note: unknown): void;
  /** Clears up after a thread that is about to be stopped, or has ended. It is stopped once this resolves, or soon. */
  endThread(threadId: number): Promise<void>;
  /** Clears up after all threads before it returns. */
  endProgram(): void;
}

/** A thread's end of the line to the keepers. */
export interface KeeperLine {
  readonly port: MessagePort;
  /** Its one word is set when the thread is about to be stopped. */
  readonly seal: Int32Array;
}

/** A script, which takes the next number, or a note for the keeper of that number. */
export type KeeperMail = string | readonly [keeper: number, note: unknown];
