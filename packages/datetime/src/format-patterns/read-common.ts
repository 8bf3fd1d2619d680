// The fast path of `readPatterns`, for a whole date, a clock or both, in text that is spaced as its pattern is.
// It only ever accepts: whatever it passes over, the general path reads or explains.
import { unitAt } from '@dross/core-types/protocol';
import { dateProblem, dayOfWeek, daysFromCivil } from '../calendar/civil.js';
import type { ParsedFields } from '../parsed-fields/parsed-fields.js';
import type { Culture } from './culture.js';
import { fold, type FoldedName, foldedNames } from './fold.js';
import { leastDigits, mostDigits, saysUtc } from './rules.js';
import type { Pattern, Token } from './write.js';

/** All steps have one shape, so that the loop over them stays fast. */
interface Step {
  /** The place of its value among {@link SLOTS}, or -1 for a literal. */
  readonly slot: number;
  readonly literal: string;
  readonly names: readonly FoldedName[] | undefined;
  readonly least: number;
  readonly most: number;
}

interface Plan {
  readonly steps: readonly Step[];
  readonly precision: ParsedFields['precision'];
  readonly offset: 'Z' | undefined;
}

const SLOTS = 'year month day weekday hour hour12 halfOfDay minute second fraction'.split(' ');
const [YEAR, MONTH, DAY, WEEKDAY, HOUR, HOUR_12, HALF, MINUTE, SECOND, FRACTION] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
] as const;
const ABSENT = -1;
const SPACE = 32;
const ZERO = 48;

const plans = new WeakMap<Pattern, Plan | null>();

/** `text` is folded. */
export function readCommon(text: string, pattern: Pattern, culture: Culture): ParsedFields | undefined {
  let plan = plans.get(pattern);
  if (plan === undefined) plans.set(pattern, (plan = planOf(pattern, culture)));
  if (plan === null) return undefined;
  const values = [0, 0, 0, ABSENT, 0, ABSENT, 1, 0, 0, 0];
  let at = 0;
  for (const step of plan.steps) {
    if (step.slot < 0) at = afterLiteral(text, at, step.literal);
    else at = step.names ? afterName(text, at, step, values) : afterDigits(text, at, step, values);
    if (at < 0) return undefined;
  }
  return at === text.length ? readingOf(values, plan) : undefined;
}

// Each of these three gives the position after what it has read, or -1.

function afterLiteral(text: string, at: number, literal: string): number {
  const end = at + literal.length;
  if (end > text.length) return -1;
  for (let index = at; index < end; index++) {
    if (unitAt(text, index) !== unitAt(literal, index - at)) return -1;
  }
  const isInsideSpaces = end < text.length && unitAt(text, end) === SPACE && literal.endsWith(' ');
  return isInsideSpaces ? -1 : end;
}

function afterName(text: string, at: number, { slot, names }: Step, values: number[]): number {
  const initial = text.charCodeAt(at);
  for (const { name, value } of names!) {
    if (name.charCodeAt(0) !== initial || !text.startsWith(name, at)) continue;
    values[slot] = value;
    return at + name.length;
  }
  return -1;
}

function afterDigits(text: string, at: number, { slot, least, most }: Step, values: number[]): number {
  const limit = Math.min(at + most, text.length);
  let end = at;
  let value = 0;
  for (; end < limit; end++) {
    const digit = unitAt(text, end) ^ ZERO;
    if (digit > 9) break;
    value = value * 10 + digit;
  }
  if (slot === FRACTION) for (let digits = end - at; digits < 9; digits++) value *= 10;
  values[slot] = value;
  return end - at < least ? -1 : end;
}

function readingOf(values: readonly number[], { precision, offset }: Plan): ParsedFields | undefined {
  let days = 0;
  if (precision !== 'time') {
    const year = values[YEAR]!;
    if (year < 1 || dateProblem(year, values[MONTH]!, values[DAY]!) !== undefined) return undefined;
    days = daysFromCivil(year, values[MONTH]!, values[DAY]!);
    if (values[WEEKDAY] !== ABSENT && values[WEEKDAY] !== dayOfWeek(days)) return undefined;
  }
  const hour12 = values[HOUR_12]!;
  const hour = hour12 === ABSENT ? values[HOUR]! : (hour12 % 12) + (values[HALF] === 2 ? 12 : 0);
  const minute = values[MINUTE]!;
  const second = values[SECOND]!;
  if (hour12 === 0 || hour12 > 12 || hour > 23 || minute > 59 || second > 59) return undefined;
  return { precision, days, hour, minute, second, nanosecond: values[FRACTION]!, offset, zone: undefined };
}

function planOf(pattern: Pattern, culture: Culture): Plan | null {
  const steps = pattern.tokens.flatMap((token) => stepsOf(token, pattern, culture));
  if (culture.calendar !== undefined || !steps.every((step) => step !== undefined)) return null;
  const slots = steps.map(({ slot }) => slot).filter((slot) => slot >= 0);
  const has = (slot: number): boolean => slots.includes(slot);
  const hasDate = slots.some((slot) => slot < HOUR);
  const hasTime = slots.some((slot) => slot >= HOUR);
  if (slots.length === 0 || new Set(slots).size < slots.length) return null;
  if (hasDate && ![YEAR, MONTH, DAY].every(has)) return null;
  if (hasTime && (has(HOUR) ? has(HOUR_12) || has(HALF) : !has(HOUR_12))) return null;
  const precision = hasDate ? (hasTime ? 'datetime' : 'date') : 'time';
  return { steps, precision, offset: saysUtc(pattern) ? 'Z' : undefined };
}

/** Gives `undefined` for a token that only the general path reads. */
function stepsOf(token: Token, pattern: Pattern, culture: Culture): Step[] | undefined {
  const step = (parts: Partial<Step>): Step => {
    const { slot = -1, literal = '', names, least = 0, most = 0 } = parts;
    return { slot, literal, names, least, most };
  };
  if (typeof token === 'string') return [step({ literal: fold(token, culture).replace(/ +/g, ' ') })];
  if (token.type === 'fraction') {
    if (token.pad === ' ' || token.width > 9) return undefined;
    const digits = step({ slot: FRACTION, least: Math.max(token.least, 1), most: token.width });
    return [step({ literal: token.point }), digits];
  }
  if (token.type !== 'number' && token.type !== 'name') return undefined;
  const slot = SLOTS.indexOf(token.field);
  if (slot < 0) return undefined;
  if (token.type === 'name') return [step({ slot, names: foldedNames(token, culture) })];
  const most = mostDigits(token);
  if (token.pad === ' ' || most > 4) return undefined;
  return [step({ slot, least: slot === YEAR && pattern.isLoose ? 4 : leastDigits(token, pattern), most })];
}
