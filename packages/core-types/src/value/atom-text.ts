import { invalid } from '../arguments/checks.js';
import { typeOf } from '../protocol/type.js';
import { inferRfc3339 } from './earlier-types.js';
import type { Atom } from './node.js';

/** How JSON shows a time: with its zone's name, as `toJSON()` does, with an offset alone, or as SQL does. */
export type DateForm = 'rfc9557' | 'rfc3339' | 'sql';

export function checkDateForm(dates: DateForm | undefined): void {
  if (dates !== undefined && !['rfc9557', 'rfc3339', 'sql'].includes(dates))
    throw invalid('dates must be rfc9557, rfc3339 or sql', dates);
}

/** The string that stands for an atom in JSON. */
export function atomText(atom: Atom, dates: DateForm | undefined): string {
  if (dates === 'sql') return typeOf(atom)?.traits?.toSql?.(atom) ?? atom.toJSON();
  if (dates !== 'rfc3339') return atom.toJSON();
  return typeOf(atom)?.traits?.toRfc3339?.(atom) ?? inferRfc3339(atom) ?? atom.toJSON();
}
