import { checkExamples } from '@dross/checks/examples';
import { root } from '@dross/checks/workspace';
import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createProject } from '../project.js';
import type { Release } from '../release.js';

/** Installs the packages and `libraries` in a new project, and there type-checks and runs the examples of a page. */
export async function checkGuide(
  release: Release,
  page: string,
  libraries: readonly string[],
): Promise<string> {
  return checkMarkdown(
    await installWith(release, `guide-${basename(page, '.md')}`, libraries),
    readPage(page),
  );
}

/** A new project with all six tarballs and the libraries. */
export function installWith(
  { scratch, packages }: Release,
  name: string,
  libraries: readonly string[],
): Promise<string> {
  return createProject(join(scratch, name), [...packages.map(({ tarball }) => tarball), ...libraries]);
}

/** `page` is a path from the root of the repository. */
export function readPage(page: string): string {
  return readFileSync(join(root, page), 'utf8');
}

/** Type-checks and runs the examples in a project, and gives a remark with their number. */
export function checkMarkdown(project: string, markdown: string): string {
  const { programs, problems } = checkExamples(markdown, join(project, 'node_modules'));
  ok(programs > 0, 'The page has no example');
  deepStrictEqual(problems, []);
  return programs === 1 ? '1 example' : `${programs} examples`;
}
