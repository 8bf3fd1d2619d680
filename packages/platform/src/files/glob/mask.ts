// The library's `**` misses a name with a line break. So it sees lone surrogates, which no name has, in their place.
const BREAKS = '\n\r\u2028\u2029';
const BREAK = /[\n\r\u2028\u2029]/;

export function mask(text: string): string {
  if (!BREAK.test(text)) return text;
  return text.replace(/[\n\r\u2028\u2029]/g, (found) => String.fromCharCode(0xdc00 + BREAKS.indexOf(found)));
}

export function unmask(text: string): string {
  if (text.isWellFormed()) return text;
  return text.replace(/[\udc00-\udc03]/gu, (found) => BREAKS[found.charCodeAt(0) - 0xdc00]!);
}
