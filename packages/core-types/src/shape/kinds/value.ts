import { DrossError } from '../../errors/dross-error.js';
import { parseDocument } from '../../json/parser.js';
import { unshare } from '../../protocol/unshare.js';
import { toNode } from '../../value/from-input.js';
import type { PathStep } from '../../value/path.js';
import { print } from '../../value/print.js';
import { Value } from '../../value/value.js';
import type { Failed, Take, Visit, Write } from '../visit.js';

export const takeValue: Take = (input, visit) => {
  if (input === undefined) return visit.mismatch('a value', input);
  return reporting(visit, () => {
    const node = toNode(visit.choices.isRow && typeof input === 'string' ? unshare(input) : input);
    const { json, revivers } = visit.choices;
    return Value.wrap(revivers.length === 0 ? node : parseDocument(print(node, {}), { ...json, revivers }));
  });
};

/** Every number in a `Value` is exact, so only those are quoted that `JSON.parse` would change. */
export const writeValue: Write = (value, visit) => {
  if (value === undefined) return visit.mismatch('a Value', value);
  const { dates, quotesNumbers } = visit.choices;
  return reporting(visit, () => print(toNode(value), { dates, quotesInexact: quotesNumbers }));
};

/** Turns the refusal of something that no `Value` or JSON can hold into an issue. */
export function reporting<T>(visit: Visit, convert: () => T): T | Failed {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof DrossError) || error.code !== 'invalid_argument') throw error;
    return visit.fail('wrong_type', error.message, (error as { path?: PathStep[] }).path);
  }
}
