// Node has native handlers for SIGINT and SIGTERM that put the terminal and the standard streams back as it found
// them. A listener replaces such a handler, and removing the listener does not bring it back. This makes up for that.
import { spawnSync } from 'node:child_process';
import { fstatSync } from 'node:fs';
import type { ReadStream } from 'node:tty';

const STREAMS = ['stdin', 'stdout', 'stderr'] as const;

interface WithHandle {
  readonly _handle?: { setBlocking?(isBlocking: boolean): void } | null;
}

/** The first standard stream that is a terminal, or -1. */
let terminal: number | undefined;
let savedMode: string | undefined;
let isWatching = false;

/** Windows has neither the handlers nor terminal modes. */
function terminalDescriptor(): number {
  return (terminal ??=
    process.platform === 'win32'
      ? -1
      : STREAMS.findIndex((_, fd) => process.getBuiltinModule('node:tty').isatty(fd)));
}

/** The streams through which this program holds a terminal in raw mode. */
function rawStreams(): ReadStream[] {
  if (terminalDescriptor() < 0) return [];
  // Nothing documented lists a stream that the program has opened on /dev/tty.
  const open = (process as { _getActiveHandles?(): unknown[] })._getActiveHandles?.() ?? [];
  if (terminalDescriptor() === 0) open.push(process.stdin);
  const tty = process.getBuiltinModule('node:tty');
  return open.filter((stream): stream is ReadStream => stream instanceof tty.ReadStream && stream.isRaw);
}

export function isTerminalRaw(): boolean {
  return rawStreams().length > 0;
}

/** Notes the terminal's settings once, before a child can change them. Node does not show its own copy. */
export function saveTerminalMode(): void {
  if (savedMode === undefined && terminalDescriptor() >= 0 && !isTerminalRaw()) savedMode = stty('-g');
}

/** Calls `onChange` after each `process.stdin.setRawMode`, which raises no event but assigns `isRaw`. */
export function watchRawMode(onChange: () => void): void {
  if (isWatching || terminalDescriptor() !== 0) return;
  isWatching = true;
  const { stdin } = process;
  // Another copy of this package may be watching already.
  const earlier = Object.getOwnPropertyDescriptor(stdin, 'isRaw');
  let { isRaw } = stdin;
  Reflect.defineProperty(stdin, 'isRaw', {
    get: () => isRaw,
    set(value: boolean) {
      isRaw = value;
      earlier?.set?.call(stdin, value);
      onChange();
    },
  });
}

/** Node installs its SIGINT handler anew after a script that Ctrl-C may interrupt. SIGTERM has no such way. */
export function restoreInterruptHandler(): void {
  if (process.platform === 'win32' || process.listenerCount('SIGINT') > 0) return;
  try {
    process.getBuiltinModule('node:vm').runInThisContext('', { breakOnSigint: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') process.kill(process.pid, 'SIGINT');
  }
}

/** What Node's SIGTERM handler does, for a program that is about to die. */
export function resetStdio(): void {
  if (process.platform === 'win32') return;
  for (const stream of rawStreams()) attempt(() => stream.setRawMode(false));
  if (savedMode && stty('-g') !== savedMode) stty(savedMode);
  const { Socket } = process.getBuiltinModule('node:net');
  for (const [fd, name] of STREAMS.entries()) {
    attempt(() => {
      const stats = fstatSync(fd);
      if (!stats.isFIFO() && !stats.isSocket()) return;
      // A stream that has ended has no handle, but its descriptor is still non-blocking.
      const handle =
        (process[name] as WithHandle)._handle ??
        (new Socket({ fd, readable: false, writable: false }) as WithHandle)._handle;
      handle?.setBlocking?.(true);
    });
  }
}

/** Empty if it cannot be run. SIGTTOU would stop a program that is in the background. */
function stty(argument: string): string {
  let output = '';
  attempt(() => {
    const args = ['-c', 'trap "" TTOU; command -p stty "$1" <&3', 'sh', argument];
    // As a fourth descriptor, because Node makes a child's first three blocking, for the parent too.
    output = spawnSync('/bin/sh', args, { stdio: ['ignore', 'pipe', 'ignore', terminalDescriptor()] })
      .stdout.toString()
      .trim();
  });
  return output;
}

function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // A stream that is closed or has hung up must not change how the program ends.
  }
}
