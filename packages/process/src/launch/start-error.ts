import { cancelledBy, DrossError, type ErrorCode } from '@dross/core-types/protocol';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { findProgram, isPath, placesOf } from '../lookup/find.js';
import type { Command } from '../options/command.js';
import type { Settings } from '../options/settings.js';

type Diagnosis = readonly [code: ErrorCode, reason: string];

const OUT_OF_FILES: Diagnosis = ['limit_exceeded', 'too many files are open. Run fewer programs at once'];
const SYSTEM_LIMITS: Readonly<Record<string, Diagnosis>> = {
  E2BIG: ['limit_exceeded', 'its arguments and environment are too long. Send the data as input instead'],
  ENAMETOOLONG: ['limit_exceeded', 'its name or command line is too long'],
  EAGAIN: ['limit_exceeded', 'too many processes are running. Run fewer programs at once'],
  ENOMEM: ['limit_exceeded', 'the system is out of memory'],
  EMFILE: OUT_OF_FILES,
  ENFILE: OUT_OF_FILES,
};

/** A path or command in a message. Unlike `describe`, it keeps any path of a usual length whole. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 300 ? `${text.slice(0, 300)}…` : text);
}

/** Why a program must not be started at all, if its signal or timeout says so. */
export function refusalToStart({ file }: Command, { signal, timeout }: Settings): DrossError | undefined {
  if (signal?.aborted) return cancelledBy(signal, `The start of ${quoted(file)}`);
  if (timeout > 0) return undefined;
  return new DrossError(
    'timed_out',
    `Cannot start ${quoted(file)}: its timeout of ${timeout} ms has already elapsed. Use Infinity for no limit`,
  );
}

/** Names the culprit. Node blames the program even for a missing directory or interpreter. */
export function startError(cause: unknown, { file }: Command, settings: Settings): DrossError {
  if (cause instanceof DrossError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const [portableCode, reason] = SYSTEM_LIMITS[code] ??
    directoryFault(settings.workingDirectory) ??
    (settings.useShell ? undefined : programFault(code, file, settings)) ?? ['process_failed', message];
  return new DrossError(portableCode, `Cannot start ${quoted(file)}: ${reason}`, { cause });
}

function directoryFault(directory: string | undefined): Diagnosis | undefined {
  if (directory === undefined) return undefined;
  const subject = `the working directory ${quoted(directory)}`;
  try {
    if (!statSync(directory).isDirectory()) return ['file_not_found', `${subject} is not a directory`];
    accessSync(directory, constants.X_OK);
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EACCES'
      ? ['permission_denied', `this user may not enter ${subject}`]
      : ['file_not_found', `${subject} does not exist. Create it, or change workingDirectory`];
  }
}

function programFault(code: string, file: string, settings: Settings): Diagnosis | undefined {
  const path = findProgram(file, settings) ?? placesOf(file, settings).find(existsSync);
  // One closed directory anywhere on PATH makes the system report every missing program as denied.
  const isNowhere = code === 'EACCES' && path === undefined && !isPath(file);
  // Windows' search passes over a directory, where Unix refuses to start it.
  const isDenied = code === 'EACCES' || code === 'EPERM' || (path !== undefined && isDirectory(path));
  if (isDenied && !isNowhere) return ['permission_denied', whyDenied(path)];
  if (isNowhere || code === 'ENOENT' || code === 'ENOTDIR')
    return ['file_not_found', whyMissing(file, path, settings)];
  return undefined;
}

function whyDenied(path: string | undefined): string {
  if (path === undefined) return 'this user may not enter a directory on its path';
  return isDirectory(path)
    ? `${quoted(path)} is a directory, not a program`
    : `this user has no permission to execute ${quoted(path)}. Grant it with chmod +x, or start its interpreter`;
}

function whyMissing(file: string, path: string | undefined, settings: Settings): string {
  if (path !== undefined) {
    return `${quoted(path)} exists, but its interpreter does not. Check its #! line and its line endings`;
  }
  const local = findProgram(file, { ...settings, preferLocal: true });
  if (local !== undefined) return `it is not on PATH. Set preferLocal to start ${quoted(local)}`;
  const fact = isPath(file) ? 'there is no such file' : 'no program of that name is on PATH';
  if (/\s/.test(file)) return `${fact}. If that includes arguments, pass them as an array`;
  return isPath(file) ? fact : `${fact}. Install it, or give its full path`;
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
