// Type-checks and runs the examples of the pages given as arguments, by their paths from the repository's root.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../workspace.js';
import { checkExamples } from './check.js';

for (const page of process.argv.slice(2)) {
  const markdown = readFileSync(resolve(root, page), 'utf8');
  const { programs, problems } = checkExamples(markdown, join(root, 'tooling/checks/node_modules'));
  console.log(`${page}: ${programs} examples, ${problems.length} problems`);
  for (const problem of problems) console.log(problem);
  if (problems.length > 0) process.exitCode = 1;
}
