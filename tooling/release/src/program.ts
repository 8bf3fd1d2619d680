import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `probe` gives something truthy. */
export async function until<T>(
  what: string,
  probe: () => T | Promise<T>,
  seconds = 60,
): Promise<NonNullable<T>> {
  for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
    const found = await probe();
    if (found) return found;
    await sleep(20);
  }
  throw new Error(`Waited ${seconds} seconds in vain for ${what}`);
}

/** A child in the background, with all that it has printed. */
export class Program {
  output = '';
  readonly #child: ChildProcess;
  #ending: { by: number | string } | undefined;

  constructor(file: string, args: readonly string[], options: SpawnOptions) {
    this.#child = spawn(file, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.#child.stdout!, this.#child.stderr!]) {
      stream.setEncoding('utf8').on('data', (text: string) => (this.output += text));
    }
    this.#child.on('close', (code, signal) => (this.#ending = { by: signal ?? code! }));
  }

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  signal(signal: NodeJS.Signals): void {
    this.#child.kill(signal);
  }

  async prints(pattern: RegExp): Promise<void> {
    await until(`the output ${String(pattern)}`, () => pattern.test(this.output));
  }

  /** The exit code, or the signal that ended it. */
  async ends(seconds?: number): Promise<number | string> {
    return (await until('a program to end', () => this.#ending, seconds)).by;
  }
}

/** A loopback port on which nothing listens. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
