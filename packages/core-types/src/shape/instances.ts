// Parts for dross's own classes.
import { DrossError } from '../errors/dross-error.js';
import { parseDocument } from '../json/parser.js';
import { QUOTE, type Scanner } from '../json/scanner.js';
import { adopt, type Class, type TypeDescriptor, typeOf } from '../protocol/type.js';
import { atomText } from '../value/atom-text.js';
import { inferTimeOfDayTest } from '../value/earlier-types.js';
import { toNode } from '../value/from-input.js';
import type { Atom } from '../value/node.js';
import type { PathStep } from '../value/path.js';
import { print, quote } from '../value/print.js';
import { Value } from '../value/value.js';
import { unwrap } from './input.js';
import { Part } from './part.js';
import { FAILED, type Choices, type Failed, type Visit } from './visit.js';

type Reader = ReturnType<NonNullable<TypeDescriptor['reader']>>;

export type Parser = Class<unknown> & { parse(text: string): ReturnType<Reader> };

/** Whether the type's JSON form is an ISO 8601 duration. */
function isDuration(descriptor: TypeDescriptor | undefined): boolean {
  return descriptor?.traits?.revive?.('PT0.5S') !== undefined;
}

/** A type that JSON holds as a string. */
export class TextualPart extends Part {
  /** Present if the type has times of day among its instances. */
  readonly timeOfDayTest: ((instance: unknown) => boolean) | undefined;
  readonly #wanted: string;
  #latest: { zone: unknown; locale: string | undefined; reader: Reader } | undefined;

  constructor(
    readonly type: Parser,
    readonly descriptor: TypeDescriptor,
    private readonly isTimeOfDay = false,
  ) {
    super();
    this.timeOfDayTest = descriptor.isTimeOfDay?.bind(descriptor) ?? inferTimeOfDayTest(descriptor);
    this.#wanted = isTimeOfDay
      ? 'a time of day'
      : `${/^[AEIO]/.test(descriptor.name) ? 'an' : 'a'} ${descriptor.name}`;
  }

  override get readBytes(): Part['readBytes'] {
    const { readBytes } = this.descriptor;
    if (readBytes === undefined || this.isTimeOfDay) return undefined;
    // It is the making of a reader that refuses a wrong zone.
    return (bytes, start, end, { zone, locale }) =>
      locale === undefined && zone === this.#latest?.zone ? readBytes(bytes, start, end) : undefined;
  }

  take(given: unknown, visit: Visit): unknown {
    const input = unwrap(given);
    const result = this.#readerFor(visit.choices)(input);
    if (result === undefined) return visit.mismatch(this.#wanted, input);
    if (!result.ok) return visit.fail(`expected ${this.#wanted}. ${result.error.message}`);
    return this.#checkPrecision(result.value as Atom, visit);
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    return scanner.peek() === QUOTE ? this.take(scanner.readString(), visit) : FAILED;
  }

  write(value: unknown, visit: Visit): string | Failed {
    if (typeOf(value)?.name !== this.descriptor.name) return visit.mismatch(this.#wanted, value);
    const checked = this.#checkPrecision(value as Atom, visit);
    return checked === FAILED ? checked : quote(atomText(checked, visit.choices.dates));
  }

  #checkPrecision(value: Atom, visit: Visit): Atom | Failed {
    if ((this.timeOfDayTest?.(value) ?? false) === this.isTimeOfDay) return value;
    return visit.fail(
      this.isTimeOfDay
        ? `expected a time of day, but got ${value.toString()}`
        : `expected a date, but got only the time of day ${value.toString()}. For that, use shape.timeOfDay`,
    );
  }

  #readerFor({ zone, locale }: Choices): Reader {
    if (this.#latest === undefined || this.#latest.zone !== zone || this.#latest.locale !== locale) {
      const reader =
        this.descriptor.reader?.({ zone, locale }) ?? ((input: unknown) => this.#readPlainly(input));
      this.#latest = { zone, locale, reader };
    }
    return this.#latest.reader;
  }

  #readPlainly(input: unknown): ReturnType<Reader> {
    if (typeof input === 'string') return this.type.parse(input);
    const value = adopt(this.type, input);
    if (value !== undefined) return { ok: true, value };
    // A database has one type for all lengths of time, so its driver cannot know which of ours a program means.
    return isDuration(this.descriptor) && isDuration(typeOf(input))
      ? this.type.parse((input as Atom).toJSON())
      : undefined;
  }
}

export class ValuePart extends Part {
  override keepsNull(): boolean {
    return true;
  }

  take(input: unknown, visit: Visit): Value | Failed {
    if (input === undefined) return visit.mismatch('a value', input);
    return reporting(visit, () => {
      const node = toNode(input);
      const { json, revivers } = visit.choices;
      return Value.wrap(revivers.length === 0 ? node : parseDocument(print(node, {}), { ...json, revivers }));
    });
  }

  write(value: unknown, visit: Visit): string | Failed {
    if (value === undefined) return visit.mismatch('a Value', value);
    return reporting(visit, () => print(toNode(value), { dates: visit.choices.dates }));
  }
}

/** Turns the refusal of something that no `Value` or JSON can hold into an issue. */
export function reporting<T>(visit: Visit, convert: () => T): T | Failed {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof DrossError) || error.code !== 'invalid_argument') throw error;
    return visit.fail(error.message, [...((error as { path?: PathStep[] }).path ?? [])]);
  }
}
