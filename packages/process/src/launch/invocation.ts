import { describe, DrossError } from '@dross/core-types/protocol';
import type { SpawnOptions } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Command, Settings } from '../options/settings.js';
import { childEnvironment } from './environment.js';

/** The arguments of Node's `spawn` and `spawnSync`. */
export interface Invocation {
  readonly command: string;
  readonly args: readonly string[];
  readonly options: SpawnOptions;
}

interface CrossSpawn {
  _parse(command: string, args: readonly string[], options: SpawnOptions): Invocation & { file?: string };
}

/** Throws what `spawn` would for a program that Windows cannot find. */
export function invocationOf(command: Command, settings: Settings, marker: string): Invocation {
  const { input, output, error } = settings.redirects;
  const options: SpawnOptions = {
    cwd: settings.workingDirectory,
    env: childEnvironment(settings.environment, marker),
    stdio: [input, output, error].map((isRedirected) => (isRedirected ? 'pipe' : 'inherit')),
    detached: settings.detached,
  };
  if (process.platform === 'win32') {
    return settings.useShell ? throughCmd(command, options) : windowsProgram(command, options);
  }
  return settings.useShell
    ? throughSh(command, options)
    : { command: command.file, args: command.args, options };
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

/**
 * cross-spawn knows PATHEXT, `.cmd` files and `#!` lines. Only its parser is used, because its `spawn` reports a
 * missing program after the start. It is loaded here so that other systems do not pay for it.
 */
function windowsProgram({ file, args }: Command, options: SpawnOptions): Invocation {
  const crossSpawn = createRequire(import.meta.url)('cross-spawn') as CrossSpawn;
  let parsed;
  try {
    parsed = crossSpawn._parse(file, args, options);
  } catch (error) {
    const broken = args.find((argument) => /[\r\n]/.test(argument));
    throw broken === undefined ? error : lineBreakError(broken);
  }
  if (parsed.file === undefined) throw Object.assign(new Error(`spawn ${file} ENOENT`), { code: 'ENOENT' });
  return parsed;
}

function lineBreakError(argument: string): DrossError {
  return new DrossError(
    'invalid_argument',
    `cmd.exe cannot pass on a line break, but got the argument ${describe(argument)}. ` +
      'Start an .exe directly, or send the text as input',
  );
}
