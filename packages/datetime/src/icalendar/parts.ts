// Checks the parts of a rule, which come from text or from fields.
import { describe, DrossError } from '@dross/core-types/protocol';
import { MAX_SECONDS, MIN_SECONDS, SECONDS_PER_DAY } from '../calendar/civil.js';
import { FREQUENCIES, type Frequency, type NthWeekday, type Rule, SKIPS } from '../recurrence-rules/rule.js';
import { sortedSet } from '../recurrence-rules/search.js';
import { lastMomentUntil } from '../time-zone/offsets.js';
import { instantOf, parseStamp, type Stamp } from './stamp.js';

/** The names of the fields. In capitals they are the names of the parts. */
export const PARTS = [
  'freq',
  'interval',
  'count',
  'until',
  'byMonth',
  'byWeekNo',
  'byYearDay',
  'byMonthDay',
  'byDay',
  'byHour',
  'byMinute',
  'bySecond',
  'bySetPos',
  'wkst',
  'rscale',
  'skip',
] as const;
export type Part = (typeof PARTS)[number];

export const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'] as const;

/** The largest integer of RFC 5545. */
const MAX_INTEGER = 2 ** 31 - 1;

/** A rule before it is checked. */
export interface Draft {
  /** Whether it came from text, which decides the code of an error and how it spells a part. */
  readonly isText: boolean;
  /** The items of each part but UNTIL. */
  readonly items: Partial<Record<Part, readonly unknown[]>>;
  readonly until: Stamp | undefined;
}

/** Reads `FREQ=DAILY;COUNT=3`, in any letter case and any order. */
export function parseDraft(text: string): Draft {
  const items: Partial<Record<Part, string[]>> = {};
  for (const piece of text.split(';')) {
    if (piece.trim() === '') continue;
    const [name = '', ...values] = piece.split('=');
    const part = partNamed(name.trim());
    if (part === undefined) {
      const names = PARTS.join(', ').toUpperCase();
      throw new DrossError(
        'parse_error',
        `A part of a rule must be one of ${names}, but got ${describe(name)}`,
      );
    }
    if (items[part]) throw new DrossError('parse_error', `A rule has ${part.toUpperCase()} twice`);
    const value = values.join('=');
    items[part] = (part.startsWith('by') ? value.split(',') : [value]).map((item) => item.trim());
  }
  return { isText: true, items, until: items.until && parseStamp('UNTIL', items.until[0]!) };
}

export function partNamed(name: string): Part | undefined {
  return PARTS.find((part) => part.toLowerCase() === name.toLowerCase());
}

export function ruleOf(draft: Draft, start: Stamp): Rule {
  const freq = choice(draft, 'freq', FREQUENCIES);
  if (freq === undefined)
    throw mistake(draft, `A rule needs {freq}, which is one of ${FREQUENCIES.join(', ')}`);
  choice(draft, 'rscale', ['GREGORIAN']);
  const [byHour, byMinute, bySecond] = [
    integers(draft, 'byHour', 0, 23),
    integers(draft, 'byMinute', 0, 59),
    integers(draft, 'bySecond', 0, 60),
  ];
  const rule: Rule = {
    freq,
    interval: integers(draft, 'interval', 1, MAX_INTEGER)?.[0] ?? 1,
    count: integers(draft, 'count', 1, MAX_INTEGER)?.[0],
    until: draft.until && lastInstantOf(draft.until, start),
    byMonth: integers(draft, 'byMonth', 1, 12),
    byWeekNo: integers(draft, 'byWeekNo', -53, 53),
    byYearDay: integers(draft, 'byYearDay', -366, 366),
    byMonthDay: integers(draft, 'byMonthDay', -31, 31),
    byDay: weekdays(draft),
    isNthOfYear: freq === 'YEARLY' && !draft.items.byMonth,
    // RFC 5545 has these three ignored beside a date.
    byHour: start.isDate ? undefined : byHour,
    byMinute: start.isDate ? undefined : byMinute,
    bySecond: start.isDate ? undefined : bySecond,
    bySetPos: integers(draft, 'bySetPos', -366, 366),
    wkst: WEEKDAYS.indexOf(choice(draft, 'wkst', WEEKDAYS) ?? 'MO') + 1,
    skip: choice(draft, 'skip', SKIPS) ?? 'OMIT',
  };
  const conflict = conflictIn(rule, draft, start);
  if (conflict !== undefined) throw mistake(draft, conflict);
  return rule;
}

function conflictIn(rule: Rule, { isText, items }: Draft, start: Stamp): string | undefined {
  const is = (...frequencies: Frequency[]): boolean => frequencies.includes(rule.freq);
  const butIs = `but {freq} is ${rule.freq}`;
  if (rule.count !== undefined && rule.until !== undefined)
    return 'A rule takes {count} or {until}, but not both';
  if (rule.byWeekNo && !is('YEARLY')) return `{byWeekNo} needs a YEARLY rule, ${butIs}`;
  if (rule.byYearDay && is('DAILY', 'WEEKLY', 'MONTHLY'))
    return `{byYearDay} needs a YEARLY, HOURLY, MINUTELY or SECONDLY rule, ${butIs}`;
  if (rule.byMonthDay && is('WEEKLY')) return `{byMonthDay} goes with any rule that is not WEEKLY, ${butIs}`;
  if (rule.byDay?.some(({ nth }) => nth !== 0) && (!is('MONTHLY', 'YEARLY') || rule.byWeekNo))
    return 'A number in {byDay}, as in 2MO, needs a MONTHLY rule, or a YEARLY one without {byWeekNo}';
  if (start.isDate && is('HOURLY', 'MINUTELY', 'SECONDLY'))
    return `A rule that starts on a date without a time must be DAILY, WEEKLY, MONTHLY or YEARLY, ${butIs}`;
  if (isText && items.skip && !items.rscale) return 'SKIP needs RSCALE=GREGORIAN beside it';
  return undefined;
}

/** A date includes its whole day. The result stays within the years that UNTIL can be written in. */
function lastInstantOf(until: Stamp, start: Stamp): number {
  if (start.isDate) return instantOf(until, start);
  const dayEnd = until.wall + SECONDS_PER_DAY - 1;
  const instant = until.isDate ? lastMomentUntil(start.zone ?? 0, dayEnd) : instantOf(until, start);
  return Math.min(Math.max(instant, MIN_SECONDS), MAX_SECONDS);
}

function choice<T extends string>(draft: Draft, part: Part, choices: readonly T[]): T | undefined {
  const item = draft.items[part]?.[0];
  if (item === undefined) return undefined;
  const chosen = choices.find((name) => typeof item === 'string' && name === item.toUpperCase());
  if (chosen !== undefined) return chosen;
  throw mistake(draft, `{${part}} must be ${choices.length > 1 ? 'one of ' : ''}${choices.join(', ')}`, item);
}

/** A range that reaches below zero is one of positions, and so has no zero. */
function integers(draft: Draft, part: Part, min: number, max: number): number[] | undefined {
  const numbers = draft.items[part]?.map((item) => {
    const number = draft.isText && /^[+-]?\d+$/.test(item as string) ? Number(item) : item;
    const isWithin = typeof number === 'number' && number >= min && number <= max;
    if (isWithin && Number.isInteger(number) && (number !== 0 || min === 0)) return number;
    const range = min < 0 ? `1 to ${max}, or from -1 to ${min} to count from the end` : `${min} to ${max}`;
    throw mistake(draft, `{${part}} must be a whole number from ${range}`, item);
  });
  return numbers && sortedSet(numbers);
}

function weekdays(draft: Draft): NthWeekday[] | undefined {
  // As one number each, they can be sorted and told apart.
  const keys = draft.items.byDay?.map((item) => {
    const [, digits, name] = (typeof item === 'string' && /^([+-]?\d\d?)?(\w\w)$/.exec(item)) || [];
    const [index, nth] = [WEEKDAYS.findIndex((day) => day === name?.toUpperCase()), Number(digits ?? 0)];
    if (index >= 0 && Math.abs(nth) <= 53 && (nth !== 0 || digits === undefined)) return nth * 7 + index;
    const rule = `{byDay} must be one of ${WEEKDAYS.join(', ')}, alone or after a number from 1 to 53 or -1 to -53`;
    throw mistake(draft, rule, item);
  });
  return (
    keys && sortedSet(keys).map((key) => ({ nth: Math.floor(key / 7), weekday: (((key % 7) + 7) % 7) + 1 }))
  );
}

/** A part's name in braces is spelled as the input has it: `BYDAY` in text, and `byDay` among fields. */
function mistake({ isText }: Draft, rule: string, ...got: [unknown?]): DrossError {
  const spelled = rule.replace(/\{(\w+)\}/g, (_, part: string) => (isText ? part.toUpperCase() : part));
  const message = got.length === 0 ? spelled : `${spelled}, but got ${describe(got[0])}`;
  return new DrossError(isText ? 'parse_error' : 'invalid_argument', message);
}
