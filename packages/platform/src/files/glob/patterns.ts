// What is done to patterns before tinyglobby sees them.
import { invalid } from '@dross/core-types/protocol';
import { isAbsolute, posix, sep } from 'node:path';
import type { Steps } from '../../disk/steps.js';
import { expandBraces } from './braces.js';
import { escapeGlob, startOf, toLibrarySyntax } from './syntax.js';

/** In the library's syntax, normalized, and without braces. */
export interface Patterns {
  readonly wanted: readonly string[];
  readonly ignore: readonly string[];
}

export const isForDirectories = (pattern: string): boolean => pattern.endsWith('/');
export const withoutSlash = (pattern: string): string => pattern.replace(/\/+$/, '');
export const withSlashes = (path: string): string => withoutSlash(path.replaceAll(sep, '/'));

/** `!(a|b)` is a wildcard. */
const isNegated = (pattern: string): boolean => /^!(?!\()/.test(pattern);

export function* readPatterns(wanted: unknown, unwanted: unknown, hidden: boolean): Steps<Patterns> {
  const [all, ignore] = [listOf(wanted), listOf(unwanted)];
  // The library would drop it without a word.
  const exception = ignore.find(isNegated);
  if (exception !== undefined)
    throw invalid(
      'A pattern of ignore must not start with "!"',
      exception,
      'Find those files in a second call',
    );
  ignore.push(...all.filter(isNegated).map((pattern) => pattern.slice(1)));
  return {
    wanted: yield* translate(
      all.filter((pattern) => !isNegated(pattern)),
      hidden,
    ),
    ignore: yield* translate(ignore.filter(Boolean).map(belowStart), hidden),
  };
}

/** The directory where the search starts is not among those that this leaves out. */
const belowStart = (pattern: string): string => (pattern === '**/' ? '**/*/' : pattern);

function* translate(patterns: readonly string[], hidden: boolean): Steps<string[]> {
  return (yield* expandBraces(patterns)).map((pattern) => posix.normalize(toLibrarySyntax(pattern, hidden)));
}

function listOf(input: unknown): string[] {
  return (Array.isArray(input) ? Array.from<unknown>(input) : [input]).map((pattern) => {
    if (typeof pattern === 'string' && /^[^\0]{1,10000}$/.test(pattern)) return pattern;
    throw invalid(
      'A pattern must be text of 1 to 10,000 characters without NUL, such as "src/*.ts"',
      pattern,
    );
  });
}

/** On Windows, `isAbsolute` takes the backslash of an escape for a root. */
export function isFull(pattern: string): boolean {
  return !pattern.startsWith('\\') && isAbsolute(pattern);
}

export function inFull(pattern: string, directory: string): string {
  return isFull(pattern) ? pattern : posix.join(toLibrarySyntax(escapeGlob(directory)), pattern);
}

export function leadsOutside(pattern: string): boolean {
  return isFull(pattern) || /^\.\.(?:\/|$)/.test(pattern);
}

/**
 * The same patterns as full paths. The library matches a file by its way from the directory, so a pattern that
 * starts above that would miss all that is inside it, and `**` in `ignore` would miss all that is outside.
 */
export function fromRoot({ wanted, ignore }: Patterns, directory: string): Patterns {
  const full = (pattern: string): string => inFull(pattern, directory);
  const starts = new Set(['.', ...wanted.filter(leadsOutside).map(startOf)].map(full));
  const everywhere = (pattern: string): string[] => [...starts].map((start) => posix.join(start, pattern));
  return {
    wanted: wanted.map(full),
    ignore: ignore.flatMap((pattern) => (pattern.startsWith('**/') ? everywhere(pattern) : full(pattern))),
  };
}

/** The library does not ask whether it should leave out the directory in which it starts, or one above that. */
export function withContents(ignore: readonly string[]): string[] {
  return ignore.flatMap((pattern) => [pattern, posix.join(pattern, '**/*')]);
}
