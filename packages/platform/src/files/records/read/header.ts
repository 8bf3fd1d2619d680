// The header is the first row that names the fields, with whichever separator makes it do so.
import { unshare } from '@dross/core-types/protocol';
import {
  AFTER_ANY_COMMA,
  type Column,
  columnsOf,
  filledLength,
  isBlank,
  maySplitNumber,
  namesIn,
  noHeader,
  placesOf,
} from './columns.js';
import type { Problem } from './faults.js';
import { looksLikeValue } from './footer.js';
import type { Field, Settings } from './options.js';
import { type Papa, Rows } from './rows.js';
import type { RecordLayout } from './types.js';

/** Of two that do equally well, the earlier counts. A comma is the likeliest to be part of a cell. */
const SEPARATORS = ['\t', ';', '|', ','];
const UNIT = /^(?:\p{Sc}|%|[A-Z]{3}|\[\D+\]|\(\D+\))$/u;
const MAX_TITLE_LINES = 100;
/** How many lines a header and the row after it are given. */
const SAMPLE_LINES = 100;

export interface Table {
  readonly layout: RecordLayout;
  /** The lines above the header that are not blank, and a row of units below it. */
  readonly titles: readonly number[];
  /** Where the header starts. */
  readonly line: number;
}

/** One line as the start of a table. */
interface Candidate {
  readonly separator: string;
  /** Empty if its quotes are broken. */
  readonly names: readonly string[];
  readonly line: number;
  readonly nextLine: number;
  /** The following row that is not blank, unless the sample ends before it does. */
  readonly next: readonly string[] | undefined;
  /** Where that row starts, and where the one after it does. */
  readonly linesOfNext: readonly [number, number];
}

/** The table that `lines` start with, or `undefined` if it takes further lines to tell. */
export function findTable(
  papa: Papa,
  lines: readonly string[],
  isFinal: boolean,
  settings: Settings,
): Table | Problem | undefined {
  const declared = /^"?sep=([\t -!#-~])"?\W*$/i.exec(lines[0] ?? '')?.[1];
  const given = settings.separator ?? declared;
  const separators = given === undefined ? SEPARATORS : [given];
  const first = declared === undefined ? 0 : 1;
  const passed: Candidate[] = [];
  for (let index = first; index < Math.min(lines.length, MAX_TITLE_LINES); index++) {
    if (isEmpty(lines[index]!, separators)) continue;
    const sample = lines.slice(index, index + SAMPLE_LINES);
    const candidates = separators
      .map((separator) => candidateOf(papa, sample.join(''), separator, index + 1, settings))
      .sort((a, b) => rankOf(b, settings) - rankOf(a, settings));
    const isSampled = isFinal || sample.length === SAMPLE_LINES;
    if (!isSampled && candidates.some(({ next }) => next === undefined)) return undefined;
    const best = candidates.find(({ names }) => lacking(names, settings).length === 0);
    if (best !== undefined) {
      const titles = [...new Set(passed.map(({ line }) => line))];
      return settings.header === false ? withoutHeader(best, first + 1) : withHeader(best, titles, settings);
    }
    passed.push(...candidates);
  }
  if (!isFinal && lines.length < MAX_TITLE_LINES) return undefined;
  const [names = []] = passed
    .map((candidate) => candidate.names)
    .sort((a, b) => lacking(a, settings).length - lacking(b, settings).length || b.length - a.length);
  return noHeader(lacking(names, settings), names);
}

function isEmpty(line: string, separators: readonly string[]): boolean {
  return isBlank(
    separators.reduce((text, separator) => text.replaceAll(separator, ''), line.replaceAll('""', '')),
  );
}

function candidateOf(
  papa: Papa,
  text: string,
  separator: string,
  line: number,
  settings: Settings,
): Candidate {
  const rows = new Rows(papa, separator, line);
  rows.add(text);
  rows.end();
  const cells = rows.next();
  const { nextLine } = rows;
  let next = Array.isArray(cells) ? rows.next() : cells;
  while (Array.isArray(next) && next.every(isBlank)) next = rows.next();
  return {
    separator,
    names: Array.isArray(cells) ? namesIn(cells, settings) : [],
    line,
    nextLine,
    linesOfNext: [rows.line, rows.nextLine],
    next: Array.isArray(next) ? next : next === undefined || next.isFatal ? undefined : [],
  };
}

/** Best is a separator that gives two rows the same number of cells, and then one that gives more. */
function rankOf({ separator, names, next }: Candidate, { fields = [] }: Settings): number {
  if (names.length > 1) return names.length + (names.length === next?.length ? 2 ** 24 : 0);
  if (names.length === 0) return 0;
  // Under a locale, a comma in the only column is part of a number.
  const hasLocale = fields.some(({ numberLocale }) => numberLocale !== undefined);
  return separator === (hasLocale ? ';' : ',') ? 1.5 : 1;
}

/** The fields that keep a row from being the header. If all are optional, it must still have one of them. */
function lacking(names: readonly string[], { fields = [], header }: Settings): Field[] {
  const absent = fields.filter(({ name }) => placesOf(name, names).length === 0);
  return absent.length === fields.length && header !== false && !absent.some(({ isDemanded }) => isDemanded)
    ? absent
    : absent.filter(({ isDemanded }) => isDemanded);
}

function withoutHeader({ separator, names }: Candidate, line: number): Table {
  return { layout: { format: 'csv', line, column: 1, separator, width: names.length }, titles: [], line };
}

function withHeader(candidate: Candidate, titles: readonly number[], settings: Settings): Table | Problem {
  const { separator, line, nextLine, next = [] } = candidate;
  const names = candidate.names.map(unshare);
  if (names.length === 0)
    return { code: 'parse_error', reason: `The header at line ${line} has a broken quote` };
  const layout = { format: 'csv', line: nextLine, column: 1, separator, names, width: names.length } as const;
  const columns = columnsOf(settings, layout);
  if (!Array.isArray(columns)) return columns;

  const typed = columns.filter(({ kind, place }) => kind !== 'text' && place >= 0);
  const isByNumber = settings.fields?.every(
    ({ name, isDemanded }) => typeof name === 'number' || !isDemanded,
  );
  const isNamed = settings.fields?.some(
    ({ name }) => typeof name === 'string' && placesOf(name, names).length > 0,
  );
  if (
    isByNumber &&
    !isNamed &&
    typed.length > 0 &&
    typed.every(({ place }) => looksLikeValue(names[place]!))
  ) {
    const reason = `Line ${line} is a record, where a header was expected`;
    return { code: 'parse_error', reason, advice: 'Say header: false', option: 'header' };
  }
  // Some programs end each row with a separator, but not the header.
  const hasSpare =
    next.length > names.length &&
    filledLength(next) <= names.length &&
    !maySplitNumber(next, columns, AFTER_ANY_COMMA);
  const width = hasSpare ? next.length : names.length;
  if (!isUnitsRow(next, columns)) return { layout: { ...layout, width }, titles, line };
  const [unitsLine, firstLine] = candidate.linesOfNext;
  return { layout: { ...layout, width, line: firstLine }, titles: [...titles, unitsLine], line };
}

/** Whether a row has nothing but units such as `EUR`, `$` or `[kg]`, and one of them under a number's name. */
function isUnitsRow(cells: readonly string[], columns: readonly Column[]): boolean {
  return (
    cells.every((cell) => isBlank(cell) || UNIT.test(cell.trim())) &&
    columns.some(
      ({ kind, place }) => (kind === 'number' || kind === 'money') && !isBlank(cells[place] ?? ''),
    ) &&
    columns.every(({ kind, place }) => kind !== 'text' || !/^\s*\p{L}/u.test(cells[place] ?? ''))
  );
}
