// Objects with known keys. `generated.ts` has the same two functions as code that names the keys.
import { typeOf } from '../../protocol/type.js';
import { setOwn } from '../../value/to-plain.js';
import { fieldsOf, isOrdinary, unwrap } from '../input.js';
import type { ObjectPart } from '../part.js';
import { FAILED, type Failed, type Take, type Visit, type Write } from '../visit.js';
import { gatherNamed } from './named.js';
import { RowLayout } from './row-layout.js';
import { columnsOf, fromCell, RowNames } from './row.js';

/** Finds what an input of any form has for each field, and reports the keys that it should not have. */
export type Gather = (input: unknown, visit: Visit) => unknown[] | Failed;

export function takeObject(part: ObjectPart, takes: readonly Take[]): Take {
  const keys = [...part.fields.keys()];
  const gather = gatherFor(part);
  return (input, visit) => {
    const start = visit.issues.length;
    const values = gather(input, visit);
    if (values === FAILED) return FAILED;
    const result: Record<string, unknown> = {};
    let mark = visit.issues.length;
    let isFit = mark === start;
    for (const [index, key] of keys.entries()) {
      const value = takes[index]!(values[index], visit);
      if (value === FAILED) [isFit, mark] = [false, visit.nest(mark, key)];
      else if (value !== undefined) setOwn(result, key, value);
    }
    return isFit ? result : FAILED;
  };
}

export function writeObject(part: ObjectPart, writes: readonly Write[]): Write {
  const keys = [...part.fields.keys()];
  const gather = gatherFor(part);
  return (value, visit) => {
    const values = typeOf(value) === undefined ? gather(value, visit) : visit.mismatch('an object', value);
    if (values === FAILED || visit.issues.length > 0) return FAILED;
    const members: string[] = [];
    for (const [index, key] of keys.entries()) {
      const text = writes[index]!(values[index], visit);
      if (text === FAILED) return visit.failedAt(key);
      if (text !== undefined) members.push(`${JSON.stringify(key)}:${text}`);
    }
    return `{${members.join(',')}}`;
  };
}

export function gatherFor({ fields, names }: ObjectPart): Gather {
  const [keys, parts] = [[...fields.keys()], [...fields.values()]];
  if (names !== undefined) return gatherNamed(keys, names);
  const rowNames = new RowNames(keys);
  let layout: RowLayout | undefined;

  function refuse(key: string, visit: Visit): void {
    if (!visit.isFull) visit.fail('unknown_key', `unknown key; expected only ${keys.join(', ')}`, [key]);
  }

  function valuesOf(input: unknown, visit: Visit): unknown[] | undefined {
    const found = fieldsOf(input);
    if (found === undefined) return undefined;
    for (const key of visit.choices.refusesUnknownKeys ? found.keys() : []) {
      if (!fields.has(key) && found.get(key) !== undefined) refuse(key, visit);
    }
    return keys.map((key) => found.get(key));
  }

  function cellsOf(input: unknown, visit: Visit): unknown[] | undefined {
    const { refusesUnknownKeys } = visit.choices;
    if (isOrdinary(input)) {
      const names = Object.keys(input);
      if (!layout?.fits(names)) layout = new RowLayout(names, rowNames);
      if (layout.isFixed && !(layout.hasUnknown && refusesUnknownKeys)) return layout.arrange(input);
    }
    const columns = columnsOf(input);
    return (
      columns && rowNames.arrange(columns, refusesUnknownKeys ? (name) => refuse(name, visit) : undefined)
    );
  }

  return (given, visit) => {
    const input = unwrap(given);
    const values = visit.choices.isRow
      ? cellsOf(input, visit)?.map((cell, index) => fromCell(parts[index]!, cell))
      : valuesOf(input, visit);
    return values ?? visit.mismatch('an object', input);
  };
}
