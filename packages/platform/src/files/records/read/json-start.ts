// What the start of a text says about its JSON. The syntax is for the readers to judge.
import { describe } from '@dross/core-types/protocol';
import { placesOf } from './columns.js';
import type { Problem } from './faults.js';
import { linesOf } from './line-breaks.js';
import type { Settings } from './options.js';
import type { RecordFormat } from './types.js';

const COMMENTS = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:(\s*\[\s*(?=[{\]]))?)?|[{}[\]]/g;

/** `csv` stands for all that is not plainly JSON, and `undefined` for a start that is too short to tell. */
export function formatOf(
  whole: string,
  isFinal: boolean,
  settings: Settings,
): RecordFormat | Problem | undefined {
  const text = whole.replace(COMMENTS, '');
  if (!isFinal && /^(?:[[{]?\s*$|\/\*|\/$)/.test(text)) return undefined;
  if (text === '') return 'jsonl';
  // A title or a column may start with a bracket too.
  if (
    !/^(?:\[\s*(?:[[{\]"/]|$)|\{\s*(?:["}/]|$))/.test(text) &&
    !(settings.fields === undefined && /^\[\s*[-\d]/.test(text))
  )
    return 'csv';
  if (settings.at !== undefined) return 'json';
  // An array of objects may be one endless line.
  if (/^\[\s*\{/.test(text)) return 'json';

  const [first, second] = linesOf(text).filter((line) => line.trim() !== '');
  if (!isFinal && !/[\r\n]$/.test(first!)) return undefined;
  const { keys, arrayKey, isClosed } = outlineOf(first!);
  const isObject = text.startsWith('{');
  const lacksField = settings.fields?.some(
    ({ name, isOptional }) => !isOptional && placesOf(name, keys).length === 0,
  );
  const mayWrap = arrayKey !== undefined && lacksField === true;
  if (isObject && isClosed && !mayWrap) return 'jsonl';
  if (!isFinal && second === undefined) return undefined;
  if (!isObject) return isClosed && second?.trimStart().startsWith('[') ? 'jsonl' : 'json';
  if (second === undefined) return mayWrap ? wrapped(arrayKey) : 'jsonl';
  // A first line that is only damaged is followed by another record.
  const goesOn = !isClosed && (/[[{]\s*$/.test(first!) || !second.trimStart().startsWith('{'));
  return goesOn ? wrapped(outlineOf(text).arrayKey) : 'jsonl';
}

/** For text without a header. The JSON readers say best what is wrong with JSON that has something before it. */
export function brokenFormatOf(text: string): RecordFormat | undefined {
  if (/^\s*\[(?!\p{L})/u.test(text)) return 'json';
  const bracket = /^(?:\/\*|(?:.*[\s=(])?(?:(\[)\s*)?\{\s*["'])/m.exec(text.slice(0, 1000));
  if (bracket === null) return undefined;
  return bracket[1] === undefined ? 'jsonl' : 'json';
}

/** The keys of the outermost object, and the first of them that holds an array of objects. */
function outlineOf(text: string): { keys: string[]; arrayKey: string | undefined; isClosed: boolean } {
  const keys: string[] = [];
  let arrayKey: string | undefined;
  let [depth, hasArray] = [0, false];
  for (const [token, key, colon, array] of text.matchAll(TOKEN)) {
    if (colon !== undefined && depth === 1) keys.push(key!.slice(1, -1));
    if (array !== undefined && !hasArray) [arrayKey, hasArray] = [keys.at(-1), true];
    if (array !== undefined || token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
  }
  return { keys, arrayKey, isClosed: depth <= 0 };
}

function wrapped(key: string | undefined): Problem {
  const hint = key === undefined ? '' : `. The records seem to be under ${describe(key)}`;
  return {
    code: 'type_mismatch',
    reason: `It is one JSON object, but each record needs a line of its own, unless the whole file is one array${hint}`,
    advice: 'Give the path to the array with the option at',
    option: 'at',
  };
}
