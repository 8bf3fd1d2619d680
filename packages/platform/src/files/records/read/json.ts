import { type JsonError, parseJsonItems, parseJsonLines } from '@dross/core-types';
import { batchesOf, err, type Result } from '@dross/core-types/protocol';
import type { Shape } from '@dross/core-types/shape';
import type { FormatReader } from './csv.js';
import { askFor, type Faults, problemOf } from './faults.js';
import type { Settings } from './options.js';
import type { RecordError, RecordLayout } from './types.js';

type Stream = AsyncIterableIterator<Result<unknown>> & { readonly line: number };

export function jsonReader(
  bytes: AsyncGenerator<Buffer>,
  layout: RecordLayout,
  settings: Settings,
  faults: Faults,
): FormatReader {
  if (settings.form === undefined && settings.fields !== undefined)
    throw faults.stop(0, {
      code: 'invalid_argument',
      reason: 'It is JSON, where columns need a shape',
      option: 'shape',
    });
  const stream = streamFor(bytes, layout, settings);
  const batches = batchesOf(stream);

  function inFile(error: JsonError): RecordError {
    const problem = problemOf(error, settings.fields);
    const kind = settings.fields?.find(({ key }) => key === problem.issues?.[0]?.path[0])?.kind;
    const remedy =
      problem.option === 'locale' && (kind === 'number' || kind === 'money') && askFor('numberLocale');
    const isFatal = layout.format === 'json' && problem.issues === undefined;
    const column = error.column + (error.line === 1 ? layout.column - 1 : 0);
    return faults.at(layout.line + error.line - 1, { ...problem, ...remedy, isFatal }, column);
  }

  return {
    get line() {
      return layout.line + stream.line - 1;
    },
    take() {
      const result = batches.take();
      return result === undefined || result.ok ? result : err(inFile(result.error as JsonError));
    },
    refill: () => batches.refill(),
  };
}

function streamFor(bytes: AsyncGenerator<Buffer>, { format }: RecordLayout, settings: Settings): Stream {
  const { form, fields, lenient, at } = settings;
  const syntax = { lenient, encoding: 'utf-8' };
  if (form === undefined)
    return format === 'json' ? parseJsonItems(bytes, { ...syntax, at }) : parseJsonLines(bytes, syntax);
  const shape = form.withNames(fields!.map(({ name }) => name)) as Shape<unknown>;
  // Programs write "1.250" in JSON whatever the country.
  const { locale, dateLocale = locale, ...others } = settings.shapeOptions;
  const options = { ...others, dateLocale, ...syntax };
  return format === 'json'
    ? shape.parseJsonItems(bytes, { ...options, at })
    : shape.parseJsonLines(bytes, options);
}
