import { run } from '@dross/process';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, testedPages } from '../workspace.js';

const WRONG = [
  '1 + 1; // => 3',
  'const text: string = 1;',
  "JSON.parse('1'); // throws parse_error",
  "JSON.parse('{'); // throws parse_error",
  'if (Math.random() > 1) 1; // => 1',
  '// => 1',
  "throw new Error('broken');",
];

const withExamples = testedPages().filter((page) =>
  /```(ts|typescript)/.test(readFileSync(join(root, page), 'utf8')),
);
const scratch = mkdtempSync(join(tmpdir(), 'dross-pages-'));
const wrongPage = join(scratch, 'wrong.md');
let reports;

beforeAll(async () => {
  writeFileSync(wrongPage, WRONG.map((code) => `\`\`\`ts\n${code}\n\`\`\`\n`).join(''));
  const main = join(root, 'tooling/checks/dist/examples/main.js');
  const result = await run(process.execPath, [main, ...withExamples, wrongPage]);
  const { stdout, stderr } = result.ok ? result.value : result.error;
  expect(stderr).toBe('');
  reports = stdout.split(/^(?=\S)/m);
}, 600_000);
afterAll(() => rmSync(scratch, { recursive: true }));

const reportOf = (page) => reports.find((report) => report.startsWith(`${page}: `));

test.each(withExamples)('the examples of %s hold', (page) => {
  expect(reportOf(page)).toMatch(/: [1-9]\d* examples, 0 problems\n$/);
});

test('each kind of wrong example is reported with its line', () => {
  const report = reportOf(wrongPage);
  expect(report).toContain('7 examples, 7 problems');
  expect(report).toContain('line 2: expected 3, but got 2');
  expect(report).toContain("line 5: Type 'number' is not assignable");
  expect(report).toContain('line 8: expected the error parse_error, but got none');
  expect(report).toContain('line 11: expected the error parse_error, but got SyntaxError');
  expect(report).toContain('line 14: this claim was never checked');
  expect(report).toContain('line 17: this claim was never checked');
  expect(report).toContain('Error: broken');
});
