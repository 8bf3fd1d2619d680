// Objects of one kind mostly differ in their values alone. So the text between two values is compared with what stood
// there before, four bytes at a time, and no string is made of a key.
import { unshare } from '../protocol/unshare.js';
import type { Scanner } from './scanner.js';
import { haveCopy, words } from './text-bytes.js';

/** Keys and white space come from outside, so only so much of them is remembered for one place. */
const MAX_LEADS = 4;
export const MAX_LEAD_LENGTH = 200;

/** The text from the end of a value, or from the opening brace, up to the next value or past the closing brace. */
export interface Lead<T> {
  /** What the reader makes of it. */
  readonly meaning: T;
  readonly text: string;
  /** Its bytes in fours, of which `mask` tells those of the last word. Absent unless it is ASCII. */
  readonly words: readonly number[] | undefined;
  readonly mask: number;
}

/** Passes one of the leads if it comes next, and gives its meaning. */
export function follow<T>(scanner: Scanner, leads: readonly Lead<T>[]): T | undefined {
  const { index } = scanner;
  haveCopy(scanner, index, MAX_LEAD_LENGTH);
  for (let place = 0; place < leads.length; place++) {
    const lead = leads[place]!;
    const end = index + lead.text.length;
    if (end > scanner.length) continue;
    if (
      lead.words
        ? isAt(index - scanner.copyStart, lead.words, lead.mask)
        : scanner.text.startsWith(lead.text, index)
    ) {
      scanner.index = end;
      return lead.meaning;
    }
  }
  return undefined;
}

function isAt(at: number, expected: readonly number[], mask: number): boolean {
  const last = expected.length - 1;
  for (let word = 0; word < last; word++, at += 4)
    if (words.getInt32(at, true) !== expected[word]) return false;
  return (words.getInt32(at, true) & mask) === expected[last];
}

/** Adds what the scanner has passed since `start` to the leads. One that only `lenient` allows is left out. */
export function learn<T>(scanner: Scanner, start: number, leads: Lead<T>[], meaning: T): void {
  if (scanner.index - start > MAX_LEAD_LENGTH) return;
  const text = unshare(scanner.text.slice(start, scanner.index));
  if (scanner.lenient && /\/|,\s*\}$/.test(text)) return;
  const mask = (-1 >>> (8 * (-text.length & 3))) | 0;
  if (leads.unshift({ meaning, text, words: wordsOf(text), mask }) > MAX_LEADS) leads.pop();
}

function wordsOf(text: string): number[] | undefined {
  const packed: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return undefined;
    packed[index >> 2] = (packed[index >> 2] ?? 0) | (unit << (8 * (index & 3)));
  }
  return packed;
}
