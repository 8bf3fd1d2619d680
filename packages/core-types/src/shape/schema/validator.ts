// The schema that a validator gives through Standard JSON Schema, as a part of ours.
import { isPlainObject } from '../../value/from-input.js';
import type { ValidatorPart } from '../part.js';
import { Definition, mapSubschemas, only, type Schema, without } from './keywords.js';

interface Converting {
  readonly jsonSchema: { input(options: { target: string }): unknown };
}

/**
 * It is the validator's input schema for our output too, because a shape writes what the validator takes, and not
 * what that makes of it. A validator that has no schema takes anything.
 */
export function validatorSchema({ standard }: ValidatorPart): Schema {
  for (const target of ['draft-2020-12', 'draft-07']) {
    try {
      const given = (standard as unknown as Converting).jsonSchema.input({ target });
      const document: unknown = JSON.parse(JSON.stringify(given));
      if (isPlainObject(document)) return adopted(document);
    } catch {
      // The standard has it throw for a target that it lacks, and for a type that JSON Schema cannot express.
    }
  }
  return {};
}

/** They would give the references inside another meaning, or have none once those are ours. */
const OF_A_DOCUMENT = ['$schema', '$id', 'id', '$anchor', '$defs', 'definitions'];

function adopted(document: Schema): Schema {
  const definitions = new Map<Schema, Definition>();

  function definitionFor(reference: string): Definition | undefined {
    const [id, target] = find(document, reference) ?? [];
    if (!isPlainObject(target)) return undefined;
    if (!definitions.has(target)) definitions.set(target, new Definition(id, () => adopt(target)));
    return definitions.get(target);
  }

  function adopt(schema: Schema): Schema {
    const { $ref, items, additionalItems } = schema;
    return only({
      ...mapSubschemas(
        {
          ...without(schema, ...OF_A_DOCUMENT, 'additionalItems'),
          ...(Array.isArray(items) && { prefixItems: items, items: additionalItems }),
        },
        adopt,
      ),
      $ref: typeof $ref === 'string' ? definitionFor($ref) : undefined,
    });
  }

  return adopt(document);
}

/** What a reference leads to within the document, with the name that it has there. */
function find(document: Schema, reference: string): [id: string | undefined, target: unknown] | undefined {
  const local = reference.startsWith(`${String(document.$id)}#`)
    ? reference.slice(reference.indexOf('#'))
    : reference;
  if (local === '#' || local === document.$id) return [undefined, document];
  if (!local.startsWith('#/')) {
    return Object.entries({ ...(document.definitions as object), ...(document.$defs as object) }).find(
      ([, schema]) =>
        isPlainObject(schema) && (schema.$id === local || `#${String(schema.$anchor)}` === local),
    );
  }
  const steps = local.split('/').slice(1).map(unescaped);
  const target = steps.reduce<unknown>(
    (parent, step) => (Object.hasOwn(Object(parent) as object, step) ? (parent as Schema)[step] : undefined),
    document,
  );
  return [steps.length === 2 && ['$defs', 'definitions'].includes(steps[0]!) ? steps[1] : undefined, target];
}

function unescaped(step: string): string {
  let text = step;
  try {
    text = decodeURIComponent(step);
  } catch {
    // Some libraries do not escape the `%` of a name.
  }
  return text.replaceAll('~1', '/').replaceAll('~0', '~');
}
