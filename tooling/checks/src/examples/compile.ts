import { basename, join } from 'node:path';
import ts from 'typescript';
import { root } from '../workspace.js';
import type { Example } from './extract.js';
import { instrument } from './instrument.js';

const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
};

/** The example as JavaScript that checks its claims. */
export function compile({ name, code, isProgram }: Example): string {
  return ts.transpileModule(isProgram ? instrument(code) : code, {
    compilerOptions: { ...COMPILER_OPTIONS, module: ts.ModuleKind.ESNext, inlineSourceMap: true },
    fileName: `${name}.ts`,
  }).outputText;
}

/** Makes one program of the sources, and gives a function that tells the errors of one. */
export function typeChecker(sources: readonly string[]): (source: string) => string[] {
  const host = ts.createCompilerHost(COMPILER_OPTIONS);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const program = ts.createProgram(sources, COMPILER_OPTIONS, host);
  return (source) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(source))
      .map(({ file, start = 0, messageText }) => {
        const place =
          file && `${basename(file.fileName)}, line ${file.getLineAndCharacterOfPosition(start).line + 1}`;
        return `${place ?? 'options'}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
      });
}
