// Makes `npm install git+…` work, which installs only the root package: the six packages are built into its
// dist/node_modules, and dist/<name>.js re-exports each, so that users import `dross/<name>`.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, setUp } from './pnpm.js';

// pnpm too runs this script, on every install of the workspace, including the one below.
if (!/npm-cli\.js$/.test(process.env.npm_execpath ?? '')) process.exit(0);

// npm has filled node_modules in its own layout, which pnpm would stop to ask about.
rmSync(join(root, 'node_modules'), { recursive: true, force: true });
setUp('./packages/*');

const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });
for (const name of readdirSync(join(root, 'packages'))) {
  const source = join(root, 'packages', name);
  for (const part of ['package.json', 'README.md', 'dist']) {
    cpSync(join(source, part), join(dist, 'node_modules/@dross', name, part), { recursive: true });
  }
  const { exports } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  for (const subpath of Object.keys(exports).filter((key) => key !== './package.json')) {
    const entry = name + subpath.slice(1);
    mkdirSync(dirname(join(dist, entry)), { recursive: true });
    for (const extension of ['js', 'd.ts'])
      writeFileSync(join(dist, `${entry}.${extension}`), `export * from '@dross/${entry}';\n`);
  }
}
