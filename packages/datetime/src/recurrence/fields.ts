import { describe, invalid } from '@dross/core-types/protocol';
import { type Draft, type Part, partNamed, PARTS } from '../icalendar/parts.js';
import type { Stamp } from '../icalendar/stamp.js';
import { isFloating } from '../moment/state.js';
import type { DateTimeInput } from '../date-time/types.js';
import { datedState } from './instants.js';

export function draftOfFields(fields: unknown): Draft {
  if (describe(fields) !== 'an object') {
    throw invalid(
      'A recurrence must be a Recurrence, cron, a rule as text, or fields such as { freq: "DAILY" }',
      fields,
    );
  }
  const items: Partial<Record<Part, readonly unknown[]>> = {};
  let until: Stamp | undefined;
  for (const [name, value] of Object.entries(fields as Record<string, unknown>)) {
    const part = partNamed(name);
    if (part !== name)
      throw invalid(`A field of a rule must be one of ${PARTS.join(', ')}`, name, remedyFor(name));
    if (value === undefined) continue;
    if (part === 'until') until = untilOf(value as DateTimeInput);
    else if (!part.startsWith('by') || !Array.isArray(value)) items[part] = [value];
    else if (value.length > 0) items[part] = [...(value as unknown[])];
    else throw invalid(`${part} must have at least one item, or be left out`, '[]');
  }
  return { isText: false, items, until };
}

function remedyFor(name: string): string | undefined {
  if (/^(?:dt)?start$|^zone$|^tzid$/i.test(name)) return 'Give start and zone as options, after the fields';
  const meant = partNamed(name.replace(/^byweekday$/i, 'byDay'));
  return meant && `Use ${meant}`;
}

function untilOf(input: DateTimeInput): Stamp {
  const state = datedState(input);
  return {
    wall: state.wall,
    zone: isFloating(state) ? undefined : state.offset,
    isDate: state.precision === 'date',
  };
}
