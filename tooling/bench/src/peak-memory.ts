import { readFileSync } from 'node:fs';

/** This process's peak resident size in KiB. On Linux, `maxRSS` starts at what the parent held, and would hide growth. */
export function peakMemory(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))![1]);
}
