import { attempt } from '../arguments/attempt.js';
import { cultureOf } from '../format-patterns/culture.js';
import { readAsGregorian } from '../format-patterns/other-calendars.js';
import { DEFAULT_SETTINGS, type Settings } from '../moment/settings.js';
import type { State } from '../moment/state.js';
import { cannotRead, checkText, MAX_LENGTH } from '../parsed-fields/failure.js';
import { rollOver, settle } from '../parsed-fields/parsed-fields.js';
import { parseCommonIso } from './parse-common-iso.js';
import { readLenient } from './parse-lenient.js';
import { readStrict } from './parse-strict.js';

const JSON_FORM =
  /^(?:\d{4}-\d\d-\d\d|(?:\d{4}-\d\d-\d\dT)?(?!24)\d\d:\d\d:[0-5]\d(?:\.\d{1,9})?)(?:Z|[+-]\d\d:\d\d(?::\d\d)?)?(?:\[[\w+\-/]+\])?$/;

export function parseText(text: string, settings: Settings): State {
  checkText(text);
  try {
    const { format, locale } = settings;
    if (format !== undefined) return settle(readStrict(text, format, settings), settings);
    return locale === undefined || cultureOf(locale).calendar === undefined
      ? parseLenient(text, settings)
      : readAsGregorian(text, locale, () => parseLenient(text, settings));
  } catch (error) {
    throw cannotRead(text, error);
  }
}

function parseLenient(text: string, settings: Settings): State {
  return parseCommonIso(text, settings) ?? settle(rollOver(readLenient(text, settings)), settings);
}

/** The state for text of the shape that `toJSON()` writes. */
export function revive(text: string): State | undefined {
  if (text.length > MAX_LENGTH || !JSON_FORM.test(text)) return undefined;
  return attempt(() => parseText(text, DEFAULT_SETTINGS)).valueOr(undefined);
}
