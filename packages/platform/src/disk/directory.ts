import { checkOptions } from '@dross/core-types/protocol';
import { dirname } from 'node:path';
import { checkMode } from './mode.js';
import { probe } from './probe.js';
import { codeOf, type Steps } from './steps.js';
import { mkdir } from './system.js';

/** Options of `Files.createDirectory` and `Path.mkdir`. */
export interface DirectoryOptions {
  /** The permissions of each directory that is created, less the umask. The default is `0o777`. */
  readonly mode?: number | undefined;
}

export function* createDirectory(path: string, options: DirectoryOptions = {}): Steps<string> {
  checkOptions(options, ['mode']);
  checkMode(options.mode);
  return yield* makeDirectory(path, options.mode);
}

/**
 * Creates a directory and its missing parents, each with `mode` less the umask, and returns the path.
 *
 * Node's recursive `mkdir` never ends where a parent exists and yet takes no entries, as in a removed working
 * directory, so this tries each level at most twice.
 */
export function* makeDirectory(path: string, mode = 0o777): Steps<string> {
  try {
    yield* makeLevel(path, mode);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || dirname(path) === path) throw error;
    yield* makeDirectory(dirname(path), mode);
    yield* makeLevel(path, mode);
  }
  return path;
}

function* makeLevel(path: string, mode: number): Steps<void> {
  try {
    yield* mkdir(path, mode);
  } catch (error) {
    // Systems differ in what they report for a directory that exists, on a read-only disk for one.
    if (!(yield* probe(path))?.isDirectory()) throw error;
  }
}
