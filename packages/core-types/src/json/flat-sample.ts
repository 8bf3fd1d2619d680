import { unshare } from '../protocol/unshare.js';

/** An object that has no containers in it, and no key twice. */
export interface FlatSample {
  readonly members: readonly FlatMember[];
  /** From the end of the last value to the end of the object. */
  readonly closer: string;
  readonly length: number;
}

export interface FlatMember {
  readonly key: string;
  /** From the end of the value before, or the start of the object, to this value. */
  readonly lead: string;
  readonly kind: 'string' | 'number' | 'word';
}

const MEMBER = /(\s*[{,]\s*("(?:[^"\\]|\\.)*")\s*:\s*)(?:(")(?:[^"\\]|\\.)*"|(-?\d)[-+.\w]*|\w+)/suy;
const CLOSER = /^\s*\}$/;
const MAX_KEYS = 100;
const MAX_LENGTH = 4096;

/** The sample that the text of a valid JSON object is, if any. */
export function flatSampleOf(slice: string): FlatSample | undefined {
  if (slice.length > MAX_LENGTH) return undefined;
  // The engine keeps the subject of the latest match, and a slice would keep its whole document with it.
  const text = unshare(slice);
  const members: FlatMember[] = [];
  let end = (MEMBER.lastIndex = 0);
  for (let found; (found = MEMBER.exec(text)) !== null; end = MEMBER.lastIndex) {
    const [, lead, literal, quote, digit] = found;
    const key = JSON.parse(literal!) as string;
    if (members.length === MAX_KEYS || members.some((member) => member.key === key)) return undefined;
    members.push({ key, lead: lead!, kind: quote ? 'string' : digit ? 'number' : 'word' });
  }
  const closer = text.slice(end);
  return CLOSER.test(closer) ? { members, closer, length: text.length } : undefined;
}
