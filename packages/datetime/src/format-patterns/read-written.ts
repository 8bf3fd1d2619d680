// A locale has about a hundred written forms, and a column of dates has few shapes. So the forms that fit a shape
// are found once.
import { unitAt } from '@dross/core-types/protocol';
import { cached } from '../locale/cached.js';
import type { Settings } from '../moment/settings.js';
import type { ParsedFields } from '../parsed-fields/parsed-fields.js';
import { type Culture, cultureOf } from './culture.js';
import { writtenForms } from './dotnet.js';
import { fold, foldedNames } from './fold.js';
import { fits, readFolded } from './read.js';
import type { Pattern } from './write.js';

const MAX_SHAPES = 512;
const DIGIT = /\d/;

/** Reads by the first of a locale's own forms that fits. If only the values are wrong, that is thrown. */
export function readWrittenForm(text: string, locale: string, settings: Settings): ParsedFields | undefined {
  const { culture, formsOfShape } = readerOf(locale);
  const folded = fold(text, culture);
  const forms = formsOfShape(shapeOf(folded));
  const outcome = forms.length === 0 ? undefined : readFolded(folded, forms, culture, settings);
  return outcome && 'precision' in outcome ? outcome : undefined;
}

/** The text with a zero for each digit. A regular expression takes twice as long. */
function shapeOf(text: string): string {
  const codes = new Array<number>(text.length);
  for (let index = 0; index < codes.length; index++) {
    const code = unitAt(text, index);
    codes[index] = code > 48 && code <= 57 ? 48 : code;
  }
  return String.fromCharCode(...codes);
}

const readerOf = cached(64, (locale) => {
  const culture = cultureOf(locale);
  const forms = writtenForms(culture);
  const alwaysTried = new Set(forms.filter((form) => tellsDigitsApart(form, culture)));
  const formsOfShape = cached(MAX_SHAPES, (shape) =>
    forms.filter((form) => alwaysTried.has(form) || fits(shape, form, culture)),
  );
  return { culture, formsOfShape };
});

/** Whether it can matter to a form which digit stands in a place, as it does to the Vietnamese month `thg 1`. */
function tellsDigitsApart({ tokens }: Pattern, culture: Culture): boolean {
  return tokens.some((token) => {
    if (typeof token === 'string') return DIGIT.test(fold(token, culture));
    if (token.type === 'name') return foldedNames(token, culture).some(({ name }) => DIGIT.test(name));
    return token.type !== 'number' && token.type !== 'fraction';
  });
}
