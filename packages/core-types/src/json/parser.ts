// Written by hand because JSON.parse rounds numbers before anything can see them, and the exact parsers on npm are
// slower and recurse. Property tests hold it to JSON.parse.
import { describe } from '../protocol/describe.js';
import { type Node, setEntry, SmallTable, type Table, tableOf } from '../value/node.js';
import { depthOf, type Origin } from './json-error.js';
import { emptySequence, extend, type KeySequence } from './key-sequence.js';
import type { Settings } from './options.js';
import { readerAfter, type RecordReader } from './record-reader.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  END,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  Scanner,
  startsNumber,
} from './scanner.js';

/** A container that is still open. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly closer: number;
  /** Its place in the text. */
  readonly opening: number;
  /** Where its children start among the finished nodes. */
  readonly start: number;
  /** An object's keys so far. When no sequence holds them, they move to `keys`. */
  sequence: KeySequence | undefined;
  keys: string[] | undefined;
  seen: Set<string> | undefined;
  /** What may read a list's next item in one step. */
  reader: RecordReader | undefined;
}

/** A scanner at the start of a document, past any byte-order mark. */
export function scannerOf(text: string, { lenient }: Settings, origin?: Origin): Scanner {
  const hasMark = text.charCodeAt(0) === 0xfeff && typeof origin !== 'object';
  return new Scanner(hasMark ? text.slice(1) : text, origin, lenient);
}

/** Throws a `JsonError`. */
export function parseDocument(text: string, settings: Settings, origin?: Origin): Node {
  const scanner = scannerOf(text, settings, origin);
  const root = readValue(scanner, settings, depthOf(origin));
  const next = scanner.peek();
  if (next === END) return root;
  if (next !== OPEN_OBJECT && next !== OPEN_LIST) scanner.expected('the end of the text');
  const remedy =
    origin === undefined ? 'For one value a line, use parseJsonLines' : 'Each value needs a line of its own';
  return scanner.fail(`a second value follows the first. ${remedy}`);
}

/** Reads the next value, which stands inside `depth` containers. */
export function readValue(scanner: Scanner, settings: Settings, depth = 0): Node {
  const next = scanner.peek();
  return next === OPEN_OBJECT || next === OPEN_LIST
    ? readContainer(scanner, settings, depth)
    : readScalar(scanner, settings, next);
}

function readContainer(scanner: Scanner, settings: Settings, depth: number): Node {
  const finished: Node[] = [];
  let count = 0;
  let frame: Frame | undefined;
  for (;;) {
    const first = scanner.peek();
    let node = first === OPEN_OBJECT ? frame?.reader?.(scanner) : undefined;
    if (node === undefined && (first === OPEN_OBJECT || first === OPEN_LIST)) {
      const opened = open(
        scanner,
        settings,
        frame,
        (frame?.depth ?? depth) + 1,
        count,
        first === OPEN_OBJECT,
      );
      if (scanner.peek() !== opened.closer) {
        frame = opened;
        if (first === OPEN_OBJECT) readKey(scanner, settings, frame);
        continue;
      }
      scanner.index++;
      node = close(opened, [], settings);
    } else if (node === undefined) {
      node = readScalar(scanner, settings, first);
    }

    // Hand the node to its container, and close every container that ends here.
    for (;;) {
      if (frame === undefined) return node;
      finished[count++] = node;
      if (hasMore(scanner, frame.closer)) break;
      node = close(frame, finished.slice(frame.start, count), settings);
      count = frame.start;
      const { parent, sequence, opening }: Frame = frame;
      if (sequence !== undefined && parent?.closer === CLOSE_LIST && settings.revivers.length === 0)
        parent.reader = readerAfter(sequence, scanner, opening);
      frame = parent;
    }
    if (frame.closer === CLOSE_OBJECT) readKey(scanner, settings, frame);
  }
}

export function readScalar(scanner: Scanner, { revivers, nonFinite }: Settings, first: number): Node {
  if (first === QUOTE) {
    const text = scanner.readString();
    for (const reviver of revivers) {
      const revived = reviver.revive(text);
      if (revived !== undefined) return revived;
    }
    return text;
  }
  if (nonFinite === 'null' && scanner.skipNonFinite()) return null;
  if (startsNumber(first)) return scanner.readNumber();
  if (first === 0x74) return scanner.readWord('true', true);
  return first === 0x66 ? scanner.readWord('false', false) : scanner.readWord('null', null);
}

function open(
  scanner: Scanner,
  { maxDepth }: Settings,
  parent: Frame | undefined,
  depth: number,
  start: number,
  isObject: boolean,
): Frame {
  if (depth > maxDepth) scanner.fail(tooDeepFor(maxDepth), scanner.index, 'limit_exceeded');
  const opening = scanner.index++;
  const closer = isObject ? CLOSE_OBJECT : CLOSE_LIST;
  return {
    parent,
    depth,
    closer,
    opening,
    start,
    sequence: isObject ? emptySequence() : undefined,
    keys: undefined,
    seen: undefined,
    reader: undefined,
  };
}

export function tooDeepFor(maxDepth: number): string {
  return `the nesting is deeper than ${maxDepth}. The maxDepth option allows more`;
}

export function duplicateKey(key: string): string {
  return `the key ${describe(key)} is a duplicate, and duplicateKeys is "error"`;
}

export const TRAILING_COMMA = 'JSON has no trailing commas; the lenient option allows them';

/** Passes the comma or the closing bracket after a child, and says whether another child follows. */
export function hasMore(scanner: Scanner, closer: number): boolean {
  const next = scanner.peek();
  if (next === COMMA) {
    const comma = scanner.index++;
    if (scanner.peek() !== closer) return true;
    if (!scanner.lenient) scanner.fail(TRAILING_COMMA, comma);
  } else if (next !== closer) {
    scanner.expected(`"," or "${String.fromCharCode(closer)}"`);
  }
  scanner.index++;
  return false;
}

function readKey(scanner: Scanner, settings: Settings, frame: Frame): void {
  const likely = frame.sequence?.likely;
  if (likely !== undefined && scanner.skip(likely.literal)) frame.sequence = likely;
  else readNewKey(scanner, settings, frame);
  if (scanner.peek() !== COLON) scanner.expected('":"');
  scanner.index++;
}

function readNewKey(scanner: Scanner, { duplicateKeys }: Settings, frame: Frame): void {
  if (scanner.peek() !== QUOTE) scanner.expected('a key in double quotes');
  const start = scanner.index;
  const key = scanner.readString();
  const { sequence } = frame;
  frame.sequence = sequence && extend(sequence, key);
  if (frame.sequence !== undefined) return;

  frame.keys ??= [...sequence!.keys];
  if (duplicateKeys === 'error') {
    frame.seen ??= new Set(frame.keys);
    if (frame.seen.has(key)) scanner.fail(duplicateKey(key), start);
    frame.seen.add(key);
  }
  frame.keys.push(key);
}

function close({ sequence, keys }: Frame, children: Node[], { duplicateKeys }: Settings): Node {
  if (sequence !== undefined) return new SmallTable(sequence.keys, children);
  if (keys === undefined) return children;
  return keys.reduce(
    (table: Table, key, index) =>
      duplicateKeys === 'first' && table.get(key) !== undefined
        ? table
        : setEntry(table, key, children[index]!),
    tableOf([], []),
  );
}
