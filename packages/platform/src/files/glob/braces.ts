// tinyglobby makes a regular expression of braces, in which `{8..11}` is a range of characters. So they are expanded
// first, as a shell does it.
import { describe, DrossError } from '@dross/core-types/protocol';
import type { expand } from 'brace-expansion';
import type { Steps } from '../../disk/steps.js';
import { loadBraceExpansion } from '../libraries.js';

type Expand = typeof expand;

const MOST_PATTERNS = 10_000;
const MOST_CHARACTERS = 1_000_000;
/** The library would drop these backslashes, and take `${` for a variable. It gets NUL and an index in their place. */
const HIDDEN = ['\\\\', '\\{', '\\}', '\\,', '\\.', '$'];
/** What stands in `!( )`, `+( )` or `*( )`, with up to one more level of parentheses. */
const GROUP_BODY = /(?<=(?<!\\)[!+*]\()(?:\\.|[^\\()]|\([^()]*\))*(?=\))/gs;
const ALTERNATIVE = /(?:\\.|[^\\|()]|\([^()]*\))+/gs;

export function* expandBraces(patterns: readonly string[]): Steps<readonly string[]> {
  if (!patterns.some((pattern) => pattern.includes('{'))) return patterns;
  const { expand } = yield* loadBraceExpansion();
  return patterns.flatMap((pattern) => expandPattern(pattern, expand));
}

function expandPattern(pattern: string, expand: Expand): string[] {
  const expandWithinLimits = (text: string): string[] => {
    // At its own limits the library stops without a word.
    const all = expand(text, { max: MOST_PATTERNS + 1, maxLength: Infinity, maxSteps: Infinity });
    if (all.length > MOST_PATTERNS || all.reduce((sum, { length }) => sum + length, 0) > MOST_CHARACTERS)
      throw tooMany(pattern);
    return all;
  };
  const hidden = pattern.replace(/\\[\\{},.]|\$/g, (found) => `\0${HIDDEN.indexOf(found)}`);
  // `!({a,b})` means neither. As the two patterns `!(a)` and `!(b)` it would match everything.
  const grouped = hidden.replace(GROUP_BODY, (body) => {
    if (!body.includes('{')) return body;
    return [...new Set(expandWithinLimits(body).flatMap((each) => each.match(ALTERNATIVE) ?? ''))].join('|');
  });
  return expandWithinLimits(grouped)
    .filter((each) => each !== '')
    .map((each) => each.replace(/\0\d/g, (found) => HIDDEN[Number(found[1])]!));
}

function tooMany(pattern: string): DrossError {
  return new DrossError(
    'limit_exceeded',
    'The braces of a pattern may give up to 10,000 patterns, with a million characters in all, ' +
      `but ${describe(pattern)} gives more. Use a wildcard, and filter the result`,
  );
}
