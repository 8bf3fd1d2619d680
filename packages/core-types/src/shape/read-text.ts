import { DrossError } from '../errors/dross-error.js';
import { depthOf, errorAt, type JsonError, type Origin } from '../json/json-error.js';
import type { InPlaceReader } from '../json/line-records.js';
import { locate } from '../json/locate.js';
import { parseDocument, scannerOf } from '../json/parser.js';
import { END } from '../json/scanner.js';
import { err, ok, type Result } from '../result/result.js';
import type { Node } from '../value/node.js';
import { summarize, tooDeep, withoutIssues } from './errors.js';
import { ObjectPart } from './object.js';
import type { Part } from './part.js';
import type { ShapeError } from './types.js';
import { type Choices, FAILED, Visit } from './visit.js';

/** Reads a JSON document, or one record of a stream. */
export function readText(
  part: Part,
  text: string,
  choices: Choices,
  origin?: Origin,
): Result<unknown, ShapeError & JsonError> {
  const value = readInOnePass(part, text, choices, origin);
  return value === FAILED ? readThroughTree(part, text, choices, origin) : ok(value);
}

/** The way of input that fits. It gives up at anything else, also at a repeated key. */
function readInOnePass(part: Part, text: string, choices: Choices, origin: Origin): unknown {
  const scanner = scannerOf(text, choices.json, origin);
  try {
    const value = part.read(scanner, new Visit(choices, depthOf(origin)));
    return value !== FAILED && scanner.peek() === END ? value : FAILED;
  } catch (error) {
    if (scanner.hasFailed || tooDeep(error) !== undefined) return FAILED;
    throw error;
  }
}

/** Reads the lines of a stream that are flat objects of a known layout. */
export function lineReader(part: Part, choices: Choices): InPlaceReader<unknown> | undefined {
  if (!(part instanceof ObjectPart)) return undefined;
  const visit = new Visit(choices);
  return (scanner) => {
    try {
      const value = part.readLine(scanner, visit);
      if (value !== FAILED) return value === undefined ? undefined : ok(value);
    } catch (error) {
      if (!scanner.hasFailed && tooDeep(error) === undefined) throw error;
    }
    scanner.hasFailed = false;
    visit.issues.length = 0;
    return undefined;
  };
}

/** The general way. Syntax is judged by `parseJson`'s own code, before any type is. */
function readThroughTree(
  part: Part,
  text: string,
  choices: Choices,
  origin: Origin,
): Result<unknown, ShapeError & JsonError> {
  let root: Node;
  try {
    root = parseDocument(text, choices.json, origin);
  } catch (error) {
    if (error instanceof DrossError) return err(withoutIssues(error as JsonError));
    throw error;
  }
  const scanner = scannerOf(text, choices.json, origin);
  const visit = new Visit(choices);
  try {
    const value = part.take(root, visit);
    if (value !== FAILED) return ok(value);
  } catch (error) {
    const reason = tooDeep(error);
    if (reason === undefined) throw error;
    return err(withoutIssues(errorAt(scanner, 0, 'limit_exceeded', reason)));
  }
  const { issues } = visit;
  const index = locate(scanner, choices.json, issues[0]!.path);
  return err(Object.assign(errorAt(scanner, index, 'type_mismatch', summarize(issues)), { issues }));
}
