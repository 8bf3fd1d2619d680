// From a part to the function that converts data in memory. Every reader ends here, so all give the same issues.
import { generatedTakeArray, generatedTakeObject } from './generated.js';
import { takeAnyOf, takeUnion } from './kinds/choices.js';
import { takeArray, takeRecord, takeTuple } from './kinds/collections.js';
import { limitsCheck } from './kinds/limits.js';
import { TAKE_NUMBERS } from './kinds/numbers.js';
import { takeObject } from './kinds/object.js';
import { takeBoolean, takeLiteral, takeString } from './kinds/scalars.js';
import { takeTextual } from './kinds/textual.js';
import { takeByValidator } from './kinds/validator.js';
import { takeValue } from './kinds/value.js';
import {
  patched,
  refinement,
  takeChecked,
  takeCodec,
  takeConfigured,
  takeNullable,
  takeOptional,
} from './kinds/wrappers.js';
import { oncePerPart, type Part } from './part.js';
import type { Take } from './visit.js';

export const takeOf: (part: Part) => Take = oncePerPart((part): Take => {
  switch (part.kind) {
    case 'string':
      return takeString;
    case 'boolean':
      return takeBoolean;
    case 'number':
    case 'integer':
    case 'bigint':
    case 'decimal':
      return TAKE_NUMBERS[part.kind];
    case 'value':
      return takeValue;
    case 'literal':
      return takeLiteral(part.literals);
    case 'textual':
      return takeTextual(part);
    case 'validator':
      return takeByValidator(part);
    case 'object': {
      const takes = Array.from(part.fields.values(), takeOf);
      return generatedTakeObject(part, takes) ?? takeObject(part, takes);
    }
    case 'array': {
      const general = takeArray(part.item, takeOf(part.item));
      return generatedTakeArray(part.item, takeOf(part.item), general) ?? general;
    }
    case 'tuple':
      return takeTuple(part.items, part.items.map(takeOf));
    case 'record':
      return takeRecord(part.item, takeOf(part.item));
    case 'union':
      return takeUnion(
        part.key,
        new Map(Array.from(part.variants, ([name, inner]) => [name, takeOf(inner)])),
      );
    case 'anyOf':
      return takeAnyOf(part.options, part.options.map(takeOf));
    case 'optional':
      return takeOptional(part, takeOf(part.inner));
    case 'nullable':
      return takeNullable(takeOf(part.inner));
    case 'patch':
      return patched(part.inner, takeOf(part.inner), null);
    case 'refined':
      return takeChecked(takeOf(part.inner), refinement(part));
    case 'constrained':
      return takeChecked(takeOf(part.inner), limitsCheck(part));
    case 'codec':
      return takeCodec(part, takeOf(part.inner));
    case 'configured':
      return takeConfigured(part, takeOf(part.inner));
    case 'described':
      return takeOf(part.inner);
    case 'lazy': {
      let take: Take | undefined;
      return (input, visit) => (take ??= takeOf(part.resolve()))(input, visit);
    }
  }
});
