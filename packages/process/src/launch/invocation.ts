import { describe, DrossError } from '@dross/core-types/protocol';
import type { SpawnOptions } from 'node:child_process';
import { createRequire } from 'node:module';
import { findProgram, interpreterOf, isWindowsFile, placesOf } from '../lookup/find.js';
import { localFolders, withLocalPath } from '../lookup/search-path.js';
import type { Command } from '../options/command.js';
import type { Settings } from '../options/settings.js';
import { childEnvironment } from './environment.js';

/** The arguments of Node's `spawn` and `spawnSync`. */
export interface Invocation {
  readonly command: string;
  readonly args: readonly string[];
  readonly options: SpawnOptions;
}

interface CrossSpawn {
  _parse(command: string, args: readonly string[], options: SpawnOptions): Invocation;
}

const WINDOWS_EXECUTABLE = /\.(?:com|exe)$/i;

/** Throws what `spawn` would for a program that Windows cannot find. */
export function invocationOf(command: Command, settings: Settings, marker: string): Invocation {
  const { input, output, error } = settings.redirects;
  const options: SpawnOptions = {
    cwd: settings.workingDirectory,
    env: childEnvironment(settings.preferLocal ? withLocalPath(settings) : settings.environment, marker),
    stdio: [input, output, error].map((isRedirected) => (isRedirected ? 'pipe' : 'inherit')),
    detached: settings.detached,
  };
  if (process.platform === 'win32') {
    return settings.useShell ? throughCmd(command, options) : windowsProgram(command, settings, options);
  }
  if (settings.useShell) return throughSh(command, options);
  // PATH leaves out a local folder with a colon in its name.
  const local = settings.preferLocal
    ? findProgram(command.file, settings, localFolders(settings))
    : undefined;
  return { command: local ?? command.file, args: command.args, options };
}

/** The arguments travel beside the script and not in it, so the shell never parses them. */
function throughSh({ file, args }: Command, options: SpawnOptions): Invocation {
  const script = args.length === 0 ? file : `${file.trimEnd()} "$@"`;
  return { command: '/bin/sh', args: ['-c', script, 'sh', ...args], options };
}

function throughCmd({ file, args }: Command, options: SpawnOptions): Invocation {
  const line = [file, ...args.map(quoteForCmd)].join(' ');
  return {
    command: process.env.ComSpec ?? 'cmd.exe',
    args: ['/d', '/e:on', '/v:off', '/s', '/c', `"${line}"`],
    options: { ...options, windowsVerbatimArguments: true },
  };
}

/**
 * Doubled quotes keep cmd.exe inside the quoted text, where only `%` is special. `%cd:~,%` expands to nothing,
 * and stops the `%` before it from opening a variable's name.
 */
function quoteForCmd(argument: string): string {
  if (/[\r\n]/.test(argument)) throw lineBreakError(argument);
  const escaped = argument
    .replace(/(?<!\\)(\\+)(?="|$)/g, '$1$1')
    .replaceAll('"', '""')
    .replaceAll('%', '%%cd:~,%');
  return `"${escaped}"`;
}

/** Windows itself starts only an `.exe` or a `.com`. Any other file goes to the program of its `#!` line, or to cmd.exe. */
function windowsProgram({ file, args }: Command, settings: Settings, options: SpawnOptions): Invocation {
  const path = windowsFile(file, settings);
  const interpreter = WINDOWS_EXECUTABLE.test(path) ? undefined : interpreterOf(path);
  const command = interpreter
    ? { file: windowsFile(interpreter.name, settings), args: [...interpreter.args, path, ...args] }
    : { file: path, args };
  return WINDOWS_EXECUTABLE.test(command.file)
    ? { command: command.file, args: command.args, options }
    : fileThroughCmd(command, options);
}

/** cmd.exe also opens a document, with the program for its type. No file has a quote in its name. */
function windowsFile(file: string, settings: Settings): string {
  const name = file.replaceAll('"', '');
  const path = findProgram(name, settings) ?? placesOf(name, settings).find(isWindowsFile);
  if (path !== undefined) return path;
  throw Object.assign(new Error(`spawn ${file} ENOENT`), { code: 'ENOENT' });
}

/**
 * cross-spawn knows how cmd.exe reads the arguments of each kind of file. It is loaded here so that other systems do
 * not pay for it, and is not told the working directory, which it would make the whole program's for a moment.
 */
function fileThroughCmd({ file, args }: Command, options: SpawnOptions): Invocation {
  const broken = args.find((argument) => /[\r\n]/.test(argument));
  if (broken !== undefined) throw lineBreakError(broken);
  const crossSpawn = createRequire(import.meta.url)('cross-spawn') as CrossSpawn;
  const parsed = crossSpawn._parse(file, args, { env: options.env });
  return { command: parsed.command, args: parsed.args, options: { ...options, ...parsed.options } };
}

function lineBreakError(argument: string): DrossError {
  return new DrossError(
    'invalid_argument',
    `cmd.exe cannot pass on a line break, but got the argument ${describe(argument)}. ` +
      'Start an .exe directly, or send the text as input',
  );
}
