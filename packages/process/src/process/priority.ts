import { DrossError, invalid } from '@dross/core-types/protocol';
import { getPriority, setPriority } from 'node:os';
import type { Child } from '../launch/child.js';

export function priorityOf(child: Child): number {
  return withPid(child, 'read the priority', getPriority);
}

export function changePriority(child: Child, priority: number): void {
  if (!Number.isInteger(priority) || priority < -20 || priority > 19) {
    throw invalid('priority must be a whole number from -20 (highest) to 19 (lowest)', priority);
  }
  withPid(child, `set the priority to ${priority}`, (pid) => setPriority(pid, priority));
}

function withPid<T>({ handle, exit }: Child, action: string, use: (pid: number) => T): T {
  const failure = `Cannot ${action} for process ${handle.pid!}`;
  // After the exit, the pid may be another program's.
  if (exit) throw new DrossError('invalid_operation', `${failure}: it has exited. Check hasExited first`);
  try {
    return use(handle.pid!);
  } catch (cause) {
    throw (cause as { info?: { code?: string } }).info?.code === 'ESRCH'
      ? new DrossError('invalid_operation', `${failure}: it has exited`, { cause })
      : new DrossError('permission_denied', `${failure}: that takes an administrator's rights`, { cause });
  }
}
