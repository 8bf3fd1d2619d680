// For guides whose examples are no programs of their own, such as components and test files.
import { root } from '@dross/checks/workspace';
import { ok } from 'node:assert';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '../command.js';

const NAMED_BLOCK = /^```\w+\n(?<code>\/\/ (?<name>[\w.-]+\.\w+)\n[^]*?)^```$/gm;

/** As a new project of Vite has them, but stricter. */
const COMPILER_OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  noEmit: true,
  types: [],
  target: 'ES2022',
  lib: ['ES2022', 'DOM', 'DOM.Iterable'],
  module: 'ESNext',
  moduleResolution: 'bundler',
  jsx: 'react-jsx',
};

/** The text of each file, by its name. */
export type Sources = Readonly<Record<string, string>>;

/** The blocks of a page that start with the name of a file, as in `// form.tsx`. */
export function sourcesOf(markdown: string): Sources {
  const blocks = [...markdown.matchAll(NAMED_BLOCK)].map(
    ({ groups }) => [groups!.name!, groups!.code!] as const,
  );
  ok(blocks.length > 0, 'The page names no file');
  return Object.fromEntries(blocks);
}

/** Writes the sources into a new folder of the project, type-checks them there, and gives the folder. */
export async function saveChecked(project: string, sources: Sources): Promise<string> {
  const folder = mkdtempSync(join(project, 'case-'));
  for (const [name, code] of Object.entries(sources)) writeFileSync(join(folder, name), code);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  await command(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
  return folder;
}
