import { checkOptions } from '@dross/core-types/protocol';
import { OTHER_NAMES } from '../options/checks.js';
import { commandFrom } from '../options/command.js';
import { PROCESS_OPTIONS } from '../options/settings.js';
import type { CommandValue, Program, StartOptions } from '../options/types.js';
import { MONITOR_OPTIONS, monitorOptions } from './monitor.js';
import { Process } from './process.js';
import { refuseRunOptions } from './start-info.js';

const START_OPTIONS = [...PROCESS_OPTIONS, ...MONITOR_OPTIONS];

/**
 * Starts a program that keeps running, such as a server, and rejects if it cannot start. Nothing is captured: the output
 * goes to `echo`, `onOutput`, `onError` and {@link Process.waitForOutput}, and is then dropped. To read a stream
 * yourself, set its redirect option to true.
 */
export async function start(
  file: Program,
  args?: readonly CommandValue[],
  options: StartOptions = {},
): Promise<Process> {
  const command = commandFrom(file, args);
  refuseRunOptions(options, START_OPTIONS);
  checkOptions(options, START_OPTIONS, OTHER_NAMES);
  const child = new Process({
    ...pick(options, PROCESS_OPTIONS),
    fileName: command.file,
    arguments: command.args,
  });
  monitorOptions.set(child, pick(options, MONITOR_OPTIONS));
  await child.start();
  return child;
}

/** By name, because a spread would drop inherited options and a class's getters. */
function pick<Name extends keyof StartOptions>(
  options: StartOptions,
  names: readonly Name[],
): Pick<StartOptions, Name> {
  const given = names.filter((name) => options[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, options[name]])) as Pick<StartOptions, Name>;
}
