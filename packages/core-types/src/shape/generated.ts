// One function that serves the keys of every shape is slow at each, so each object and array gets code of its own.
// That code only lets through what plainly fits, and calls the general functions for all else. A key enters it only as
// a JSON string, which is a JavaScript string too, and nothing of the input enters it at all.
import { Decimal } from '../decimal/decimal.js';
import { generate } from './generate.js';
import { gatherFor } from './kinds/object.js';
import type { ObjectPart, Part } from './part.js';
import { FAILED, type Take } from './visit.js';

/** An engine limits the parameters of a function. */
const MAX_KEYS = 1000;
const MAX_LITERALS = 8;

/** The pieces of code for an object's fields. */
export class FieldCode {
  readonly parts: readonly Part[];
  readonly #keys: readonly string[];

  private constructor({ fields }: ObjectPart) {
    this.parts = [...fields.values()];
    this.#keys = Array.from(fields.keys(), (key) => JSON.stringify(key));
  }

  /** There are none where a key is one that every object inherits: assigning to `__proto__` means something else. */
  static of(part: ObjectPart): FieldCode | undefined {
    const keys = [...part.fields.keys()];
    const isUsual =
      keys.length > 0 && keys.length <= MAX_KEYS && !keys.some((key) => key in Object.prototype);
    return isUsual ? new FieldCode(part) : undefined;
  }

  /** Joins what `write` makes of each field's variable, key and index. */
  each(write: (variable: string, key: string, index: number) => string, separator = '\n'): string {
    return this.#keys.map((key, index) => write(`value${index}`, key, index)).join(separator);
  }

  get variables(): string {
    return this.each((variable) => variable, ', ');
  }

  /**
   * Declares `Plain`, which makes the object of the variables that are not `undefined`. Once a program has kept many
   * objects of one literal, V8 puts all later ones among the long-lived, which slows a stream. It does not do so for
   * a constructor, whose objects are as plain with this prototype.
   */
  get maker(): string {
    return `function Plain(${this.variables}) {
      ${this.each((variable, key) => `if (${variable} !== undefined) this[${key}] = ${variable};`)}
    }
    Plain.prototype = Object.prototype;`;
  }

  /** Whether `input` is an object as a literal or a parser makes it, and can inherit none of the keys. */
  get isOrdinary(): string {
    return `(typeof input === 'object' && input !== null && input.constructor === Object &&
      input[Symbol.toStringTag] === undefined && !(${this.each((_, key) => `${key} in Object.prototype`, ' || ')}))`;
  }
}

/** The functions as members of a scope: `take0`, `take1` and so on. */
export function numbered(name: string, functions: readonly unknown[]): Record<string, unknown> {
  return Object.fromEntries(functions.map((member, index) => [`${name}${index}`, member]));
}

/** A test that holds only where taking the variable outside a row would give it back as it is. */
function fits(part: Part, variable: string): string {
  switch (part.kind) {
    case 'string':
    case 'boolean':
    case 'bigint':
      return `typeof ${variable} === '${part.kind}'`;
    case 'number':
      return `Number.isFinite(${variable}) && !Object.is(${variable}, -0)`;
    case 'integer':
      return `Number.isSafeInteger(${variable}) && !Object.is(${variable}, -0)`;
    case 'decimal':
      return `${variable}?.constructor === Decimal && !${variable}.isNaN`;
    case 'literal':
      // A number may be -0, where the literal is 0.
      return [
        'false',
        ...part.literals
          .filter((literal) => typeof literal !== 'number')
          .slice(0, MAX_LITERALS)
          .map((literal) => `${variable} === ${JSON.stringify(literal)}`),
      ].join(' || ');
    case 'nullable':
      return `${variable} === null || ${fits(part.inner, variable)}`;
    case 'optional':
    case 'patch': {
      const hasFallback = part.kind === 'optional' && part.fallback !== undefined;
      return `${hasFallback ? `${variable} !== undefined &&` : `${variable} === undefined ||`} (${fits(part.inner, variable)})`;
    }
    case 'described':
      return fits(part.inner, variable);
    default:
      return 'false';
  }
}

export function generatedTakeObject(part: ObjectPart, takes: readonly Take[]): Take | undefined {
  const code = FieldCode.of(part);
  if (code === undefined) return undefined;
  const takeField = (variable: string, key: string, index: number): string => `
    if (!(isPlain && (${fits(code.parts[index]!, variable)}))) {
      const taken = take${index}(${variable}, visit);
      isFinal &&= Object.is(taken, ${variable});
      if ((${variable} = taken) === FAILED) {
        mark = visit.nest(mark, ${key});
        isFit = false;
      }
    }`;
  const body = `${code.maker}
    return (input, visit) => {
      let mark = visit.issues.length, isFit = true, isFinal = false, ${code.variables};
      const isPlain = !visit.choices.isRow;
      if (isPlain && !visit.choices.refusesUnknownKeys && ${code.isOrdinary}) {
        isFinal = visit.isDrafted;
        ${code.each((variable, key) => `${variable} = input[${key}];`)}
      } else {
        const values = gather(input, visit);
        if (values === FAILED) return FAILED;
        isFit = mark === visit.issues.length;
        mark = visit.issues.length;
        ${code.each((variable, _, index) => `${variable} = values[${index}];`)}
      }
      ${code.each(takeField)}
      return isFit ? (isFinal ? input : new Plain(${code.variables})) : FAILED;
    };`;
  return generate(body, { ...numbered('take', takes), gather: gatherFor(part), FAILED, Decimal }) as
    Take | undefined;
}

export function generatedTakeArray(item: Part, take: Take, general: Take): Take | undefined {
  const body = `return (input, visit) => {
    if (!Array.isArray(input) || input.constructor !== Array || visit.choices.isRow) return general(input, visit);
    const items = visit.ownsInput ? input : input.slice();
    let mark = visit.issues.length, isFit = true;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (${fits(item, 'item')}) continue;
      const value = take(item, visit);
      if (value !== FAILED) items[index] = value;
      else if ((isFit = false, mark = visit.nest(mark, index), visit.isFull)) break;
    }
    return isFit ? items : FAILED;
  };`;
  return generate(body, { take, general, FAILED, Decimal }) as Take | undefined;
}
