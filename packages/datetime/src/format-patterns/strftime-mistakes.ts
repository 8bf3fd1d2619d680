import { findMistake, FORMAT_NAME, monthsAndMinutes, outlineOfText, type Slip } from './mistakes.js';

const PIECE = /%[-_0^]*\d{0,2}[:EO]*[^]?|[^]/g;
const DOTNET = /yyyy|MM.?dd|ddMM|HH.?mm|^[dfgmorstuy]$/i;
/** Nothing but marks and runs of one letter, as in `d/M/yy h:mm a`. */
const LETTER_RUNS = /^[^a-z]*(?:([adefhlmstyz])\1*(?![a-z])[^a-z]*)+$/i;

/** The directives that each character of the outline stands for. `D`, `b` and `U` are the three that get misused. */
const OUTLINES = Object.entries({
  ...{ y: 'Yy', M: 'm', N: 'bBjFcx', d: 'de', H: 'HIkl', m: 'M', s: 'S' },
  ...{ D: 'D', b: 'h', U: 's' },
});

const directive = (at: RegExp, means: string, letter: string, reason: string): Slip => ({
  at,
  means,
  mend: (piece) => piece.slice(0, -1) + letter,
  reason,
});

const SLIPS: readonly Slip[] = [
  directive(/b(?=:[mM])/g, 'H', 'H', '%h is the name of the month'),
  directive(/(?<=H:[mM]:)U/g, 's', 'S', '%s is Unix time'),
  {
    ...directive(/(?<=[mM][-./]?)D|D(?=[-./]?[mM])/g, 'd', 'd', '%D is a whole date'),
    unless: /d|H.?[mM].?D/,
  },
  ...monthsAndMinutes('%m', '%M').map((slip) => (slip.unless ? { ...slip, unless: /[MNDb]/ } : slip)),
];

function outlineOf(piece: string): string {
  if (!piece.startsWith('%')) return outlineOfText(piece);
  return OUTLINES.find(([, letters]) => letters.includes(piece.slice(-1)))?.[0] ?? 'x';
}

/** Why a pattern cannot be what its writer meant. Other text without a directive, such as a file's name, is fine. */
export function strftimeMistake(source: string): string | undefined {
  if (source.includes('%')) return findMistake(source.match(PIECE)!, outlineOf, SLIPS);
  const isName = FORMAT_NAME.test(source) || /^(rfc|iso).?\d/i.test(source);
  if (!isName && !DOTNET.test(source) && !LETTER_RUNS.test(source)) return undefined;
  return (
    'it has no % directive. The named formats are iso8601, rfc3339 and rfc2822; a .NET pattern goes to ' +
    'toString() or parseExact()'
  );
}
