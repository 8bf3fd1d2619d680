// Where the last whole record ends, or 0. `text` starts with a record, and has one character for each byte.

export function endOfLines(text: string): number {
  // A CR at the very end may be half of a CRLF.
  return text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1;
}

/** A line break in a quoted cell ends nothing. A quote inside a cell, as in `12" record`, opens nothing. */
export function endOfRows(text: string, separator: string): number {
  // Outside quotes are the stretches from `outside[0]` to `outside[1]`, from `outside[2]` to `outside[3]`, and so on.
  const outside = [0];
  for (let quote = text.indexOf('"'); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let start = quote;
    // Spaces and the three bytes of a byte-order mark may stand before an opening quote.
    while (start > 0 && text[start - 1] !== separator && ' \xef\xbb\xbf'.includes(text[start - 1]!)) start--;
    if (start > 0 && !`${separator}\r\n`.includes(text[start - 1]!)) continue;
    outside.push(quote);
    quote = text.indexOf('"', quote + 1);
    while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
    if (quote < 0) break;
    outside.push(quote);
  }
  if (outside.length % 2 === 1) outside.push(text.length);
  for (let index = outside.length - 2; index >= 0; index -= 2) {
    const end = endOfLines(text.slice(outside[index], outside[index + 1]! + 1));
    if (end > 0) return outside[index]! + end;
  }
  return 0;
}

const STRING = String.raw`"[^"\\]*(?:\\[^]?[^"\\]*)*"?`;
const PLAIN = String.raw`[^"/[\]{}]*`;
const COMMENT = String.raw`//[^\r\n]*[\r\n]?|/\*[^]*?(?:\*/|$)`;
/** Up to the next bracket, or past a string or a comment. One of those that is cut short runs to the end. */
const TOKEN = new RegExp(String.raw`${PLAIN}(?:"[^"\\]*"${PLAIN}){0,99}(?:${STRING}|${COMMENT}|[^]|$)`, 'y');
const GAP = String.raw`(?:[ \t\r\n]|//[^\r\n]*[\r\n]|/\*(?:[^*]|\*(?!/))*\*/){0,999}`;
const TO_NEXT_ITEM = new RegExp(String.raw`${GAP},(?=${GAP}[{[])`, 'y');

/** The place of the last comma between two objects of the outer array. Syntax is for the threads to judge. */
export function endOfItems(text: string): number {
  let [end, depth] = [0, 0];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length && TOKEN.test(text);) {
    const last = text[TOKEN.lastIndex - 1];
    if (last === '{' || last === '[') depth++;
    if ((last === '}' || last === ']') && --depth === 1) {
      TO_NEXT_ITEM.lastIndex = TOKEN.lastIndex;
      if (TO_NEXT_ITEM.test(text)) end = TO_NEXT_ITEM.lastIndex - 1;
    }
  }
  return end;
}

/** Lines end in LF, CRLF or CR. */
export function countLineBreaks(text: string): number {
  let count = text.includes('\r') ? (text.match(/\r(?!\n)/g)?.length ?? 0) : 0;
  for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) count++;
  return count;
}
