// Finds patterns that were surely meant otherwise, such as `yyyy-mm-dd`. A pattern is cut into pieces, and its outline
// has one character for each: .NET's letter for a field, `N` for a month's name, `"` for words, or the mark itself.
import { describe } from '@dross/core-types/protocol';

export interface Slip {
  /** Matches the character of each wrong piece in the outline. */
  readonly at: RegExp;
  /** An outline that matches this is left alone. */
  readonly unless?: RegExp;
  /** The character of the right piece. */
  readonly means: string;
  readonly mend: (piece: string) => string;
  readonly reason: string;
}

/** What people pass for a named format. */
export const FORMAT_NAME =
  /^(?:(?:iso|rfc)[-_ ]?(?:\d+|date|string)?|json|utc|http|unix|short|medium|long|full|date|time|datetime)$/i;

/** In every syntax, the month and the minute differ only by letter case. */
export function monthsAndMinutes(month: string, minute: string): Slip[] {
  const reason = `the month is ${month} and the minute ${minute}`;
  const mend = (piece: string): string => piece.replace(/m/gi, (letter) => (letter === 'm' ? 'M' : 'm'));
  const inClock = /(?<=[Hh]:)M|M(?=:s)|(?<=[Hh][-._]?)M(?![-./]?[dy])/g;
  // Beside a day or a year, and neither after an hour nor before a second.
  const inDate =
    /m(?<![Hh][^yMNdms]*m)(?!\W*s)(?:(?<=[yd][^a-z"]*m)|(?=[^a-zH"]*[yd])|(?<=[yd]\W*m)(?=\W*[yd]))/g;
  return [
    { at: inClock, means: 'm', mend, reason },
    { at: inDate, unless: /[MN]/, means: 'M', mend, reason },
  ];
}

/** The character for plain text. */
export function outlineOfText(text: string): string {
  return /[a-z]/i.test(text) ? '"' : text.charAt(0) || ' ';
}

/** What is wrong and which pattern was meant, or `undefined` if nothing is. The slips are mended in their order. */
export function findMistake(
  given: readonly string[],
  outlineOf: (piece: string) => string,
  slips: readonly Slip[],
): string | undefined {
  const pieces = [...given];
  const reasons = new Set<string>();
  let outline = pieces.map(outlineOf).join('');
  for (const { at, unless, means, mend, reason } of slips) {
    if (unless?.test(outline)) continue;
    outline = outline.replace(at, (_, index: number) => {
      pieces[index] = mend(pieces[index]!);
      reasons.add(reason);
      return means;
    });
  }
  return reasons.size === 0 ? undefined : `${[...reasons].join('; ')}. Write ${describe(pieces.join(''))}`;
}
