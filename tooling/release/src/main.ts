// pnpm check:release [tarballs] [repository] [runtimes]
import { Stopwatch } from '@dross/diagnostics';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Checks, pack, type Release } from './release.js';
import { repositoryChecks } from './repository.js';
import { runtimeChecks } from './runtimes.js';
import { tarballChecks } from './tarballs.js';

const GROUPS: Readonly<Record<string, (release: Release) => Checks>> = {
  tarballs: tarballChecks,
  repository: repositoryChecks,
  runtimes: runtimeChecks,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = chosen.find((group) => !Object.hasOwn(GROUPS, group));
if (unknown !== undefined) {
  console.error(`There is no group "${unknown}". Choose from ${Object.keys(GROUPS).join(', ')}.`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'dross-release-'));
const release = await pack(scratch);
for (const [name, check] of chosen.flatMap((group) => Object.entries(GROUPS[group]!(release)))) {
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
