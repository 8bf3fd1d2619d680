// The builder's calls that check their arguments and make one part of them.
import { checkBoolean, checkFunction, checkOptions, invalid } from '../../arguments/checks.js';
import { JSON_OPTIONS, settingsFrom } from '../../json/options.js';
import type { PathStep } from '../../value/path.js';
import { timeOfDayTest } from '../kinds/textual.js';
import { DOCUMENT_OPTIONS, preferencesOf } from '../options.js';
import { type CodecPart, lazily, type Literal, type Notes, type Part, type TextualPart } from '../part.js';
import type { ShapeJsonOptions } from '../types.js';
import { partOf } from './part-of.js';

export function oneOf(...literals: unknown[]): Part {
  if (literals.length === 0) throw invalid('The number of literals must be at least 1', 0);
  for (const literal of literals) {
    if (
      literal === null ||
      typeof literal === 'string' ||
      typeof literal === 'boolean' ||
      Number.isFinite(literal)
    )
      continue;
    const remedy = Array.isArray(literal) ? 'Spread the array, as in oneOf(...names)' : undefined;
    throw invalid('A literal must be a string, a finite number, a boolean or null', literal, remedy);
  }
  return { kind: 'literal', literals: literals as Literal[] };
}

export function tuple(...descriptions: unknown[]): Part {
  return { kind: 'tuple', items: descriptions.map((description, index) => partOf(description, [index])) };
}

export function anyOf(...descriptions: unknown[]): Part {
  if (descriptions.length === 0) throw invalid('The number of options must be at least 1', 0);
  return { kind: 'anyOf', options: descriptions.map((description) => partOf(description)) };
}

export function lazy(describe: () => unknown): Part {
  checkFunction('The argument of lazy', describe);
  return lazily(() => partOf(describe()));
}

export function refine(description: unknown, test: (value: unknown) => unknown, report: unknown): Part {
  checkFunction('The test of refine', test);
  const options = typeof report === 'object' && report !== null ? report : { message: report };
  checkOptions(options, ['message', 'path']);
  const { message, path = [] } = options as { message?: unknown; path?: unknown };
  if (typeof message !== 'string') throw invalid('The message of refine must be a string', message);
  const steps: unknown[] = [path].flat();
  if (!steps.every((step): step is PathStep => typeof step === 'string' || Number.isInteger(step)))
    throw invalid('The path of refine must be a key, or a list of keys and indexes', path);
  return { kind: 'refined', inner: partOf(description), test, message, path: steps };
}

export function codec(description: unknown, functions: Pick<CodecPart, 'decode' | 'encode'>): Part {
  checkOptions(functions, ['decode', 'encode']);
  const { decode, encode } = functions;
  checkFunction('The decode of a codec', decode);
  checkFunction('The encode of a codec', encode);
  return { kind: 'codec', inner: partOf(description), decode, encode };
}

export function inForm(form: NonNullable<TextualPart['form']>, type: unknown): Part {
  const part = typeof type === 'function' ? partOf(type) : undefined;
  if (
    part?.kind === 'textual' &&
    (form === 'timeOfDay' ? timeOfDayTest(part.descriptor) : part.descriptor.forms?.[form])
  )
    return { ...part, form };
  const what = form === 'timeOfDay' ? 'time of day' : form;
  const isOlder = part?.kind === 'textual' && timeOfDayTest(part.descriptor) !== undefined;
  const remedy = isOlder ? `Update ${part.descriptor.packageName}` : undefined;
  throw invalid(`The argument of ${form} must be a class that can hold a ${what}`, type, remedy);
}

export function describe(description: unknown, notes: Notes): Part {
  checkOptions(notes, ['id', 'title', 'description', 'examples', 'deprecated']);
  for (const name of ['id', 'title', 'description'] as const) {
    if (notes[name] !== undefined && typeof notes[name] !== 'string')
      throw invalid(`${name} must be a string`, notes[name]);
  }
  if (notes.id === '') throw invalid('id must have at least one character', notes.id);
  if (notes.deprecated !== undefined) checkBoolean('deprecated', notes.deprecated);
  if (!Array.isArray(notes.examples ?? [])) throw invalid('examples must be an array', notes.examples);
  return { kind: 'described', inner: partOf(description), notes: { ...notes } };
}

export function configure(
  description: unknown,
  options: ShapeJsonOptions & { readonly row?: boolean },
): Part {
  const known = [...DOCUMENT_OPTIONS, 'row'];
  checkOptions(options, known, { timeZone: 'zone' });
  settingsFrom(options, known);
  const { row } = options;
  if (row !== undefined) checkBoolean('row', row);
  const preferences = { ...preferencesOf(options), ...(row !== undefined && { isRow: row }) };
  const syntax = Object.entries(options).filter(
    ([name, value]) => JSON_OPTIONS.includes(name) && value !== undefined,
  );
  return { kind: 'configured', inner: partOf(description), preferences, syntax: Object.fromEntries(syntax) };
}
