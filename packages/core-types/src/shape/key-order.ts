// Records mostly have their keys in one order. Comparing the text with the key that came next last time makes no string.
import { COLON, QUOTE, type Scanner } from '../json/scanner.js';
import { unitAt } from '../protocol/unit-at.js';

const SPACE = 0x20;
/** Unknown keys come from outside, so only so many are remembered, and no long ones. */
const MAX_UNKNOWN = 128;
const MAX_LENGTH = 128;

export interface Key {
  /** Its place in the shape, or -1. */
  readonly index: number;
  /** The code units of the key as JSON, and of a colon. */
  readonly units: readonly number[];
  next: Key | undefined;
}

function keyOf(index: number, text: string): Key {
  return { index, units: text.split('').map((unit) => unit.charCodeAt(0)), next: undefined };
}

/** Reads the keys of JSON objects. */
export class KeyOrder {
  /** Stands before an object's first key. */
  readonly start = keyOf(-1, '');
  readonly #forgotten = keyOf(-1, '');
  readonly #keys: Map<string, Key>;
  readonly #capacity: number;

  constructor(names: readonly string[]) {
    this.#keys = new Map(names.map((name, index) => [name, keyOf(index, `${JSON.stringify(name)}:`)]));
    this.#capacity = names.length + MAX_UNKNOWN;
  }

  /** Passes the next key and its colon. Gives `undefined` if they are not there. */
  read(scanner: Scanner, previous: Key): Key | undefined {
    const { next } = previous;
    return next !== undefined && skip(scanner, next.units) ? next : this.#readAny(scanner, previous);
  }

  #readAny(scanner: Scanner, previous: Key): Key | undefined {
    if (scanner.peek() !== QUOTE) return undefined;
    const name = scanner.readString();
    if (scanner.peek() !== COLON) return undefined;
    scanner.index++;
    previous.next = this.#keys.get(name) ?? this.#remember(name);
    return previous.next ?? this.#forgotten;
  }

  #remember(name: string): Key | undefined {
    if (this.#keys.size >= this.#capacity || name.length > MAX_LENGTH) return undefined;
    const literal = JSON.stringify(name);
    const key = keyOf(-1, `${literal}:`);
    // A copy, because a slice would keep its whole document alive.
    this.#keys.set(JSON.parse(literal) as string, key);
    return key;
  }
}

/** Also passes the space that Python and most indenters put after the colon. */
function skip(scanner: Scanner, units: readonly number[]): boolean {
  const { text, index } = scanner;
  const end = index + units.length;
  if (end >= scanner.length) return false;
  for (let offset = 0; offset < units.length; offset++) {
    if (unitAt(text, index + offset) !== units[offset]) return false;
  }
  scanner.index = unitAt(text, end) === SPACE ? end + 1 : end;
  return true;
}
