// What a schema is to describe, and the questions to a part whose answers depend on that.
import { parseJson } from '../../json/parse-json.js';
import { validatorTakesMissing } from '../kinds/validator.js';
import { FOR_DATA } from '../options.js';
import { isOptional, leadsTo, type Part } from '../part.js';
import { type Preferences, Visit } from '../visit.js';
import { writeOf } from '../write.js';

/** It holds at one place of a shape, since `shape.configure` changes it for a subtree. */
export interface View extends Omit<Preferences, 'zone'> {
  readonly isInput: boolean;
  readonly quotesNumbers: boolean;
  readonly dates: 'rfc3339' | undefined;
}

export function mayBeMissing(part: Part): boolean {
  try {
    return (
      isOptional(part) ||
      leadsTo(
        part,
        (inner) => inner.kind === 'validator' && validatorTakesMissing(inner, new Visit(FOR_DATA)),
      )
    );
  } catch {
    // A validator that throws at a missing value does not take one.
    return false;
  }
}

/** An example or a fallback as JSON data. It is `undefined` if it does not fit, or if it would lose digits. */
export function dataOf(part: Part, value: unknown, view: View): unknown {
  const { quotesNumbers, dates, numberLocale } = view;
  try {
    const text = writeOf(part)(value, new Visit({ ...FOR_DATA, quotesNumbers, dates, numberLocale }));
    if (typeof text !== 'string') return undefined;
    const data: unknown = JSON.parse(text);
    if (
      parseJson(text)
        .unwrap()
        .equals(parseJson(JSON.stringify(data)).unwrap())
    )
      return data;
  } catch {
    // Nor does a value fit at which a codec or a test throws.
    return undefined;
  }
  return view.isInput && !quotesNumbers ? dataOf(part, value, { ...view, quotesNumbers: true }) : undefined;
}
