import { describe } from '../../protocol/describe.js';
import { unitAt } from '../../protocol/unit-at.js';
import type { Scaled } from '../scaled.js';

/** How the digits of a number are set apart. Separators are in the form that `tidy` gives. */
export interface Layout {
  readonly decimal: string;
  /** Empty where the locale has no groups. */
  readonly group: string;
  /** The digits in the group before the decimals, and in each one before that. India has 3 and 2. */
  readonly lastSize: number;
  readonly otherSize: number;
}

/** A number that shows every part of a layout. */
export const SAMPLE = 1234567890.5;

const ZERO = 0x30;
const SPACE = 0x20;
const APOSTROPHE = 0x27;

/** Drops what is invisible, such as bidi marks, and leaves one kind each of space, apostrophe and minus. */
export function tidy(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[’‘ʼ]/g, "'")
    .replace(/[\u2010-\u2014\u2212\ufe63]/g, '-')
    .replace(/[\uff01-\uff0f]/g, (wide) => wide.normalize('NFKC'));
}

/** The layout of a format that writes decimals. */
export function layoutOf(format: Intl.NumberFormat): Layout {
  const parts = format.formatToParts(SAMPLE);
  const separator = (type: string): string => tidy(parts.find((part) => part.type === type)?.value ?? '');
  const sizes = parts.filter(({ type }) => type === 'integer').map(({ value }) => Array.from(value).length);
  return {
    decimal: separator('decimal'),
    group: separator('group'),
    lastSize: sizes.at(-1)!,
    otherSize: sizes.at(-2) ?? 0,
  };
}

/** Whether some text has different values in the two. */
export function conflict(a: Layout, b: Layout): boolean {
  return a.decimal === b.group || a.group === b.decimal;
}

/** Digits and separators as text that `parseScaled` reads, or undefined if they are not in this layout. */
export function toPlain(number: string, layout: Layout): string | undefined {
  const [whole = '', fraction = '', more] = number.split(layout.decimal);
  if (more !== undefined || /\D/.test(fraction)) return undefined;
  const groups = layout.group === '' ? [whole] : whole.split(layout.group);
  const digits = groups.join('');
  if (/\D/.test(digits)) return undefined;
  const fits = ({ length }: string, index: number): boolean => {
    if (index === 0) return length <= layout.otherSize && /^[1-9]/.test(whole);
    return length === (index === groups.length - 1 ? layout.lastSize : layout.otherSize);
  };
  return groups.length === 1 || groups.every(fits) ? `${digits}.${fraction}` : undefined;
}

/** Says why `toPlain` gave nothing. */
export function explainLayout(number: string, layout: Layout, locale: string): string {
  const { decimal, group } = layout;
  const example = toExample(layout);
  const stranger = Array.from(number.replace(/\d/g, '')).find((mark) => mark !== decimal && mark !== group);
  if (stranger !== undefined)
    return `${describe(stranger)} is no separator in ${locale}, which writes ${example}`;
  if (number.indexOf(decimal) !== number.lastIndexOf(decimal)) {
    return `it has the decimal separator ${describe(decimal)} more than once; ${locale} writes ${example}`;
  }
  return `the group separator ${describe(group)} is out of place; ${locale} writes ${example}`;
}

function toExample({ decimal, group, lastSize, otherSize }: Layout): string {
  let example = '1234567';
  for (let at = example.length - lastSize; at > 0 && otherSize > 0; at -= otherSize) {
    example = example.slice(0, at) + group + example.slice(at);
  }
  return `${example}${decimal}89`;
}

/** `toPlain` and `parseScaled` in one pass, for at most 15 ASCII digits. The range starts and ends with one. */
export function readShort(
  text: string,
  start: number,
  end: number,
  isNegative: boolean,
  layout: Layout,
): Scaled | undefined {
  const decimal = layout.decimal.charCodeAt(0);
  const group = layout.group.charCodeAt(0);
  let coefficient = 0;
  let point = -1;
  let groups = 0;
  let groupStart = start;
  for (let index = start; index < end; index++) {
    const code = unitAt(text, index);
    if (code >= ZERO && code <= ZERO + 9) coefficient = coefficient * 10 + (code - ZERO);
    else if (point >= 0) return undefined;
    else if (code === decimal) point = index;
    else if (tidyCode(code) === group) {
      const size = index - groupStart;
      if (size > layout.otherSize) return undefined;
      if (groups++ === 0 ? unitAt(text, start) === ZERO : size < layout.otherSize) return undefined;
      groupStart = index + 1;
    } else return undefined;
  }
  if (groups > 0 && (point < 0 ? end : point) - groupStart !== layout.lastSize) return undefined;
  if (end - start - groups - (point < 0 ? 0 : 1) > 15) return undefined;
  return { coefficient: isNegative ? 0 - coefficient : coefficient, scale: point < 0 ? 0 : end - point - 1 };
}

function tidyCode(code: number): number {
  if (code === 0xa0 || code === 0x202f) return SPACE;
  return code === 0x2019 ? APOSTROPHE : code;
}
