// Objects of one kind mostly differ in their values alone. So the text between two values is compared with what stood
// there before, four bytes at a time, and no string is made of a key.
import { unshare } from '../protocol/unshare.js';
import { CLOSE_OBJECT, COLON, QUOTE, type Scanner } from './scanner.js';
import { hasMore } from './parser.js';
import { haveCopy, words } from './text-bytes.js';

/** The `index` of a key that is not asked for. */
export const UNKNOWN = -1;
/** The `index` of the object's end. */
export const CLOSED = -2;

/** Keys and white space come from outside, so only so much of them is remembered. */
const MAX_UNKNOWN = 128;
const MAX_LEADS = 4;
const MAX_LEAD_LENGTH = 200;

export interface Member {
  /** Its place among the keys that are asked for. */
  readonly index: number;
  /** What has followed its value. */
  readonly leads: Lead[];
}

/** The text from the end of a value, or from the opening brace, up to the next value or past the closing brace. */
interface Lead {
  readonly member: Member;
  readonly text: string;
  /** Its bytes in fours, with those of the last word masked. Absent unless it is ASCII. */
  readonly words: Int32Array | undefined;
  readonly mask: number;
}

/** Reads the keys of the objects at one place in documents. */
export class Members {
  /** Stands before an object's opening brace. */
  readonly start: Member = { index: UNKNOWN, leads: [] };
  readonly #end: Member = { index: CLOSED, leads: [] };
  readonly #forgotten: Member = { index: UNKNOWN, leads: [] };
  readonly #byKey: Map<string, Member>;
  readonly #capacity: number;

  constructor(keys: readonly string[]) {
    this.#byKey = new Map(keys.map((key, index) => [key, { index, leads: [] }]));
    this.#capacity = keys.length + MAX_UNKNOWN;
  }

  /** Moves to the value of the member after `previous`, or past the object's end. Broken syntax throws. */
  next(scanner: Scanner, previous: Member): Member {
    const { leads } = previous;
    haveCopy(scanner, scanner.index, MAX_LEAD_LENGTH);
    for (let index = 0; index < leads.length; index++) {
      const lead = leads[index]!;
      if (skip(scanner, lead)) return lead.member;
    }
    return this.#learn(scanner, previous);
  }

  #learn(scanner: Scanner, previous: Member): Member {
    const start = scanner.index;
    const member = this.#read(scanner, previous === this.start);
    // A lenient lead may hold a comment or a trailing comma.
    if (!scanner.lenient && member !== this.#forgotten && scanner.index - start <= MAX_LEAD_LENGTH) {
      const lead = leadOf(member, unshare(scanner.text.slice(start, scanner.index)));
      if (previous.leads.unshift(lead) > MAX_LEADS) previous.leads.pop();
    }
    return member;
  }

  #read(scanner: Scanner, isFirst: boolean): Member {
    if (isFirst) {
      scanner.index++;
      if (scanner.peek() === CLOSE_OBJECT) {
        scanner.index++;
        return this.#end;
      }
    } else if (!hasMore(scanner, CLOSE_OBJECT)) {
      return this.#end;
    }
    if (scanner.peek() !== QUOTE) scanner.expected('a key in double quotes');
    const key = scanner.readString();
    if (scanner.peek() !== COLON) scanner.expected('":"');
    scanner.index++;
    scanner.peek();
    return this.#byKey.get(key) ?? this.#remember(key);
  }

  #remember(key: string): Member {
    if (this.#byKey.size >= this.#capacity || key.length > MAX_LEAD_LENGTH) return this.#forgotten;
    const member = { index: UNKNOWN, leads: [] };
    this.#byKey.set(key, member);
    return member;
  }
}

function leadOf(member: Member, text: string): Lead {
  const mask = (-1 >>> (8 * (-text.length & 3))) | 0;
  if (/[^\t-~]/.test(text)) return { member, text, words: undefined, mask };
  const packed = new Int32Array(Math.ceil(text.length / 4));
  for (let index = 0; index < text.length; index++)
    packed[index >> 2]! |= text.charCodeAt(index) << (8 * (index & 3));
  return { member, text, words: packed, mask };
}

function skip(scanner: Scanner, { text, words: expected, mask }: Lead): boolean {
  const { index } = scanner;
  if (index + text.length > scanner.length) return false;
  if (expected === undefined) {
    if (!scanner.text.startsWith(text, index)) return false;
  } else {
    const last = expected.length - 1;
    let at = index - scanner.copyStart;
    for (let word = 0; word < last; word++, at += 4)
      if (words.getInt32(at, true) !== expected[word]) return false;
    if ((words.getInt32(at, true) & mask) !== expected[last]) return false;
  }
  scanner.index = index + text.length;
  return true;
}
