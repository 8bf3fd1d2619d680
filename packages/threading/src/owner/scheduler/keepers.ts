// The owner's side of both/transport/keepers.ts. Notes have a port of their own, which can be read while the program
// exits without settling an item or calling a listener.
import { setTimeout } from 'node:timers/promises';
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import type { Keeper, KeeperLine, KeeperMail, KeeperScript } from '../../both/transport/keepers.js';
import { runScript } from '../../embedded/script.js';

/** Milliseconds by which keepers may put off the stopping of a thread. */
const LONGEST_DELAY = 250;

const keepersByScript = new Map<string, Keeper>();
const living = new Set<Keepers>();

/** The keepers that one thread has hired. */
export class Keepers {
  readonly line: KeeperLine;
  readonly #port: MessagePort;
  readonly #registered: Keeper[] = [];
  #threadId = 0;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    this.line = { port: port2, seal: new Int32Array(new SharedArrayBuffer(4)) };
  }

  /** Listens to the thread that was given the line, until it ends. */
  attend(worker: Worker): void {
    this.#threadId = worker.threadId;
    this.#port.on('message', (mail: KeeperMail) => this.#read(mail)).unref();
    if (living.add(this).size === 1) process.on('exit', endProgram);
    worker.on('exit', () => {
      void this.#endThread();
      this.#port.close();
      living.delete(this);
      if (living.size === 0) process.off('exit', endProgram);
    });
  }

  /** Calls `stop` when the keepers are ready for it, which is at once if there are none. */
  beforeStopping(stop: () => void): void {
    const ended = this.#endThread();
    if (this.#registered.length === 0) stop();
    else void Promise.race([ended, setTimeout(LONGEST_DELAY, undefined, { ref: false })]).then(stop);
  }

  /** From here on the thread halts at its next note. All earlier ones are delivered. */
  seal(): void {
    Atomics.store(this.line.seal, 0, 1);
    for (let next; (next = receiveMessageOnPort(this.#port));) this.#read(next.message as KeeperMail);
  }

  #endThread(): Promise<unknown> {
    this.seal();
    return Promise.all(this.#registered.map((keeper) => keeper.endThread(this.#threadId)));
  }

  #read(mail: KeeperMail): void {
    if (typeof mail === 'string') this.#registered.push(keeperOf(mail));
    else this.#registered[mail[0]]!.hear(this.#threadId, mail[1]);
  }
}

function keeperOf(script: string): Keeper {
  const keeper = keepersByScript.get(script) ?? (runScript(script) as KeeperScript).createKeeper(sealAll);
  keepersByScript.set(script, keeper);
  return keeper;
}

function sealAll(): void {
  for (const keepers of living) keepers.seal();
}

function endProgram(): void {
  sealAll();
  for (const keeper of keepersByScript.values()) keeper.endProgram();
}
