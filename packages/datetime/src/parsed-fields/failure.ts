import { describe, DrossError } from '@dross/core-types/protocol';
import { checkString } from '../arguments/checks.js';

export const MAX_LENGTH = 1000;

export function checkText(text: string): void {
  if (checkString('The text of a date or time', text).length <= MAX_LENGTH) return;
  throw new DrossError(
    'limit_exceeded',
    `The text of a date or time has at most ${MAX_LENGTH} characters, but got ${describe(text)}`,
  );
}

/** Puts the text in front of the reason why it cannot be read. Any other error stays as it is. */
export function cannotRead(text: string, error: unknown): unknown {
  if (!(error instanceof DrossError)) return error;
  const reason = error.message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  const message = `Cannot read ${describe(text)} as a date or time: ${reason}`;
  return new DrossError(error.code, message);
}
