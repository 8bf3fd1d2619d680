// pnpm bench [package] [part of a workload's name]
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { HEADER } from './report.js';

const PACKAGES = ['core-types', 'datetime', 'platform', 'diagnostics', 'threading', 'process', 'ledger'];
const [only, filter = ''] = process.argv.slice(2);

if (only !== undefined && !PACKAGES.includes(only)) {
  console.error(`There is no package "${only}". Choose from ${PACKAGES.join(', ')}.`);
  process.exit(2);
}

console.log(
  `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model ?? 'a CPU'}\n`,
);
console.log(HEADER);

// Each suite gets a process of its own, so that none inherits another's heap or compiled code.
const runner = fileURLToPath(new URL('run-suite.js', import.meta.url));
for (const name of only === undefined ? PACKAGES : [only]) {
  execFileSync(process.execPath, [runner, name, filter], { stdio: 'inherit' });
}
