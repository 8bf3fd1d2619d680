// Lines end in LF, CRLF or CR.

export function countBreaks(text: string): number {
  let count = text.includes('\r') ? (text.match(/\r(?!\n)/g)?.length ?? 0) : 0;
  for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) count++;
  return count;
}

/** Where the last whole line ends, or 0. A CR at the very end may be half of a CRLF. */
export function endOfLines(text: string): number {
  const end = text.lastIndexOf('\n') + 1;
  return end + text.slice(end, -1).lastIndexOf('\r') + 1;
}

/** Each with its line break. */
export function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}
