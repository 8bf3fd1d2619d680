import { checkOptions, chooseLocale, invalid } from '@dross/core-types/protocol';
import type { Shape } from '@dross/core-types/shape';
import { extname } from 'node:path';
import { checkShape } from '../../read.js';
import { WRITE_OPTIONS, type WriteOptions } from '../../write.js';
import { checkDialect } from '../read/options.js';
import type { RecordFormat } from '../read/types.js';

/** Options of `Files.writeRecords`, with those of `writeFile`. */
export interface WriteRecordsOptions<T = unknown> extends WriteOptions {
  /** What each record must be. Its fields are the columns of CSV, which are otherwise the keys of the first record. */
  readonly shape?: Shape<T> | undefined;
  /** By default the extension decides: `.csv`, `.tsv`, `.json`, `.jsonl` or `.ndjson`. */
  readonly format?: RecordFormat | undefined;
  /**
   * Writes CSV as that country's Excel opens it: with its separator and decimal mark, a byte order mark and CRLF.
   * Dates stay ISO 8601, and JSON is the same in every locale.
   */
  readonly locale?: string | readonly string[] | undefined;
  /** The character between the cells of CSV. The default is a tab for `.tsv`, and otherwise the locale's or a comma. */
  readonly separator?: string | undefined;
  /**
   * By default, text in CSV that a spreadsheet would run as a formula gets a leading `'`, which `readRecords` takes
   * off again. `keep` writes it as it is.
   */
  readonly formulas?: 'escape' | 'keep' | undefined;
}

/** The options, checked and with what the path says. */
export interface Settings {
  readonly shape: Shape<unknown> | undefined;
  readonly format: RecordFormat;
  readonly locale: string | undefined;
  readonly separator: string | undefined;
  readonly escapesFormulas: boolean;
}

const FORMATS = new Map<string, RecordFormat>([
  ['.csv', 'csv'],
  ['.tsv', 'csv'],
  ['.json', 'json'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
]);

export function settingsOf<T>(path: string, options: WriteRecordsOptions<T>): Settings {
  checkOptions(options, ['shape', 'format', 'locale', 'separator', 'formulas', ...WRITE_OPTIONS]);
  const extension = extname(path).toLowerCase();
  const { shape, format = formatOf(extension), locale, formulas = 'escape' } = options;
  const { separator = extension === '.tsv' ? '\t' : undefined } = options;
  if (shape !== undefined) checkShape(shape);
  checkDialect({ format, separator, formulas });
  return {
    shape,
    format,
    // A list is checked against the locales that the runtime knows.
    locale: locale === undefined ? undefined : chooseLocale([locale].flat()),
    separator,
    escapesFormulas: formulas === 'escape',
  };
}

function formatOf(extension: string): RecordFormat {
  const format = FORMATS.get(extension);
  if (format !== undefined) return format;
  const known = [...FORMATS.keys()].join(', ');
  throw invalid(`Without format, the extension must be one of ${known}`, extension);
}
