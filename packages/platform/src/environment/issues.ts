// A shape's issues quote their input. Only the words that come from the shape itself are passed on.
import type { ShapeIssue } from '@dross/core-types/shape';
import { isSet, type LookUp, type Setting } from './variables.js';

/** One setting that is missing or does not fit. No part of it shows the variable's content. */
export interface SettingsIssue extends ShapeIssue {
  /** The variable's name. For a rule about several it ends in `*`, as in `APP_DB_*`. */
  readonly variable: string;
}

export function withoutContent(issue: ShapeIssue, root: Setting, lookUp: LookUp): SettingsIssue {
  // The path ends at the variable, since the keys inside its content are content too.
  const path: (string | number)[] = [];
  const refusals = [...root.refusals];
  let setting = root;
  for (const step of issue.path) {
    const field = setting.fields.get(String(step));
    if (field === undefined) break;
    setting = field;
    path.push(step);
    refusals.push(...field.refusals);
  }
  const { variable, kind } = setting;
  const { code } = issue;
  const wanted = wantedBy(issue);
  if (refusals.includes(issue.message)) return { variable, path, code, message: issue.message };
  if (kind !== 'group' && !isSet(setting, lookUp) && (code === 'missing' || code === 'custom')) {
    const message = `${wanted ?? 'expected a value'}, but it is unset or empty`;
    return { variable, path, code: 'missing', message };
  }
  const message = wanted ?? 'its codec or validator refused it';
  if (kind === 'nested') return { variable, path, code, message: `must be JSON that fits: ${message}` };
  const index = kind === 'list' ? issue.path[path.length] : undefined;
  if (typeof index !== 'number') return { variable, path, code, message };
  return { variable, path: [...path, index], code, message: `${message} as item ${index + 1}` };
}

/** The start of `expected X, but got …` or of `expected X. Cannot read …`. A custom message may say anything. */
function wantedBy({ code, message }: ShapeIssue): string | undefined {
  if (code === 'custom') return undefined;
  const start = code === 'unreadable' ? /^expected .+?(?=, but |\. )/s : /^expected .+?(?=, but )/s;
  const wanted = start.exec(message)?.[0];
  return wanted === 'expected a TimeSpan'
    ? 'expected a duration with its unit, such as 30s or 1h30m'
    : wanted;
}
