import { type Dictionary, parseJson, stringifyJson, type Value } from '@dross/core-types';
import { describe, DrossError, invalid, typeOf } from '@dross/core-types/protocol';
import type { Encoder } from '../../source.js';
import { recordFormOf } from '../form.js';
import { amountSpelling, type Spell, textSpelling } from './cells.js';
import { listSeparatorOf } from './dialect.js';
import { jsonOf } from './json.js';
import type { Settings } from './options.js';

interface Column {
  readonly key: string;
  readonly isMoney: boolean;
  readonly spellAmount: Spell;
}

/** Writes each record as JSON first, so that the shape checks and converts it as for any other format. */
export class CsvEncoder implements Encoder {
  readonly #separator: string;
  readonly #spellText: Spell;
  /** Without a shape, they are known from the first record on. */
  #columns: readonly Column[] | undefined;
  #header = '';

  constructor(private readonly settings: Settings) {
    const { shape, locale, separator, escapesFormulas } = settings;
    this.#separator = separator ?? (locale === undefined ? ',' : listSeparatorOf(locale));
    this.#spellText = textSpelling(this.#separator, escapesFormulas);
    if (shape === undefined) return;
    this.#columns = recordFormOf(shape, { locale }).fields.map(({ key, kind, numberLocale }) => ({
      key,
      isMoney: kind === 'money',
      spellAmount: amountSpelling(this.#separator, numberLocale),
    }));
  }

  item(record: unknown, index: number): string {
    const value = parseJson(jsonOf(record, this.settings.shape), { maxDepth: Infinity }).unwrap();
    if (!value.isDictionary()) throw invalid('A record of CSV must be an object', record);
    const fields = value.asDictionary();
    this.#columns ??= this.#columnsOf(typeOf(record) ? fields.keys() : Object.keys(record as object));
    if (this.settings.shape === undefined) refuseNewKeys(fields, this.#columns);
    const start = index === 0 ? this.#start(this.#columns) : '';
    const cells = this.#columns.map((column) => this.#cell(column, fields.get(column.key), record as object));
    const row = cells.join(this.#separator);
    if (cells.every(isBlank)) throw unreadable('all its cells are blank, like an empty line');
    if (row === this.#header)
      throw unreadable('its cells are the names of the columns, like a repeated header');
    return start + this.#line(row);
  }

  end(count: number): string {
    return count === 0 && this.#columns !== undefined ? this.#start(this.#columns) : '';
  }

  #columnsOf(keys: readonly string[]): Column[] {
    const spellAmount = amountSpelling(this.#separator, this.settings.locale);
    return keys.map((key) => ({ key, isMoney: false, spellAmount }));
  }

  #start(columns: readonly Column[]): string {
    this.#header = columns.map(({ key }) => this.#spellText(key)).join(this.#separator);
    return (this.settings.locale === undefined ? '' : '\uFEFF') + this.#line(this.#header);
  }

  #line(row: string): string {
    return row + (this.settings.locale === undefined ? '\n' : '\r\n');
  }

  #cell({ key, isMoney, spellAmount }: Column, value: Value | undefined, record: object): string {
    if (value === undefined || value.isNull()) return '';
    if (value.isDecimal()) return spellAmount(value.asDecimal().toString());
    if (!value.isString()) {
      const json = stringifyJson(value);
      if (this.settings.shape && mayBeMisread(json, spellAmount))
        throw unreadable(`the locale may take a decimal point inside ${describe(key)} for a group's`);
      return this.#spellText(json);
    }
    const text = value.asString();
    return isMoney || holdsMoney(record, key, text) ? spellAmount(text) : this.#spellText(text);
  }
}

/** For a column that no shape says is `Money`. A codec may have turned it into other text. */
function holdsMoney(record: object, key: string, text: string): boolean {
  const given: unknown = Reflect.get(record, key);
  return typeOf(given)?.name === 'Money' && String(given) === text;
}

/** `Money` inside an array or an object is read in the column's locale too, but JSON has it with a point. */
function mayBeMisread(json: string, spellAmount: Spell): boolean {
  return /"-?\d{1,3}\.\d{3} [A-Z]+"/.test(json) && !spellAmount('0.5').includes('.');
}

const isBlank = (cell: string): boolean => /^(?:"\s*")?$/.test(cell);

function refuseNewKeys(fields: Dictionary, columns: readonly Column[]): void {
  const added = fields.keys().find((key) => !columns.some((column) => column.key === key));
  if (added === undefined) return;
  const reason = `The first record has no key ${describe(added)}, so there is no column for it`;
  throw new DrossError('type_mismatch', `${reason}. Name all the columns in a shape`);
}

function unreadable(reason: string): DrossError {
  return new DrossError(
    'not_supported',
    `It would not be read back, because ${reason}. Leave it out, or write JSON`,
  );
}
