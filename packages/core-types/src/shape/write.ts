// From a part to the function that writes its values as JSON text.
import { throughEngine } from './generated-copy.js';
import { generatedWriteObject } from './generated-write.js';
import { writeAnyOf, writeUnion } from './kinds/choices.js';
import { writeItems, writeRecord } from './kinds/collections.js';
import { limitsCheck } from './kinds/limits.js';
import { WRITE_NUMBERS } from './kinds/numbers.js';
import { writeObject } from './kinds/object.js';
import { writeBoolean, writeLiteral, writeString } from './kinds/scalars.js';
import { writeTextual } from './kinds/textual.js';
import { writeByValidator } from './kinds/validator.js';
import { writeValue } from './kinds/value.js';
import {
  patched,
  refinement,
  writeChecked,
  writeCodec,
  writeConfigured,
  writeNullable,
  writeOptional,
} from './kinds/wrappers.js';
import { oncePerPart, type Part } from './part.js';
import type { Write } from './visit.js';

export const writeOf: (part: Part) => Write = oncePerPart((part) => throughEngine(part, joining(part)));

function joining(part: Part): Write {
  switch (part.kind) {
    case 'string':
      return writeString;
    case 'boolean':
      return writeBoolean;
    case 'number':
    case 'integer':
    case 'bigint':
    case 'decimal':
      return WRITE_NUMBERS[part.kind];
    case 'value':
      return writeValue;
    case 'literal':
      return writeLiteral(part.literals);
    case 'textual':
      return writeTextual(part);
    case 'validator':
      return writeByValidator(part);
    case 'object': {
      const writes = Array.from(part.fields.values(), writeOf);
      const general = writeObject(part, writes);
      return generatedWriteObject(part, writes, general) ?? general;
    }
    case 'array':
      return writeItems(writeOf(part.item));
    case 'tuple':
      return writeItems(part.items.map(writeOf));
    case 'record':
      return writeRecord(writeOf(part.item));
    case 'union':
      return writeUnion(
        part.key,
        new Map(Array.from(part.variants, ([name, inner]) => [name, writeOf(inner)])),
      );
    case 'anyOf':
      return writeAnyOf(part.options, part.options.map(writeOf));
    case 'optional':
      return writeOptional(part, writeOf(part.inner));
    case 'nullable':
      return writeNullable(writeOf(part.inner));
    case 'patch':
      return patched(part.inner, writeOf(part.inner), 'null');
    case 'refined':
      return writeChecked(writeOf(part.inner), refinement(part));
    case 'constrained':
      return writeChecked(writeOf(part.inner), limitsCheck(part));
    case 'codec':
      return writeCodec(part, writeOf(part.inner));
    case 'configured':
      return writeConfigured(part, writeOf(part.inner));
    case 'described':
      return writeOf(part.inner);
    case 'lazy': {
      let write: Write | undefined;
      return (value, visit) => (write ??= writeOf(part.resolve()))(value, visit);
    }
  }
}
