// Type-checks and runs the examples of the pages given as arguments, by their paths from the repository's root.
// Without arguments it takes every page whose libraries the workspace has.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root, testedPages } from '../workspace.js';
import { checkPages } from './check.js';

const given = process.argv.slice(2);
const paths = given.length > 0 ? given : testedPages();
const outcomes = checkPages(
  paths.map((path) => readFileSync(resolve(root, path), 'utf8')),
  join(root, 'tooling/checks/node_modules'),
);
for (const [index, { programs, problems }] of outcomes.entries()) {
  console.log(`${paths[index]}: ${programs} examples, ${problems.length} problems`);
  for (const problem of problems) console.log(problem.replace(/^/gm, '  '));
  if (problems.length > 0) process.exitCode = 1;
}
