// Which variable each field of a shape reads, and what its text stands for.
import { DrossError, parseJson } from '@dross/core-types';
import type { Outline } from '@dross/core-types/protocol';

/** A field with the name of its variable. That of a group ends in `*`, as in `APP_DB_*`. */
export interface Setting extends Omit<Outline, 'fields'> {
  readonly variable: string;
  readonly fields: ReadonlyMap<string, Setting>;
}

/** A variable's content, or `undefined` if it is unset or blank. */
export type LookUp = (variable: string) => string | undefined;

/** Before the capital in `dropDir` and `s3Bucket`, and before `Port` in `HTTPPort`, but not inside `userIDs`. */
const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu;

const shout = (key: string): string =>
  key
    .replace(WORD_START, '_')
    .replace(/[^\p{L}\d]/gu, '_')
    .toUpperCase();

/** Gives each field of a group its variable. Two fields with one name throw, because only one of them can be meant. */
export function nameVariables(group: Outline, prefix: string, taken = new Set<string>()): Setting {
  const fields = Array.from(group.fields, ([key, field]): [string, Setting] => {
    const variable = prefix + shout(key);
    if (field.kind === 'group') return [key, nameVariables(field, `${variable}_`, taken)];
    if (taken.has(variable))
      throw new DrossError('invalid_argument', `Two fields of the shape would read ${variable}. Rename one`);
    taken.add(variable);
    return [key, { ...field, variable, fields: new Map() }];
  });
  return { ...group, variable: `${prefix}*`, fields: new Map(fields) };
}

/** What the shape is given for a group. */
export function rowOf({ fields }: Setting, lookUp: LookUp): object {
  return Object.fromEntries(Array.from(fields, ([key, field]) => [key, cellOf(field, lookUp)]));
}

export function isSet({ kind, variable, fields }: Setting, lookUp: LookUp): boolean {
  if (kind !== 'group') return lookUp(variable) !== undefined;
  return [...fields.values()].some((field) => isSet(field, lookUp));
}

function cellOf(setting: Setting, lookUp: LookUp): unknown {
  if (!isSet(setting, lookUp)) {
    if (setting.isOptional) return undefined;
    if (setting.isNullable) return null;
  }
  // A required group is read even if none of it is set, for the fallbacks and the issues of its fields.
  if (setting.kind === 'group') return rowOf(setting, lookUp);
  const text = lookUp(setting.variable);
  if (text === undefined || setting.kind === 'text') return text;
  if (setting.kind === 'nested') {
    const json = /^\s*[[{]/.test(text) ? parseJson(text) : undefined;
    return json?.ok ? json.value : text;
  }
  // A shape takes a lone text for one item, and may also allow it in place of the list.
  if (!text.includes(',')) return text.trim();
  return text.split(',').flatMap((item) => item.trim() || []);
}
