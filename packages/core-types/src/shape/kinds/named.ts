// The records of a file, whose fields have other names there.
import { describe } from '../../protocol/describe.js';
import { foldName } from '../../records/form.js';
import { fieldsOf, isOrdinary } from '../input.js';
import type { FieldName } from '../part.js';
import type { Failed, Visit } from '../visit.js';

/** Finds the value for each key in the cells of a row, in a draft, or in the tree of a JSON record. */
export function gatherNamed(keys: readonly string[], names: readonly FieldName[]) {
  return (input: unknown, visit: Visit): unknown[] | Failed => {
    if (visit.choices.isRow) return input as unknown[];
    if (isOrdinary(input)) return keys.map((key) => input[key]);
    if (Array.isArray(input) && names.some((name) => typeof name === 'number'))
      return names.map((name): unknown => (typeof name === 'number' ? input[name - 1] : undefined));
    const found = fieldsOf(input);
    if (found === undefined) return visit.mismatch('an object', input);

    const written = [...found.keys()];
    const spellings = names.map((name) => (typeof name === 'number' ? [] : spellingsOf(name, written)));
    for (const key of visit.choices.refusesUnknownKeys ? written : []) {
      if (!spellings.some((each) => each.includes(key)))
        visit.fail('unknown_key', `unknown key; expected only ${names.join(', ')}`, [key]);
    }
    return spellings.map(([first, second], index) => {
      if (second !== undefined)
        visit.fail('custom', `the record has both ${describe(first)} and ${describe(second)}`, [
          keys[index]!,
        ]);
      return first === undefined ? undefined : found.get(first);
    });
  };
}

function spellingsOf(name: string, written: readonly string[]): string[] {
  return written.includes(name) ? [name] : written.filter((key) => foldName(key) === foldName(name));
}
