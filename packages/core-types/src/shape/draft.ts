// Reads JSON text into a draft: plain arrays and objects with only the keys that a shape has, which `take` then judges
// as it would the tree of `parseJson`. A draft runs no code of the program's and reports no issue, so it can be given up
// at any time, with `FAILED` or with the scanner's error. The text then goes through the tree.
import { readValue } from '../json/parser.js';
import {
  CLOSE_LIST,
  COLON,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  type Scanner,
  startsNumber,
} from '../json/scanner.js';
import type { WantedNumber } from '../json/short-number.js';
import { skipValue } from '../json/skip.js';
import { bytes, endOfPlainBytes, haveCopy } from '../json/text-bytes.js';
import { generate } from './generate.js';
import { FieldCode, numbered } from './generated.js';
import { CLOSED, Members } from './members.js';
import { configuring } from './options.js';
import { type ObjectPart, oncePerPart, type Part, type TextualPart, type UnionPart } from './part.js';
import { type Choices, FAILED } from './visit.js';

/** Reads the next value, which stands inside `depth` containers. */
export type Draft = (scanner: Scanner, choices: Choices, depth: number) => unknown;

export const draftOf: (part: Part) => Draft = oncePerPart((part): Draft => {
  switch (part.kind) {
    case 'string':
      return draftString;
    case 'decimal':
    case 'bigint':
      return draftExact;
    case 'number':
      return draftDouble;
    case 'integer':
      return draftInteger;
    case 'textual':
      return draftTextual(part);
    case 'object':
      return draftObject(part) ?? draftAny;
    case 'array':
      return draftArray(draftOf(part.item)) ?? draftAny;
    case 'tuple': {
      const [draft = draftAny, ...others] = new Set(part.items.map(draftOf));
      return (others.length === 0 ? draftArray(draft) : undefined) ?? draftAny;
    }
    case 'union':
      return draftUnion(part);
    case 'configured': {
      const [configure, draft] = [configuring(part.preferences), draftOf(part.inner)];
      return (scanner, choices, depth) => draft(scanner, configure(choices), depth);
    }
    case 'lazy': {
      let draft: Draft | undefined;
      return (scanner, choices, depth) => (draft ??= draftOf(part.resolve()))(scanner, choices, depth);
    }
    default:
      return 'inner' in part ? draftOf(part.inner) : draftAny;
  }
});

const draftAny: Draft = (scanner, choices, depth) => readValue(scanner, choices.json, depth);

const draftString: Draft = (scanner, choices, depth) =>
  scanner.peek() === QUOTE ? scanner.readString() : draftAny(scanner, choices, depth);

function draftNumber(wanted: WantedNumber): Draft {
  return (scanner, choices, depth) =>
    startsNumber(scanner.peek()) && choices.json.nonFinite === 'error'
      ? scanner.readNumberAs(wanted)
      : draftAny(scanner, choices, depth);
}

const [draftExact, draftDouble, draftInteger] = [
  draftNumber('exact'),
  draftNumber('double'),
  draftNumber('integer'),
];

/** No time has a longer text. */
const MAX_READ_BYTES = 64;

function draftTextual({ descriptor: { readBytes }, form }: TextualPart): Draft {
  if (readBytes === undefined || (form !== undefined && form !== 'moment')) return draftString;
  return (scanner, choices, depth) => {
    if (scanner.peek() === QUOTE && choices.dateLocale === undefined && choices.dateFormat === undefined) {
      haveCopy(scanner, scanner.index, MAX_READ_BYTES);
      const start = scanner.index - scanner.copyStart + 1;
      const end = endOfPlainBytes(start);
      const value = bytes[end] === QUOTE ? readBytes(bytes, start, end) : undefined;
      if (value !== undefined) {
        scanner.index = scanner.copyStart + end + 1;
        return value;
      }
    }
    return draftString(scanner, choices, depth);
  };
}

function draftObject(part: ObjectPart): Draft | undefined {
  const code = FieldCode.of(part);
  const members = Members.of(part);
  if (code === undefined || members === undefined) return undefined;
  // It gives up at a repeated key. Unknown keys are not tracked, so it does so too where one of them could matter.
  const readField = (variable: string, _: string, index: number): string => `
    case ${index}:
      if (${variable} !== undefined || (${variable} = draft${index}(scanner, choices, depth)) === FAILED) return FAILED;
      break;`;
  const body = `${code.maker}
    return (scanner, choices, depth) => {
      if (scanner.peek() !== ${OPEN_OBJECT}) return draftAny(scanner, choices, depth);
      if (++depth > choices.json.maxDepth) return FAILED;
      let member = members.start, ${code.variables};
      for (;;) switch ((member = members.next(scanner, member)).index) {
        ${code.each(readField)}
        case ${CLOSED}:
          return new Plain(${code.variables});
        default:
          if (choices.refusesUnknownKeys || choices.json.duplicateKeys === 'error') return FAILED;
          skipValue(scanner, choices.json, depth);
      }
    };`;
  return generate(body, {
    ...numbered('draft', code.parts.map(draftOf)),
    members,
    draftAny,
    skipValue,
    FAILED,
  }) as Draft | undefined;
}

function draftArray(draft: Draft): Draft | undefined {
  const body = `return (scanner, choices, depth) => {
    if (scanner.peek() !== ${OPEN_LIST}) return draftAny(scanner, choices, depth);
    if (++depth > choices.json.maxDepth) return FAILED;
    const items = [];
    if (scanner.enter(${CLOSE_LIST})) do {
      const item = draft(scanner, choices, depth);
      if (item === FAILED) return FAILED;
      items.push(item);
    } while (scanner.hasMore(${CLOSE_LIST}));
    // The first push made room for 17 items.
    return items.length < 8 ? items.slice() : items;
  };`;
  return generate(body, { draft, draftAny, FAILED }) as Draft | undefined;
}

/** Where the key comes first, its variant reads the text. */
function draftUnion({ key, variants }: UnionPart): Draft {
  const literal = JSON.stringify(key);
  const drafts = new Map(Array.from(variants, ([name, variant]) => [name, draftOf(variant)]));
  function leadingName(scanner: Scanner): string | undefined {
    scanner.index++;
    if (scanner.peek() !== QUOTE || !scanner.skip(literal) || scanner.peek() !== COLON) return undefined;
    scanner.index++;
    return scanner.peek() === QUOTE ? scanner.readString() : undefined;
  }
  return (scanner, choices, depth) => {
    if (scanner.peek() !== OPEN_OBJECT) return draftAny(scanner, choices, depth);
    const start = scanner.index;
    const name = leadingName(scanner);
    scanner.index = start;
    return ((name === undefined ? undefined : drafts.get(name)) ?? draftAny)(scanner, choices, depth);
  };
}
