// The engine writes JSON faster than code that joins strings. So a part that holds only JSON's own types is written by
// making a checked copy for `JSON.stringify`. The general functions write what does not plainly fit, or say why not.
import { arePrototypesExtended } from '../json/plain-copy.js';
import { setOwn } from '../value/to-plain.js';
import { generate } from './generate.js';
import { FieldCode, numbered } from './generated.js';
import { isOrdinary } from './input.js';
import { limitsCheck } from './kinds/limits.js';
import { FOR_DATA } from './options.js';
import { type ObjectPart, oncePerPart, type Part } from './part.js';
import { FAILED, Visit, type Write } from './visit.js';

/** Gives data with only the shape's keys, in their order, or `FAILED`. It reports nothing. */
type Copy = (value: unknown) => unknown;

/** `general`, with a faster way first if the part has one. */
export function throughEngine(part: Part, general: Write): Write {
  // Limits add nothing to the text, and the part inside has its own way.
  const copy = part.kind === 'constrained' ? undefined : copyOf(part);
  if (copy === undefined) return general;
  return (value, visit) => {
    const data = visit.choices.refusesUnknownKeys || arePrototypesExtended() ? FAILED : copy(value);
    return data === FAILED ? general(value, visit) : JSON.stringify(data);
  };
}

const copyOf: (part: Part) => Copy | undefined = oncePerPart((part) => {
  switch (part.kind) {
    case 'object':
      return copyObject(part);
    case 'array':
      return compile(
        [part.item],
        ([item]) => `if (!Array.isArray(input)) return FAILED;
        const items = new Array(input.length);
        for (let index = 0; index < items.length; index++) {
          let value0 = input[index];
          ${item}
          items[index] = value0;
        }
        return items;`,
      );
    case 'tuple':
      return compile(
        part.items,
        (steps) => `if (!Array.isArray(input) || input.length !== ${steps.length}) return FAILED;
        ${steps.map((step, index) => `let value${index} = input[${index}]; ${step}`).join('\n')}
        return [${steps.map((_, index) => `value${index}`).join()}];`,
      );
    case 'record':
      return compile(
        [part.item],
        ([item]) => `if (!isOrdinary(input)) return FAILED;
        const members = {};
        for (const key of Object.keys(input)) {
          let value0 = input[key];
          if (value0 === undefined) continue;
          ${item}
          setOwn(members, key, value0);
        }
        return members;`,
      );
    case 'union':
      return copyUnion(part.key, part.variants);
    case 'constrained': {
      const copy = compile([part.inner], ([inner]) => `let value0 = input; ${inner} return value0;`);
      if (copy === undefined) return undefined;
      const check = limitsCheck(part);
      return (value) => {
        const data = copy(value);
        return data !== FAILED && check(value, new Visit(FOR_DATA)) ? data : FAILED;
      };
    }
    default:
      return undefined;
  }
});

function copyUnion(key: string, variants: ReadonlyMap<string, Part>): Copy | undefined {
  const copies = new Map<unknown, Copy | undefined>();
  for (const [name, variant] of variants) copies.set(name, copyOf(variant));
  if ([...copies.values()].includes(undefined)) return undefined;
  return (value) => (isOrdinary(value) ? (copies.get(value[key])?.(value) ?? FAILED) : FAILED);
}

function copyObject(part: ObjectPart): Copy | undefined {
  if (part.fields.size === 0) return compile([], () => 'return isOrdinary(input) ? {} : FAILED;');
  const code = FieldCode.of(part);
  // An object puts keys that are numbers first.
  if (code === undefined || [...part.fields.keys()].some((key) => /^\d+$/.test(key))) return undefined;
  return compile(
    code.parts,
    (
      steps,
    ) => `if (typeof input !== 'object' || input?.constructor !== Object || input[TAG] !== undefined) return FAILED;
    ${code.each((variable, key, index) => `let ${variable} = input[${key}]; ${steps[index]}`)}
    return { ${code.each((variable, key) => `${key}: ${variable}`, ', ')} };`,
  );
}

/** `body` gets a statement for each child, which puts the copy in `value0`, `value1` and so on, or gives up. */
function compile(children: readonly Part[], body: (steps: string[]) => string): Copy | undefined {
  const copies: Copy[] = [];
  const steps: string[] = [];
  for (const [index, child] of children.entries()) {
    const test = copying(child, `value${index}`, copies);
    if (test === undefined) return undefined;
    steps.push(`if (!(${test})) return FAILED;`);
  }
  const scope = { ...numbered('copy', copies), FAILED, TAG: Symbol.toStringTag, isOrdinary, setOwn };
  return generate(`return (input) => { let copied; ${body(steps)} };`, scope) as Copy | undefined;
}

/** A test that the variable fits. Where it holds, the variable has become its copy. */
function copying(part: Part, variable: string, copies: Copy[]): string | undefined {
  const either = (...tests: (string | undefined)[]): string | undefined =>
    tests.includes(undefined) ? undefined : tests.join(' || ');
  switch (part.kind) {
    case 'string':
    case 'boolean':
      return `typeof ${variable} === '${part.kind}'`;
    case 'number':
      return `Number.isFinite(${variable})`;
    case 'integer':
      return `Number.isSafeInteger(${variable})`;
    case 'literal':
      return either(...part.literals.map((literal) => `${variable} === ${JSON.stringify(literal)}`));
    case 'nullable':
      return either(`${variable} === null`, copying(part.inner, variable, copies));
    case 'optional':
    case 'patch':
      return either(`${variable} === undefined`, copying(part.inner, variable, copies));
    case 'described':
      return copying(part.inner, variable, copies);
    case 'anyOf':
      return areDistinct(part.options)
        ? either(...part.options.map((option) => copying(option, variable, copies)))
        : undefined;
    default: {
      const copy = copyOf(part);
      return (
        copy &&
        `(copied = copy${copies.push(copy) - 1}(${variable})) !== FAILED && ((${variable} = copied), true)`
      );
    }
  }
}

const SCALARS = ['string', 'boolean', 'number', 'integer', 'literal'];

/** Whether no option can get a value that an earlier one gave up on, and would have written in another way. */
function areDistinct(options: readonly Part[]): boolean {
  const count = (kinds: string[]): number => options.filter(({ kind }) => kinds.includes(kind)).length;
  const [objects, arrays] = [count(['object', 'record']), count(['array', 'tuple'])];
  return objects <= 1 && arrays <= 1 && objects + arrays + count(SCALARS) === options.length;
}
