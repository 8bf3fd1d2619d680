// .NET copies letters that it does not know into the text, so the patterns of other libraries go wrong in silence.
import { findMistake, FORMAT_NAME, monthsAndMinutes, outlineOfText, type Slip } from './mistakes.js';

const PIECE = /'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"|\\[^]|(?<=s[.,:])ms|([a-zA-Z])\1*|[^]/g;
const LOWER_CASE =
  'the year is yyyy and the day dd, in lower case, and letters that are plain text need quotes';

const lower = (piece: string): string => piece.toLowerCase();
const year = (piece: string): string => (piece === 'Y' ? 'yyyy' : lower(piece));

/** They are described by the letters of {@link RUNS}. */
const SLIPS: readonly Slip[] = [
  { at: /J/g, means: 'y', mend: lower, reason: LOWER_CASE },
  { at: /Q/g, means: 'd', mend: lower, reason: LOWER_CASE },
  { at: /(?<=[MNmd][-./])Y|Y(?=[-./][MNm])/g, unless: /y/, means: 'y', mend: year, reason: LOWER_CASE },
  {
    at: /(?<=[MNm][-./ ])D(?![a-zA-Z])|(?<![a-zA-Z])D(?=[-./ ]+[MNm])/g,
    unless: /d/,
    means: 'd',
    mend: lower,
    reason: LOWER_CASE,
  },
  { at: /(?<=[mM]:|[Hh][mM])S/g, unless: /s/, means: 's', mend: lower, reason: 'the second is ss' },
  ...monthsAndMinutes('MM', 'mm'),
  {
    at: /(?<=m:s[.,:])[msS](?![-./])|(?<=ms\.?)S/g,
    means: 'f',
    mend: (piece) => 'f'.repeat(piece === 'ms' ? 3 : piece.length),
    reason: 'a fraction of a second is fff',
  },
  { at: /(?<=h(?::m(?::s)?)? ?)[aA]$/g, unless: /t/, means: 't', mend: () => 'tt', reason: 'AM or PM is tt' },
  { at: /W/g, means: 'w', mend: (piece) => 'd'.repeat(piece.length), reason: 'the weekday is ddd' },
  { at: /(?<=[msf] ?)O/g, means: 'z', mend: () => 'zzz', reason: 'the offset is zzz' },
];

/** Runs of a letter that mean something else than the letter alone, and their characters in the outline. */
const RUNS: readonly (readonly [RegExp, string])[] = [
  [/^YY/, 'J'],
  [/^DD/, 'Q'],
  [/^MMM/, 'N'],
  [/^ddd/, 'w'],
  [/^EEE/, 'W'],
  [/^(XXX|xxx)/, 'O'],
  [/^[JQNWO]/, '"'],
];

function outlineOf(piece: string): string {
  if (/^['"\\]/.test(piece)) return outlineOfText(piece.replace(/['"\\]/g, ''));
  return RUNS.find(([run]) => run.test(piece))?.[1] ?? piece.charAt(0);
}

/** Why a custom pattern cannot be what its writer meant. */
export function dotnetMistake(source: string): string | undefined {
  const unquoted = source.replace(/'[^']*'|"[^"]*"|\\[^]/g, '');
  if (/%Y|%[a-zA-Z][^%]*%[a-zA-Z]/.test(unquoted)) {
    return 'it looks like a strftime pattern, which format() and strptime() take';
  }
  if (FORMAT_NAME.test(source))
    return 'the named formats go to format(), and are iso8601, rfc3339 and rfc2822';
  return findMistake(source.match(PIECE)!, outlineOf, SLIPS);
}
