import { describe, DrossError } from '@dross/core-types/protocol';

/** What other process libraries call an option. */
const OTHER_NAMES = new Map([
  ['args', 'arguments'],
  ['cwd', 'workingDirectory'],
  ['env', 'environment'],
  ['shell', 'useShellExecute'],
  ['maxBuffer', 'maxOutput'],
  ['stdin', 'input'],
  ['cancelSignal', 'signal'],
]);

export function invalid(name: string, allowed: string, actual: unknown): DrossError {
  return new DrossError('invalid_argument', `${name} must be ${allowed}, but got ${describe(actual)}`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value);
}

/** Refuses a misspelt option, which would otherwise run the program in the wrong place or without a limit. */
export function checkNames(name: string, options: unknown, known: readonly string[]): void {
  if (!isRecord(options)) throw invalid(name, 'an object', options);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const meant = OTHER_NAMES.get(unknown);
  const remedy = meant && known.includes(meant) ? `Use ${meant}` : `Choose from ${known.join(', ')}`;
  throw new DrossError('invalid_argument', `${describe(unknown)} is not allowed in ${name}. ${remedy}`);
}

/** Text that the operating system can pass to a program. */
export function checkText(name: string, text: unknown): string {
  if (typeof text !== 'string') throw invalid(name, 'a string', text);
  if (text.includes('\0')) throw invalid(name, 'text without a NUL character', text);
  return text;
}

export function checkFlag(name: string, flag: unknown, fallback = false): boolean {
  if (flag !== undefined && typeof flag !== 'boolean') throw invalid(name, 'true or false', flag);
  return flag ?? fallback;
}

export function checkAbortSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined || (isRecord(signal) && 'aborted' in signal && 'addEventListener' in signal)) {
    return signal as AbortSignal | undefined;
  }
  throw invalid('signal', 'an AbortSignal', signal);
}
