import { DrossError, invalid } from '@dross/core-types/protocol';
import type { Steps } from '../../../disk/steps.js';
import { type Encoder, isSource } from '../../source.js';
import { writeSource } from '../../write.js';
import { CsvEncoder } from './csv.js';
import { jsonArrayEncoder, jsonLinesEncoder } from './json.js';
import { type Settings, settingsOf, type WriteRecordsOptions } from './options.js';

export function* writeRecords<T>(
  path: string,
  records: unknown,
  options: WriteRecordsOptions<T> = {},
): Steps<void> {
  const encoder = encoderOf(settingsOf(path, options));
  if (!isSource(records)) throw invalid('The records must be an array, a generator or a stream', records);
  const item: Encoder['item'] = (record, index) => {
    try {
      return encoder.item(record, index);
    } catch (error) {
      throw error instanceof DrossError ? numbered(error, index + 1) : error;
    }
  };
  yield* writeSource(path, records, options, { item, end: (count) => encoder.end(count) });
}

function encoderOf(settings: Settings): Encoder {
  if (settings.format === 'csv') return new CsvEncoder(settings);
  return settings.format === 'json' ? jsonArrayEncoder(settings.shape) : jsonLinesEncoder(settings.shape);
}

/** Copying keeps further fields, such as a shape's `issues`. */
function numbered(error: DrossError, number: number): DrossError {
  const message = `record ${number}${error.message.replace(/^(?:Cannot write JSON)?:? ?/, ': ')}`;
  return Object.assign(
    new DrossError(error.code, message, { category: error.category, cause: error }),
    error,
  );
}
