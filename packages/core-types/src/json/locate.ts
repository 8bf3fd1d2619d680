import type { PathStep } from '../value/path.js';
import type { Settings } from './options.js';
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, type Scanner } from './scanner.js';
import { skipValue } from './skip.js';

/** Each step reads its whole container again, so a path is followed only this far. */
const MAX_STEPS = 32;

/** Where in a valid document the value at `path` starts, or else the last one on the way there. */
export function locate(scanner: Scanner, settings: Settings, path: readonly PathStep[]): number {
  scanner.peek();
  let start = scanner.index;
  for (const step of path.slice(0, MAX_STEPS)) {
    const child = findChild(scanner, settings, step);
    if (child === undefined) break;
    start = scanner.index = child;
  }
  return start;
}

function findChild(scanner: Scanner, settings: Settings, step: PathStep): number | undefined {
  const isKey = typeof step === 'string';
  const closer = isKey ? CLOSE_OBJECT : CLOSE_LIST;
  if (scanner.peek() !== (isKey ? OPEN_OBJECT : OPEN_LIST)) return undefined;
  if (!scanner.enter(closer)) return undefined;
  let found: number | undefined;
  let index = 0;
  do {
    const name = isKey ? scanner.readKey() : index++;
    if (isKey) scanner.passColon();
    if (name === step) found = scanner.index;
    if (found !== undefined && (!isKey || settings.duplicateKeys !== 'last')) break;
    skipValue(scanner, settings, 0);
  } while (scanner.hasMore(closer));
  return found;
}
