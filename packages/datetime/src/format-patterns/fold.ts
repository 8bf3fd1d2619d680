// Text, literals and names are compared in one folded form.
import { cachedWeakly } from '../locale/cached.js';
import type { Culture } from './culture.js';
import type { NameToken } from './write.js';

/** Removes what must not matter: letter case, the kind of space and digit, and marks of writing direction. */
export function fold(text: string, { digits }: Culture): string {
  const lower = text.toLowerCase();
  if (!/[^ -~]/.test(lower)) return lower;
  const plain = lower
    .replace(/[\u200e\u200f\u061c]|(?<=i)\u0307/g, '')
    .replace(/[\s\x85]/g, ' ')
    .replaceAll('ı', 'i')
    .replaceAll('ς', 'σ')
    .normalize();
  return digits?.reduce((result, digit, value) => result.replaceAll(digit, String(value)), plain) ?? plain;
}

export interface FoldedName {
  readonly name: string;
  readonly value: number;
}

/** Each name of a table, folded. */
export const foldTable = cachedWeakly((table: readonly string[], culture: Culture): readonly string[] =>
  table.map((name) => fold(name, culture).trim()),
);

/** All the names that a token reads, the longest first. */
export const foldedNames = cachedWeakly((token: NameToken, culture: Culture): readonly FoldedName[] =>
  [token.names, ...(token.others ?? [])]
    .flatMap((table) => foldTable(table, culture).map((name, index) => ({ name, value: index + 1 })))
    .sort((a, b) => b.name.length - a.name.length),
);
