// Gathers the definitions that a schema refers to, names them, and writes the whole for its target.
import { assertionsOf, Definition, mapSubschemas, only, type Schema, withAlso, without } from './keywords.js';
import type { Target } from './targets.js';

/** A `lazy` can make another shape at each level for ever. Beyond this many definitions, anything is allowed. */
const MAX_DEFINITIONS = 2000;
/** Two definitions that show no difference in this many of those that they lead to count as one. */
const MAX_COMPARED = 500;

export function documentOf(root: Schema, target: Target): Record<string, unknown> {
  const names = new Map<Definition, string>();
  const taken = new Set<string>();
  const byText = new Map<string, Definition[]>();

  function nameOf(definition: Definition): string | undefined {
    const { text } = outlineOf(definition);
    const similar = byText.get(text) ?? [];
    const known = names.has(definition) ? definition : similar.find((other) => areAlike(definition, other));
    if (known !== undefined || names.size === MAX_DEFINITIONS) return known && names.get(known);
    const stem = definition.id?.replace(target.unfit, '_') ?? `Shape_${digestOf(text)}`;
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
    taken.add(name);
    names.set(definition, name);
    byText.set(text, [...similar, definition]);
    return name;
  }

  function convert(schema: Schema): Schema {
    const name = schema.$ref instanceof Definition ? nameOf(behindAliases(schema.$ref)) : undefined;
    const $ref = name === undefined ? undefined : `#/${target.home}/${escaped(name)}`;
    const converted = only({ ...mapSubschemas(schema, convert), $ref });
    // A variant that allows anything would match along with the right one.
    const isCut = names.size === MAX_DEFINITIONS && 'oneOf' in converted;
    return target.convert(
      isCut ? withAlso(without(converted, 'oneOf'), { anyOf: converted.oneOf }) : converted,
    );
  }

  const top = convert(opened(root));
  const definitions: [string, Schema][] = [];
  // The loop reaches those too that it adds.
  for (const [{ schema }, name] of names) definitions.push([name, convert(schema)]);
  const home = definitions.length === 0 ? undefined : Object.fromEntries(definitions);
  // The copy shares nothing with a descriptor, and no object stands in it twice.
  return JSON.parse(JSON.stringify({ $schema: target.uri, ...top, [target.home]: home })) as Record<
    string,
    unknown
  >;
}

/** The root is written out, because tools look for `type` and `properties` there. */
function opened(root: Schema): Schema {
  const seen = new Set<Definition>();
  let schema = root;
  while (Object.keys(assertionsOf(schema)).join() === '$ref' && !seen.has(schema.$ref as Definition)) {
    const definition = schema.$ref as Definition;
    seen.add(definition);
    schema = { ...definition.schema, ...without(schema, '$ref') };
  }
  return schema;
}

/** A `lazy` that gives a shape with an id needs no definition of its own. */
function behindAliases(start: Definition): Definition {
  const seen = new Set<Definition>();
  let definition = start;
  while (
    definition.id === undefined &&
    Object.keys(definition.schema).join() === '$ref' &&
    !seen.has(definition)
  ) {
    seen.add(definition);
    definition = definition.schema.$ref as Definition;
  }
  return definition;
}

/** A definition as text in which all references look the same, and what those lead to. */
interface Outline {
  readonly text: string;
  readonly references: readonly Definition[];
}

const outlines = new WeakMap<Definition, Outline>();

function outlineOf(definition: Definition): Outline {
  if (!outlines.has(definition)) {
    const references: Definition[] = [];
    const text = JSON.stringify([definition.id, definition.schema], (_, value: unknown) =>
      value instanceof Definition ? references.push(value) : value,
    );
    outlines.set(definition, { text, references });
  }
  return outlines.get(definition)!;
}

/** Identity is not enough, because a function may make the same shape anew for each use, and so for each level. */
function areAlike(first: Definition, second: Definition): boolean {
  const pairs = [[first, second] as const];
  for (const [a, b] of pairs) {
    const [ours, theirs] = [outlineOf(a), outlineOf(b)];
    if (ours.text !== theirs.text) return false;
    for (const [index, next] of ours.references.entries()) {
      const other = theirs.references[index]!;
      const isNew = next !== other && !pairs.some((pair) => pair[0] === next && pair[1] === other);
      if (isNew && pairs.length < MAX_COMPARED) pairs.push([next, other]);
    }
  }
  return true;
}

/** A name by content, since the definitions of many schemas end up side by side in an OpenAPI document. */
function digestOf(text: string): string {
  let digest = 0;
  for (let index = 0; index < text.length; index++)
    digest = (Math.imul(digest, 31) + text.charCodeAt(index)) >>> 0;
  return digest.toString(36);
}

/** One step of a JSON pointer, in the fragment of a URI. */
function escaped(name: string): string {
  return encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'));
}
