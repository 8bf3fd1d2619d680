import { formatPath, type PathStep } from '../value/path.js';
import type { Settings } from './options.js';
import { duplicateKey, parseDocument, tooDeepFor } from './parser.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  END,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  TRAILING_COMMA,
} from './scanner.js';
import { MORE, type Step, type Window } from './window.js';

/** A container that is open. */
interface Level {
  readonly closer: number;
  /** Whether it lies on the path to the wanted array, or is that array. */
  readonly isOnPath: boolean;
  readonly seen: Set<string> | undefined;
  index: number;
  /** Whether the path's next step has come already. */
  hasStep: boolean;
}

/**
 * Walks a streamed document and yields the text of each item of one array, while the window stands at its start.
 * All else is checked token by token, so that no part of the document need fit in memory. Throws a `JsonError`.
 */
export class ItemWalker {
  readonly #levels: Level[] = [];
  #isFound = false;

  constructor(
    private readonly window: Window,
    private readonly settings: Settings,
    private readonly path: readonly PathStep[],
  ) {}

  *walk(): Generator<string | typeof MORE, void, void> {
    const { window, path } = this;
    const levels = this.#levels;
    for (let isOnPath: boolean | undefined = true; isOnPath !== undefined;) {
      const first = window.peekNear() ?? (yield* window.peek());
      if (first === END) yield* window.expected('a value');
      if (levels.length > path.length && levels.at(-1)!.isOnPath) {
        do {
          const text = window.itemNear(levels.length) ?? (yield* window.value());
          yield text;
          window.advance(text.length);
        } while (window.passCommaNear());
      } else if (first === OPEN_OBJECT || first === OPEN_LIST) {
        this.#open(first, isOnPath);
      } else {
        yield* this.#skipScalar();
      }
      isOnPath = yield* this.#next();
    }
    if ((yield* window.peek()) !== END) yield* window.expected('the end of the text');
    if (this.#isFound) return;
    const remedy = path.length === 0 ? '. If it lies inside an object, give its path with the option at' : '';
    throw window.error(`there is no array at ${formatPath(path)}${remedy}`, 'type_mismatch', [1, 1]);
  }

  #open(opener: number, isOnPath: boolean): void {
    const { maxDepth, duplicateKeys } = this.settings;
    if (this.#levels.length + 1 > maxDepth) throw this.window.error(tooDeepFor(maxDepth), 'limit_exceeded');
    const isLast = this.#levels.length === this.path.length;
    const isList = opener === OPEN_LIST;
    this.#isFound ||= isOnPath && isLast && isList;
    this.#levels.push({
      closer: isList ? CLOSE_LIST : CLOSE_OBJECT,
      isOnPath: isOnPath && (isList || !isLast),
      seen: !isList && duplicateKeys === 'error' ? new Set() : undefined,
      index: -1,
      hasStep: false,
    });
    this.window.advance(1);
  }

  *#skipScalar(): Step<void> {
    const text = yield* this.window.value();
    parseDocument(text, this.settings, this.window.excerpt(0));
    this.window.advance(text.length);
  }

  /** Moves to the next value, and says whether it is on the path. Gives `undefined` after the last. */
  *#next(): Step<boolean | undefined> {
    const { window } = this;
    for (let level = this.#levels.at(-1); level !== undefined; level = this.#levels.at(-1)) {
      let next = window.peekNear() ?? (yield* window.peek());
      if (level.index >= 0 && next !== level.closer) {
        if (next !== COMMA) yield* window.expected(`"," or "${String.fromCharCode(level.closer)}"`);
        if (
          !this.settings.lenient &&
          (window.afterCommaNear() ?? (yield* window.afterComma())) === level.closer
        )
          throw window.error(TRAILING_COMMA);
        window.advance(1);
        next = window.peekNear() ?? (yield* window.peek());
      }
      if (next !== level.closer) {
        level.index++;
        if (level.closer === CLOSE_OBJECT) return yield* this.#key(level, next);
        return level.isOnPath && level.index === this.path[this.#levels.length - 1];
      }
      window.advance(1);
      this.#levels.pop();
    }
    return undefined;
  }

  *#key(level: Level, first: number): Step<boolean> {
    const { window } = this;
    if (first !== QUOTE) yield* window.expected('a key in double quotes');
    const text = yield* window.value();
    const key = parseDocument(text, this.settings, window.excerpt(0)) as string;
    if (level.seen?.has(key)) throw window.error(duplicateKey(key));
    level.seen?.add(key);
    const isStep = level.isOnPath && key === this.path[this.#levels.length - 1];
    const isRepeat = isStep && level.hasStep;
    if (isRepeat && this.settings.duplicateKeys === 'last') {
      throw window.error(
        `the key ${JSON.stringify(key)} comes again, but a stream cannot take back what it has read. With duplicateKeys: 'first' the repeat is ignored`,
      );
    }
    level.hasStep ||= isStep;
    window.advance(text.length);
    if ((yield* window.peek()) !== COLON) yield* window.expected('":"');
    window.advance(1);
    return isStep && !isRepeat;
  }
}
