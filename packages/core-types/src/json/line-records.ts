import { err, type Result } from '../result/result.js';
import { errorAfter, type JsonError } from './json-error.js';
import { endsInReturn, type Line, lineBetween, type Run } from './lines.js';
import { RunScanner, type Scanner } from './scanner.js';

/** What one line gave. */
interface LineRecord<T> {
  readonly line: number;
  readonly result: Result<T, JsonError>;
}

/** Gives nothing for a line that holds no value. `draft` is what an `InPlaceReader` made of the text. */
export type LineParser<T> = (text: string, line: number, draft?: unknown) => Result<T, JsonError> | undefined;

/**
 * Reads a line of a run to its end for the `LineParser`, which spares it a scanner and a copy of the bytes. It may give
 * up with `undefined` anywhere.
 */
export type InPlaceReader = (scanner: Scanner) => unknown;

/** In code units. A value with CRs inside that is longer than this is taken for lines. */
const MAX_HELD = 2 ** 20;

/**
 * Numbers lines and parses them. A lone CR ends a line, but JSON also allows one as white space. So a line that ends
 * in one and is broken is held back, until it is clear whether those that follow complete it.
 */
export class LineRecords<T> {
  /** The line of the latest result. */
  line = 0;
  /** In reverse. */
  #waiting: (Line | Run)[] = [];
  #run: Scanner | undefined;
  readonly #ready: LineRecord<T>[] = [];
  #taken = 0;
  #count = 0;
  #isAfterReturn = false;
  #heldText = '';
  #held: LineRecord<T>[] = [];

  constructor(
    private readonly parse: LineParser<T>,
    private readonly readInPlace?: InPlaceReader,
  ) {}

  /** Gives the next lines, once `take` has nothing left. */
  add(lines: readonly (Line | Run)[]): void {
    this.#waiting = lines.toReversed();
  }

  /** Says that no line follows. */
  end(): void {
    if (this.#held.length > 0) this.#release();
  }

  /** The next result, or `undefined` if the lines so far have no more. */
  take(): Result<T, JsonError> | undefined {
    for (;;) {
      const result = this.#run === undefined ? this.#takeReady() : this.#takeFromRun(this.#run);
      if (result !== undefined) return result;
      const next = this.#waiting.pop();
      if (next === undefined) return undefined;
      if (typeof next !== 'string' && 'lines' in next)
        this.#run = new RunScanner(next.lines, undefined, false);
      else this.#read(next);
    }
  }

  #takeReady(): Result<T, JsonError> | undefined {
    const record = this.#ready[this.#taken++];
    if (record === undefined) this.#taken = this.#ready.length = 0;
    else this.line = record.line;
    return record?.result;
  }

  #takeFromRun(run: Scanner): Result<T, JsonError> | undefined {
    const { text } = run;
    while (run.index < text.length) {
      const start = run.index;
      const line = ++this.#count;
      const end = (run.length = text.indexOf('\n', start));
      const draft = end - start > 1 ? this.readInPlace?.(run) : undefined;
      run.index = end + 1;
      const result = this.parse(lineBetween(text, start, end), line, draft);
      if (result === undefined) continue;
      this.line = line;
      return result;
    }
    this.#run = undefined;
    return undefined;
  }

  #read(line: Line): void {
    const isLineFeedOfPair = this.#isAfterReturn && line === '';
    this.#isAfterReturn = endsInReturn(line);
    if (!isLineFeedOfPair) this.#readLine(line);
    if (this.#held.length > 0 && (!this.#isAfterReturn || this.#isHopeless())) this.#release();
  }

  #readLine(text: Line): void {
    const line = ++this.#count;
    if (typeof text !== 'string') {
      this.#heldText = '';
      if (this.#held.length > 0) this.#release();
      this.#ready.push({ line, result: err(errorAfter({ text: text.readable, origin: line }, text.error)) });
      return;
    }
    const result = this.parse(this.#isAfterReturn ? text.slice(0, -1) : text, line);
    const isHeld = this.#held.length > 0 || (this.#isAfterReturn && result !== undefined && isBroken(result));
    if (isHeld) this.#heldText += text;
    if (result !== undefined) (isHeld ? this.#held : this.#ready).push({ line, result });
  }

  /** Two whole values in a row are never part of one. */
  #isHopeless(): boolean {
    return this.#heldText.length > MAX_HELD || !this.#held.slice(-2).some(({ result }) => isBroken(result));
  }

  #release(): void {
    const { line } = this.#held[0]!;
    const result = this.#held.length > 1 ? this.parse(this.#heldText, line) : undefined;
    if (result === undefined || isBroken(result)) {
      for (const record of this.#held) this.#ready.push(record);
    } else {
      this.#ready.push({ line, result });
      this.#count = line;
    }
    this.#held = [];
    this.#heldText = '';
  }
}

function isBroken(result: Result<unknown, JsonError>): boolean {
  return !result.ok && result.error.code === 'parse_error';
}
