// The codes of currencies: those of ISO 4217, and a program's own.
import { invalid } from '../../arguments/checks.js';

export function isCode(text: unknown): text is string {
  return typeof text === 'string' && /^[a-z]{2,12}$/i.test(text);
}

/** The code in capitals. */
export function checkCode(code: unknown): string {
  if (isCode(code)) return code.toUpperCase();
  throw invalid('The currency must be a code of letters, such as "EUR"', code);
}
