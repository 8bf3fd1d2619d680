import { root } from '@dross/checks/workspace';
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { command } from './command.js';
import { compileSmoke, createProject, runSmoke } from './project.js';
import { checkReadme } from './readme.js';
import type { Checks, Packed, Release } from './release.js';

export function tarballChecks(release: Release): Checks {
  const checks = release.packages.flatMap((packed) => [
    [`${packed.name} passes publint and are-the-types-wrong`, () => lint(packed)] as const,
    [
      `${packed.name} installs alone, for import, require and strict types`,
      () => useAlone(release, packed),
    ] as const,
  ]);
  return {
    ...Object.fromEntries(checks),
    'The README runs from the tarballs': async () => checkReadme(await release.installAll('readme')),
    'Values pass between copies of core-types': () => useCopies(release),
  };
}

async function lint({ tarball }: Packed): Promise<void> {
  const folder = join(root, 'tooling/release');
  const tool = (name: string): string => join(folder, 'node_modules/.bin', name);
  await command(folder, tool('publint'), 'run', tarball, '--strict');
  // The packages are ES modules, which `require` loads on every supported Node. `useAlone` shows that it does.
  await command(folder, tool('attw'), tarball, '--ignore-rules', 'cjs-resolves-to-esm');
}

async function useAlone({ scratch, packages }: Release, packed: Packed): Promise<void> {
  const needed = packages.filter((other) => other === packed || other.name in packed.dependencies);
  const project = await createProject(
    join(scratch, packed.shortName),
    needed.map(({ tarball }) => tarball),
  );
  const scope = join(project, 'node_modules/@dross');
  deepStrictEqual(new Set(readdirSync(scope)), new Set(['core-types', packed.shortName]));
  checkContent(join(scope, packed.shortName));
  for (const type of ['module', 'commonjs'] as const) {
    await runSmoke(await compileSmoke(project, [packed.shortName], type));
  }
}

function checkContent(folder: string): void {
  const top = readdirSync(folder).filter((name) => name !== 'CHANGELOG.md');
  deepStrictEqual(top.sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
  for (const file of readdirSync(join(folder, 'dist'), { recursive: true, encoding: 'utf8' })) {
    ok(!/\.test\.|fixtures/.test(file), `The tarball holds ${file}`);
  }
}

/** Gives each upper package a core-types of its own, as npm does when versions differ. */
async function useCopies(release: Release): Promise<void> {
  const project = await release.installAll('copies');
  const scope = join(project, 'node_modules/@dross');
  for (const { shortName } of release.packages.filter(({ shortName }) => shortName !== 'core-types')) {
    const copy = join(scope, shortName, 'node_modules/@dross/core-types');
    cpSync(join(scope, 'core-types'), copy, { recursive: true });
    await command(copy, 'npm', 'pkg', 'set', `version=0.0.0-${shortName}`);
  }
  const isShared = `require('@dross/core-types').TimeSpan === require('@dross/datetime').TimeSpan`;
  strictEqual((await command(project, process.execPath, '-p', isShared)).trim(), 'false');
  await runSmoke(await compileSmoke(project, ['together']));
}
