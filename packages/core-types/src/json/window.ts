import type { ErrorCode } from '../errors/codes.js';
import type { DrossError } from '../errors/dross-error.js';
import { unitAt } from '../protocol/unit-at.js';
import { errorAt, type Excerpt, type JsonError, unexpected } from './json-error.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COMMA,
  END,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  RunScanner,
  type Scanner,
} from './scanner.js';

/** What a step yields when the window holds too little text for it to go on. */
export const MORE = Symbol('more');
export type Step<T> = Generator<typeof MORE, T, void>;

/** Reads an object where it stands, inside `depth` containers. It may give up with `undefined` anywhere. */
export type ItemDrafter = (scanner: Scanner, depth: number) => unknown;

const MAX_VALUE_LENGTH = 2 ** 28;
const BACKSLASH = 0x5c;
const SLASH = 0x2f;
const LINE_BREAK = /\n|\r\n?/g;
const SCALAR_END = /[ \t\n\r,:[\]{}"/]/g;
/** Passes plain strings and all else that leaves the depth alone, several times as fast as a loop. */
// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const LEVEL_RUN = /[^"{}[\]/]*(?:"[^"\\\0-\x1f]*"[^"{}[\]/]*){0,256}/y;
const LINE_END = /[\n\r]/g;
const BLOCK_END = /\*\//g;

/**
 * The part of a streamed document that is in memory. It finds where tokens and values end, and leaves judging them
 * to the parser. What lies before `index` is dropped when more text comes.
 */
export class Window {
  /** What the drafter made of the latest item, if anything. */
  draft: unknown;
  #scanner: Scanner | undefined;
  #text = '';
  #index = 0;
  #waiting: string[] = [];
  #waitingLength = 0;
  #isEnded = false;
  #hasStarted = false;
  /** Why the text ends early. */
  #fault: DrossError | undefined;
  #line = 1;
  /** The column at `#lineStart`, which is above 1 if the start of the line has been dropped. */
  #column = 1;
  #lineStart = 0;
  /** The end of the first line break that is not counted yet, or -1 if it is not looked for yet. */
  #nextLineStart = -1;

  constructor(
    private readonly lenient: boolean,
    private readonly drafter?: ItemDrafter,
  ) {}

  /** Takes more text, and says whether the steps should go on. A long value waits until it may have doubled. */
  push(piece: string): boolean {
    this.#waiting.push(this.#hasStarted ? piece : piece.replace(/^\ufeff/, ''));
    this.#hasStarted ||= piece !== '';
    this.#waitingLength += piece.length;
    const held = this.#text.length - this.#index;
    if (held > 65_536 && this.#waitingLength < held) return false;
    this.#refill();
    return true;
  }

  end(fault?: DrossError): void {
    this.#refill();
    this.#isEnded = true;
    this.#fault = fault;
  }

  #refill(): void {
    [this.#line, this.#column] = this.position();
    this.#text = [this.#text.slice(this.#index), ...this.#waiting].join('');
    this.#index = this.#lineStart = this.#waitingLength = 0;
    this.#nextLineStart = -1;
    this.#waiting = [];
    this.#scanner = undefined;
  }

  /** The line of the next token. */
  get line(): number {
    while (this.#nextLineStart <= this.#index) {
      if (this.#nextLineStart >= 0)
        [this.#line, this.#column, this.#lineStart] = [this.#line + 1, 1, this.#nextLineStart];
      LINE_BREAK.lastIndex = this.#lineStart;
      this.#nextLineStart = LINE_BREAK.test(this.#text) ? LINE_BREAK.lastIndex : Infinity;
    }
    return this.#line;
  }

  position(): [line: number, column: number] {
    const { line } = this;
    const before = this.#text.slice(this.#lineStart, this.#index);
    return [
      line,
      this.#column + before.length - (before.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0),
    ];
  }

  /** The place of the next token. It holds until the window moves on. */
  excerpt(depth: number): Excerpt {
    return { depth, start: () => this.position() };
  }

  advance(length: number): void {
    this.#index += length;
  }

  /** The first code unit of the next token, or `undefined` if `peek` must look for it. */
  peekNear(): number | undefined {
    const text = this.#text;
    const index = this.#pastSpace(this.#index);
    const isAtEnd = index === text.length;
    const unit = isAtEnd ? undefined : unitAt(text, index);
    // A CR stays until it is clear whether an LF belongs to it.
    this.#index = isAtEnd && index > this.#index && !this.#isEnded && text.endsWith('\r') ? index - 1 : index;
    return unit === SLASH && this.lenient ? undefined : unit;
  }

  /** Moves to the next token and gives its first code unit, or `END`. */
  *peek(): Step<number> {
    for (;;) {
      const unit = this.peekNear();
      if (unit !== undefined) return unit;
      const isComment = this.#text.charCodeAt(this.#index) === SLASH;
      const end = isComment ? this.#endOfComment(this.#index) : undefined;
      if (end !== undefined && end > this.#index + 1) this.#index = end;
      else if (end === undefined && (yield* this.#wait())) continue;
      else if (isComment) throw this.error('this starts no comment, or one that is never closed');
      else return END;
    }
  }

  /** The first code unit after the comma that is next, or `undefined` if `afterComma` must wait for it. */
  afterCommaNear(): number | undefined {
    const index = this.#pastSpace(this.#index + 1);
    return index < this.#text.length ? this.#text.charCodeAt(index) : undefined;
  }

  /** Moves to an array's next item, if a comma comes next and nothing but space lies between them. */
  passCommaNear(): boolean {
    const text = this.#text;
    if (this.#index === text.length || unitAt(text, this.#index) !== COMMA) return false;
    const index = this.#pastSpace(this.#index + 1);
    if (index === text.length || unitAt(text, index) === CLOSE_LIST || unitAt(text, index) === SLASH)
      return false;
    this.#index = index;
    return true;
  }

  /** The window stays at the comma, where a trailing one is reported. */
  *afterComma(): Step<number> {
    for (;;) {
      const unit = this.afterCommaNear();
      if (unit !== undefined || !(yield* this.#wait())) return unit ?? END;
    }
  }

  #pastSpace(start: number): number {
    const text = this.#text;
    let index = start;
    for (const { length } = text; index < length; index++) {
      const unit = unitAt(text, index);
      if (unit !== 0x20 && unit !== 0x0a && unit !== 0x0d && unit !== 0x09) break;
    }
    return index;
  }

  /** The text of the value that starts here, or `undefined` if `value` must wait for its end. */
  valueNear(): string | undefined {
    const end = this.#endOfValue();
    return end === undefined ? undefined : this.#text.slice(this.#index, end);
  }

  /** `valueNear` for an item. To draft it finds its end too, and spares it a scanner and a copy of its bytes. */
  itemNear(depth: number): string | undefined {
    this.draft = undefined;
    if (this.drafter === undefined || this.lenient || this.#text.charCodeAt(this.#index) !== OPEN_OBJECT)
      return this.valueNear();
    const scanner = (this.#scanner ??= new RunScanner(this.#text, undefined, false));
    scanner.index = this.#index;
    this.draft = this.drafter(scanner, depth);
    return this.draft === undefined ? this.valueNear() : this.#text.slice(this.#index, scanner.index);
  }

  /** The text of the value that starts here, or all the rest if it never ends. */
  *value(): Step<string> {
    for (;;) {
      const text = this.valueNear();
      if (text !== undefined) return text;
      if (!(yield* this.#wait())) return this.#text.slice(this.#index);
    }
  }

  /** False if there is no more text. */
  *#wait(): Step<boolean> {
    if (this.#fault !== undefined) {
      const { code, message } = this.#fault;
      throw errorAt(
        { text: this.#text.slice(this.#index), origin: this.excerpt(0) },
        this.#text.length - this.#index,
        code as ErrorCode,
        message,
        { cause: this.#fault },
      );
    }
    if (this.#isEnded) return false;
    if (this.#text.length - this.#index >= MAX_VALUE_LENGTH)
      throw this.error(
        'the value that starts here is longer than 256 MiB, or is never closed',
        'limit_exceeded',
      );
    yield MORE;
    return true;
  }

  #endOfValue(): number | undefined {
    const text = this.#text;
    const first = text.charCodeAt(this.#index);
    // No value starts so, but the parser needs two characters to say that this is a comment.
    if (first === SLASH) return this.#index + 2 <= text.length ? this.#index + 2 : undefined;
    if (first !== QUOTE && first !== OPEN_OBJECT && first !== OPEN_LIST) {
      SCALAR_END.lastIndex = this.#index + 1;
      return SCALAR_END.test(text) ? SCALAR_END.lastIndex - 1 : undefined;
    }
    const { length } = text;
    let depth = 0;
    for (let index = this.#index; index < length; index++) {
      const unit = unitAt(text, index);
      if (unit === QUOTE) {
        // A control character ends a string too, as a broken one, so that a lost quote does not swallow the rest.
        for (index++; index < length; index++) {
          const inner = unitAt(text, index);
          if (inner === QUOTE) break;
          if (inner === BACKSLASH) index++;
          else if (inner < 0x20) return index + 1;
        }
        if (depth === 0) return index < length ? index + 1 : undefined;
      } else if (unit === OPEN_OBJECT || unit === OPEN_LIST) {
        depth++;
        LEVEL_RUN.lastIndex = index + 1;
        if (LEVEL_RUN.test(text)) index = LEVEL_RUN.lastIndex - 1;
      } else if (unit === CLOSE_OBJECT || unit === CLOSE_LIST) {
        if (--depth === 0) return index + 1;
      } else if (unit === SLASH && this.lenient) {
        index = (this.#endOfComment(index) ?? text.length) - 1;
      }
    }
    return undefined;
  }

  /** Just past the slash if that starts no comment, and `undefined` if the end is not in the window. */
  #endOfComment(start: number): number | undefined {
    const second = this.#text[start + 1];
    if (second !== '/' && second !== '*') return second === undefined ? undefined : start + 1;
    const end = second === '/' ? LINE_END : BLOCK_END;
    end.lastIndex = start + 2;
    if (end.test(this.#text)) return end.lastIndex - (second === '/' ? 1 : 0);
    return second === '/' && this.#isEnded ? this.#text.length : undefined;
  }

  /** Throws for the next token, once enough of it is there to name it. */
  *expected(what: string): Step<never> {
    while (this.#text.length - this.#index < 24 && !this.#isEnded) yield MORE;
    const isEmpty = this.#text.length === this.#index && this.position().every((count) => count === 1);
    throw this.error(
      this.#index < this.#text.length || isEmpty
        ? unexpected(this.#text, this.#index, what)
        : `expected ${what}, but the text ends`,
    );
  }

  error(reason: string, code: ErrorCode = 'parse_error', position = this.position()): JsonError {
    return errorAt({ text: '', origin: { depth: 0, start: () => position } }, 0, code, reason);
  }
}
