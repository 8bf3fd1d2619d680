import { DrossError } from '../errors/dross-error.js';
import { type Class, defineInspect, defineType, type TypeDescriptor } from '../protocol/type.js';

/**
 * {@link defineType} for a value type: `console.log` also prints `Name(text)`, and coercion to a number throws.
 * `show` gives that text, by default `toString()`.
 */
export function defineValueType<T extends object>(
  type: Class<T>,
  descriptor: TypeDescriptor<T>,
  show: (instance: T) => string = String,
): void {
  const { name } = descriptor;
  defineType(type, descriptor);
  defineInspect(type, (instance) => `${name}(${show(instance)})`);
  Object.defineProperty(type.prototype, 'valueOf', {
    value(): never {
      throw new DrossError(
        'type_mismatch',
        `Cannot use ${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name} with an operator such as <, + or -: call compare(), equals() or another of its ` +
          'methods, and use a template string for text',
      );
    },
  });
}
