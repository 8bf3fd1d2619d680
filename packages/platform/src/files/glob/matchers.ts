// Patterns for calls that meet paths one at a time, where `glob` has tinyglobby search for them.
import { posix, relative, sep } from 'node:path';
import type { Steps } from '../../disk/steps.js';
import { loadPicomatch } from '../libraries.js';
import { mask } from './mask.js';
import {
  inFull,
  isForDirectories,
  leadsOutside,
  withContents,
  withoutSlash,
  withSlashes,
} from './patterns.js';

/** Where and how patterns apply. */
export interface Scope {
  /** The full path where they start. */
  readonly directory: string;
  readonly hidden: boolean;
}

/** Judges a full path. */
export type PathTest = (path: string, isDirectory: boolean) => boolean;

/** Whether a full path matches any of the patterns, which are in the library's syntax. */
export function* matcherOf(
  patterns: readonly string[],
  { directory, hidden }: Scope,
): Steps<(path: string) => boolean> {
  if (patterns.length === 0) return () => false;
  const picomatch = yield* loadPicomatch();
  const compile = (some: string[]): ((path: string) => boolean) =>
    picomatch(some.map(mask), { dot: hidden, posix: true, nobrace: true });
  const inside = compile(patterns.filter((pattern) => !leadsOutside(pattern)));
  const outside = compile(patterns.filter(leadsOutside).map((pattern) => inFull(pattern, directory)));
  const start = mask(directory);
  return (path) => inside(withSlashes(wayFrom(start, mask(path)))) || outside(withSlashes(mask(path)));
}

/** Whether `ignore` leaves a path out, or a directory above it. */
export function* ignorerOf(ignore: readonly string[], scope: Scope): Steps<PathTest> {
  const matcher = (some: readonly string[]): ReturnType<typeof matcherOf> =>
    matcherOf(withContents(some.map(withoutSlash).filter(Boolean)), scope);
  const ignoresDirectory = yield* matcher(ignore);
  const ignoresFile = yield* matcher(ignore.filter((pattern) => !isForDirectories(pattern)));
  return (path, isDirectory) => (isDirectory ? ignoresDirectory(path) : ignoresFile(path));
}

/** The patterns of the directories on the way to a match, such as `a` and `a/b?` for `a/b?/c`. */
export function waysTo(pattern: string): string[] {
  const parts = pattern.split('/');
  // A group that holds a slash cannot be cut there, and may stand for any depth.
  const open = parts.findIndex((part) => part.split(/(?<!\\)\(/).length > part.split(/(?<!\\)\)/).length);
  if (open >= 0) parts.splice(open, Infinity, '**');
  if (parts.at(-1) !== '**') parts.pop();
  return parts.map((_, index) => posix.join(...parts.slice(0, index + 1)));
}

/** `relative`, which is slow, for a path that was reached from `start`. */
export function wayFrom(start: string, path: string): string {
  return path.startsWith(start + sep) ? path.slice(start.length + 1) : relative(start, path);
}
