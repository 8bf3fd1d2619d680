// Written by hand because JSON.parse rounds numbers before anything can see them, and the exact parsers on npm are
// slower and recurse. Property tests hold it to JSON.parse.
import { describe } from '../protocol/describe.js';
import { type Node, setEntry, SmallTable, type Table, tableOf } from '../value/node.js';
import { depthOf, type Origin } from './json-error.js';
import { KeySequence } from './key-sequence.js';
import { follow, type Lead, learn } from './leads.js';
import type { Settings } from './options.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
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
  /** Where its children start among the finished nodes. */
  readonly start: number;
  /** An object's keys so far, or for a list the keys that lead to it. */
  sequence: KeySequence;
  readonly isList: boolean;
  /** An object's keys, once no sequence holds them. */
  keys: string[] | undefined;
  seen: Set<string> | undefined;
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

/** Keeps its own stack, so no depth overflows. */
function readContainer(scanner: Scanner, settings: Settings, outerDepth: number): Node {
  const finished: Node[] = [];
  let count = 0;
  let frame: Frame | undefined;
  for (;;) {
    const first = scanner.peek();
    let node: Node;
    if (first === OPEN_OBJECT || first === OPEN_LIST) {
      const isList = first === OPEN_LIST;
      const depth = (frame?.depth ?? outerDepth) + 1;
      if (depth > settings.maxDepth)
        scanner.fail(tooDeepFor(settings.maxDepth), scanner.index, 'limit_exceeded');
      const around = frame?.sequence ?? KeySequence.empty();
      const sequence = isList ? around : KeySequence.empty();
      const opened: Frame = {
        parent: frame,
        depth,
        start: count,
        sequence,
        isList,
        keys: undefined,
        seen: undefined,
      };
      if (isList ? scanner.enter(CLOSE_LIST) : nextKey(scanner, settings, opened, around.innerLeads)) {
        frame = opened;
        continue;
      }
      node = close(opened, [], settings);
    } else {
      node = readScalar(scanner, settings, first);
    }

    // Hand the node to its container, and close every container that ends here.
    for (;;) {
      if (frame === undefined) return node;
      finished[count++] = node;
      if (
        frame.isList ? scanner.hasMore(CLOSE_LIST) : nextKey(scanner, settings, frame, frame.sequence.leads)
      )
        break;
      node = close(frame, finished.slice(frame.start, count), settings);
      count = frame.start;
      frame = frame.parent;
    }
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

export function tooDeepFor(maxDepth: number): string {
  return `the nesting is deeper than ${maxDepth}. The maxDepth option allows more`;
}

export function duplicateKey(key: string): string {
  return `the key ${describe(key)} is a duplicate, and duplicateKeys is "error"`;
}

/** Moves to an object's next value, or past its end, and says which. `leads` are those seen at this place before. */
function nextKey(scanner: Scanner, settings: Settings, frame: Frame, leads: Lead<KeySequence>[]): boolean {
  const next = frame.keys === undefined ? follow(scanner, leads) : undefined;
  if (next === undefined) return readKey(scanner, settings, frame, leads);
  const isOpen = next !== frame.sequence && !next.isEmpty;
  frame.sequence = next;
  return isOpen;
}

function readKey(
  scanner: Scanner,
  { duplicateKeys }: Settings,
  frame: Frame,
  leads: Lead<KeySequence>[],
): boolean {
  const { sequence, keys } = frame;
  const start = scanner.index;
  const hasMore =
    keys === undefined && sequence.isEmpty ? scanner.enter(CLOSE_OBJECT) : scanner.hasMore(CLOSE_OBJECT);
  if (!hasMore) {
    if (keys === undefined) learn(scanner, start, leads, sequence);
    return false;
  }
  const place = scanner.index;
  const key = scanner.readKey();
  const next = keys === undefined ? sequence.extend(key) : undefined;
  if (next === undefined) {
    frame.keys ??= [...sequence.keys];
    if (duplicateKeys === 'error') {
      frame.seen ??= new Set(frame.keys);
      if (frame.seen.has(key)) scanner.fail(duplicateKey(key), place);
      frame.seen.add(key);
    }
    frame.keys.push(key);
  }
  scanner.passColon();
  if (next?.isRepeated) learn(scanner, start, leads, next);
  frame.sequence = next ?? sequence;
  return true;
}

function close({ sequence, isList, keys }: Frame, children: Node[], { duplicateKeys }: Settings): Node {
  if (isList) return children;
  if (keys === undefined) return new SmallTable(sequence.keys, children);
  return keys.reduce(
    (table: Table, key, index) =>
      duplicateKeys === 'first' && table.get(key) !== undefined
        ? table
        : setEntry(table, key, children[index]!),
    tableOf([], []),
  );
}
