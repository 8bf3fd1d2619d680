import { describe, DrossError, invalid } from '@dross/core-types/protocol';
import { checkList, checkString } from '../arguments/checks.js';
import { orThrow, refusal } from '../arguments/refusal.js';
import { DEFAULT_SETTINGS, type Settings } from '../moment/settings.js';
import type { State } from '../moment/state.js';
import { type Culture, cultureOf } from '../format-patterns/culture.js';
import { dotnetPattern } from '../format-patterns/dotnet.js';
import { namingCalendar, readAsGregorian } from '../format-patterns/other-calendars.js';
import { readPatterns } from '../format-patterns/read.js';
import { strftimePattern } from '../format-patterns/strftime.js';
import type { Pattern } from '../format-patterns/write.js';
import { rollOver, settle, unreadable } from '../parsed-fields/parsed-fields.js';
import { parseCommonIso } from './parse-common-iso.js';
import { readLenient } from './parse-lenient.js';
import { readStrict } from './parse-strict.js';

const MAX_LENGTH = 1000;
const JSON_FORM =
  /^(?:\d{4}-\d\d-\d\d|(?:\d{4}-\d\d-\d\dT)?(?!24)\d\d:\d\d:[0-5]\d(?:\.\d{1,9})?)(?:Z|[+-]\d\d:\d\d(?::\d\d)?)?(?:\[[\w+\-/]+\])?$/;

export function parseText(text: string, settings: Settings): State {
  return orThrow(readText(text, settings));
}

/** The state, or the refusal of the text. Only a wrong argument is thrown. */
export function readText(text: string, settings: Settings): State | DrossError {
  checkText(text);
  try {
    if (settings.format !== undefined) return settle(readStrict(text, settings.format, settings), settings);
    const { locale } = settings;
    const outcome =
      locale === undefined || cultureOf(locale).calendar === undefined
        ? parseLenient(text, settings)
        : readAsGregorian(text, locale, () => stateAmong(parseLenient(text, settings)));
    return typeof outcome === 'string' ? cannotRead(text, outcome) : outcome;
  } catch (error) {
    return naming(text, error);
  }
}

/** Gives the reason, as text, if no form fits. */
function parseLenient(text: string, settings: Settings): State | string {
  const common = parseCommonIso(text, settings);
  if (common !== undefined) return common;
  const parsed = readLenient(text, settings);
  return typeof parsed === 'string' ? parsed : settle(rollOver(parsed), settings);
}

function stateAmong(outcome: State | string): State {
  if (typeof outcome === 'string') throw unreadable(outcome);
  return outcome;
}

/** The state for text of the shape that `toJSON()` writes. */
export function revive(text: string): State | undefined {
  if (text.length > MAX_LENGTH || !JSON_FORM.test(text)) return undefined;
  const outcome = readText(text, DEFAULT_SETTINGS);
  return outcome instanceof Error ? undefined : outcome;
}

export function readDotnet(
  text: string,
  patterns: string | readonly string[],
  settings: Settings,
): State | DrossError {
  const sources = typeof patterns === 'string' ? [patterns] : checkList('patterns', patterns);
  if (sources.length === 0) throw invalid('The number of patterns must be at least 1', 0);
  return readByPatterns(text, sources, dotnetPattern, settings);
}

export function readStrftime(text: string, pattern: string, settings: Settings): State | DrossError {
  return readByPatterns(text, [pattern], strftimePattern, settings);
}

function readByPatterns(
  text: string,
  sources: readonly string[],
  compile: (source: string, culture: Culture) => Pattern,
  settings: Settings,
): State | DrossError {
  checkText(text);
  const culture = cultureOf(settings.locale);
  const patterns = sources.map((source) => compile(checkString('A pattern', source), culture));
  const read = (): State | string => {
    const outcome = readPatterns(text, patterns, culture, settings);
    if ('precision' in outcome) return settle(outcome, settings);
    const found = outcome.rest === '' ? 'the text ends' : `found ${describe(outcome.rest)}`;
    return `the pattern ${describe(sources[outcome.pattern])} expects ${outcome.expected}, but ${found}`;
  };
  try {
    const outcome =
      culture.calendar === undefined ? read() : namingCalendar(culture, () => stateAmong(read()));
    return typeof outcome === 'string' ? cannotRead(text, outcome) : outcome;
  } catch (error) {
    return naming(text, error);
  }
}

function checkText(text: string): void {
  if (checkString('The text of a date or time', text).length <= MAX_LENGTH) return;
  throw new DrossError(
    'limit_exceeded',
    `The text of a date or time has at most ${MAX_LENGTH} characters, but got ${describe(text)}`,
  );
}

/** Puts the text in front of the reason why it cannot be read. */
function naming(text: string, error: unknown): DrossError {
  if (!(error instanceof DrossError)) throw error;
  const reason = error.message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  return cannotRead(text, reason, error.code);
}

function cannotRead(text: string, reason: string, code: DrossError['code'] = 'parse_error'): DrossError {
  return refusal(code, `Cannot read ${describe(text)} as a date or time: ${reason}`);
}
