import { invalid } from '../arguments/checks.js';
import { readValue } from '../json/parser.js';
import type { Scanner } from '../json/scanner.js';
import { isBlank } from './row.js';
import type { Choices, Failed, Visit } from './visit.js';

/** A JSON scalar in one of its forms in memory. `exact` is a `Decimal`. */
export type Scalar = 'string' | 'boolean' | 'exact' | 'integer' | 'double';

/** What reads and writes one place of a shape. In `take` and `write`, `undefined` is a missing value. */
export abstract class Part {
  /** Converts what is in memory, which may be a `Value`'s tree. It reports every issue. */
  abstract take(input: unknown, visit: Visit): unknown;

  /** The JSON text, or `undefined` to leave the key out. */
  abstract write(value: unknown, visit: Visit): string | undefined | Failed;

  /**
   * Converts the next value of a JSON text. A part may override this with a shorter way, which can give up with
   * `FAILED` at any time and without an issue: the whole document then goes through `parseJson` and `take`.
   */
  read(scanner: Scanner, visit: Visit): unknown {
    return this.take(readValue(scanner, visit.json, visit.depth), visit);
  }

  /** What `take` gives back as it is, if anything. */
  get scalar(): Scalar | undefined {
    return undefined;
  }

  /** A shorter way to what `take` gives for a string, if it has one. It may give up with `undefined`. */
  get readBytes():
    ((bytes: Uint8Array, start: number, end: number, choices: Choices) => unknown) | undefined {
    return undefined;
  }

  /** Whether it is described as taking null, which a blank cell then stands for. */
  get isNullable(): boolean {
    return false;
  }

  /** Whether null is one of its values, so that `optional` leaves it alone. */
  keepsNull(visit: Visit): boolean;
  keepsNull(): boolean {
    return this.isNullable;
  }

  /** What a cell of a row stands for. There is no other way to write null in one than to leave it blank. */
  fromCell(cell: unknown): unknown {
    if (cell === undefined || !isBlank(cell)) return cell;
    return this.isNullable ? null : undefined;
  }

  /** This part as the variant of a union, which has `name` under `key`. */
  asVariant(key: string, name: string): Part {
    throw invalid(
      `Each variant of a union by ${JSON.stringify(key)} must describe an object, unlike the one named`,
      name,
    );
  }
}
