import { findMistake, monthsAndMinutes, outlineOfText } from '../format-patterns/mistakes.js';
import { cached } from '../locale/cached.js';

const PIECE = /'[^']*'|[a-zA-Z]o|([a-zA-Z])\1*|[^]/g;
const SLIPS = monthsAndMinutes('MM', 'mm');

function outlineOf(piece: string): string {
  if (piece.startsWith("'")) return outlineOfText(piece.slice(1, -1));
  if (/^(MMM|[LDP])/.test(piece)) return 'N';
  return /^[kK]/.test(piece) ? 'H' : piece.charAt(0);
}

/** Why a pattern that date-fns takes cannot be what its writer meant, or nothing. */
export const mistakeIn = cached(256, (pattern) => findMistake(pattern.match(PIECE)!, outlineOf, SLIPS) ?? '');
