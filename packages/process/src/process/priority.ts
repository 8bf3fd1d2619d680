import { checkInteger, DrossError } from '@dross/core-types/protocol';
import { getPriority, setPriority } from 'node:os';
import type { Child } from '../launch/child.js';
import { threadsOf } from '../tree/proc-table.js';
import { hasProc } from '../tree/system.js';

/** A child that never stops making threads must not hold this one for ever. */
const MAX_LISTINGS = 8;

export function priorityOf(child: Child): number {
  return withPid(child, 'read the priority', getPriority);
}

export function changePriority(child: Child, priority: number): void {
  checkInteger('priority', priority, {
    min: -20,
    max: 19,
    remedy: 'The lower the number, the higher the priority',
  });
  withPid(child, `set the priority to ${priority}`, (pid) => {
    setPriority(pid, priority);
    if (hasProc()) changeOtherThreads(pid, priority);
  });
}

/** Linux keeps a niceness for each thread. One that is not changed yet may start another, so list until none is new. */
function changeOtherThreads(pid: number, priority: number): void {
  const seen = new Set([pid]);
  for (let listing = 0; listing < MAX_LISTINGS; listing++) {
    const fresh = threadsOf(pid).filter((thread) => !seen.has(thread));
    if (fresh.length === 0) return;
    for (const thread of fresh) {
      seen.add(thread);
      try {
        setPriority(thread, priority);
      } catch (error) {
        if (!isGone(error)) throw error;
      }
    }
  }
}

function isGone(error: unknown): boolean {
  return (error as { info?: { code?: string } }).info?.code === 'ESRCH';
}

function withPid<T>({ handle, exit }: Child, action: string, use: (pid: number) => T): T {
  const failure = `Cannot ${action} for process ${handle.pid!}`;
  // After the exit, the pid may be another program's.
  if (exit) throw new DrossError('invalid_operation', `${failure}: it has exited. Check hasExited first`);
  try {
    return use(handle.pid!);
  } catch (cause) {
    throw isGone(cause)
      ? new DrossError('invalid_operation', `${failure}: it has exited`, { cause })
      : new DrossError('permission_denied', `${failure}: that takes an administrator's rights`, { cause });
  }
}
