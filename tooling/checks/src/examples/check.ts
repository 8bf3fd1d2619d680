import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile, typeChecker } from './compile.js';
import { extractExamples } from './extract.js';
import { run } from './run.js';

export interface Outcome {
  /** How many programs the page holds. */
  readonly programs: number;
  readonly problems: readonly string[];
}

/**
 * Type-checks and runs the examples of each page, which import their packages from the folder `nodeModules`. The pages
 * share one TypeScript program, because reading the declarations costs more than checking the examples.
 */
export function checkPages(pages: readonly string[], nodeModules: string): Outcome[] {
  const project = mkdtempSync(join(tmpdir(), 'dross-examples-'));
  try {
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    symlinkSync(nodeModules, join(project, 'node_modules'), 'junction');
    const saved = pages.map((markdown, index) => save(markdown, join(project, `page-${index}`)));
    const errorsOf = typeChecker(saved.flat().map(({ path }) => `${path}.ts`));
    return saved.map((examples) => {
      const programs = examples.filter(({ isProgram }) => isProgram);
      const errors = examples.flatMap(({ path }) => errorsOf(`${path}.ts`));
      return {
        programs: programs.length,
        problems: [...errors, ...programs.flatMap(({ path }) => run(path))],
      };
    });
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}

/** `checkPages` for one page. */
export function checkExamples(markdown: string, nodeModules: string): Outcome {
  return checkPages([markdown], nodeModules)[0]!;
}

/** Writes each example of a page as it stands and as JavaScript. Its `path` has no extension. */
function save(markdown: string, folder: string): { path: string; isProgram: boolean }[] {
  mkdirSync(folder);
  return extractExamples(markdown).map((example) => {
    const path = join(folder, example.name);
    writeFileSync(`${path}.js`, compile(example), { flag: 'wx' });
    writeFileSync(`${path}.ts`, example.code);
    return { path, isProgram: example.isProgram };
  });
}
