import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the repository. */
export const root = fileURLToPath(new URL('../../..', import.meta.url));

export interface Package {
  /** With its scope, as in `@dross/datetime`. */
  readonly name: string;
  readonly folder: string;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly entries: readonly Entry[];
}

export interface Entry {
  /** What users import. */
  readonly specifier: string;
  /** The path of its built declarations. */
  readonly types: string;
}

interface Manifest {
  readonly name: string;
  readonly dependencies: Package['dependencies'];
  readonly exports: Readonly<Record<string, string | { readonly types: string }>>;
}

/** The published packages. */
export function packages(): Package[] {
  return readdirSync(join(root, 'packages')).map((child) => {
    const folder = join(root, 'packages', child);
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    const { name, dependencies } = manifest;
    const entries = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
      typeof target === 'string'
        ? []
        : { specifier: name + subpath.slice(1), types: join(folder, target.types) },
    );
    return { name, folder, dependencies, entries };
  });
}

/** The entries that are meant for users, which are all but `/protocol`. */
export function publicEntries(): Entry[] {
  return packages()
    .flatMap(({ entries }) => entries)
    .filter(({ specifier }) => !specifier.endsWith('/protocol'));
}

/** The pages whose libraries are too heavy for the workspace. `pnpm check:release frameworks` runs their examples. */
const RELEASE_ONLY = ['docs/guides/ai-tools.md', 'docs/guides/testing.md'];

/** The pages whose examples run in the workspace, as paths from its root. */
export function testedPages(): string[] {
  return pages()
    .map((page) => relative(root, page).replaceAll(sep, '/'))
    .filter((page) => !RELEASE_ONLY.includes(page));
}

/** The path of every page of the documentation. */
export function pages(): string[] {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' });
  return [
    join(root, 'README.md'),
    join(root, 'CONTRIBUTING.md'),
    ...packages().map(({ folder }) => join(folder, 'README.md')),
    ...docs.filter((file) => file.endsWith('.md')).map((file) => join(root, 'docs', file)),
  ];
}
