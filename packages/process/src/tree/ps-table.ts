// The process table of macOS and the BSDs, which have no /proc.
import { spawnSync } from 'node:child_process';
import { type Entry, markersIn } from './entry.js';

const COLUMNS = ['pid', 'ppid', 'state', 'lstart', 'command'].flatMap((name) => ['-o', `${name}=`]);
const ROW = /^ *(\d+) +(\d+) +(\S+) +\w{3} (\w{3} +\d+ [\d:]{8} \d{4})(.*)$/gm;

export function readPsTable(): Entry[] {
  const withEnvironment = process.platform === 'darwin' ? '-E' : '-e';
  const { stdout } = spawnSync('/bin/ps', ['-A', '-ww', withEnvironment, ...COLUMNS], {
    env: { LC_ALL: 'C', TZ: 'UTC' },
    encoding: 'latin1',
    maxBuffer: Infinity,
  }) as { stdout: string | null };
  return parsePsTable(stdout ?? '');
}

export function parsePsTable(text: string): Entry[] {
  return Array.from(text.matchAll(ROW), ([, pid, parent, state, started, command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    started: Date.parse(`${started!} UTC`),
    isZombie: state!.startsWith('Z'),
    markers: markersIn(command!),
  }));
}
