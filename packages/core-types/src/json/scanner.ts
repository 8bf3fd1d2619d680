import { Decimal } from '../decimal/decimal.js';
import { LIMITS } from '../decimal/scaled.js';
import type { ErrorCode } from '../errors/codes.js';
import { describe } from '../protocol/describe.js';
import { unitAt } from '../protocol/unit-at.js';
import { forgetMatch, unshare } from '../protocol/unshare.js';
import { errorAt, type Origin, type Source, unexpected } from './json-error.js';
import { readShortNumber, type WantedNumber } from './short-number.js';
import { bytes, type Copied, endOfPlainBytes, haveCopy, shortString } from './text-bytes.js';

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
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const BACKSLASH = 0x5c;

/** So much of the text is at hand as bytes when a token starts. */
const MAX_SHORT_TOKEN = 64;

const COMMENT = /\/\/[^\n\r]*|\/\*[^]*?\*\//y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\d.eE+-])/y;

export const TRAILING_COMMA = 'JSON has no trailing commas; the lenient option allows them';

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

  /** Passes the bracket that opens a container, and says whether a child follows. If none does, it passes the end too. */
  enter(closer: number): boolean {
    this.index++;
    if (this.peek() !== closer) return true;
    this.index++;
    return false;
  }

  /** Passes the comma or the closing bracket after a child, and says whether another child follows. */
  hasMore(closer: number): boolean {
    const next = this.peek();
    if (next === COMMA) {
      const comma = this.index++;
      if (this.peek() !== closer) return true;
      if (!this.lenient) this.fail(TRAILING_COMMA, comma);
    } else if (next !== closer) {
      this.expected(`"," or "${String.fromCharCode(closer)}"`);
    }
    this.index++;
    return false;
  }

  readKey(): string {
    return this.peek() === QUOTE ? this.readString() : this.expected('a key in double quotes');
  }

  /** Moves from the end of a key to its value. */
  passColon(): void {
    if (this.peek() !== COLON) this.expected('":"');
    this.index++;
    this.peek();
  }

  readString(): string {
    const start = this.index + 1;
    const end = this.endOfPlainText(start);
    if (bytes[end - this.copyStart] !== QUOTE) return this.readEscapedString(end);
    this.index = end + 1;
    return end - start > 4 || start < this.copyStart
      ? unshare(this.text.slice(start, end))
      : shortString(this, start - this.copyStart, end - this.copyStart);
  }

  /** As `readString`, without making one. */
  skipString(): void {
    const end = this.endOfPlainText(this.index + 1);
    if (bytes[end - this.copyStart] === QUOTE) this.index = end + 1;
    else this.readEscapedString(end);
  }

  /** The first quote, backslash or control character from `index` on, or the end. The copy then holds that place. */
  private endOfPlainText(index: number): number {
    for (;;) {
      haveCopy(this, index, MAX_SHORT_TOKEN);
      const end = this.copyStart + endOfPlainBytes(index - this.copyStart);
      if (end < this.copyEnd || end >= this.length) return end;
      index = end;
    }
  }

  /** The engine undoes the escapes, of which the first may be at `end`. */
  private readEscapedString(end: number): string {
    while (bytes[end - this.copyStart] === BACKSLASH && end + 2 < this.length)
      end = this.endOfPlainText(end + 2);
    try {
      const content = JSON.parse(this.text.slice(this.index, Math.min(end + 1, this.length))) as string;
      this.index = end + 1;
      return content;
    } catch {
      return this.refuseString();
    }
  }

  private refuseString(): never {
    const { text, index: start } = this;
    for (this.index++; this.index < this.length; this.index++) {
      const unit = unitAt(text, this.index);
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

  readNumber(): Decimal {
    return this.readNumberAs('exact') as Decimal;
  }

  /** A `Decimal`, or a number where one is `wanted` and the text is of a common kind. */
  readNumberAs(wanted: WantedNumber): Decimal | number {
    haveCopy(this, this.index, MAX_SHORT_TOKEN);
    return readShortNumber(this, wanted) ?? this.readAnyNumber();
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

/** Its errors only end an attempt, so they need not count the text up to their place. */
export class RunScanner extends Scanner {
  override fail(reason: string): never {
    return super.fail(reason, 0);
  }
}
