// Turns compiled modules into the text of a script, for code that must run on a thread which cannot import it.
import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const TYPE = Symbol.for('dross.type');

/**
 * The text of a function `(require, ownSource) => exports` that holds `entry` with all that it imports, and
 * requires only Node's modules. `replacements` gives other contents to some modules, by their absolute paths.
 */
export async function scriptOf(entry, replacements) {
  const { metafile, outputFiles, warnings } = await build({
    stdin: { contents: entry, resolveDir: process.cwd() },
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    minify: true,
    keepNames: true,
    // Node prints the line of an uncaught error.
    lineLimit: 200,
    metafile: true,
    define: { 'import.meta.url': '"dross:embedded"' },
    write: false,
    plugins: [replacing(replacements)],
  });
  if (warnings.length > 0) throw new Error(warnings[0].text);
  return `(function (require, ownSource) {'use strict'; const module = {};\n${outputFiles[0].text}${licencesOf(metafile)}\nreturn module.exports; })`;
}

/** The licence of each outside library that the script holds, as comments. */
function licencesOf({ outputs }) {
  const files = Object.entries(Object.values(outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput > 0,
  );
  const folders = new Set(
    files.flatMap(([path]) => /.*node_modules\/(?:@[^/]+\/)?[^./][^/]*(?=\/)/.exec(path) ?? []),
  );
  const licences = [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `/* ${folder.split('node_modules/').at(-1)}: ${readFileSync(resolve(folder, file), 'utf8')} */`;
  });
  return licences.join('\n');
}

function replacing(replacements) {
  return {
    name: 'replace',
    setup({ onLoad, onResolve }) {
      onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path, namespace: 'virtual' }));
      // What a package loads on demand, such as the library behind `Files.glob`, no class needs.
      onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined));
      onLoad({ filter: /./ }, ({ path }) =>
        path in replacements ? { contents: replacements[path], resolveDir: process.cwd() } : undefined,
      );
    },
  };
}

/**
 * Replacements that make the module at `path` give the dross classes of the package that is being built, whose
 * compiled entry is `index`, and of every dross package in its manifest. A package runs on first use.
 */
export async function classTable(path, index) {
  const { name: own, dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const require = createRequire(resolve('package.json'));
  const others = Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => name.startsWith('@dross/') && name !== '@dross/config',
  );
  const entriesOf = (name) =>
    Object.keys(require(`${name}/package.json`).exports)
      .filter((key) => key !== './package.json')
      .map((key) => [name, name + key.slice(1)]);
  const entries = [
    [own, index],
    // It comes first because it is small, and loaded already.
    ['@dross/core-types', '@dross/core-types/protocol'],
    ...others.flatMap(entriesOf),
  ];
  const replacements = {};
  const loaders = new Map();
  for (const [number, [packageName, entry]] of entries.entries()) {
    const names = Object.entries(await import(pathToFileURL(require.resolve(entry)).href))
      .filter(([name, value]) => value?.[TYPE]?.packageName === packageName && value[TYPE].name === name)
      .map(([name]) => name)
      .filter((name) => !loaders.has(`${packageName} ${name}`));
    replacements[`virtual:${number}`] = `export { ${names.join()} } from ${JSON.stringify(entry)};`;
    for (const name of names) loaders.set(`${packageName} ${name}`, `require('virtual:${number}').${name}`);
  }
  const cases = [...loaders].map(([key, loader]) => `case '${key}': return ${loader};`);
  replacements[path] =
    `export function embeddedClass(packageName, name) { switch (packageName + ' ' + name) { ${cases.join(' ')} } }`;
  return replacements;
}
