// The pid that Linux handed out last. Finding its file costs several times as much as reading it, so the file is
// opened while a child runs, when this program has time to spare, and closed once there is none.
import { closeSync, openSync, readSync } from 'node:fs';

let descriptor: number | undefined;
let digits: Buffer | undefined;

export function openLastPid(): void {
  try {
    descriptor ??= openSync('/proc/sys/kernel/ns_last_pid', 'r');
  } catch {
    // Other systems and some kernels lack it. It only saves a search of the process table.
  }
}

/** NaN if it is not open, or the kernel does not tell. */
export function lastPid(): number {
  if (descriptor === undefined) return NaN;
  try {
    digits ??= Buffer.alloc(16);
    return parseInt(digits.toString('latin1', 0, readSync(descriptor, digits, 0, digits.length, 0)), 10);
  } catch {
    return NaN;
  }
}

export function closeLastPid(): void {
  if (descriptor !== undefined) closeSync(descriptor);
  descriptor = undefined;
}
