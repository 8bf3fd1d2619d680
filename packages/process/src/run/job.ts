import { checkFunction, checkInteger, checkOptions, invalid } from '@dross/core-types/protocol';
import { AsyncResource } from 'node:async_hooks';
import { constants } from 'node:buffer';
import { checkFlag, contradiction, OTHER_NAMES } from '../options/checks.js';
import { twoPlaces } from '../options/routes.js';
import { PROCESS_OPTIONS, type Settings, settingsFrom } from '../options/settings.js';
import type { CommandOptions } from '../options/types.js';
import { inputFrom, type Parts } from './input.js';
import type { LineCallback } from './line-callbacks.js';

export const RUN_OPTIONS = [
  ...PROCESS_OPTIONS,
  'input',
  'maxOutput',
  'binary',
  'onOutput',
  'onError',
  'successCodes',
  'atomic',
] as const;
const DEFAULT_MAX_OUTPUT = 256 * 2 ** 20;
const ONLY_ZERO = [0];

/** Checked `CommandOptions`. */
export interface Job extends Settings {
  readonly input: Uint8Array | undefined;
  /** An `input` that comes in parts. */
  readonly source: Parts | undefined;
  readonly maxOutput: number;
  readonly binary: boolean;
  readonly onOutput: LineCallback | undefined;
  readonly onError: LineCallback | undefined;
  readonly successCodes: readonly number[];
  readonly atomic: boolean;
}

let defaultJob: Job | undefined;

export function jobFrom(options?: CommandOptions): Job {
  if (options === undefined) return (defaultJob ??= jobFrom({}));
  checkOptions(options, RUN_OPTIONS, OTHER_NAMES);
  return jobOfKnownOptions(options, { captures: true });
}

/** Checks the values of the options, but not their names. `defaults` is as for `settingsFrom`. */
export function jobOfKnownOptions(options: CommandOptions, defaults: { captures: boolean }): Job {
  const settings = settingsFrom(options, defaults);
  const { input, maxOutput = DEFAULT_MAX_OUTPUT } = options;
  if (maxOutput !== Infinity) {
    checkInteger('maxOutput', maxOutput, {
      min: 0,
      max: Infinity,
      remedy: 'Give bytes, or Infinity for no limit',
    });
  }
  const binary = checkFlag('binary', options.binary);
  const atomic = checkFlag('atomic', options.atomic);
  refuseContradictions(options, settings);
  const { redirects } = settings;
  const { bytes, parts } = inputFrom(input, settings.encoding);
  // Spreading an object into a larger one is slow enough in V8 to show in the time of a short command.
  return Object.assign(settings, {
    redirects: input === undefined ? redirects : { ...redirects, input: true },
    input: bytes,
    source: parts,
    maxOutput: Math.min(maxOutput, constants.MAX_STRING_LENGTH),
    binary,
    onOutput: callbackFrom('onOutput', options.onOutput),
    onError: callbackFrom('onError', options.onError),
    successCodes: successCodesFrom(options.successCodes),
    atomic,
  });
}

function refuseContradictions(options: CommandOptions, { redirects, routes, prefix }: Settings): void {
  const { input, binary, onOutput, onError, atomic } = options;
  if (atomic && !routes?.outputFile) throw contradiction('atomic needs outputFile, the file to replace');
  if (atomic && routes?.append) throw contradiction('atomic replaces outputFile, but append adds to it');
  if (binary && prefix !== undefined)
    throw contradiction('prefix marks lines of text, but binary says the output is none');
  if (input !== undefined && routes?.inputFile) throw twoPlaces('input', 'inputFile');
  if (binary && onOutput)
    throw contradiction('onOutput takes lines of text, but binary says the output is none');
  if (!redirects.output && (binary || onOutput)) {
    const reason = routes?.outputFile ? 'outputFile takes it' : 'redirectStandardOutput is off';
    throw contradiction(`${binary ? 'binary' : 'onOutput'} needs the output to be captured, but ${reason}`);
  }
  if (!redirects.error && onError) {
    const taker = routes?.mergeErrors ? 'mergeErrors' : routes?.errorFile && 'errorFile';
    const reason = taker ? `${taker} takes them` : 'redirectStandardError is off';
    throw contradiction(`onError needs the errors to be captured, but ${reason}`);
  }
}

function callbackFrom(name: string, callback: LineCallback | undefined): LineCallback | undefined {
  if (callback === undefined) return undefined;
  checkFunction(name, callback);
  const context = new AsyncResource('DrossLineCallback');
  return (line) => context.runInAsyncScope(callback, undefined, line);
}

function successCodesFrom(codes: unknown): readonly number[] {
  if (codes === undefined) return ONLY_ZERO;
  const copy: unknown[] = Array.isArray(codes) ? Array.from(codes) : [];
  const isCode = (code: unknown): code is number => Number.isInteger(code) && (code as number) >= 0;
  if (copy.length > 0 && copy.every(isCode)) return copy;
  throw invalid('successCodes must be an array of one or more exit codes, such as [0, 1]', codes);
}
