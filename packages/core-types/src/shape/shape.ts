import { DrossError } from '../errors/dross-error.js';
import { readItems } from '../json/parse-json-items.js';
import { readLines } from '../json/parse-json-lines.js';
import { decodeDocument, parseJson } from '../json/parse-json.js';
import { stringifyJson } from '../json/stringify-json.js';
import { err, ok, type Result } from '../result/result.js';
import { newMark, PART } from './compile.js';
import { mismatchError, tooDeep, withoutIssues } from './errors.js';
import { DATA_OPTIONS, DOCUMENT_OPTIONS, readingChoices, writingChoices } from './options.js';
import type { Part } from './part.js';
import { lineReader, readText } from './read-text.js';
import type { Shape, ShapeError, ShapeOptions, ShapeStream } from './types.js';
import type { SharedChoices } from './validator.js';
import { type Choices, FAILED, Visit } from './visit.js';

/** The public face of a part. Its members are closures, so that they can be passed on as callbacks. */
export function shapeOf(part: Part): Shape<unknown> {
  const take = (action: string, data: unknown, choices: Choices): Result<unknown, ShapeError> =>
    attempt(action, choices, (visit) => part.take(data, visit));

  const shape: Shape<unknown> = {
    parseJson(input, options) {
      const choices = readingChoices(options, DOCUMENT_OPTIONS);
      if (typeof input === 'string') return readText(part, input, choices);
      const decoded = decodeDocument(input, options?.encoding);
      return decoded.ok ? readText(part, decoded.value, choices) : err(withoutIssues(decoded.error));
    },
    parseJsonLines(chunks, options) {
      const choices = readingChoices(options, DOCUMENT_OPTIONS);
      return readLines(
        chunks,
        options,
        (text, line) => readText(part, text, choices, line),
        withoutIssues,
        lineReader(part, choices),
      ) as ShapeStream<unknown>;
    },
    parseJsonItems(chunks, options) {
      const choices = readingChoices(options, [...DOCUMENT_OPTIONS, 'at']);
      return readItems(
        chunks,
        options,
        choices.json,
        (text, excerpt) => readText(part, text, choices, excerpt),
        withoutIssues,
      ) as ShapeStream<unknown>;
    },
    parse: (data, options) => take('read the data', data, readingChoices(options, DATA_OPTIONS)),
    parseRow: (row, options) => take('read the row', row, readingChoices(options, DATA_OPTIONS, true)),
    assert: (data) => shape.parse(data).unwrap(),
    stringify(value, options) {
      const written = attempt('write JSON', writingChoices(options), (visit) => part.write(value, visit));
      const text = (written.unwrap() as string | undefined) ?? 'null';
      const indent = options?.indent;
      return indent === undefined
        ? text
        : stringifyJson(parseJson(text, { maxDepth: Infinity }).unwrap(), { indent });
    },
    '~standard': {
      version: 1,
      vendor: 'dross',
      validate(data, options?: { libraryOptions?: SharedChoices }) {
        const { isRow, zone, locale, unknownKeys } = options?.libraryOptions ?? {};
        const shared = options?.libraryOptions && ({ zone, locale, unknownKeys } as ShapeOptions);
        const result = isRow ? shape.parseRow(data as object, shared) : shape.parse(data, shared);
        if (result.ok) return { value: result.value };
        const { issues, message } = result.error;
        return { issues: issues.length > 0 ? issues : [{ path: [], message }] };
      },
    },
  };
  // tRPC calls `parse` wherever there is one, and would take even a failed `Result` for the input. Only the `assert`
  // of a function comes before that.
  const callable = Object.assign((data: unknown) => shape.assert(data), shape, { [newMark()]: true });
  return Object.defineProperty(callable, PART, { value: part });
}

function attempt(
  action: string,
  choices: Choices,
  run: (visit: Visit) => unknown,
): Result<unknown, ShapeError> {
  const visit = new Visit(choices);
  try {
    const value = run(visit);
    return value === FAILED ? err(mismatchError(action, visit.issues)) : ok(value);
  } catch (error) {
    const reason = tooDeep(error);
    if (reason === undefined) throw error;
    return err(withoutIssues(new DrossError('limit_exceeded', `Cannot ${action}: ${reason}`)));
  }
}
