import { checkOptions } from '@dross/core-types/protocol';
import { contradiction, isRecord, OTHER_NAMES } from '../options/checks.js';
import { isProgram, textOf } from '../options/command.js';
import { PROCESS_OPTIONS } from '../options/settings.js';
import type { CommandValue, ProcessStartInfo } from '../options/types.js';

export const START_INFO = ['fileName', 'arguments', ...PROCESS_OPTIONS];

/** What a `Process` has in place of each option that belongs to `run`. */
const INSTEAD = {
  input: 'Write to standardInput, or set inputFile',
  maxOutput: 'It captures nothing: read as much of standardOutput as you want',
  binary: 'Read standardOutput.bytes()',
  onOutput: 'Use start(), or listen to outputDataReceived and call beginOutputReadLine()',
  onError: 'Use start(), or listen to errorDataReceived and call beginErrorReadLine()',
  successCodes: 'No exit code is an error here: look at exitCode',
  atomic: 'No exit code is a success here: use run for a file that must be whole',
};

/** A copy with the defaults, and with text for each value. What else may be wrong with it shows at the start. */
export function startInfoFrom(given: Partial<ProcessStartInfo<CommandValue>>): ProcessStartInfo {
  checkStartInfo(given);
  const info: ProcessStartInfo = { fileName: '', arguments: [], environment: {}, useShellExecute: false };
  // By name, because a spread would drop inherited options and a class's getters.
  for (const name of START_INFO) if (name in given) Reflect.set(info, name, Reflect.get(given, name));
  if (isProgram(info.fileName)) info.fileName = textOf(info.fileName) ?? info.fileName;
  const args: unknown = info.arguments;
  if (Array.isArray(args) && args.some((arg) => typeof arg !== 'string')) {
    info.arguments = args.map((arg) => textOf(arg) ?? (arg as string));
  }
  return info;
}

export function checkStartInfo(startInfo: unknown): void {
  refuseRunOptions(startInfo, START_INFO);
  checkOptions(startInfo, START_INFO, OTHER_NAMES);
}

/** Names the remedy for an option of `run` that is not among the `known` ones. */
export function refuseRunOptions(options: unknown, known: readonly string[]): void {
  for (const [name, remedy] of Object.entries(INSTEAD)) {
    if (isRecord(options) && Object.hasOwn(options, name) && !known.includes(name)) {
      throw contradiction(`${name} is an option of run, not of a Process. ${remedy}`);
    }
  }
}
