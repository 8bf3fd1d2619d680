// From a part to its schema.
import {
  type DescribedPart,
  type Limits,
  type ObjectPart,
  oncePerPart,
  type Part,
  type UnionPart,
} from '../part.js';
import { anyOf, Definition, only, orNull, type Schema, without } from './keywords.js';
import { lengthsOf, literalSchema, stringSchema, textualSchema } from './leaves.js';
import { numberSchema } from './numbers.js';
import { validatorSchema } from './validator.js';
import { dataOf, mayBeMissing, type View } from './view.js';

/** Makes the schemas of one document, and has one definition for each part and view that they refer to. */
export class SchemaMaker {
  readonly #definitionsOf = oncePerPart(() => new Map<string, Definition>());
  readonly #ofValidator = oncePerPart((part) => (part.kind === 'validator' ? validatorSchema(part) : {}));

  /** For the root or an item, where a missing value is written as null. */
  standalone(part: Part, view: View): Schema {
    const schema = this.#of(part, view);
    return mayBeMissing(part) ? orNull(schema) : schema;
  }

  /** `limits` are those of the constrained parts directly around this one. */
  #of(part: Part, view: View, limits: readonly Limits[] = []): Schema {
    switch (part.kind) {
      case 'string':
        return stringSchema(limits);
      case 'boolean':
        return { type: 'boolean' };
      case 'number':
      case 'integer':
      case 'bigint':
      case 'decimal':
        return numberSchema(part.kind, limits, { ...view, hasLocale: view.numberLocale !== undefined });
      case 'value':
        return {};
      case 'literal':
        return literalSchema(part.literals);
      case 'textual':
        return textualSchema(part, view);
      case 'validator':
        return this.#ofValidator(part);
      case 'object':
        return this.#ofObject(part, view);
      case 'record':
        return { type: 'object', additionalProperties: this.#of(part.item, view) };
      case 'array': {
        const [minItems, maxItems] = lengthsOf(limits);
        return only({ type: 'array', items: this.standalone(part.item, view), minItems, maxItems });
      }
      case 'tuple': {
        const { length } = part.items;
        const prefixItems = length === 0 ? undefined : part.items.map((item) => this.standalone(item, view));
        return only({ type: 'array', prefixItems, minItems: length, maxItems: length });
      }
      case 'union':
        return this.#ofUnion(part, view);
      case 'anyOf': {
        const schema = anyOf(part.options.map((option) => this.#of(option, view)));
        return everyObject(part, () => true) ? { type: 'object', ...schema } : schema;
      }
      case 'optional': {
        const schema = this.#of(part.inner, view);
        if (!view.isInput) return schema;
        const fallback = part.fallback === undefined ? undefined : dataOf(part.inner, part.fallback, view);
        // A query string or a form has no null.
        return only({ ...(view.isRow ? schema : orNull(schema)), default: fallback });
      }
      case 'nullable':
        return orNull(this.#of(part.inner, view));
      case 'patch':
        return without(this.standalone(part.inner, view), 'default');
      case 'constrained':
        return this.#of(part.inner, view, [part.limits, ...limits]);
      case 'refined':
      case 'codec':
        return this.#of(part.inner, view);
      case 'configured':
        return this.#of(part.inner, { ...view, ...without({ ...part.preferences }, 'zone') });
      case 'described':
        return part.notes.id === undefined
          ? this.#ofDescribed(part, view)
          : this.#reference(part, view, part.notes.id, () => this.#ofDescribed(part, view));
      case 'lazy':
        return this.#reference(part, view, undefined, () => this.#of(part.resolve(), view));
    }
  }

  #reference(part: Part, view: View, id: string | undefined, make: () => Schema): Schema {
    const [definitions, key] = [this.#definitionsOf(part), JSON.stringify(view)];
    if (!definitions.has(key)) definitions.set(key, new Definition(id, make));
    return { $ref: definitions.get(key) };
  }

  #ofObject({ fields }: ObjectPart, view: View): Schema {
    const required = [...fields].filter(([, field]) => !mayBeMissing(field)).map(([key]) => key);
    return only({
      type: 'object',
      properties: Object.fromEntries(Array.from(fields, ([key, field]) => [key, this.#of(field, view)])),
      required: required.length === 0 ? undefined : required,
      additionalProperties: view.refusesUnknownKeys ? false : undefined,
    });
  }

  #ofUnion({ key, variants }: UnionPart, view: View): Schema {
    const oneOf = Array.from(variants, ([name, variant]) => {
      const schema = this.#of(variant, view);
      if (everyObject(variant, ({ fields }) => isOnlyName(fields.get(key), name))) return schema;
      // The name chooses the variant, whatever else its own part for the key would take.
      const tags = [name, Number(name), true, false].filter(
        (tag) => String(tag) === name && (typeof tag !== 'number' || Number.isFinite(tag)),
      );
      return {
        allOf: [{ type: 'object', properties: { [key]: literalSchema(tags) }, required: [key] }, schema],
      };
    });
    return { type: 'object', oneOf };
  }

  #ofDescribed({ inner, notes }: DescribedPart, view: View): Schema {
    const { title, description, deprecated, examples = [] } = notes;
    const written = examples
      .map((example) => dataOf(inner, example, view))
      .filter((data) => data !== undefined);
    return {
      ...this.#of(inner, view),
      ...only({ title, description, deprecated, examples: written.length === 0 ? undefined : written }),
    };
  }
}

/** Whether the part takes only objects with named fields, all of which pass the test. */
function everyObject(part: Part, test: (object: ObjectPart) => boolean): boolean {
  switch (part.kind) {
    case 'object':
      return test(part);
    case 'union':
      return [...part.variants.values()].every((variant) => everyObject(variant, test));
    case 'anyOf':
      return part.options.every((option) => everyObject(option, test));
    case 'lazy':
      return everyObject(part.resolve(), test);
    case 'refined':
    case 'codec':
    case 'configured':
    case 'described':
      return everyObject(part.inner, test);
    default:
      return false;
  }
}

function isOnlyName(part: Part | undefined, name: string): boolean {
  if (part?.kind === 'described') return isOnlyName(part.inner, name);
  return (
    part?.kind === 'literal' && part.literals.every((literal) => literal !== null && String(literal) === name)
  );
}
