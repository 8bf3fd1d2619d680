import { splitsPair } from './code-points.js';

/** Segments short windows, because V8 copies the whole input for each segment that it yields. */
export function splitGraphemes(text: string): string[] {
  const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });
  const graphemes: string[] = [];
  for (let start = 0, size = 256; start < text.length;) {
    const end = start + size + (splitsPair(text, start + size) ? 1 : 0);
    const found = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment);
    // The last one may go on past the window.
    if (end < text.length) found.pop();
    size = found.length === 0 ? size * 2 : 256;
    for (const grapheme of found) {
      graphemes.push(grapheme);
      start += grapheme.length;
    }
  }
  return graphemes;
}
