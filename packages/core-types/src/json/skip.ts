import type { Settings } from './options.js';
import { readScalar, tooDeepFor } from './parser.js';
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE, type Scanner } from './scanner.js';

/** Passes the next value, which stands inside `depth` containers. It judges all that `readValue` does but repeated keys. */
export function skipValue(scanner: Scanner, settings: Settings, depth: number): void {
  const closers: number[] = [];
  for (;;) {
    const first = scanner.peek();
    let isOpen = false;
    if (first === QUOTE) {
      scanner.skipString();
    } else if (first === OPEN_OBJECT || first === OPEN_LIST) {
      if (depth + closers.length + 1 > settings.maxDepth)
        scanner.fail(tooDeepFor(settings.maxDepth), scanner.index, 'limit_exceeded');
      const closer = first === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_LIST;
      isOpen = scanner.enter(closer);
      if (isOpen) closers.push(closer);
    } else {
      readScalar(scanner, settings, first);
    }
    while (!isOpen && closers.length > 0 && !scanner.hasMore(closers[closers.length - 1]!)) closers.pop();
    if (closers.length === 0) return;
    if (closers[closers.length - 1] === CLOSE_OBJECT) skipKey(scanner);
  }
}

function skipKey(scanner: Scanner): void {
  if (scanner.peek() !== QUOTE) scanner.expected('a key in double quotes');
  scanner.skipString();
  scanner.passColon();
}
