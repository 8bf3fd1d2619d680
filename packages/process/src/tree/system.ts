// What differs between operating systems in finding and signalling processes.
import { spawnSync } from 'node:child_process';
import { now } from './clock.js';
import type { Entry } from './entry.js';
import { isCurrent, readProcTable } from './proc-table.js';
import { readPsTable } from './ps-table.js';

export function hasProc(): boolean {
  return process.platform === 'linux' || process.platform === 'android';
}

let latest: { table: readonly Entry[]; begun: number; expires: number } | undefined;

/** Empty where it cannot be read, and on Windows, where `taskkill` walks the tree. */
export function readTable(): readonly Entry[] {
  if (process.platform === 'win32') return [];
  const begun = now();
  const table = hasProc() ? readProcTable() : readPsTable();
  const ended = now();
  latest = { table, begun, expires: ended + (ended - begun) };
  return table;
}

/**
 * A table that was read after `time`. One serves for as long again as it took to read, because reading it for
 * each of hundreds of trees that end together would block this thread for many seconds.
 */
export function recentTable(time: number): readonly Entry[] {
  return latest && latest.begun > time && now() < latest.expires ? latest.table : readTable();
}

/** Whether a process from an earlier table still has its pid, as far as the system can tell cheaply. */
export function stillHoldsPid(entry: Entry): boolean {
  return !hasProc() || isCurrent(entry);
}

/** Signals one process. Returns false if that is not permitted. */
export function sendSignal(pid: number, signal: NodeJS.Signals): boolean {
  // To kill(2), 0 and negative numbers mean whole groups, and 1 is init.
  if (!Number.isInteger(pid) || pid <= 1 || pid === process.pid) return false;
  try {
    if (process.platform !== 'win32') process.kill(pid, signal);
    else if (!taskkill(pid)) process.kill(pid, 'SIGKILL');
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Windows has no polite way to end a console program. The full path keeps the working directory out of it. */
function taskkill(pid: number): boolean {
  const program = `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\taskkill.exe`;
  const options = { stdio: 'ignore', windowsHide: true } as const;
  return spawnSync(program, ['/pid', String(pid), '/t', '/f'], options).status === 0;
}
