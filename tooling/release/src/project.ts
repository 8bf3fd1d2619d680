import { root } from '@dross/checks/workspace';
import { strictEqual } from 'node:assert';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from './command.js';

const STRICT = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: false,
  types: [],
  target: 'ES2022',
  lib: ['ES2022', 'DOM'],
  module: 'NodeNext',
};

/** Makes a user's project in `folder`, and has npm install `sources` into it. */
export async function createProject(folder: string, sources: readonly string[]): Promise<string> {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await command(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...sources);
  return folder;
}

/**
 * Compiles the named programs of the smoke folder inside a project, as ES modules or CommonJS. Gives the path of a
 * script that runs them all, and then prints `passed`.
 */
export async function compileSmoke(
  project: string,
  names: readonly string[],
  type: 'module' | 'commonjs' = 'module',
): Promise<string> {
  const folder = join(project, type);
  for (const name of ['expect', ...names]) {
    cpSync(join(root, 'tooling/release/src/smoke', `${name}.ts`), join(folder, `${name}.ts`));
  }
  const main = [
    ...names.map((name, index) => `import { smoke as smoke${index} } from './${name}.js';`),
    `void Promise.resolve()${names.map((_, index) => `.then(smoke${index})`).join('')}`,
    `.then(() => console.log('passed'));`,
  ];
  writeFileSync(join(folder, 'main.ts'), main.join('\n'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: STRICT }));
  await command(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
  return join(folder, 'main.js');
}

/** Runs a compiled smoke script with the given runtime and its arguments. */
export async function runSmoke(script: string, runtime = process.execPath, ...args: string[]): Promise<void> {
  strictEqual((await command(join(script, '..'), runtime, ...args, script)).trim(), 'passed');
}
