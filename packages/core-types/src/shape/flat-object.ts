import { type FlatReader, flatReader, shortcutOf, variableOf } from '../json/flat-reader.js';
import { flatSampleOf } from '../json/flat-sample.js';
import type { Maker } from './accessors.js';
import type { Part, Scalar } from './part.js';
import { FAILED, type Visit } from './visit.js';

/** Reads a shape's objects that are laid out like one that it has read. */
export interface FlatObject {
  readonly read: FlatReader<Visit, unknown>;
  readonly hasUnknown: boolean;
  readonly isOneLine: boolean;
}

/** `typeof` of a scalar that needs no `take`. */
const TYPES: Readonly<Record<Scalar, string>> = {
  string: 'string',
  boolean: 'boolean',
  exact: 'object',
  integer: 'number',
  double: 'number',
};

export function flatObjectLike(
  text: string,
  fields: readonly { readonly key: string; readonly part: Part }[],
  make: Maker,
): FlatObject | undefined {
  const sample = flatSampleOf(text);
  if (sample === undefined) return undefined;
  const keys = sample.members.map(({ key }) => key);
  const wanted = keys.map((name) => {
    const field = fields.find(({ key }) => key === name);
    const scalar = field?.part.scalar;
    return field === undefined ? 'nothing' : scalar === 'integer' || scalar === 'double' ? scalar : 'exact';
  });

  const shortcuts = keys.map((name) => {
    const index = fields.findIndex(({ key }) => key === name);
    return fields[index]?.part.readBytes && `readBytes${index}(bytes, start + 1, at, context.choices)`;
  });

  // As key by key: first what is there, in the order of the text, and then what is missing.
  const order = [...keys, ...fields.map(({ key }) => key).filter((key) => !keys.includes(key))];
  const steps = order.map((name, place) => {
    const index = fields.findIndex(({ key }) => key === name);
    if (index < 0) return '';
    const value = variableOf(place);
    const take = `if ((${value} = part${index}.take(${value}, context)) === FAILED) return FAILED;`;
    const { scalar } = fields[index]!.part;
    if (place >= keys.length) return `let ${value}; ${take}`;
    if (shortcuts[place] !== undefined)
      return `if (${shortcutOf(place)} !== undefined) ${value} = ${shortcutOf(place)}; else ${take}`;
    return scalar === undefined
      ? take
      : `if (typeof ${value} !== '${TYPES[scalar]}' || ${value} === null) ${take}`;
  });
  const values = fields.map(({ key }) => variableOf(order.indexOf(key)));
  const parts = Object.fromEntries(
    fields.flatMap(({ part }, index): [string, unknown][] => [
      [`part${index}`, part],
      [`readBytes${index}`, part.readBytes],
    ]),
  );
  const finish = `${steps.join('\n')} return make(${values.join(', ')});`;
  const read = flatReader(sample, { wanted, shortcuts, finish, scope: { ...parts, make, FAILED } });
  return read && { read, hasUnknown: wanted.includes('nothing'), isOneLine: !/[\n\r]/.test(text) };
}
