import type { Environment } from '../options/settings.js';
import { MARKER_VARIABLE } from '../tree/entry.js';

/** The parent's variables with `changes` and the child's marker. */
export function childEnvironment(changes: Environment, marker: string): NodeJS.ProcessEnv {
  const inherited = process.env;
  // Without a prototype, no variable's name is special. Node skips the variables that are undefined.
  const merged = Object.create(null) as NodeJS.ProcessEnv;
  // Object.keys would search the environment once more for each name.
  for (const name of Object.getOwnPropertyNames(inherited)) merged[name] = inherited[name];
  const outerMarkers = merged[MARKER_VARIABLE];
  for (const [name, value] of Object.entries(changes)) merged[spellingIn(merged, name)] = value;
  // This program may itself be in a tree, whose owner must find these descendants too.
  merged[MARKER_VARIABLE] = outerMarkers ? `${outerMarkers},${marker}` : marker;
  return merged;
}

/** To Windows, `Path` and `PATH` are one variable. */
function spellingIn(environment: Environment, name: string): string {
  if (process.platform !== 'win32') return name;
  return Object.keys(environment).find((other) => other.toUpperCase() === name.toUpperCase()) ?? name;
}
