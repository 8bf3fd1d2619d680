// What `copy` and `move` check before they change anything.
import { checkBoolean, checkOptions, checkSignal, DrossError, invalid } from '@dross/core-types/protocol';
import type { Stats } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { stopIfCancelled } from '../../disk/cancel.js';
import { pathText, quotePath } from '../../disk/path-text.js';
import { type Steps, tolerate } from '../../disk/steps.js';
import { lstat, type RawPath, realpath } from '../../disk/system.js';
import { locate, withoutFinalSeparators } from '../remove.js';
import { isSame } from '../../disk/entries.js';
import type { TransferOptions } from './types.js';

/** A path, and what is there. A link stands for itself. */
export interface End<Path extends RawPath = RawPath> {
  readonly path: Path;
  readonly stats: Stats;
}

export const quote = (path: RawPath): string => quotePath(path.toString());

interface Arguments {
  readonly to: string;
  readonly overwrite: boolean;
  readonly signal: AbortSignal | undefined;
}

export function readArguments(
  target: unknown,
  options: TransferOptions = {},
  further: readonly string[] = [],
): Arguments {
  checkOptions(options, ['overwrite', 'signal', ...further], { force: 'overwrite' });
  const { overwrite = false, signal } = options;
  checkBoolean('overwrite', overwrite);
  const to = pathText(target);
  if (to === '') throw invalid('The target must name something', to);
  stopIfCancelled(checkSignal(signal));
  return { to, overwrite, signal };
}

export function* look<Path extends RawPath>(path: Path): Steps<End<Path> | undefined> {
  const stats = yield* tolerate(lstat(path), ['ENOENT']);
  return stats && { path, stats };
}

export function taken(path: RawPath): DrossError {
  const remedy = 'Give the full new name, or pass { overwrite: true } to replace it';
  return new DrossError('already_exists', `${quote(path)} already exists. ${remedy}`);
}

export function* checkTarget(source: End<string>, to: string, existing: End | undefined): Steps<void> {
  const isTree = source.stats.isDirectory();
  if (!isTree && withoutFinalSeparators(to) !== to) {
    const problem = 'ends in a separator, so it is a directory. Name the file in it';
    throw new DrossError('is_a_directory', `The target ${quote(to)} ${problem}`);
  }
  const location = yield* tolerate(existing?.stats.isDirectory() ? locateDirectory(to) : locate(to), [
    'ENOENT',
  ]);
  if (location === undefined) {
    const remedy = 'Create it first, with Files.createDirectory';
    throw new DrossError('file_not_found', `There is no directory ${quote(dirname(to))}. ${remedy}`);
  }
  if (isTree && holds(yield* realpath(source.path), location))
    throw new DrossError(
      'invalid_argument',
      `The target ${quote(to)} is that directory itself, or inside it`,
    );
}

/** The real path of a directory that was just seen, even if another move has set it aside since. */
export function* locateDirectory(path: string): Steps<string> {
  return (yield* tolerate(realpath(path), ['ENOENT'])) ?? (yield* locate(path));
}

/** Whether `inner` is `outer` or below it. Both are real paths. */
export function holds(outer: string, inner: string): boolean {
  const way = relative(outer, inner);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

export function* checkReplacement(source: End, target: End, overwrite: boolean): Steps<void> {
  // A link put in place of the file that it leads to would be all that is left. Two links may well lead to one file.
  const followLinks = source.stats.isSymbolicLink() !== target.stats.isSymbolicLink();
  const [from, to] = [quote(source.path), quote(target.path)];
  if (yield* isSame(source.path, target.path, followLinks))
    throw new DrossError('invalid_argument', `${from} and ${to} are the same file`);
  if (!overwrite) throw taken(target.path);
  if (source.stats.isDirectory() === target.stats.isDirectory()) return;
  throw target.stats.isDirectory()
    ? new DrossError('is_a_directory', `${to} is a directory, which only a directory can replace`)
    : new DrossError('not_a_directory', `${to} is a file or a link, which a directory cannot replace`);
}
