import { checkOptions } from '@dross/core-types/protocol';
import { OTHER_NAMES } from '../options/checks.js';
import { commandFrom } from '../options/command.js';
import { settingsFrom } from '../options/settings.js';
import type { ProcessOptions } from '../options/types.js';
import { findProgram } from './find.js';

/** Options of {@link which}: those of {@link run} that decide which program a name stands for. */
export type WhichOptions = Pick<ProcessOptions, 'workingDirectory' | 'environment' | 'preferLocal'>;

const WHICH_OPTIONS = ['workingDirectory', 'environment', 'preferLocal'];

/**
 * The full path of the program that {@link run} would start for this name, or `undefined`. Links are not followed.
 * On Windows the name may leave out an extension of `PATHEXT`, and the working directory comes before `PATH`.
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- with one signature, `map`'s index is a type error
export function which(name: string, options?: WhichOptions): string | undefined;
/** For `names.map(which)`. */
export function which(name: string): string | undefined;
export function which(name: string, options: WhichOptions | number = {}): string | undefined {
  const { file } = commandFrom(name);
  const given = typeof options === 'number' ? {} : options;
  checkOptions(given, WHICH_OPTIONS, OTHER_NAMES);
  return findProgram(file, settingsFrom(given, { captures: false }));
}
