import { DrossError } from '../errors/dross-error.js';
import { depthOf, errorAt, type JsonError, type Origin } from '../json/json-error.js';
import type { InPlaceReader } from '../json/line-records.js';
import { locate } from '../json/locate.js';
import { parseDocument, scannerOf } from '../json/parser.js';
import { END, type Scanner } from '../json/scanner.js';
import type { ItemDrafter } from '../json/window.js';
import { err, ok, type Result } from '../result/result.js';
import { type Draft, draftOf } from './draft.js';
import { engineDraft, isInexact } from './engine-draft.js';
import { summarize, tooDeep, withoutIssues } from './errors.js';
import type { Part } from './part.js';
import { takeOf } from './take.js';
import type { ShapeError } from './types.js';
import { type Choices, FAILED, type Take, Visit } from './visit.js';

type Outcome = Result<unknown, ShapeError & JsonError>;

/** Reads JSON text in two steps: all of its syntax, and then its values. So a program's test runs once for each. */
export class TextReader {
  readonly #draft: Draft;
  readonly #take: Take;
  readonly #isInexact: boolean;

  constructor(part: Part) {
    this.#draft = draftOf(part);
    this.#take = takeOf(part);
    this.#isInexact = isInexact(part);
  }

  /** A document, or one record of a stream. `draft` is what `inPlace` made of the text. */
  read(text: string, choices: Choices, origin?: Origin, draft?: unknown): Outcome {
    if (draft === undefined && this.#isInexact) {
      const data = engineDraft(text, choices.json, depthOf(origin));
      const value = data === FAILED ? FAILED : this.#take(data, new Visit(choices));
      if (value !== FAILED) return ok(value);
    }
    let data = draft ?? this.#tryDraft(scannerOf(text, choices.json, origin), choices, depthOf(origin));
    try {
      if (data === FAILED) data = parseDocument(text, choices.json, origin);
    } catch (error) {
      if (error instanceof DrossError) return err(withoutIssues(error as JsonError));
      throw error;
    }
    const visit = new Visit(choices);
    visit.isDrafted = true;
    try {
      const value = this.#take(data, visit);
      return value === FAILED ? err(mismatchAt(scannerOf(text, choices.json, origin), visit)) : ok(value);
    } catch (error) {
      const reason = tooDeep(error);
      if (reason === undefined) throw error;
      return err(withoutIssues(errorAt({ text, origin }, 0, 'limit_exceeded', reason)));
    }
  }

  inPlace(choices: Choices): InPlaceReader {
    return (scanner) => {
      const draft = this.#tryDraft(scanner, choices, 0);
      return draft === FAILED ? undefined : draft;
    };
  }

  itemDrafter(choices: Choices): ItemDrafter {
    return (scanner, depth) => {
      const draft = this.#tryDraft(scanner, choices, depth, false);
      return draft === FAILED ? undefined : draft;
    };
  }

  #tryDraft(scanner: Scanner, choices: Choices, depth: number, isWhole = true): unknown {
    try {
      const draft = this.#draft(scanner, choices, depth);
      return draft !== FAILED && (!isWhole || scanner.peek() === END) ? draft : FAILED;
    } catch (error) {
      if (!scanner.hasFailed && tooDeep(error) === undefined) throw error;
      scanner.hasFailed = false;
      return FAILED;
    }
  }
}

function mismatchAt(scanner: Scanner, visit: Visit): ShapeError & JsonError {
  const { issues, choices } = visit;
  const index = locate(scanner, choices.json, issues[0]!.path);
  return Object.assign(errorAt(scanner, index, 'type_mismatch', summarize(visit)), { issues });
}
