// Lets a bundler drop a static method that only a package's users need.
//
// A bundler keeps or drops a class as a whole, so whatever throws a `DrossError` would also carry `fromSystem` and its
// table. A static method under the comment `// @detached` is therefore added by a declaration of its own:
//
//     export const DrossErrorBare = class DrossError { /* the other members */ };
//     export const DrossError = Object.defineProperties(DrossErrorBare, { fromSystem });
//
// Both are the same object. The package's entries export the second, and its other modules import the first unless
// they name the method. Within the class's own module the method may be absent, and is called with `?.`.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseAst } from 'rollup/parseAst';
import { renameBindings } from './class-bindings.js';

const MARK = '// @detached';
const BARE = 'Bare';

/** A rollup plugin. It works on the compiled modules. */
export const detach = {
  name: 'detach',
  transform(code, id) {
    const program = parseAst(code);
    const names = new Set(markedClasses(code).map(({ name }) => name));
    const bare = edit(code, [
      ...renameBindings(program, names, BARE).map(([position, text]) => [position, position, text]),
      ...program.body.flatMap((statement) => importEdits(code, id, statement)),
    ]);
    const splits = markedClasses(bare).flatMap((marked) => classEdits(bare, marked));
    return edit(bare, splits);
  },
};

/** Applies edits of the form `[start, end, text]`. */
function edit(code, edits) {
  return edits
    .toSorted(([a], [b]) => b - a)
    .reduce((edited, [start, end, text]) => edited.slice(0, start) + text + edited.slice(end), code);
}

/** The exported classes that have marked methods. The text of a method starts where the member before it ends. */
function markedClasses(code) {
  if (!code.includes(MARK)) return [];
  return parseAst(code).body.flatMap(({ type, declaration }) => {
    if (type !== 'ExportNamedDeclaration' || declaration?.type !== 'ClassDeclaration') return [];
    const { id, body, start, end } = declaration;
    const methods = body.body.flatMap((member, index) => {
      const from = body.body[index - 1]?.end ?? body.start + 1;
      if (!code.slice(from, member.start).includes(MARK)) return [];
      if (!member.static || member.kind !== 'method' || member.key.type !== 'Identifier')
        throw new Error(`Only a public static method of ${id.name} can be detached`);
      return [{ name: member.key.name, start: from, end: member.end }];
    });
    return methods.length === 0 ? [] : [{ name: id.name, start, end, methods }];
  });
}

function classEdits(code, { name, start, end, methods }) {
  const holder = `class {${methods.map((method) => code.slice(method.start, method.end)).join('')}\n}`;
  const keys = `{ ${methods.map((method) => method.name).join(', ')} }`;
  const attach = `(${keys}) => Object.defineProperties(${name}${BARE}, ${keys})`;
  return [
    [start, start, `const ${name}${BARE} = `],
    ...methods.map((method) => [method.start, method.end, '']),
    [end, end, `;\nexport const ${name} = (${attach})(Object.getOwnPropertyDescriptors(${holder}));`],
  ];
}

function importEdits(code, id, { type, source, specifiers }) {
  if (type !== 'ImportDeclaration' || !source.value.startsWith('.')) return [];
  return markedClasses(readFileSync(resolve(dirname(id), source.value), 'utf8'))
    .filter(({ methods }) => !methods.some(({ name }) => code.includes(name)))
    .flatMap(({ name }) =>
      specifiers
        .filter(({ imported }) => imported?.name === name)
        .map(({ start, end, local }) => [start, end, `${name}${BARE} as ${local.name}`]),
    );
}
