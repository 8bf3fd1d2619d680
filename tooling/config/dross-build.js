#!/usr/bin/env node
// Builds the package in the working directory: one JavaScript file for each entry in its `exports` and for each
// further module named as an argument, plus the code that they share.
//
// tsc does the compiling. Its output is then joined, because Node 20 takes over a millisecond to load each module,
// which would triple the time to import a package.
//
// `--embed MODULE` gives `embedded/source` the text of that module as a script. If the main entry has a `module`
// condition, which bundlers follow and Node does not, the text goes only into that file, with every dross class.
import { spawnSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { rollup } from 'rollup';
import { ascii } from './ascii.js';
import { detach } from './detach.js';
import { classTable, scriptOf } from './embed.js';
import { pure } from './pure.js';

const { values, positionals } = parseArgs({ options: { embed: { type: 'string' } }, allowPositionals: true });

const work = 'node_modules/.cache/dross-build';
const modules = `${work}/modules`;
const output = `${work}/dist`;

rmSync(work, { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const compiled = spawnSync(process.execPath, [tsc, '--outDir', modules, '--declarationDir', output], {
  stdio: 'inherit',
});
if (compiled.status !== 0) process.exit(compiled.status ?? 1);

// The build imports compiled modules, and Node looks no further than node_modules for their type.
writeFileSync(`${modules}/package.json`, '{ "type": "module", "sideEffects": false }');

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((entry) =>
  entry.default ? basename(entry.default, '.js') : [],
);
const forBundlers = exports['.'].module;
const compiledFile = (name) => resolve(modules, `${name}.js`);

/** Joins the named modules. `script` is what `embedded/source` then exports. */
function join(names, script) {
  const embed = (id) =>
    id === compiledFile('embedded/source')
      ? `export const embeddedSource = ${JSON.stringify(script)};`
      : null;
  return rollup({
    input: names.map(compiledFile),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    plugins: [script !== undefined && { name: 'embed', load: embed }, detach, pure, ascii],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
}

async function embeddedScript(name) {
  const source = { [compiledFile('embedded/source')]: 'export const embeddedSource = ownSource;' };
  const entry = `export * from ${JSON.stringify(compiledFile(name))};`;
  if (forBundlers === undefined) return scriptOf(entry, source);
  const classes = compiledFile('embedded/classes');
  const table = await classTable(classes, compiledFile('index'));
  return scriptOf(`${entry} export * from ${JSON.stringify(classes)};`, { ...source, ...table });
}

const script = values.embed === undefined ? undefined : await embeddedScript(values.embed);
if (forBundlers !== undefined) {
  await (await join(['index'], script)).write({ file: `${output}/${basename(forBundlers)}` });
}
const bundle = await join([...entries, ...positionals], forBundlers === undefined ? script : undefined);

/**
 * Left alone, rollup makes a file for each set of entries that share code, so every further entry would slow the
 * import of the main one. Core-types gets two: what `/protocol` needs, and the rest of what the main entry needs.
 */
function chunkOf(id, { getModuleInfo }) {
  const isNeededBy = (entry) => {
    const needed = new Set(getModuleInfo(compiledFile(entry)).importedIds);
    for (const module of needed)
      getModuleInfo(module).importedIds.forEach((imported) => needed.add(imported));
    return needed.has(id);
  };
  return isNeededBy('protocol') ? 'shared' : isNeededBy('index') ? 'main' : undefined;
}

await bundle.write({
  dir: output,
  ...(entries.includes('protocol')
    ? { manualChunks: chunkOf, chunkFileNames: '[name].js' }
    : { chunkFileNames: 'shared.js' }),
  hoistTransitiveImports: false,
  // A thread loads a dross type by its name from the file that defines it.
  minifyInternalExports: false,
});

rmSync('dist', { recursive: true, force: true });
renameSync(output, 'dist');
