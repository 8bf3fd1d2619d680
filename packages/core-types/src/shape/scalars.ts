import { Decimal } from '../decimal/decimal.js';
import { QUOTE, type Scanner } from '../json/scanner.js';
import { unshare } from '../protocol/unshare.js';
import { quote } from '../value/print.js';
import { show, unwrap } from './input.js';
import { numberIn } from './numbers.js';
import { Part, type Scalar } from './part.js';
import { FAILED, type Failed, type Visit } from './visit.js';

export class StringPart extends Part {
  override get scalar(): Scalar {
    return 'string';
  }

  take(input: unknown, visit: Visit): string | Failed {
    const text = unwrap(input);
    if (typeof text !== 'string') return visit.mismatch('a string', text);
    // A cell is mostly a part of a whole file.
    return visit.choices.isRow ? unshare(text) : text;
  }

  override read(scanner: Scanner): string | Failed {
    return scanner.peek() === QUOTE ? scanner.readString() : FAILED;
  }

  write(value: unknown, visit: Visit): string | Failed {
    return typeof value === 'string' ? quote(value) : visit.mismatch('a string', value);
  }
}

function booleanIn(text: string): boolean | undefined {
  if (/^\s*(true|yes|on|1)\s*$/i.test(text)) return true;
  return /^\s*(false|no|off|0)\s*$/i.test(text) ? false : undefined;
}

export class BooleanPart extends Part {
  override get scalar(): Scalar {
    return 'boolean';
  }

  take(input: unknown, visit: Visit): boolean | Failed {
    const flag = unwrap(input);
    if (typeof flag === 'boolean') return flag;
    if (!visit.choices.isRow || typeof flag !== 'string') return visit.mismatch('true or false', flag);
    return booleanIn(flag) ?? visit.mismatch('true, false, yes, no, on, off, 1 or 0', flag);
  }

  override read(scanner: Scanner): boolean | Failed {
    scanner.peek();
    return scanner.skip('true') || (scanner.skip('false') ? false : FAILED);
  }

  write(value: unknown, visit: Visit): string | Failed {
    return typeof value === 'boolean' ? String(value) : visit.mismatch('true or false', value);
  }
}

export type Literal = string | number | boolean | null;

export class LiteralPart extends Part {
  constructor(private readonly literals: readonly Literal[]) {
    super();
  }

  override get isNullable(): boolean {
    return this.literals.includes(null);
  }

  take(given: unknown, visit: Visit): unknown {
    const input = unwrap(given);
    if (this.literals.includes(input as Literal)) return typeof input === 'string' ? unshare(input) : input;
    const index = this.literals.findIndex((literal) => standsFor(input, literal, visit));
    return index < 0 ? this.#mismatch(input, visit) : this.literals[index];
  }

  write(value: unknown, visit: Visit): string | Failed {
    return this.literals.includes(value as Literal) ? JSON.stringify(value) : this.#mismatch(value, visit);
  }

  #mismatch(input: unknown, visit: Visit): Failed {
    const list = this.literals.map(show).join(', ');
    return visit.mismatch(this.literals.length === 1 ? list : `one of ${list}`, input);
  }
}

function standsFor(input: unknown, literal: Literal, { choices }: Visit): boolean {
  if (typeof input !== 'string')
    return typeof literal === 'number' && input instanceof Decimal && input.equals(literal);
  if (!choices.isRow) return false;
  if (typeof literal === 'boolean') return booleanIn(input) === literal;
  if (typeof literal === 'number')
    return numberIn(input, choices.locale).valueOr(Decimal.NaN).equals(literal);
  return input.trim() === literal;
}
