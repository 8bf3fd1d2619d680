import { decodeText, parseJsonItems } from '@dross/core-types';
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkOptions,
  checkSignal,
  invalid,
  type RecordField,
  type RecordForm,
} from '@dross/core-types/protocol';
import type { ShapeOptions } from '@dross/core-types/shape';
import { recordFormOf } from '../form.js';
import type { RecordLayout, RecordOptions } from './types.js';

/** A field, and where a file has it. */
export interface Field extends RecordField {
  readonly name: string | number;
  /** Whether the header must have it. */
  readonly isDemanded: boolean;
}

/** Checked options. */
export interface Settings extends RecordOptions {
  readonly shapeOptions: ShapeOptions;
  readonly form: RecordForm | undefined;
  /** Absent where a record has whatever the file has. */
  readonly fields: readonly Field[] | undefined;
}

const SHAPE_OPTIONS = [
  'zone',
  'locale',
  'numberLocale',
  'dateLocale',
  'dateFormat',
  'currency',
  'unknownKeys',
] as const;
const OPTIONS = [
  ...['shape', 'columns', 'header', 'format', 'separator', 'encoding', 'at', 'lenient', 'formulas'],
  ...['onSkip', 'signal', 'layout', ...SHAPE_OPTIONS],
];
const OTHER_NAMES = { delimiter: 'separator', headers: 'header', schema: 'shape', timeZone: 'zone' };
const FORMATS = ['csv', 'json', 'jsonl'];

export function settingsOf(options: RecordOptions & { readonly shape?: unknown } = {}): Settings {
  checkOptions(options, OPTIONS, OTHER_NAMES);
  const { shape, header = true, encoding, at, lenient, onSkip, layout } = options;
  checkBoolean('header', header);
  checkDialect(options);
  if (encoding !== undefined) decodeText(new Uint8Array(), encoding).unwrap();
  // Tried now, or a slip would show only once a file is JSON.
  parseJsonItems([], { at, lenient });
  if (onSkip !== undefined) checkFunction('onSkip', onSkip);
  checkSignal(options.signal);
  if (layout !== undefined) checkLayout(layout);

  const shapeOptions = Object.fromEntries(SHAPE_OPTIONS.map((name) => [name, options[name]]));
  if (options.dateFormat !== undefined && (options.dateLocale ?? options.locale) !== undefined)
    shapeOptions.dateFormat = [options.dateFormat].flat().flatMap(withPlainSlashes);
  const form = shape === undefined ? undefined : recordFormOf(shape, shapeOptions);
  return { ...options, shapeOptions, form, fields: fieldsOf(form, options.columns, header) };
}

/** The `/` of a pattern is the locale's separator. But a file with German numbers may well have American dates. */
function withPlainSlashes(format: string): string[] {
  const hasSlash = typeof format === 'string' && format.includes('/') && !/['"\\]/.test(format);
  return hasSlash ? [format.replaceAll('/', '\\/'), format] : [format];
}

/** The options that reading and writing share. */
export function checkDialect({ format, formulas, separator }: RecordOptions): void {
  if (format !== undefined) checkChoice('format', format, FORMATS);
  if (formulas !== undefined) checkChoice('formulas', formulas, ['escape', 'keep']);
  if (separator !== undefined) checkSeparator(separator);
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw invalid(`${name} must be one of ${choices.join(', ')}`, value);
}

function checkSeparator(separator: unknown): void {
  if (typeof separator !== 'string' || !/^[^"\r\n\ufeff]$/.test(separator))
    throw invalid('separator must be one character, and no quote or line break', separator);
}

function checkLayout(layout: RecordLayout): void {
  checkOptions(layout, ['format', 'line', 'column', 'separator', 'names', 'width']);
  const { format, line, column, separator, names = [], width } = layout;
  checkChoice('layout.format', format, FORMATS);
  checkInteger('layout.line', line, { min: 1 });
  checkInteger('layout.column', column, { min: 1 });
  if (format !== 'csv') return;
  checkSeparator(separator);
  checkInteger('layout.width', width, { min: 0 });
  if (!Array.isArray(names) || names.some((name) => typeof name !== 'string'))
    throw invalid('layout.names must be an array of strings', names);
}

function fieldsOf(
  form: RecordForm | undefined,
  columns: RecordOptions['columns'] = {},
  hasHeader: boolean,
): Field[] | undefined {
  if (Object(columns) !== columns || Symbol.iterator in columns)
    throw invalid('columns must be an object such as { amount: "Betrag" }', columns);
  const names = new Map(Object.entries(columns).filter(([, name]) => name !== undefined));
  if (form === undefined && names.size === 0) return undefined;
  const fields = form?.fields ?? Array.from(names.keys(), textField);
  const keys = fields.map(({ key }) => key);
  for (const [key, name] of names) {
    if (!keys.includes(key)) throw invalid(`A key of columns must be one of ${keys.join(', ')}`, key);
    if (typeof name !== 'string') checkInteger(`columns.${key}, unless it is a name,`, name, { min: 1 });
  }
  return fields.map((field, index) => {
    const name = names.get(field.key) ?? (hasHeader || names.size > 0 ? field.key : index + 1);
    const isDemanded = !field.isOptional || names.has(field.key);
    if (!hasHeader && isDemanded && typeof name === 'string')
      throw invalid(`Without a header, columns.${field.key} must be a number`, names.get(field.key));
    return { ...field, name, isDemanded };
  });
}

/** What stands for a column where there is no shape. */
export function textField(key: string): RecordField {
  return {
    key,
    kind: 'text',
    isOptional: true,
    isNullable: false,
    numberLocale: undefined,
    currency: undefined,
  };
}
