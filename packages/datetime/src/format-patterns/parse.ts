import { describe, invalid } from '@dross/core-types/protocol';
import { checkList, checkString } from '../arguments/checks.js';
import type { Settings } from '../moment/settings.js';
import type { State } from '../moment/state.js';
import { cannotRead, checkText } from '../parsed-fields/failure.js';
import { settle, unreadable } from '../parsed-fields/parsed-fields.js';
import { type Culture, cultureOf } from './culture.js';
import { dotnetPattern } from './dotnet.js';
import { namingCalendar } from './other-calendars.js';
import { readPatterns } from './read.js';
import { strftimePattern } from './strftime.js';
import type { Pattern } from './write.js';

export function parseDotnet(text: string, patterns: string | readonly string[], settings: Settings): State {
  const sources = typeof patterns === 'string' ? [patterns] : checkList('patterns', patterns);
  if (sources.length === 0) throw invalid('The number of patterns must be at least 1', 0);
  return parseByPatterns(text, sources, dotnetPattern, settings);
}

export function parseStrftime(text: string, pattern: string, settings: Settings): State {
  return parseByPatterns(text, [pattern], strftimePattern, settings);
}

function parseByPatterns(
  text: string,
  sources: readonly string[],
  compile: (source: string, culture: Culture) => Pattern,
  settings: Settings,
): State {
  checkText(text);
  const culture = cultureOf(settings.locale);
  const patterns: Pattern[] = [];
  for (const source of sources) patterns.push(compile(checkString('A pattern', source), culture));
  const read = (): State => {
    const outcome = readPatterns(text, patterns, culture, settings);
    if ('precision' in outcome) return settle(outcome, settings);
    const found = outcome.rest === '' ? 'the text ends' : `found ${describe(outcome.rest)}`;
    throw unreadable(
      `the pattern ${describe(sources[outcome.pattern])} expects ${outcome.expected}, but ${found}`,
    );
  };
  try {
    return culture.calendar === undefined ? read() : namingCalendar(culture, read);
  } catch (error) {
    throw cannotRead(text, error);
  }
}
