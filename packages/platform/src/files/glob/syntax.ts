// tinyglobby lets much of a pattern through to a regular expression, where `(old)` is a group and `c++` a repetition,
// and it drops quotes. So whatever is text is escaped before it gets there.
import { sep } from 'node:path';

/** An escape, a class such as `[a-z]`, or one character. */
const TOKEN = /\\.|\[[!^]?\]?(?:\[:[a-z]+:\]|\\.|[^\]\\/])*\]|./gs;
const SPECIAL = /^[*?[\]()|!+@$^"]$/;
/** With a backslash before these, the library would lose its way among the directories. */
const AS_CLASS: Readonly<Record<string, string>> = { '{': '[{]', '\\': '[\\\\]' };
/** For the `?` of `@(a|b)?` and `@(?|ab)`, which the library would leave to the regular expression. */
const ANY_CHARACTER = '[^\\x00]';
const ESCAPED = /\[\{\]|\[\\\\\]|\\[^a-z\d]/gi;

/** The pattern that matches only `text`. */
export function escapeGlob(text: string): string {
  return (sep === '/' ? text : text.replaceAll(sep, '/')).replace(/[\\*?[\](){}|!+@,]/g, '\\$&');
}

/** A pattern whose braces are expanded, as the library must have it. */
export function toLibrarySyntax(pattern: string, hidden = true): string {
  const tokens = pattern.match(TOKEN) ?? [];
  const { marks, signed } = findGroups(tokens);
  const endsWildcard = (index: number): boolean =>
    tokens[index] === ')' ? marks.has(index) : /^\[./s.test(tokens[index] ?? '');
  const translate = (token: string, index: number): string => {
    // The library reads `\d` as any digit, and `[0-9]+` as several.
    if (token.startsWith('\\')) return /^\\[a-z\d]$/i.test(token) ? token : asText(token.at(-1)!);
    if (token === '+' && endsWildcard(index - 1)) return token;
    if (token === '?' && !marks.has(index) && signed.has(index - 1)) return ANY_CHARACTER;
    const isSyntax = token.length > 1 || '*?'.includes(token) || marks.has(index);
    if (!isSyntax) return asText(token);
    // Unlike its other wildcards, `[!a]` and `!(a)` would match a leading dot.
    const startsName = index === 0 || tokens[index - 1] === '/';
    return !hidden && startsName && /^(?:\[[!^]|!)/.test(token) ? `(?!\\.)${token}` : token;
  };
  // On Windows it would take a backslash before these for a root.
  return tokens
    .map(translate)
    .join('')
    .replace(/^\\(?=[$^])/, '');
}

/** Indexes of tokens. */
interface Groups {
  /** The signs, parentheses and bars of all groups. */
  readonly marks: Set<number>;
  /** The parentheses of those that have a sign. */
  readonly signed: Set<number>;
}

/** Parentheses are a group if they follow one of the signs `@!+*?` or hold a `|`. */
function findGroups(tokens: readonly string[]): Groups {
  const [marks, signed] = [new Set<number>(), new Set<number>()];
  const open: { start: number; own: number[] }[] = [];
  let lastBar = -1;
  tokens.forEach((token, index) => {
    if (token === '(') open.push({ start: index, own: [] });
    if (token === '|') open.at(-1)?.own.push((lastBar = index));
    const pair = token === ')' ? open.pop() : undefined;
    if (pair === undefined) return;
    const hasSign = /^[@!+*?]$/.test(tokens[pair.start - 1] ?? '');
    if (hasSign) {
      marks.add(pair.start - 1);
      signed.add(pair.start).add(index);
    }
    if (hasSign || lastBar > pair.start) marks.add(pair.start).add(index);
    for (const bar of pair.own) marks.add(bar);
  });
  return { marks, signed };
}

function asText(character: string): string {
  return AS_CLASS[character] ?? (SPECIAL.test(character) ? `\\${character}` : character);
}

/** A pattern in the library's syntax without its escapes. */
export function unescaped(pattern: string): string {
  return pattern.replace(ESCAPED, (found) => found[1]!);
}

/** The directories that a pattern in the library's syntax spells out, with a final slash. It may be empty. */
export function startOf(pattern: string): string {
  const parts = pattern.split('/');
  const end = parts.findIndex(
    (part, index) => index === parts.length - 1 || /[*?[(\\]/.test(part.replace(ESCAPED, '')),
  );
  return end === 0 ? '' : `${parts.slice(0, end).join('/')}/`;
}
