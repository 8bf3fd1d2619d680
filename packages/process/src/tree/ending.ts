import { setTimeout } from 'node:timers/promises';
import { now, sleepSync } from './clock.js';
import type { Entry } from './entry.js';
import { readTable, recentTable, sendSignal, stillHoldsPid } from './system.js';
import { identityOf, type Tree } from './tree.js';

/** How long a process may outlast SIGKILL, as one stuck on a dead disk does, before it is left to the system. */
const GIVE_UP_AFTER = 10_000;
const LONGEST_PAUSE = 100;

/** Times are milliseconds. */
export interface EndingPlan {
  readonly signal: NodeJS.Signals;
  readonly forceAfter: number;
  /** How long to watch before the first signal. */
  readonly delay?: number;
}

/** The end of one tree, politely and then by force, in steps that a blocking and a promised loop can share. */
export class Ending {
  /** Whether some member could not be signalled. */
  wasDenied = false;

  readonly #signal: NodeJS.Signals;
  readonly #askAt: number;
  readonly #forceAfter: number;
  readonly #asked = new Set<string>();
  readonly #beyondReach = new Set<string>();
  #hasAsked = false;
  #forceAt: number | undefined;

  constructor(
    readonly tree: Tree,
    { signal, forceAfter, delay = 0 }: EndingPlan,
  ) {
    this.#signal = signal;
    this.#askAt = now() + delay;
    this.#forceAfter = Math.max(forceAfter, 0);
  }

  /** Sends the signals that are due. Returns whether anything is left to wait for. */
  step(table: readonly Entry[]): boolean {
    const members = this.tree.members(table).filter((member) => !this.#beyondReach.has(identityOf(member)));
    const { root } = this.tree;
    // Where the table is missing or hides it, the child itself can still be ended.
    const unlistedRoot = table.some(({ pid }) => pid === root) ? undefined : root;
    const time = now();
    if (time < this.#askAt) return members.length > 0 || unlistedRoot !== undefined;

    // Counted from the first signal, or a slow search would use up the time for politeness.
    this.#forceAt ??= time + this.#forceAfter;
    const isForced = time >= this.#forceAt || this.#signal === 'SIGKILL' || process.platform === 'win32';
    const signal = isForced ? 'SIGKILL' : this.#signal;
    if (unlistedRoot !== undefined && (isForced || !this.#hasAsked)) {
      if (!sendSignal(unlistedRoot, signal)) this.wasDenied = true;
    }
    for (const member of isForced ? members : this.#toAsk(members)) this.#send(member, signal);
    this.#hasAsked = true;
    if (isForced) return members.length > 0 && time < this.#forceAt + GIVE_UP_AFTER;
    return members.length > 0 || (unlistedRoot !== undefined && !this.wasDenied);
  }

  /** Everyone at first. Later only new orphans, because what a member starts may be its way of cleaning up. */
  #toAsk(members: readonly Entry[]): readonly Entry[] {
    if (!this.#hasAsked) return members;
    const pids = new Set(members.map(({ pid }) => pid));
    return members.filter((member) => !this.#asked.has(identityOf(member)) && !pids.has(member.parent));
  }

  #send(member: Entry, signal: NodeJS.Signals): void {
    this.#asked.add(identityOf(member));
    if (!stillHoldsPid(member) || sendSignal(member.pid, signal)) return;
    this.#beyondReach.add(identityOf(member));
    this.wasDenied = true;
  }
}

/** The first signals are sent before this returns. */
export async function finish(ending: Ending): Promise<void> {
  for (let round = 0; ending.step(recentTable(ending.tree.created)); round++)
    await setTimeout(pauseAfter(round));
}

export function finishSync(endings: readonly Ending[]): void {
  for (let round = 0, open = endings; open.length > 0; round++) {
    const table = readTable();
    open = open.filter((ending) => ending.step(table));
    if (open.length > 0) sleepSync(pauseAfter(round));
  }
}

function pauseAfter(round: number): number {
  return Math.min(2 ** round, LONGEST_PAUSE);
}
