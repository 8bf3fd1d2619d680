import type { Rule } from '../recurrence-rules/rule.js';
import { formatZone, UTC } from '../time-zone/zone.js';
import { type Part, PARTS, WEEKDAYS } from './parts.js';
import type { RecurrenceSet } from './recurrence-set.js';
import { formatStamp, instantOf, type Stamp, wallAt } from './stamp.js';

/** The stored form: lines that are not folded, with parts in one order and without defaults. */
export function formatSet({ start, rules, added, excluded, excludedDays }: RecurrenceSet): string {
  const days = excludedDays.map((wall) => ({ wall, zone: undefined, isDate: true }));
  return [
    ...linesOf('DTSTART', [start]),
    ...[...new Set(rules.map((rule) => `RRULE:${formatRule(rule, start)}`))].sort(),
    ...linesOf(
      'RDATE',
      added.map((instant) => stampAt(instant, start)),
    ),
    ...linesOf('EXDATE', [...excluded.map((instant) => stampAt(instant, start)), ...days]),
  ].join('\n');
}

function formatRule(rule: Rule, start: Stamp): string {
  const isMoved = rule.skip !== 'OMIT';
  const values: Record<Part, string | number | readonly (string | number)[] | undefined> = {
    ...rule,
    interval: rule.interval === 1 ? undefined : rule.interval,
    until: rule.until === undefined ? undefined : formatStamp(untilAt(rule.until, start)),
    byDay: rule.byDay?.map(({ nth, weekday }) => `${nth || ''}${WEEKDAYS[weekday - 1]!}`),
    wkst: rule.wkst === 1 ? undefined : WEEKDAYS[rule.wkst - 1],
    rscale: isMoved ? 'GREGORIAN' : undefined,
    skip: isMoved ? rule.skip : undefined,
  };
  return PARTS.filter((part) => values[part] !== undefined)
    .map((part) => `${part.toUpperCase()}=${String(values[part])}`)
    .join(';');
}

/** Beside a time in a zone, RFC 5545 wants UNTIL in UTC. */
function untilAt(instant: number, start: Stamp): Stamp {
  return start.zone === undefined || start.isDate ? stampAt(instant, start) : inUtc(instant);
}

/** On the start's clock, but for the second pass of a repeated time, which only UTC can name. */
function stampAt(instant: number, start: Stamp): Stamp {
  const stamp = { ...start, wall: wallAt(instant, start.zone) };
  return instantOf(stamp, start) === instant ? stamp : inUtc(instant);
}

function inUtc(moment: number): Stamp {
  return { wall: moment, zone: UTC, isDate: false };
}

/** One line for each set of parameters. */
function linesOf(name: string, stamps: readonly Stamp[]): string[] {
  const lines = new Map<string, string[]>();
  for (const stamp of stamps) {
    const parameters = parametersOf(stamp);
    if (!lines.has(parameters)) lines.set(parameters, []);
    lines.get(parameters)!.push(formatStamp(stamp));
  }
  return [...lines].map(([parameters, values]) => `${name}${parameters}:${values.join(',')}`);
}

function parametersOf({ zone, isDate }: Stamp): string {
  const value = isDate ? ';VALUE=DATE' : '';
  if (zone === undefined) return value;
  if (zone === UTC) return isDate ? `${value};TZID=UTC` : '';
  return `${value};TZID=${typeof zone === 'number' ? `"${formatZone(zone)}"` : zone}`;
}
