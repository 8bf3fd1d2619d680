// Strings, booleans and literals.
import { Decimal } from '../../decimal/decimal.js';
import { unshare } from '../../protocol/unshare.js';
import { quote } from '../../value/print.js';
import { show, unwrap } from '../input.js';
import type { Literal } from '../part.js';
import type { Choices, Take, Write } from '../visit.js';
import { numberIn } from './numbers.js';

export const takeString: Take = (input, visit) => {
  const text = unwrap(input);
  if (typeof text !== 'string') return visit.mismatch('a string', text);
  // A cell is mostly a part of a whole file.
  return visit.choices.isRow ? unshare(text) : text;
};

export const writeString: Write = (value, visit) =>
  typeof value === 'string' ? quote(value) : visit.mismatch('a string', value);

/** What a cell says, as a person or as SQLite and MySQL write it. */
function booleanIn(cell: unknown): boolean | undefined {
  if (typeof cell !== 'string' && typeof cell !== 'number' && typeof cell !== 'bigint')
    return cell instanceof Decimal ? booleanIn(cell.toString()) : undefined;
  if (/^\s*(true|yes|on|1)\s*$/i.test(String(cell))) return true;
  return /^\s*(false|no|off|0)\s*$/i.test(String(cell)) ? false : undefined;
}

export const takeBoolean: Take = (input, visit) => {
  const flag = unwrap(input);
  if (typeof flag === 'boolean') return flag;
  const meant = visit.choices.isRow ? booleanIn(flag) : undefined;
  if (meant !== undefined) return meant;
  return visit.choices.isRow && typeof flag === 'string'
    ? visit.mismatch('true, false, yes, no, on, off, 1 or 0', flag, 'unreadable')
    : visit.mismatch('true or false', flag);
};

export const writeBoolean: Write = (value, visit) =>
  typeof value === 'boolean' ? String(value) : visit.mismatch('true or false', value);

export function wantedLiterals(literals: readonly Literal[]): string {
  const list = literals.map(show).join(', ');
  return literals.length === 1 ? list : `one of ${list}`;
}

export function takeLiteral(literals: readonly Literal[]): Take {
  return (given, visit) => {
    const input = unwrap(given);
    let index = literals.indexOf(input as Literal);
    if (index < 0) index = literals.findIndex((literal) => standsFor(input, literal, visit.choices));
    return index < 0 ? visit.mismatch(wantedLiterals(literals), input) : literals[index];
  };
}

function standsFor(input: unknown, literal: Literal, { isRow, numberLocale }: Choices): boolean {
  if (typeof literal === 'boolean') return isRow && booleanIn(input) === literal;
  if (typeof input !== 'string')
    return typeof literal === 'number' && input instanceof Decimal && input.equals(literal);
  if (!isRow) return false;
  if (typeof literal === 'number') return numberIn(input, numberLocale).valueOr(Decimal.NaN).equals(literal);
  return input.trim() === literal;
}

export function writeLiteral(literals: readonly Literal[]): Write {
  return (value, visit) =>
    literals.includes(value as Literal)
      ? JSON.stringify(value)
      : visit.mismatch(wantedLiterals(literals), value);
}
