import { checkExamples } from '@dross/checks/examples';
import { root } from '@dross/checks/workspace';
import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Type-checks and runs the root README's examples in a project whose imports start with `prefix`. */
export function checkReadme(project: string, prefix = '@dross/'): void {
  const readme = readFileSync(join(root, 'README.md'), 'utf8').replaceAll("from '@dross/", `from '${prefix}`);
  const { programs, problems } = checkExamples(readme, join(project, 'node_modules'));
  ok(programs > 0, 'The README has no example');
  deepStrictEqual(problems, []);
}
