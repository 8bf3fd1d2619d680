// Reads the lists, ranges and steps that every field of a cron expression may hold.
import { describe, DrossError } from '@dross/core-types/protocol';

export interface Field {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** The names of the values from `min` on. */
  readonly names?: readonly string[];
  /** What it allows beside numbers, as the end of a sentence. */
  readonly extras?: string;
}

export const SECOND: Field = { name: 'second', min: 0, max: 59 };
export const MINUTE: Field = { name: 'minute', min: 0, max: 59 };
export const HOUR: Field = { name: 'hour', min: 0, max: 23 };
export const DAY: Field = { name: 'day of month', min: 1, max: 31, extras: ', ?, L, L-3, LW and 15W' };
export const MONTH: Field = {
  name: 'month',
  min: 1,
  max: 12,
  names: 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' '),
  extras: ' and JAN to DEC',
};
export const WEEKDAY: Field = {
  name: 'day of week',
  min: 0,
  max: 7,
  names: 'SUN MON TUE WED THU FRI SAT'.split(' '),
  extras: ', SUN to SAT, ?, 5L and 1#1 to 1#5',
};

/** For each value of a field, from its least on, whether it matches. */
export type Matches = readonly boolean[];

const TERM = /^(?:\*|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/;

/** `terms` are the parts of the field's text between its commas, in capitals. */
export function readTerms(field: Field, terms: readonly string[]): Matches {
  const matches = new Array<boolean>(field.max - field.min + 1).fill(false);
  for (const term of terms) {
    const [isTerm, from, to, by] = TERM.exec(term) ?? [];
    if (isTerm === undefined) throw badTerm(field, term);
    const step = Number(by ?? 1);
    // Alone, `*/90` would not mean every 90 minutes. In a list, as in `*/100,1-7`, it serves to start with a star.
    if (step === 0 || (step > matches.length && terms.length === 1)) {
      throw badField(field, `takes a step from 1 to ${matches.length}`, term);
    }
    const first = from === undefined ? field.min : readValue(field, from, term);
    const isSingle = from !== undefined && by === undefined;
    const last = to === undefined ? (isSingle ? first : field.max) : readValue(field, to, term);
    const [start, end] = field === WEEKDAY && first > last ? withOtherSunday(first, last) : [first, last];
    if (start > end) {
      const remedy = `Write ${first}-${field.max},${field.min}-${last}`;
      throw badField(field, 'takes a range from the lower value to the higher', term, remedy);
    }
    for (let value = start; value <= end; value += step) matches[value - field.min] = true;
  }
  return matches;
}

/** Sunday is both 0 and 7, so `SAT-SUN` and `7-2` are in order. */
function withOtherSunday(first: number, last: number): [number, number] {
  return last === 0 ? [first, 7] : [first % 7, last];
}

/** A number or a name. `term` is what it is a part of, for the error. */
export function readValue(field: Field, text: string, term: string): number {
  const value = /^\d+$/.test(text) ? Number(text) : field.min + (field.names?.indexOf(text) ?? -1);
  if (value >= field.min && value <= field.max) return value;
  throw badTerm(field, term);
}

function badTerm(field: Field, term: string): DrossError {
  const { min, max, extras = '' } = field;
  return badField(field, `takes ${min} to ${max}${extras}, with *, lists, ranges and steps`, term);
}

function badField({ name }: Field, rule: string, term: string, remedy?: string): DrossError {
  const message = `Cron's ${name} field ${rule}, but got ${describe(term)}`;
  return new DrossError('parse_error', remedy === undefined ? message : `${message}. ${remedy}`);
}
