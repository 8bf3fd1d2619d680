/** What stands around a number: its sign, and the rest on either side, which must be a currency. */
export interface Affixes {
  readonly isNegative: boolean;
  readonly before: string;
  readonly after: string;
  /** Whether `after` follows the number without a space. */
  readonly isAttached: boolean;
}

/** Longer than the name of any currency. */
const MAX_LENGTH = 200;

/** Takes signs and parentheses from either side of a currency. A string says what is wrong. */
export function readAffixes(prefix: string, suffix: string): Affixes | string {
  const left = prefix.replace(/ +/g, ' ');
  let right = suffix.replace(/ +/g, ' ').trimEnd();
  if (left.length + right.length > MAX_LENGTH) return 'it has other text around the number';
  const [, outerLeft = '', before = '', innerLeft = ''] = /^([-+( ]*)(.*?)([-+( ]*)$/s.exec(left)!;
  // A name can end in a parenthesis of its own.
  const closes = (outerLeft + innerLeft).includes('(') && right.endsWith(')');
  if (closes) right = right.slice(0, -1);
  const [, innerRight = '', after = '', outerRight = ''] = /^([-+) ]*)(.*?)([-+ ]*)$/s.exec(right)!;
  const signs = (outerLeft + innerLeft + innerRight + outerRight + (closes ? ')' : '')).replaceAll(' ', '');
  if (signs === '(' || signs === ')') return 'a parenthesis has no partner';
  if (signs.length > 1 && signs !== '()') return 'it has more than one sign';
  return { isNegative: signs === '-' || signs === '()', before, after, isAttached: innerRight === '' };
}
