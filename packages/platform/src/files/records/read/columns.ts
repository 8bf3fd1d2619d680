// Which cell of a row belongs to which field.
import { describe, foldName } from '@dross/core-types/protocol';
import type { Problem } from './faults.js';
import { type Field, type Settings, textField } from './options.js';
import type { RecordLayout } from './types.js';

export interface Column extends Field {
  /** Counted from 0, or -1 for an optional field that the file lacks. */
  readonly place: number;
}

export const isBlank = (cell: string): boolean => cell.trim() === '';

/** The length of a row without the blank cells at its end. */
export const filledLength = (cells: readonly string[]): number =>
  cells.findLastIndex((cell) => !isBlank(cell)) + 1;

/** A cell without the apostrophe that keeps a spreadsheet from running it as a formula. */
export function unguard(cell: string, { formulas }: Settings): string {
  return cell.startsWith("'") && formulas !== 'keep' && /^'+[=+\-@\t\r]/.test(cell) ? cell.slice(1) : cell;
}

export function namesIn(cells: readonly string[], settings: Settings): string[] {
  return cells.map((cell) => unguard(cell, settings).trim());
}

/** The places that are spelt as the name is, or else those that differ from it in case. */
export function placesOf(name: string | number, names: readonly string[]): number[] {
  if (typeof name === 'number') return name <= names.length ? [name - 1] : [];
  const where = (test: (other: string) => boolean): number[] =>
    names.flatMap((other, place) => (test(other) ? [place] : []));
  const folded = foldName(name);
  return names.includes(name)
    ? where((other) => other === name)
    : where((other) => foldName(other) === folded);
}

export function columnsOf(settings: Settings, { names, width }: RecordLayout): Column[] | Problem {
  const fields = settings.fields ?? fieldsFor(names?.slice(0, filledLength(names)) ?? Array(width).fill(''));
  const columns: Column[] = [];
  for (const field of fields) {
    const { key, name, isDemanded } = field;
    const places = names === undefined ? (typeof name === 'number' ? [name - 1] : []) : placesOf(name, names);
    const [place = -1, second] = places;
    if (second !== undefined) {
      const reason = `The header has ${places.length} columns ${describe(name)}`;
      const choice = `{ ${key}: ${place + 1} } or { ${key}: ${second + 1} }`;
      const advice = `Choose by number with the option columns, as in ${choice}`;
      return {
        code: 'parse_error',
        reason,
        advice,
        option: 'columns',
        issues: [{ path: [key], message: reason, code: 'custom' }],
      };
    }
    if (place < 0 && isDemanded) return noHeader([field], names ?? []);
    columns.push({ ...field, place, name: names?.[place] || name });
  }
  if (settings.form?.refusesUnknownKeys !== true) return columns;
  const unknown = (names ?? []).filter(
    (name, at) => name !== '' && !columns.some(({ place }) => place === at),
  );
  if (unknown.length === 0) return columns;
  return {
    code: 'type_mismatch',
    reason: `The header has the unknown column ${describe(unknown[0])}`,
    issues: unknown.map((name) => ({ path: [name], message: 'unknown column', code: 'unknown_key' })),
  };
}

/** Without a shape each column is a field. One that has no name goes by its number. */
function fieldsFor(names: readonly string[]): Field[] {
  return names.map((name, place) => ({
    ...textField(name || String(place + 1)),
    name: name || place + 1,
    isDemanded: false,
  }));
}

export function noHeader(lacking: readonly Field[], likeliest: readonly string[]): Problem {
  const list = lacking.map(({ name }) => (typeof name === 'number' ? `column ${name}` : describe(name)));
  const row = JSON.stringify(likeliest.slice(0, 30).map((name) => name.slice(0, 40)));
  return {
    code: 'key_not_found',
    reason: `It has no header with ${list.join(' and ')}. The likeliest row is ${row}`,
    advice: 'Name the right columns with the option columns, or number them with header: false',
    option: 'columns',
    issues: lacking.map(({ key }) => ({
      path: [key],
      message: 'the header has no such column',
      code: 'missing',
    })),
  };
}

/** Whether a number may have been cut in two by its own comma, as in `1,50` without quotes. */
export function maySplitNumber(cells: readonly string[], columns: readonly Column[], rest: RegExp): boolean {
  const isNumber = (at: number): boolean =>
    columns.some(({ place, kind }) => place === at && (kind === 'number' || kind === 'money'));
  return cells.some(
    (cell, at) => isNumber(at) && /^\D*(\d+|\d{1,3}(\.\d{3})+)$/.test(cell) && rest.test(cells[at + 1] ?? ''),
  );
}

/** What follows the comma of `1,50`, `1,250` or `1,250.00`, with any currency. */
export const AFTER_ANY_COMMA = /^(\d{1,3}|\d{3}\.\d+)\D{0,4}$/;
/** Only that of `1,250.00`. */
export const AFTER_GROUP_COMMA = /^\d{3}\.\d+\D{0,4}$/;
