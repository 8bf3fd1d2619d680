// One function that reads or sets the keys of every shape is slow at each. Code that names them is several times as fast.
import { generate } from '../json/generate.js';
import { setOwn } from '../value/to-plain.js';

type Plain = Record<string, unknown>;

/** Moves values between an object and an array that has them in the order of some keys. */
interface Access {
  /** Leaves out what is `undefined`. */
  build(values: readonly unknown[]): Plain;
  /** What every object inherits, such as `constructor`, is `undefined`. */
  pick(object: Plain): unknown[];
}

/** `build` without the array. */
export type Maker = (...values: unknown[]) => Plain;

type Compiled = Access & { readonly make: Maker };

/** Each key is a parameter, and an engine limits those. */
const MAX_COMPILED_KEYS = 1000;

/** A shape that is used less often, as for a file of settings, is not worth compiling. */
const USES_BEFORE_COMPILING = 20;

export class Accessors implements Access {
  #uses = 0;
  #compiled: Compiled | undefined;

  constructor(private readonly keys: readonly string[]) {}

  build(values: readonly unknown[]): Plain {
    if (this.#compiled !== undefined) return this.#compiled.build(values);
    this.#countUse();
    const result: Plain = {};
    this.keys.forEach((key, index) => {
      if (values[index] === undefined) return;
      if (key in result) setOwn(result, key, values[index]);
      else result[key] = values[index];
    });
    return result;
  }

  pick(object: Plain): unknown[] {
    if (this.#compiled !== undefined) return this.#compiled.pick(object);
    this.#countUse();
    return this.keys.map((key) =>
      key in Object.prototype && !Object.hasOwn(object, key) ? undefined : object[key],
    );
  }

  maker(): Maker {
    return (this.#compiled ??= compile(this.keys))?.make ?? ((...values) => this.build(values));
  }

  #countUse(): void {
    if (++this.#uses === USES_BEFORE_COMPILING) this.#compiled = compile(this.keys);
  }
}

function compile(keys: readonly string[]): Compiled | undefined {
  // Assigning to `__proto__` and its like means something else.
  if (keys.length > MAX_COMPILED_KEYS || keys.some((key) => key in Object.prototype)) return undefined;
  // A JSON string is a JavaScript string, so no key can be taken for code.
  const each = (write: (key: string, value: string) => string, separator: string): string =>
    keys.map((key, index) => write(JSON.stringify(key), `value${index}`)).join(separator);
  const values = each((_, value) => value, ', ');
  // Once a program has kept many objects of one literal, V8 puts all later ones among the long-lived, which slows a
  // stream. It does not do so for a constructor, whose objects are as plain with this prototype.
  const body = `
    function Plain(${values}) {
      ${each((key, value) => `if (${value} !== undefined) this[${key}] = ${value};`, '\n')}
    }
    Plain.prototype = Object.prototype;
    return {
      make: (${values}) => new Plain(${values}),
      build: (values) => new Plain(${keys.map((_, index) => `values[${index}]`).join(', ')}),
      pick: (object) => [
        ${each((key) => `${key} in Object.prototype && !Object.hasOwn(object, ${key}) ? undefined : object[${key}]`, ',\n')}
      ],
    };`;
  return generate(body) as Compiled | undefined;
}
