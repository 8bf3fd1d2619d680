import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { root } from '../workspace.js';
import { type Example, extractExamples } from './extract.js';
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

export interface Outcome {
  /** How many programs the page holds. */
  readonly programs: number;
  readonly problems: readonly string[];
}

/** Type-checks and runs the examples of a page, which import their packages from the folder `nodeModules`. */
export function checkExamples(markdown: string, nodeModules: string): Outcome {
  const examples = extractExamples(markdown);
  const programs = examples.filter(({ isProgram }) => isProgram);
  if (examples.length === 0) return { programs: 0, problems: [] };

  const project = mkdtempSync(join(tmpdir(), 'dross-examples-'));
  try {
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    symlinkSync(nodeModules, join(project, 'node_modules'), 'junction');
    const sources = examples.map((example) => save(example, project));
    const problems = [...typeErrors(sources), ...programs.flatMap((program) => run(program, project))];
    return { programs: programs.length, problems };
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}

/** Writes the example as it stands and as JavaScript, and gives the path of the former. */
function save({ name, code, isProgram }: Example, project: string): string {
  const { outputText } = ts.transpileModule(isProgram ? instrument(code) : code, {
    compilerOptions: { ...COMPILER_OPTIONS, module: ts.ModuleKind.ESNext, inlineSourceMap: true },
    fileName: `${name}.ts`,
  });
  writeFileSync(join(project, `${name}.js`), outputText, { flag: 'wx' });
  writeFileSync(join(project, `${name}.ts`), code);
  return join(project, `${name}.ts`);
}

function typeErrors(sources: readonly string[]): string[] {
  const program = ts.createProgram(sources, COMPILER_OPTIONS);
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const place =
      file && `${basename(file.fileName)}, line ${file.getLineAndCharacterOfPosition(start).line + 1}`;
    return `${place ?? 'options'}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

function run({ name }: Example, project: string): string[] {
  const home = join(project, `${name}-home`);
  mkdirSync(home);
  const inherited = Object.entries(process.env).filter(([variable]) => !variable.startsWith('XDG_'));
  const { status, stderr, error } = spawnSync(process.execPath, ['--enable-source-maps', `../${name}.js`], {
    cwd: home,
    env: {
      ...Object.fromEntries(inherited),
      HOME: home,
      USERPROFILE: home,
      APPDATA: home,
      LOCALAPPDATA: home,
    },
    encoding: 'utf8',
    timeout: 60_000,
  });
  return status === 0 ? [] : [`${name}.ts failed: ${error?.message ?? ''}\n${stderr.trim()}`];
}
