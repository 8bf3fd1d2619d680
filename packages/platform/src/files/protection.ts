import { pathRules } from '../disk/host.js';

/** What the absolute path `location` is, if it is something that `removeAll` refuses. It touches no disk. */
export function protection(location: string, homes: readonly string[], platform: string): string | undefined {
  const rules = pathRules({ platform });
  if (rules.dirname(location) === location) return 'a root directory';
  const ways = homes.map((home) => rules.relative(location, home));
  if (ways.includes('')) return 'the home directory';
  const leadsDown = (way: string): boolean => !rules.isAbsolute(way) && way.split(rules.sep)[0] !== '..';
  return ways.some(leadsDown) ? 'a directory that holds the home directory' : undefined;
}
