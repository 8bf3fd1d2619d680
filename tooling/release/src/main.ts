// pnpm check:release [tarballs] [repository] [runtimes] [windows] [setups] [size] [frameworks] [databases] [queue]
import { Stopwatch } from '@dross/diagnostics';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { databaseChecks } from './databases/checks.js';
import { frameworkChecks } from './frameworks/checks.js';
import { queueChecks } from './queue/checks.js';
import { type Checks, pack, type Release } from './release.js';
import { repositoryChecks } from './repository.js';
import { runtimeChecks } from './runtimes.js';
import { setupChecks } from './setups.js';
import { sizeChecks } from './size.js';
import { tarballChecks } from './tarballs.js';
import { windowsChecks } from './windows/windows.js';

const GROUPS: Readonly<Record<string, () => Checks | Promise<Checks>>> = {
  tarballs: async () => tarballChecks(await packed()),
  repository: async () => repositoryChecks(await packed()),
  runtimes: async () => runtimeChecks(await packed()),
  windows: async () => windowsChecks(await packed()),
  setups: async () => setupChecks(await packed()),
  size: async () => sizeChecks(await packed()),
  frameworks: async () => frameworkChecks(await packed()),
  databases: async () => databaseChecks(await packed()),
  queue: () => queueChecks(scratch),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = chosen.find((group) => !Object.hasOwn(GROUPS, group));
if (unknown !== undefined) {
  console.error(`There is no group "${unknown}". Choose from ${Object.keys(GROUPS).join(', ')}.`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'dross-release-'));
let release: Promise<Release> | undefined;
const packed = (): Promise<Release> => (release ??= pack(scratch));

const groups = await Promise.all(chosen.map(async (group) => GROUPS[group]!()));
for (const [name, check] of groups.flatMap((checks) => Object.entries(checks))) {
  const stopwatch = Stopwatch.startNew();
  try {
    const remark = await check();
    console.log(`ok    ${name}${remark ? `: ${remark}` : ''} (${stopwatch.elapsed.humanize()})`);
  } catch (error) {
    console.log(`FAIL  ${name}\n${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = 1;
  }
}

if (process.exitCode) console.log(`The projects are kept in ${scratch}`);
else rmSync(scratch, { recursive: true, force: true });
