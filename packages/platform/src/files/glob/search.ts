import { parse, resolve } from 'node:path';
import { probe } from '../../disk/probe.js';
import { step, type Steps } from '../../disk/steps.js';
import { together } from '../../disk/together.js';
import { loadTinyglobby } from '../libraries.js';
import { mask, unmask } from './mask.js';
import { ignorerOf, wayFrom } from './matchers.js';
import {
  fromRoot,
  isForDirectories,
  leadsOutside,
  type Patterns,
  withContents,
  withoutSlash,
  withSlashes,
} from './patterns.js';
import { readersFor } from './readers.js';
import { startOf, unescaped } from './syntax.js';

export interface Search extends Patterns {
  /** The full path where the patterns start. */
  readonly directory: string;
  readonly hidden: boolean;
  readonly signal: AbortSignal | undefined;
}

interface Plan extends Search {
  /** Whether the patterns are full paths. */
  readonly isFromRoot: boolean;
  /** Whether a directory is ignored, by its full and masked path. */
  readonly ignores: (directory: string) => boolean;
}

/** All that matches, as full paths or as ways from the directory. One may be there more than once. */
export function* search(job: Search): Steps<string[]> {
  const isFromRoot = job.wanted.some(leadsOutside);
  const placed = isFromRoot ? { ...job, ...fromRoot(job, job.directory) } : job;
  // The library's own `ignore` cannot tell a directory from a file, so its matcher is asked directly.
  const ignores = yield* ignorerOf(placed.ignore.filter(isForDirectories), placed);
  const plan = { ...placed, isFromRoot, ignores: (directory: string) => ignores(directory, true) };
  // Patterns that start in different places are kept apart. Together, the library would read all that lies between,
  // and the wildcards of one would lead through a link that another spells out.
  const groups = new Map<string, string[]>();
  for (const pattern of plan.wanted) {
    const key = `${isForDirectories(pattern)} ${startOf(withoutSlash(pattern))}`;
    if (groups.get(key)?.push(pattern) === undefined) groups.set(key, [pattern]);
  }
  const found = yield* together([...groups.values()], (group) => searchGroup(group, plan));
  return found.length === 1 ? found[0]! : found.flat();
}

function* searchGroup(group: readonly string[], plan: Plan): Steps<string[]> {
  const { isFromRoot, ignores, signal } = plan;
  const library = yield* loadTinyglobby();
  const cwd = mask(isFromRoot ? parse(plan.directory).root : plan.directory);
  const wantsDirectories = isForDirectories(group[0]!);
  const patterns = group.map(withoutSlash).map(mask);
  const depth = patterns.reduce((deepest, pattern) => Math.max(deepest, depthOf(pattern)), 0);
  // The library would also read a directory that the last part of a pattern matches.
  const isTooDeep = (directory: string): boolean => {
    if (depth === Infinity) return false;
    const way = withSlashes(isFromRoot ? directory : wayFrom(cwd, directory));
    return way !== '' && way.split('/').length >= depth;
  };
  const skips = (directory: string): boolean =>
    signal?.aborted === true || isTooDeep(directory) || ignores(directory);
  const ways = patterns.map((pattern) => resolve(cwd, unescaped(pattern)));
  const extensions = [...new Set(patterns.map(extensionOf))];
  const failures: unknown[] = [];
  const settings = {
    cwd,
    ignore: withContents(plan.ignore.filter((pattern) => !isForDirectories(pattern))).map(mask),
    dot: plan.hidden,
    absolute: isFromRoot,
    braceExpansion: false,
    expandDirectories: false,
    fs: readersFor({ ways, extensions, wantsDirectories, skips, failures }),
  };
  const found = yield* step({
    sync: () => library.globSync(patterns, settings),
    async: () => library.glob(patterns, settings),
  });
  if (failures.length > 0) throw failures[0];
  if (!wantsDirectories) return found.map(unmask);
  // No listing shows the directory where the patterns start.
  if (patterns.includes('.')) found.push('.');
  const candidates = found.filter((way) => !ignores(resolve(cwd, way))).map(unmask);
  const stats = yield* together(candidates, (way) => probe(resolve(plan.directory, way)));
  return candidates.filter((_, index) => stats[index]?.isDirectory());
}

/** What the name of each match ends with, as far as that is plain to see. */
function extensionOf(pattern: string): string {
  return /\.\w+$/.exec(pattern)?.[0] ?? '';
}

/** The most parts that a match can have. A group may repeat a slash. */
function depthOf(pattern: string): number {
  return /\*\*|[!+*]\(.*\//.test(pattern) ? Infinity : pattern.split('/').length;
}
