// Papa Parse finds the cells. uDSV is faster, but joins a short row with the next, and reports no broken quote.
import type { Problem } from './faults.js';
import { countBreaks, endOfLines } from './line-breaks.js';

/** What is used of Papa Parse: the parser for text that is at hand. */
export interface Papa {
  readonly Parser: new (config: {
    delimiter: string;
    newline: '\n' | '\r\n';
    fastMode: boolean;
    preview?: number;
  }) => { parse(text: string, baseIndex: number, ignoresLastRow: boolean): Parsed };
}

interface Parsed {
  readonly data: string[][];
  readonly errors: readonly { readonly row: number }[];
  readonly meta: { readonly cursor: number };
}

/** In characters. So few rows are cut at a time that they die young. */
const WINDOW = 2 ** 14;
/** The parser searches all the rest for the end of a broken quote, and the next row may have one too. */
const WINDOW_AFTER_FAULT = 2 ** 9;
const MAX_ROW = 2 ** 23;

const STRAY_QUOTE: Problem = { code: 'parse_error', reason: 'A quote inside a quoted cell is not doubled' };
const OPEN_QUOTE: Problem = {
  code: 'parse_error',
  reason: 'A quote is left open, or one inside a quoted cell is not doubled',
  isFatal: true,
};
const TOO_LONG: Problem = {
  code: 'limit_exceeded',
  reason: `A row can have at most ${MAX_ROW} characters. Is a quote left open?`,
  isFatal: true,
};

/** Cuts text that comes in chunks into rows, and knows their lines. */
export class Rows {
  /** The line on which the latest row starts. */
  line = 0;
  #waiting = '';
  #window = WINDOW;
  #isEnded = false;
  #lacksLastBreak = false;
  /** The text of `#rows`, which starts on `#firstLine`. */
  #text = '';
  #firstLine = 0;
  #lineStarts: number[] | undefined;
  #rows: string[][] = [];
  #taken = 0;
  #spansLines = false;
  /** What follows `#rows`. */
  #problem: Problem | undefined;
  readonly #dialect: Dialect;

  constructor(
    private readonly papa: Papa,
    private readonly separator: string,
    public nextLine: number,
  ) {
    this.#dialect = dialectOf(separator);
  }

  add(text: string): void {
    this.#waiting += text;
  }

  end(): void {
    this.#isEnded = true;
  }

  /** The cells of the next row or what is wrong with it, or `undefined` if the text so far has no more. */
  next(): string[] | Problem | undefined {
    if (this.#taken === this.#rows.length && this.#problem === undefined && !this.#cut()) return undefined;
    this.line = this.nextLine++;
    const cells = this.#rows[this.#taken];
    if (cells === undefined) {
      const problem = this.#problem;
      this.#problem = undefined;
      return problem;
    }
    this.#taken++;
    if (this.#spansLines) for (const cell of cells) this.nextLine += countBreaks(cell);
    return cells;
  }

  /** Whether the latest row ends in a line break. */
  get hasBreak(): boolean {
    const isLast = this.#taken === this.#rows.length && this.#problem === undefined && this.#waiting === '';
    return !(isLast && this.#lacksLastBreak);
  }

  /** Whether a cell of the latest row stood in quotes. */
  isQuoted(cells: readonly string[], place: number): boolean {
    const text = this.#text;
    this.#lineStarts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    let start = this.#lineStarts[this.line - this.#firstLine]!;
    for (const cell of cells.slice(0, place)) {
      const length = text[start] === '"' ? cell.replaceAll('"', '""').length + 2 : cell.length;
      start = text.indexOf(this.separator, start + length) + 1;
    }
    return text[start] === '"';
  }

  /** Finds further rows or a problem, in a window that doubles until it holds one. */
  #cut(): boolean {
    while (this.#waiting !== '') {
      const isAll = this.#waiting.length <= this.#window;
      const isLast = isAll && this.#isEnded;
      // A long row is tried again only once its window is full.
      if (isAll && !isLast && this.#window > WINDOW) return false;
      if (isLast && !/[\r\n]/.test(this.#waiting.at(-1)!)) {
        this.#waiting += '\n';
        this.#lacksLastBreak = true;
      }
      if (this.#parse(isLast ? this.#waiting.length : endOfLines(this.#waiting.slice(0, this.#window))))
        return true;
      if (isAll && !isLast) return false;
      if (isLast || this.#window > MAX_ROW) {
        [this.#problem, this.#waiting] = [isLast ? OPEN_QUOTE : TOO_LONG, ''];
        return true;
      }
      this.#window = Math.min(2 * this.#window, MAX_ROW + 1);
    }
    return false;
  }

  /** Takes the rows of the first `length` characters, up to the first broken one. False if there is none of either. */
  #parse(length: number): boolean {
    const raw = this.#waiting.slice(0, length);
    const [text, newline] = tidy(raw, this.#dialect);
    const parse = (preview = 0): Parsed =>
      new this.papa.Parser({ delimiter: this.separator, newline, fastMode: false, preview }).parse(
        text,
        0,
        true,
      );
    const { data, errors, meta } = parse();
    const broken = errors[0]?.row;
    if (broken === undefined && data.length === 0) return false;

    let end = meta.cursor;
    if (broken !== undefined) {
      const start = broken === 0 ? 0 : parse(broken).meta.cursor;
      const [line] = /^[^\r\n]*(?:\r\n?|\n)/.exec(text.slice(start))!;
      // Where the quotes of a line do not close, there is no telling where the next row starts.
      const isOneLine =
        line.split('"').length % 2 === 1 || data[broken]?.every((cell) => countBreaks(cell) === 0);
      this.#problem = isOneLine ? STRAY_QUOTE : OPEN_QUOTE;
      data.length = broken;
      end = start + line.length;
    }
    this.#waiting = text === raw ? this.#waiting.slice(end) : text.slice(end) + this.#waiting.slice(length);
    this.#window = broken === undefined ? WINDOW : WINDOW_AFTER_FAULT;
    [this.#rows, this.#taken] = [data, 0];
    [this.#text, this.#firstLine, this.#lineStarts] = [text, this.nextLine, undefined];
    this.#spansLines = text.includes('"') && countBreaks(text.slice(0, end)) !== data.length;
    return true;
  }
}

interface Dialect {
  readonly paddedQuote: RegExp;
  /** A quoted cell with its padding, a byte-order mark that starts a line, or a line break with a CR. */
  readonly untidy: RegExp;
}

function dialectOf(separator: string): Dialect {
  const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const padding = separator === ' ' ? '' : ' *';
  const lineStart = String.raw`(?<=^|[\r\n])`;
  const quoted = '("[^"]*(?:""[^"]*)*"?)';
  return {
    paddedQuote: new RegExp(String.raw`(?:^|[\r\n${escaped}]) +"`),
    untidy: new RegExp(
      String.raw`(?:${lineStart}\ufeff*|(?<=${escaped}))${padding}${quoted}|${lineStart}\ufeff+|\r\n?`,
      'g',
    ),
  };
}

/** The parser takes one kind of line break, and a quote only at the very start of a cell. Quoted text stays as it is. */
function tidy(text: string, { paddedQuote, untidy }: Dialect): [text: string, newline: '\n' | '\r\n'] {
  if (!text.includes('\ufeff') && !(text.includes('"') && paddedQuote.test(text))) {
    if (!text.includes('\r')) return [text, '\n'];
    if (!/\r(?!\n)|(?<!\r)\n/.test(text)) return [text, '\r\n'];
  }
  return [
    text.replace(untidy, (found, quoted?: string) => quoted ?? (found.startsWith('\r') ? '\n' : '')),
    '\n',
  ];
}
