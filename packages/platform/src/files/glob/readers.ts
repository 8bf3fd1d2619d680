// Left alone, tinyglobby takes a directory that it cannot read for an empty one, and either follows every link or lists
// none. So it reads directories through these functions.
import { DrossError, systemCodeOf } from '@dross/core-types/protocol';
import fs, { type Dirent } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { FileSystemAdapter } from 'tinyglobby';
import { NOT_UNICODE } from '../../disk/entries.js';
import { quotePath } from '../../disk/path-text.js';
import { mask, unmask } from './mask.js';

/** How the disk is to look to the library. Paths are full and masked. */
export interface View {
  /** The patterns as paths. A link is a file unless one of them leads through it. */
  readonly ways: readonly string[];
  /** A regular file is shown only if its name ends with one of these. The library tries each pattern on all it sees. */
  readonly extensions: readonly string[];
  /** Shows each directory as a file too, so that a pattern can match it, and hides regular files. */
  readonly wantsDirectories: boolean;
  /** Such a directory is not read, and seems empty. */
  readonly skips: (directory: string) => boolean;
  /** Gets the errors of directories that cannot be read. */
  readonly failures: unknown[];
}

export function readersFor(view: View): FileSystemAdapter {
  const note = (directory: string, error: unknown): [] => {
    if (!['ENOENT', 'ENOTDIR'].includes(systemCodeOf(error) ?? '')) view.failures.push(error);
    else if (directory.includes('\uFFFD')) view.failures.push(notUnicode(directory));
    return [];
  };
  const readdirSync = (directory: string): object[] => {
    if (view.skips(directory)) return [];
    try {
      return disguise(directory, fs.readdirSync(unmask(directory), { withFileTypes: true }), view);
    } catch (error) {
      return note(directory, error);
    }
  };
  const read = async (directory: string): Promise<object[]> =>
    view.skips(directory)
      ? []
      : disguise(directory, await fs.promises.readdir(unmask(directory), { withFileTypes: true }), view);
  const readdir = (directory: string, _: unknown, done: (error: null, entries: object[]) => void): void => {
    void read(directory)
      .catch((error: unknown) => note(directory, error))
      .then((entries) => done(null, entries));
  };
  return { readdir, readdirSync } as unknown as FileSystemAdapter;
}

function disguise(
  directory: string,
  entries: Dirent[],
  { ways, extensions, wantsDirectories }: View,
): object[] {
  const shown: object[] = [];
  for (const entry of entries) {
    const name = (entry.name = mask(entry.name));
    if (entry.isFile()) {
      if (!wantsDirectories && extensions.some((each) => name.endsWith(each))) shown.push(entry);
      continue;
    }
    const way = entry.isSymbolicLink() && resolve(directory, name) + sep;
    const isEntered = way ? ways.some((each) => each.startsWith(way)) : entry.isDirectory();
    if (isEntered) shown.push(entryOf(name, true));
    if (!isEntered || wantsDirectories) shown.push(entryOf(name, false));
  }
  return shown;
}

function entryOf(name: string, isDirectory: boolean): object {
  return { name, isFile: () => !isDirectory, isDirectory: () => isDirectory, isSymbolicLink: () => false };
}

export function notUnicode(path: string): DrossError {
  return new DrossError('invalid_encoding', `It holds ${quotePath(path)}. ${NOT_UNICODE}`);
}
