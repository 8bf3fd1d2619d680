// The grammar of RFC 2822's dates, with the obsolete forms of its section 4.3, which every reader must accept.

const WEEKDAY = '(mon|tue|wed|thu|fri|sat|sun)';
const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)';
const FORM = new RegExp(
  String.raw`^ ?(?:${WEEKDAY} ?, ?)?(\d\d?) ?${MONTH} ?` +
    String.raw`(\d{2,4}) (\d\d ?: ?\d\d(?: ?: ?\d\d)?)(?: ([+-]\d{4}|[a-ik-z])| ?(z|ut|gmt|[ecmp][sd]t)) ?$`,
  'i',
);
/** What mail and HTTP write today, which is plain already. */
const MODERN = new RegExp(
  String.raw`^(?:${WEEKDAY}, )?\d\d? ${MONTH} \d{4} \d\d:\d\d:\d\d (?:[+-]\d{4}|gmt)$`,
  'i',
);

/** The date without comments, folds and obsolete fields, or `undefined` for text outside the grammar. */
export function plainRfc2822(text: string): string | undefined {
  if (MODERN.test(text)) return text;
  const match = FORM.exec(withoutComments(text).replace(/(?:(?:\r\n)?[ \t])+/g, ' '));
  if (match === null) return undefined;
  const [, weekday = '', day, month, digits, clock, offset, name] = match;
  // People write `3:04 p` for the afternoon.
  if (/^[ap]$/.test(offset ?? '') && /^(?:0[1-9]|1[0-2]):\d\d$/.test(clock!)) return undefined;
  const year = digits!.length === 3 ? 1900 + Number(digits) : digits!;
  // RFC 822 gave the military letters the wrong sign, so RFC 2822 has them all read as -0000.
  const zone = name ?? (offset!.length === 1 ? '-0000' : offset!);
  return `${weekday} ${day!} ${month!} ${year} ${clock!.replaceAll(' ', '')} ${zone}`.trimStart();
}

/** Comments nest, and a backslash quotes a bracket in one. A comment that never ends is left in place. */
function withoutComments(text: string): string {
  if (!text.includes('(')) return text;
  let plain = '';
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index]!;
    if (character === '(') depth++;
    else if (depth === 0) plain += character;
    else if (character === '\\') index++;
    else if (character === ')' && --depth === 0) plain += ' ';
  }
  return depth === 0 ? plain : text;
}
