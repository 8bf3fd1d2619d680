// Node 20 takes over a millisecond to load each module, and ten to read date-fns's package.json. So what tsc emits
// is joined into three files, with the few calendar functions of date-fns that the main entry calls. That halves
// the cold import. Plain `tsc` gives a package that works the same.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const modules = 'node_modules/.cache/modules';
const pathOf = (specifier) => fileURLToPath(import.meta.resolve(specifier));
const license = readFileSync(new URL('LICENSE.md', import.meta.resolve('date-fns/package.json')), 'utf8');

/** The bridge must share the installed date-fns, and its default options, with the program that uses it. */
const isIncluded = (specifier, importer) =>
  specifier.startsWith('date-fns/') && !/[\\/]bridge[\\/]\w+\.js$/.test(importer);

export default {
  input: [`${modules}/index.js`, `${modules}/date-fns.js`],
  external: (specifier, importer) =>
    /^(@dross\/|date-fns)/.test(specifier) && !isIncluded(specifier, importer),
  plugins: [
    {
      name: 'date-fns',
      resolveId: (specifier) => (specifier.startsWith('date-fns/') ? pathOf(specifier) : null),
    },
  ],
  output: {
    dir: 'dist',
    chunkFileNames: 'shared.js',
    footer: ({ isEntry }) => (isEntry ? '' : `/*! This file includes parts of date-fns.\n\n${license}*/`),
    hoistTransitiveImports: false,
    // Another thread loads DateTime and TimeZone by name from the file that defines them.
    minifyInternalExports: false,
  },
};
