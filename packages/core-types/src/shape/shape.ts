import { DrossError } from '../errors/dross-error.js';
import { type JsonItemsOptions, readItems } from '../json/parse-json-items.js';
import { readLines } from '../json/parse-json-lines.js';
import { decodeDocument, parseJson } from '../json/parse-json.js';
import { stringifyJson } from '../json/stringify-json.js';
import { OUTLINE } from '../protocol/outline.js';
import { RECORD_FORM } from '../records/form.js';
import { err, ok, type Result } from '../result/result.js';
import { newMark, PART } from './building/part-of.js';
import { hasEscapedKey } from './engine-draft.js';
import { mismatchError, tooDeep, withoutIssues } from './errors.js';
import type { SharedChoices } from './kinds/validator.js';
import {
  DATA_OPTIONS,
  DOCUMENT_OPTIONS,
  FOR_DATA,
  FOR_DOCUMENTS,
  FOR_ENCODING,
  FOR_ROWS,
  readingChoices,
  writingChoices,
} from './options.js';
import { outlineOf } from './outline.js';
import type { Part } from './part.js';
import { TextReader } from './read-text.js';
import { recordForms } from './record-form.js';
import { converterOf, toJsonSchema } from './schema/json-schema.js';
import { takeOf } from './take.js';
import type { Shape, ShapeError, ShapeJsonOptions, ShapeStream } from './types.js';
import { type Choices, FAILED, type Take, Visit, type Write } from './visit.js';
import { writeOf } from './write.js';

const ITEMS_OPTIONS = [...DOCUMENT_OPTIONS, 'at'];

/** The public face of a part. Its members are closures, so that they can be passed on as callbacks. */
export function shapeOf(part: Part): Shape<unknown> {
  // Each is made on first use, since many shapes only ever serve inside others.
  let take: Take | undefined;
  let write: Write | undefined;
  let textReader: TextReader | undefined;
  const reader = (): TextReader => (textReader ??= new TextReader(part));
  const withSyntax = syntaxDefaults(part);

  function toText(value: unknown, choices: Choices): string {
    const written = attempt('write JSON', (write ??= writeOf(part)), value, choices);
    return (written.unwrap() as string | undefined) ?? 'null';
  }

  const shape: Shape<unknown> = {
    parseJson(input, given) {
      const options = withSyntax(given);
      const choices = readingChoices(options, DOCUMENT_OPTIONS, FOR_DOCUMENTS);
      if (typeof input === 'string') return reader().read(input, choices);
      const decoded = decodeDocument(input, options?.encoding);
      return decoded.ok ? reader().read(decoded.value, choices) : err(withoutIssues(decoded.error));
    },
    parseJsonLines(chunks, given) {
      const options = withSyntax(given);
      const choices = readingChoices(options, DOCUMENT_OPTIONS, FOR_DOCUMENTS);
      return readLines(
        chunks,
        options,
        (text, line, draft) => reader().read(text, choices, line, draft),
        withoutIssues,
        reader().inPlace(choices),
      ) as ShapeStream<unknown>;
    },
    parseJsonItems(chunks, given) {
      const options: JsonItemsOptions | undefined = withSyntax(given);
      const choices = readingChoices(options, ITEMS_OPTIONS, FOR_DOCUMENTS);
      return readItems(
        chunks,
        options,
        choices.json,
        (text, excerpt, draft) => reader().read(text, choices, excerpt, draft),
        withoutIssues,
        reader().itemDrafter(choices),
      ) as ShapeStream<unknown>;
    },
    parse: (data, options) =>
      attempt(
        'read the data',
        (take ??= takeOf(part)),
        data,
        readingChoices(options, DATA_OPTIONS, FOR_DATA),
      ),
    parseRow: (row, options) =>
      attempt('read the row', (take ??= takeOf(part)), row, readingChoices(options, DATA_OPTIONS, FOR_ROWS)),
    assert: (data) => shape.parse(data).unwrap(),
    stringify(value, options) {
      const text = toText(value, writingChoices(options, ['indent', 'dates', 'numbers'], FOR_DATA));
      const indent = options?.indent;
      return indent === undefined
        ? text
        : stringifyJson(parseJson(text, { maxDepth: Infinity }).unwrap(), { indent });
    },
    encode(value, options) {
      const text = toText(value, writingChoices(options, ['dates'], FOR_ENCODING));
      if (!hasEscapedKey(text)) return JSON.parse(text) as unknown;
      return parseJson(text, { maxDepth: Infinity }).unwrap().toPlain({ numbers: 'number' });
    },
    toJsonSchema: (options) => toJsonSchema(part, options),
    '~standard': {
      version: 1,
      vendor: 'dross',
      jsonSchema: converterOf(part),
      validate(data, options?: { libraryOptions?: SharedChoices }) {
        const shared = options?.libraryOptions;
        const known =
          shared &&
          Object.fromEntries(Object.entries(shared).filter(([name]) => DATA_OPTIONS.includes(name)));
        const result = shared?.isRow ? shape.parseRow(data as object, known) : shape.parse(data, known);
        if (result.ok) return { value: result.value };
        const { issues, message } = result.error;
        return { issues: issues.length > 0 ? issues : [{ path: [], message }] };
      },
    },
  };
  // tRPC calls `parse` wherever there is one, and would take even a failed `Result` for the input. Only the `assert`
  // of a function comes before that.
  const callable = Object.assign((data: unknown) => shape.assert(data), shape, { [newMark()]: true });
  const formOf = recordForms(part, { shapeOf, read: (...args) => attempt('read the row', ...args) });
  return Object.defineProperties(callable, {
    [PART]: { value: part },
    [OUTLINE]: { value: () => outlineOf([part]) },
    [RECORD_FORM]: { value: formOf },
  });
}

/** Gives a call's options with those of `parseJson` that `shape.configure` set for the whole. */
function syntaxDefaults(root: Part): (options: ShapeJsonOptions | undefined) => ShapeJsonOptions | undefined {
  let syntax: Entries | undefined;
  return (options) => {
    syntax ??= syntaxOf(root);
    if (syntax.length === 0) return options;
    // `texts.map(Payment.parseJson)` passes an index. Anything else that is no object is refused later.
    const given = options === undefined || typeof options === 'number' ? {} : options;
    if (Object(given) !== given) return options;
    return Object.fromEntries([
      ...syntax,
      ...Object.entries(given).filter(([, value]) => value !== undefined),
    ]);
  };
}

type Entries = [string, unknown][];

/** The outermost come first, so that the inner ones replace them. */
function syntaxOf(part: Part): Entries {
  if (part.kind === 'lazy') return syntaxOf(part.resolve());
  const own = part.kind === 'configured' ? Object.entries(part.syntax) : [];
  return 'inner' in part ? [...own, ...syntaxOf(part.inner)] : [];
}

function attempt(action: string, run: Take, input: unknown, choices: Choices): Result<unknown, ShapeError> {
  const visit = new Visit(choices);
  try {
    const value = run(input, visit);
    return value === FAILED ? err(mismatchError(action, visit)) : ok(value);
  } catch (error) {
    const reason = tooDeep(error);
    if (reason === undefined) throw error;
    return err(withoutIssues(new DrossError('limit_exceeded', `Cannot ${action}: ${reason}`)));
  }
}
