import { checkBoolean, invalid } from '@dross/core-types/protocol';

/** What other process libraries call an option. */
export const OTHER_NAMES = {
  args: 'arguments',
  cwd: 'workingDirectory',
  env: 'environment',
  shell: 'useShellExecute',
  maxBuffer: 'maxOutput',
  stdin: 'input',
  cancelSignal: 'signal',
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value);
}

/** Text that the operating system can pass to a program. */
export function checkText(name: string, text: unknown): string {
  if (typeof text !== 'string') throw invalid(`${name} must be a string`, text);
  if (text.includes('\0')) throw invalid(`${name} must be text without a NUL character`, text);
  return text;
}

export function checkFlag(name: string, flag: boolean | undefined, fallback = false): boolean {
  if (flag !== undefined) checkBoolean(name, flag);
  return flag ?? fallback;
}
