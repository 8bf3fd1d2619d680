import { invalid, typeOf } from '@dross/core-types/protocol';
import { fileURLToPath } from 'node:url';
import { checkText } from './checks.js';
import type { Program } from './types.js';

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
}

export function commandFrom(file: unknown, args: unknown = []): Command {
  const name = isProgram(file) ? checkText('The file name', argumentFrom('The file name', file)) : '';
  if (name.trim() === '') throw invalid('The file name must be the name or path of a program', file);
  if (!Array.isArray(args)) throw invalid('The arguments must be an array with one item for each', args);
  const texts = Array.from(args, (arg, index) => {
    const subject = `Argument ${index + 1}`;
    return checkText(subject, argumentFrom(subject, arg));
  });
  return { file: name, args: texts };
}

/** Whether `value` is of a kind that can name a program. */
export function isProgram(value: unknown): value is Program {
  return typeof value === 'string' || value instanceof URL || isDrossValue(value);
}

/** The text that a program gets for a `CommandValue`. `name` is the value's, for the error. */
export function argumentFrom(name: string, value: unknown): string {
  const text = textOf(value);
  if (text !== undefined) return text;
  if (value instanceof URL)
    throw invalid(`${name} must be a file: URL that has a path on this system`, value);
  throw invalid(`${name} must be text, a finite number, a Path, a Decimal or a URL`, value);
}

/** Likewise, but `undefined` for a value that has no such text. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (isDrossValue(value)) return value.toString();
  if (!(value instanceof URL)) return undefined;
  try {
    return value.protocol === 'file:' ? fileURLToPath(value) : value.href;
  } catch {
    return undefined;
  }
}

function isDrossValue(value: unknown): value is { equals: unknown; toString(): string } {
  return typeOf(value) !== undefined && 'equals' in (value as object);
}
