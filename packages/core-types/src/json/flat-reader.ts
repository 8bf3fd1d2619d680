// Records mostly differ in their values alone. Code that is made for one layout, and compares all else with
// constants, reads them three times as fast as a loop over a table of the same layout.
import { Decimal } from '../decimal/decimal.js';
import { POWERS_OF_TEN } from '../decimal/scaled.js';
import { unshare } from '../protocol/unshare.js';
import type { FlatMember, FlatSample } from './flat-sample.js';
import { generate } from './generate.js';
import { QUOTE, type Scanner, startsNumber } from './scanner.js';
import { bytes, haveCopy, shortString, words } from './text-bytes.js';

/**
 * Reads the object that opens here. If that has other keys or white space than the sample, or holds a container, the
 * scanner stays put and the result is `undefined`.
 */
export type FlatReader<Context, T> = (scanner: Scanner, context: Context) => T | undefined;

/** What is made of a member. A number that is not short and plain is always a `Decimal`, like any that is `exact`. */
export type Wanted = 'nothing' | 'exact' | 'integer' | 'double';

export interface FlatPlan {
  /** One for each member of the sample. */
  readonly wanted: readonly Wanted[];
  /**
   * For some members, an expression that may make something of a plain string's `bytes` from `start + 1` to `at`. Unless
   * it gives `undefined`, no string is made. `finish` finds the outcome under `shortcutOf`.
   */
  readonly shortcuts?: readonly (string | undefined)[];
  /** Statements that return the result. They see `context`, the scope, and each member under its `variableOf`. */
  readonly finish: string;
  readonly scope: Readonly<Record<string, unknown>>;
}

export function variableOf(place: number): string {
  return `value${place}`;
}

export function shortcutOf(place: number): string {
  return `made${place}`;
}

export function flatReader<Context, T>(
  sample: FlatSample,
  plan: FlatPlan,
): FlatReader<Context, T> | undefined {
  const members = sample.members.map((member, place) => readMember(member, place, plan));
  // `finish` may run a program's own code, which may use the bytes. So it comes after all reading.
  const body = `return (scanner, context) => {
    const { text, index } = scanner;
    haveCopy(scanner, index, ${sample.length + SPARE});
    const base = scanner.copyStart, limit = scanner.copyEnd - base;
    let at = index - base, start = 0, first = 0, unit = 0, coefficient = 0, point = 0, scale = 0;
    attempt: {
      ${members.join('\n')}
      ${pass(sample.closer)}
      scanner.index = base + at;
      ${plan.finish}
    }
    scanner.index = index;
  };`;
  const scope = {
    ...plan.scope,
    bytes,
    words,
    haveCopy,
    shortString,
    unshare,
    readAny,
    Decimal,
    POWERS_OF_TEN,
  };
  return generate(body, scope) as FlatReader<Context, T> | undefined;
}

/** A record that is longer than its sample by more than this may cross the end of the copy, and is then left alone. */
const SPARE = 512;

function wordOf(text: string, offset: number): number {
  return [0, 1, 2, 3].reduce((word, place) => word | (text.charCodeAt(offset + place) << (8 * place)), 0);
}

/** Passes `literal`, which enters the code only as numbers. None of them is the zero that ends the copy. */
function pass(literal: string): string {
  const { length } = literal;
  const units = Array.from({ length }, (_, offset) => literal.charCodeAt(offset));
  const differences = /[^\t-~]/.test(literal)
    ? [
        `at + ${length} > limit`,
        ...units.map((unit, offset) => `text.charCodeAt(base + at + ${offset}) !== ${unit}`),
      ]
    : length < 4
      ? units.map((unit, offset) => `bytes[at + ${offset}] !== ${unit}`)
      : Array.from({ length: Math.ceil(length / 4) }, (_, word) => Math.min(4 * word, length - 4)).map(
          (offset) => `words.getInt32(at + ${offset}, true) !== ${wordOf(literal, offset)}`,
        );
  return `if (${differences.join(' || ')}) break attempt; at += ${length};`;
}

/** A value of the sample's kind in its commonest form is read here, and any other by the scanner. */
function readMember({ lead, kind }: FlatMember, place: number, plan: FlatPlan): string {
  const [variable, made, wanted, shortcut] = [
    variableOf(place),
    shortcutOf(place),
    plan.wanted[place]!,
    plan.shortcuts?.[place],
  ];
  const keep = (value: string): string => (wanted === 'nothing' ? '' : `${variable} = ${value};`);
  return `${pass(lead)}
    let ${variable}, ${made};
    start = at;
    ${kind === 'string' ? ifString(keep, shortcut && `${made} = ${shortcut}`) : kind === 'number' ? ifNumber(keep, wanted) : ifWord(keep)} else {
      if ((${variable} = readAny(scanner, base + start)) === undefined) break attempt;
      if ((at = scanner.index - base) > limit) break attempt;
    }`;
}

type Keep = (value: string) => string;

function ifString(keep: Keep, shortcut: string | undefined): string {
  return `if (bytes[at] === 0x22) do unit = bytes[++at]; while (unit > 0x22 ? unit !== 0x5c : (unit | 1) === 0x21);
    if (at > start && unit === 0x22) {
      ${shortcut === undefined ? '' : `if ((${shortcut}) === undefined)`}
      ${keep('at - start > 5 ? unshare(text.slice(base + start + 1, base + at)) : shortString(scanner, start + 1, at)')}
      at++;
    }`;
}

/** Up to 15 digits always fit a number. Divided by an exact power of ten, they give the double nearest to the text. */
function ifNumber(keep: Keep, wanted: Wanted): string {
  const exact = 'Decimal.fromParts(coefficient, scale)';
  const number = wanted === 'integer' ? `scale === 0 ? coefficient : ${exact}` : exact;
  const digits = `for (; (unit = bytes[at]) >= 0x30 && unit <= 0x39; at++) coefficient = coefficient * 10 + (unit - 0x30);`;
  return `first = bytes[at] === 0x2d ? ++at : at;
    coefficient = scale = 0;
    ${digits}
    point = at;
    if (unit === 0x2e) {
      at++;
      ${digits}
      scale = at - point - 1;
    }
    if (
      (point === first + 1 || (point > first && bytes[first] !== 0x30)) && at !== point + 1 &&
      point - first + scale <= 15 && (unit | 0x20) !== 0x65
    ) {
      if (first > start) coefficient = 0 - coefficient;
      ${keep(wanted === 'double' ? 'coefficient / POWERS_OF_TEN[scale]' : number)}
    }`;
}

function ifWord(keep: Keep): string {
  return `unit = words.getInt32(at, true);
    if (unit === ${wordOf('true', 0)} || (unit === ${wordOf('fals', 0)} && bytes[++at + 3] === 0x65)) {
      ${keep('at === start')}
      at += 4;
    }`;
}

/** The scalar at `index`, or `undefined` for all else. It throws only what any reader would at that place. */
function readAny(scanner: Scanner, index: number): unknown {
  scanner.index = index;
  const first = scanner.text.charCodeAt(index);
  if (first === QUOTE) return scanner.readString();
  if (startsNumber(first)) return scanner.skipNonFinite() ? undefined : scanner.readNumber();
  if (scanner.skip('null')) return null;
  return scanner.skip('true') || (scanner.skip('false') ? false : undefined);
}
