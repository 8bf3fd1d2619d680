// What tells a footer from a damaged record. In doubt a line is a record, and so an error.
import type { ShapeIssue } from '@dross/core-types/shape';
import { type Column, isBlank } from './columns.js';

const WORDS = [
  '(?:sub|grand)?-?tota(?:ls?|le|li|al|ux|les|lt)|sum|summary|balances?|count|end|eof|generated|exported|page',
  String.raw`\p{L}*(?:summen?|saldo)|gesamt\p{L}*|kontostand|anzahl|ende|solde|somme|fin|suma|somma|summa|soma`,
  'razem|celkem|összesen|toplam|yhteensä|i alt|итого|всего|остаток',
];
/** A word that sums up or ends a file, a label with its colon, or a rule such as `--`. */
const MARK = new RegExp(
  String.raw`(?<!\p{L})(?:${WORDS.join('|')})(?!\p{L})|[合総总小][計计]|残高|余额|합계|\p{L}\s*:$|^(?:[-=*_~\x60]{2}(?!\d)|#\s|\x1a$)`,
  'iu',
);

/** A mark that no name of a payee starts with, as `Total Energies` does with another. */
const ONLY_MARK = new RegExp(String.raw`^(?:(?:${WORDS.join('|')})\s*:?$|end of |[^\p{L}\d])|:$`, 'iu');
/** What no date or number starts with: three words, or a second one that is longer than any month. */
const PROSE = /^\p{L}+\s+(?:\p{L}+\s+\p{L}{2}|[a-z]{10})/u;

/** Whether a cell may be a date, a number or an id, even if a damaged one. */
export const looksLikeValue = (cell: string): boolean => /\d/.test(cell) && !/\p{L}{4}/u.test(cell);

export const hasFooterMark = (cell: string): boolean => MARK.test(cell.trim());

interface BadRow {
  readonly cells: readonly string[];
  readonly issues: readonly ShapeIssue[];
  readonly hasBreak: boolean;
}

/** Whether a row that could not be read is a footer, provided that no record follows. The table has `width` columns. */
export function mayBeFooter(
  { cells, issues, hasBreak }: BadRow,
  columns: readonly Column[],
  width: number,
): boolean {
  const first = cells.findIndex((cell) => !isBlank(cell));
  const label = cells[first]!;
  const hasDate = columns.some(({ kind, key, place }) => {
    if (kind !== 'other' || isBlank(cells[place] ?? '')) return false;
    return place !== first || looksLikeValue(label) || !issues.some(({ path }) => path[0] === key);
  });
  if (hasDate) return false;
  const kind = columns.find(({ place }) => place === first)?.kind;
  const mayBeCut = !hasBreak && cells.length < width;
  if (mayBeCut && (kind ?? 'text') === 'text') return ONLY_MARK.test(label.trim()) && hasFooterMark(label);
  if (hasFooterMark(label)) return true;

  const isAlone = cells.every((cell, place) => place === first || isBlank(cell));
  const mayBeField = cells.length >= width && (width === 1 || kind === 'text');
  const isWhole = hasBreak || (mayBeCut && PROSE.test(label));
  return isAlone && isWhole && !mayBeField && !looksLikeValue(label);
}
