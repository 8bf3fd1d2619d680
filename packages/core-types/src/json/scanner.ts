import { Decimal } from '../decimal/decimal.js';
import { LIMITS } from '../decimal/scaled.js';
import type { ErrorCode } from '../errors/codes.js';
import { describe } from '../protocol/describe.js';
import { unitAt } from '../protocol/unit-at.js';
import { forgetMatch, unshare } from '../protocol/unshare.js';
import { errorAt, type Origin, type Source, unexpected } from './json-error.js';
import type { Copied } from './text-bytes.js';

/** What `peek` gives at the end of the text. */
export const END = -1;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const BACKSLASH = 0x5c;

const COMMENT = /\/\/[^\n\r]*|\/\*[^]*?\*\//y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\d.eE+-])/y;

export function startsNumber(unit: number): boolean {
  return (unit >= ZERO && unit <= NINE) || unit === MINUS;
}

/**
 * Reads JSON's tokens. Each `read` starts at the token's first character and ends after its last, and what it gives
 * does not keep the text alive.
 */
export class Scanner implements Source, Copied {
  index = 0;
  copy = -1;
  copyStart = 0;
  copyEnd = 0;
  /** Tells this scanner's error from one that a caller's own code throws. */
  hasFailed = false;
  /** Where reading ends: at the end of the text, or of one line in it. */
  length: number;

  constructor(
    readonly text: string,
    readonly origin: Origin,
    readonly lenient: boolean,
  ) {
    this.length = text.length;
  }

  /** Moves to the next token and returns its first code unit. */
  peek(): number {
    const { text, index } = this;
    const unit = index < this.length ? unitAt(text, index) : END;
    return unit > SPACE && unit !== SLASH ? unit : this.skipSpace();
  }

  private skipSpace(): number {
    const { text } = this;
    for (let { index } = this; index < this.length; index++) {
      const unit = unitAt(text, index);
      if (unit === SPACE || unit === 0x0a || unit === 0x0d || unit === 0x09) continue;
      this.index = index;
      if (unit !== SLASH || !this.lenient) return unit;
      index +=
        (this.match(COMMENT) ?? this.fail('this starts no comment, or one that is never closed')).length - 1;
    }
    this.index = this.length;
    return END;
  }

  readString(): string {
    const { text } = this;
    const start = this.index + 1;
    for (let index = start; index < this.length; index++) {
      const unit = unitAt(text, index);
      if (unit === QUOTE) {
        this.index = index + 1;
        return unshare(text.slice(start, index));
      }
      if (unit === BACKSLASH || unit < SPACE) break;
    }
    return this.readEscapedString();
  }

  private readEscapedString(): string {
    const { text, index: start } = this;
    for (this.index++; this.index < this.length; this.index++) {
      const unit = unitAt(text, this.index);
      if (unit === QUOTE) return JSON.parse(text.slice(start, ++this.index)) as string;
      if (unit === BACKSLASH) {
        const escape =
          this.match(ESCAPE) ??
          this.fail(
            `\\${text.charAt(this.index + 1)} is not a valid escape here. A backslash is written \\\\`,
          );
        this.index += escape.length - 1;
      } else if (unit < SPACE) {
        this.fail(
          `a string must be closed before a control character, or escape it as ${describe(text[this.index])}`,
        );
      }
    }
    return this.fail('this string is never closed', start);
  }

  /** The fast path takes up to 15 digits without an exponent, which always fit a number. */
  readNumber(): Decimal {
    const { text } = this;
    const isNegative = unitAt(text, this.index) === MINUS;
    const start = isNegative ? this.index + 1 : this.index;
    let coefficient = 0;
    let point = -1;
    let end = start;
    let unit = END;
    for (; end < this.length; end++) {
      unit = unitAt(text, end);
      if (unit >= ZERO && unit <= NINE) coefficient = coefficient * 10 + (unit - ZERO);
      else if (unit === POINT && point < 0) point = end;
      else break;
    }
    const wholeDigits = (point < 0 ? end : point) - start;
    const scale = point < 0 ? 0 : end - point - 1;
    const isWellFormed =
      (wholeDigits === 1 || (wholeDigits > 1 && unitAt(text, start) !== ZERO)) && (point < 0 || scale > 0);
    const hasExponent = (unit | 0x20) === 0x65;
    if (!isWellFormed || hasExponent || wholeDigits + scale > 15) return this.readAnyNumber();
    this.index = end;
    return Decimal.fromParts(isNegative ? 0 - coefficient : coefficient, scale);
  }

  private readAnyNumber(): Decimal {
    const literal = this.match(NUMBER);
    if (literal === undefined) {
      const token = this.match(/[\w.+-]+/y)!;
      if (token === '-Infinity') this.expected('a value');
      const hint = /^-?0\d/.test(token)
        ? ': it has a leading zero. Quote it if it is a code'
        : ', such as -12.5e3';
      this.fail(`${describe(token)} is not a JSON number${hint}`);
    }
    const decimal = Decimal.from(literal);
    if (decimal.isNaN)
      this.fail(`${describe(literal)} is past the limits: ${LIMITS}`, this.index, 'limit_exceeded');
    this.index += literal.length;
    return decimal;
  }

  /** Passes `NaN`, `Infinity` or `-Infinity` if it comes next. */
  skipNonFinite(): boolean {
    return this.skip('NaN') || this.skip('Infinity') || this.skip('-Infinity');
  }

  readWord<T>(word: string, meaning: T): T {
    return this.skip(word) ? meaning : this.expected('a value');
  }

  /** Passes `literal` if it comes next. */
  skip(literal: string): boolean {
    const { text, index } = this;
    if (index + literal.length > this.length) return false;
    for (let offset = 0; offset < literal.length; offset++) {
      if (unitAt(text, index + offset) !== unitAt(literal, offset)) return false;
    }
    this.index += literal.length;
    return true;
  }

  private match(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.index;
    const found = sticky.exec(this.text)?.[0];
    forgetMatch();
    return found;
  }

  expected(what: string): never {
    return this.fail(unexpected(this.text, this.index, what));
  }

  fail(reason: string, index = this.index, code: ErrorCode = 'parse_error'): never {
    this.hasFailed = true;
    throw errorAt(this, index, code, reason);
  }
}
