import { checkOptions, invalid } from '../../arguments/checks.js';
import type { StandardJsonSchemaConverter } from '../description.js';
import { FOR_DATA, writingChoices } from '../options.js';
import type { Part } from '../part.js';
import type { ShapeJsonSchemaOptions } from '../types.js';
import { documentOf } from './document.js';
import { SchemaMaker } from './parts.js';
import { TARGETS } from './targets.js';
import type { View } from './view.js';

export function toJsonSchema(part: Part, options: ShapeJsonSchemaOptions = {}): Record<string, unknown> {
  checkOptions(options, ['target', 'io', 'numbers']);
  const { target, io = 'input', numbers } = options;
  if (!['input', 'output'].includes(io)) throw invalid('io must be input or output', io);
  const { quotesNumbers } = writingChoices({ numbers }, ['numbers'], FOR_DATA);
  return schemaOf(part, target, { isInput: io === 'input', quotesNumbers, dates: 'rfc3339' });
}

/** Other libraries pass plain data around, so these schemas go with `encode`. */
export function converterOf(part: Part): StandardJsonSchemaConverter {
  const converter = (isInput: boolean) => (options?: { readonly target: string }) =>
    schemaOf(part, options?.target, { isInput, quotesNumbers: true, dates: undefined });
  return { input: converter(true), output: converter(false) };
}

function schemaOf(part: Part, target = 'draft-2020-12', view: View): Record<string, unknown> {
  if (!Object.hasOwn(TARGETS, target))
    throw invalid('target must be draft-2020-12, draft-07 or openapi-3.0', target);
  return documentOf(new SchemaMaker().standalone(part, view), TARGETS[target]!);
}
