// `npm start`: sets everything up, then runs the ledger example with the given arguments or on its sample.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, setUp } from './pnpm.js';

const ledger = join(root, 'tooling/examples/ledger');
const main = join(ledger, 'dist/main.js');

if (!existsSync(main)) console.error('Installing and building, which takes a minute the first time…');
setUp('@dross/example-ledger');

const given = process.argv.slice(2);
const args = given.length > 0 ? given : [join(ledger, 'sample.jsonl'), '--zone', 'Europe/Berlin'];
// npm moves to the project's root; paths are meant from where the user stood.
const { status } = spawnSync(process.execPath, [main, ...args], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
