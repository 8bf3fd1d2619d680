#!/usr/bin/env node
// Builds the package in the working directory, in two forms.
//
// Bundlers get tsc's output as it is, in dist/modules, and drop the modules that a program does not reach. Node gets
// those modules joined, because Node 20 takes over a millisecond to load each: one file for each entry in `exports`
// and for each further module named as an argument, plus the code that they share.
//
// `--embed MODULE` gives `embedded/source` the text of that module as a script. `--embed-for-bundlers MODULE` does so
// only in dist/modules, and adds every dross class to the script.
import { spawnSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { rollup } from 'rollup';
import { ascii } from './ascii.js';
import { classTable, scriptOf } from './embed.js';

const { values, positionals } = parseArgs({
  options: { embed: { type: 'string' }, 'embed-for-bundlers': { type: 'string' } },
  allowPositionals: true,
});
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap((entry) =>
  entry.default ? basename(entry.default, '.js') : [],
);

// `dist` is replaced only when all is done, so that a failed build leaves the last one usable.
const output = '.dist';
const compiledFile = (name) => resolve(output, 'modules', `${name}.js`);

rmSync(output, { recursive: true, force: true });
compile();
if (values.embed) await embed([values.embed], {});
await join([...entries, ...positionals]);
if (values['embed-for-bundlers']) {
  const table = await classTable(compiledFile('embedded/classes'), compiledFile('index'));
  await embed([values['embed-for-bundlers'], 'embedded/classes'], table);
}
rmSync('dist', { recursive: true, force: true });
renameSync(output, 'dist');

/** This is also the type check of the package's source. */
function compile() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // More room for new objects saves about a tenth of the time.
  const room = '--max-semi-space-size=64';
  const folders = ['--outDir', `${output}/modules`, '--declarationDir', output];
  const { status } = spawnSync(process.execPath, [room, tsc, ...folders], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Writes the named modules into `embedded/source`, as the text of one script. */
async function embed(names, replacements) {
  const source = compiledFile('embedded/source');
  const entry = names.map((name) => `export * from ${JSON.stringify(compiledFile(name))};`).join('\n');
  const script = await scriptOf(entry, {
    ...replacements,
    [source]: 'export const embeddedSource = ownSource;',
  });
  writeFileSync(source, `export const embeddedSource = ${JSON.stringify(script)};\n`);
}

async function join(names) {
  const bundle = await rollup({
    input: names.map(compiledFile),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    plugins: [ascii],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  await bundle.write({
    dir: output,
    ...(entries.includes('protocol')
      ? { manualChunks: chunkOf, chunkFileNames: '[name].js' }
      : { chunkFileNames: 'shared.js' }),
    hoistTransitiveImports: false,
    // A thread loads a dross type by its name from the file that defines it.
    minifyInternalExports: false,
  });
}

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
