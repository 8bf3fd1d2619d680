import { type Batches, err, type Result } from '@dross/core-types/protocol';
import { columnsOf, isBlank } from './columns.js';
import { textOf } from './content.js';
import type { Faults } from './faults.js';
import type { Settings } from './options.js';
import { type Papa, Rows } from './rows.js';
import { type Refusal, Table } from './table.js';
import type { RecordError, RecordLayout } from './types.js';

/** The results of one format, with the line of the latest. */
export interface FormatReader extends Omit<Batches<Result<unknown, RecordError>>, 'close'> {
  readonly line: number;
}

const MAX_FOOTER_LINES = 100;

export class CsvReader implements FormatReader {
  line = 0;
  readonly #rows: Rows;
  readonly #table: Table;
  readonly #texts: AsyncGenerator<string>;
  #isEnded = false;
  /** Lines that are a footer, unless a record follows. */
  readonly #held: RecordError[] = [];
  /** The record that followed them. */
  #follower: { readonly line: number; readonly result: Result<unknown, RecordError> } | undefined;

  constructor(
    papa: Papa,
    bytes: AsyncGenerator<Buffer>,
    layout: RecordLayout,
    private readonly settings: Settings,
    private readonly faults: Faults,
  ) {
    const columns = columnsOf(settings, layout);
    if (!Array.isArray(columns)) throw faults.stop(0, columns);
    this.#rows = new Rows(papa, layout.separator!, layout.line);
    this.#table = new Table(settings, layout, columns);
    this.#texts = textOf(bytes, 'utf-8', layout.line, faults);
  }

  take(): Result<unknown, RecordError> | undefined {
    const [rows, held] = [this.#rows, this.#held];
    while (this.#follower === undefined && held.length <= MAX_FOOTER_LINES) {
      const cells = rows.next();
      if (cells === undefined) return undefined;
      const result = this.#read(cells);
      if (result === undefined) continue;
      this.line = rows.line;
      if (held.length === 0) return result;
      this.#follower = { line: rows.line, result };
    }
    const error = held.shift();
    const { line, result } = error === undefined ? this.#follower! : { line: error.line, result: err(error) };
    if (error === undefined) this.#follower = undefined;
    this.line = line;
    return result;
  }

  async refill(): Promise<boolean> {
    if (this.#isEnded) {
      this.#passFooter();
      return false;
    }
    const next = await this.#texts.next().catch((error: unknown) => {
      this.#passFooter();
      throw error;
    });
    this.#isEnded = next.done === true;
    if (next.done) this.#rows.end();
    else this.#rows.add(next.value);
    return true;
  }

  #read(cells: string[] | Refusal): Result<unknown, RecordError> | undefined {
    if (Array.isArray(cells) && cells.every(isBlank)) return undefined;
    const { line } = this.#rows;
    const outcome = Array.isArray(cells) ? this.#table.read(cells, this.#rows) : cells;
    if (outcome === 'header') {
      this.settings.onSkip?.(line, 'header');
      return undefined;
    }
    if ('ok' in outcome) return outcome as Result<unknown, RecordError>;
    const error = this.faults.at(line, outcome);
    if (error.isFatal) this.#passFooter();
    if (!outcome.mayBeFooter) return err(error);
    this.#held.push(error);
    return undefined;
  }

  #passFooter(): void {
    for (const error of this.#held.splice(0)) this.settings.onSkip?.(error.line, 'footer', error);
  }
}
