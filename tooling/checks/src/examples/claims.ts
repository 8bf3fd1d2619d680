// Loaded by each example's process, to check what its comments claim.
import { inspect } from 'node:util';

const unchecked = new Set<number>();

export function expectAt(lines: readonly number[]): void {
  for (const line of lines) unchecked.add(line);
  process.on('exit', (code) => {
    if (code === 0) for (const line of unchecked) fail(line, 'this claim was never checked');
  });
}

export function gives<T>(line: number, expected: string, value: T): T {
  unchecked.delete(line);
  const inspected = inspect(value, { breakLength: Infinity, compact: true, depth: null });
  const hasText = typeof value !== 'object' || value === null || 'toString' in value;
  if (inspected !== expected && !(hasText && String(value) === expected)) {
    fail(line, `expected ${expected}, but got ${inspected}`);
  }
  return value;
}

export function throws(line: number, code: string, error?: unknown): void {
  unchecked.delete(line);
  const actual = (error ?? {}) as { name?: unknown; code?: unknown };
  if (actual.name === 'DrossError' && actual.code === code) return;
  fail(line, `expected the error ${code}, but got ${error === undefined ? 'none' : inspect(error)}`);
}

function fail(line: number, problem: string): void {
  console.error(`line ${line}: ${problem}`);
  process.exitCode = 1;
}
