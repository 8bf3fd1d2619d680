import { follow, type Lead, learn, MAX_LEAD_LENGTH } from '../json/leads.js';
import { CLOSE_OBJECT, type Scanner } from '../json/scanner.js';
import { foldName } from '../records/form.js';
import type { ObjectPart } from './part.js';

/** The `index` of a key that the shape lacks. */
const UNKNOWN = -1;
/** The `index` of the object's end. */
export const CLOSED = -2;

/** Unknown keys come from outside, so only so many are remembered. */
const MAX_UNKNOWN = 128;

export interface Member {
  /** Its place among the shape's keys. */
  readonly index: number;
  /** What has followed its value. */
  readonly leads: Lead<Member>[];
}

/** Finds an object part's keys in JSON text. */
export class Members {
  /** Stands before an object's opening brace. */
  readonly start: Member = { index: UNKNOWN, leads: [] };
  readonly #end: Member = { index: CLOSED, leads: [] };
  readonly #forgotten: Member = { index: UNKNOWN, leads: [] };
  readonly #byKey: Map<string, Member>;
  readonly #capacity: number;

  /** `folded` are the keys as `foldName` gives them, if other spellings count. */
  private constructor(
    keys: readonly string[],
    private readonly folded?: readonly string[],
  ) {
    this.#byKey = new Map(keys.map((key, index) => [key, { index, leads: [] }]));
    this.#capacity = keys.length + MAX_UNKNOWN;
  }

  /** There are none where a name is a number, or may stand for two fields. */
  static of({ fields, names }: ObjectPart): Members | undefined {
    if (names === undefined) return new Members([...fields.keys()]);
    const keys = names.filter((name) => typeof name === 'string');
    const folded = keys.map(foldName);
    return new Set(folded).size === names.length ? new Members(keys, folded) : undefined;
  }

  /** Moves to the value of the member after `previous`, or past the object's end. Broken syntax throws. */
  next(scanner: Scanner, previous: Member): Member {
    return follow(scanner, previous.leads) ?? this.#read(scanner, previous);
  }

  #read(scanner: Scanner, previous: Member): Member {
    const start = scanner.index;
    const hasMore = previous === this.start ? scanner.enter(CLOSE_OBJECT) : scanner.hasMore(CLOSE_OBJECT);
    const key = hasMore ? scanner.readKey() : undefined;
    if (hasMore) scanner.passColon();
    const member = key === undefined ? this.#end : (this.#byKey.get(key) ?? this.#remember(key));
    if (member !== this.#forgotten) learn(scanner, start, previous.leads, member);
    return member;
  }

  #remember(key: string): Member {
    const index = this.folded?.indexOf(foldName(key)) ?? UNKNOWN;
    if (this.#byKey.size >= this.#capacity || key.length > MAX_LEAD_LENGTH)
      return index === UNKNOWN ? this.#forgotten : [...this.#byKey.values()][index]!;
    const member = { index, leads: [] };
    this.#byKey.set(key, member);
    return member;
  }
}
