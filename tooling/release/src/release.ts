import { type Package, packages, root } from '@dross/checks/workspace';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { command } from './command.js';
import { createProject } from './project.js';

/** A check throws if it fails. It may give a remark for the report, such as a version. */
export type Checks = Readonly<Record<string, () => Promise<string | undefined> | Promise<void>>>;

/** The packed packages, and a folder outside the checkout in which to try them. */
export interface Release {
  readonly scratch: string;
  readonly packages: readonly Packed[];
  /** A new project with all six tarballs installed. */
  installAll(name: string): Promise<string>;
}

export interface Packed extends Package {
  /** Without the scope. */
  readonly shortName: string;
  readonly tarball: string;
}

export async function pack(scratch: string): Promise<Release> {
  const folder = join(scratch, 'tarballs');
  await command(root, 'npm', 'run', 'tarballs', '--', folder);
  const packed = packages().map((each) => {
    const shortName = basename(each.folder);
    const file = readdirSync(folder).find((name) => name.startsWith(`dross-${shortName}-`));
    if (file === undefined) throw new Error(`No tarball was made for ${each.name}`);
    return { ...each, shortName, tarball: join(folder, file) };
  });
  const tarballs = packed.map(({ tarball }) => tarball);
  return { scratch, packages: packed, installAll: (name) => createProject(join(scratch, name), tarballs) };
}
