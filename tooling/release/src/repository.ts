// Checks on a clone, and so on what is committed.
import { root } from '@dross/checks/workspace';
import { deepStrictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { command } from './command.js';
import { createProject } from './project.js';
import { checkReadme } from './readme.js';
import type { Checks, Release } from './release.js';

export function repositoryChecks(release: Release): Checks {
  return {
    'The README runs after an install from git': async () => {
      const source = `git+${pathToFileURL(await clone(release, 'source')).href}`;
      checkReadme(await createProject(join(release.scratch, 'git'), [source]), 'dross/');
    },
    'A changeset bumps its package, and dependents only when their range requires': () =>
      tryChangesets(release),
  };
}

async function clone({ scratch }: Release, name: string): Promise<string> {
  await command(scratch, 'git', 'clone', '--quiet', root, name);
  return join(scratch, name);
}

async function tryChangesets(release: Release): Promise<void> {
  const folder = await clone(release, 'versions');
  const names = release.packages.map(({ shortName }) => shortName);
  const versionOf = (name: string): string =>
    (JSON.parse(readFileSync(join(folder, 'packages', name, 'package.json'), 'utf8')) as { version: string })
      .version;

  const bumpedBy = async (name: string, bump: string): Promise<string[]> => {
    const before = names.map(versionOf);
    writeFileSync(join(folder, '.changeset/trial.md'), `---\n'@dross/${name}': ${bump}\n---\n\nA trial.\n`);
    await command(folder, process.execPath, join(root, 'node_modules/@changesets/cli/bin.js'), 'version');
    return names.filter((each, index) => versionOf(each) !== before[index]);
  };

  // The first round also uses up the changesets that are pending.
  await bumpedBy('core-types', 'minor');
  deepStrictEqual(await bumpedBy('datetime', 'major'), ['datetime']);
  deepStrictEqual(await bumpedBy('core-types', 'patch'), ['core-types']);
  deepStrictEqual(await bumpedBy('core-types', 'major'), names);
}
