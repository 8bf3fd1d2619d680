import { toSameNumber } from '../decimal/convert.js';
import { Decimal } from '../decimal/decimal.js';
import { explainNaN, widen } from '../decimal/scaled.js';
import { type Scanner, startsNumber } from '../json/scanner.js';
import type { Result } from '../result/result.js';
import { show, unwrap } from './input.js';
import { Part, type Scalar } from './part.js';
import type { Failed, Visit } from './visit.js';

export function numberIn(text: string, locale: string | undefined): Result<Decimal> {
  return locale === undefined ? Decimal.parse(text) : Decimal.parse(text, { locale });
}

/** Every number is read exactly first, and then converted. */
abstract class NumericPart<T> extends Part {
  constructor(
    protected readonly wanted: string,
    /** Whether a string counts outside a row too. */
    private readonly takesText: boolean,
  ) {
    super();
  }

  abstract convert(exact: Decimal, visit: Visit): T | Failed;

  take(given: unknown, visit: Visit): T | Failed {
    const input = unwrap(given);
    if (typeof input === 'string' && (this.takesText || visit.choices.isRow)) {
      const parsed = numberIn(input, visit.choices.locale);
      if (parsed.ok) return this.convert(parsed.value, visit);
      return visit.fail(`expected ${this.wanted}. ${parsed.error.message}`);
    }
    if (typeof input !== 'number' && typeof input !== 'bigint' && !(input instanceof Decimal))
      return visit.mismatch(this.wanted, input);
    const exact = Decimal.from(input);
    return exact.isNaN ? visit.mismatch(this.wanted, input) : this.convert(exact, visit);
  }

  override read(scanner: Scanner, visit: Visit): unknown {
    return startsNumber(scanner.peek())
      ? this.convert(scanner.readNumber(), visit)
      : super.read(scanner, visit);
  }
}

export class DecimalPart extends NumericPart<Decimal> {
  constructor() {
    super('a number', true);
  }

  override get scalar(): Scalar {
    return 'exact';
  }

  convert(exact: Decimal): Decimal {
    return exact;
  }

  write(value: unknown, visit: Visit): string | Failed {
    if (!(value instanceof Decimal)) return visit.mismatch('a Decimal', value);
    return value.isNaN ? visit.fail(`expected a number, but got NaN${explainNaN(value)}`) : value.toString();
  }
}

export class NumberPart extends NumericPart<number> {
  constructor() {
    super('a number', false);
  }

  override get scalar(): Scalar {
    return 'double';
  }

  override take(input: unknown, visit: Visit): number | Failed {
    return Number.isFinite(input) ? (input as number) : super.take(input, visit);
  }

  convert(exact: Decimal, visit: Visit): number | Failed {
    const same = toSameNumber(exact);
    if (same !== undefined) return same;
    const nearest = Number(exact.toString());
    // 2 ** 64 is exact, although it prints with other digits.
    if (Number.isFinite(nearest) && (!exact.isInteger || exact.equals(BigInt(nearest)))) return nearest + 0;
    return visit.fail(
      `expected a number, but got ${show(exact)}, which a double would change. Use BigInt or Decimal`,
    );
  }

  write(value: unknown, visit: Visit): string | Failed {
    return Number.isFinite(value) ? String(value) : visit.mismatch('a finite number', value);
  }
}

export class IntegerPart extends NumericPart<number> {
  constructor() {
    super('a whole number', false);
  }

  override get scalar(): Scalar {
    return 'integer';
  }

  override take(input: unknown, visit: Visit): number | Failed {
    // The sum turns -0 into 0.
    return Number.isSafeInteger(input) ? (input as number) + 0 : super.take(input, visit);
  }

  convert(exact: Decimal, visit: Visit): number | Failed {
    if (exact.scale === 0 && typeof exact.coefficient === 'number') return exact.coefficient;
    if (!exact.isInteger) return visit.mismatch(this.wanted, exact);
    if (exact.abs().lte(Number.MAX_SAFE_INTEGER)) return exact.toNumber();
    return visit.fail(`expected a safe integer, but got ${show(exact)}. Use BigInt`);
  }

  write(value: unknown, visit: Visit): string | Failed {
    return Number.isSafeInteger(value) ? String(value) : visit.mismatch('a safe integer', value);
  }
}

/** Without a bound, the eight characters of `1e999999` would cost a tenth of a second and 400 kB. */
const MAX_ADDED_ZEROS = 1000;

export class BigIntPart extends NumericPart<bigint> {
  constructor() {
    super('a whole number', true);
  }

  override take(input: unknown, visit: Visit): bigint | Failed {
    if (typeof input === 'bigint') return input;
    if (!Number.isInteger(input) || Number.isSafeInteger(input)) return super.take(input, visit);
    return visit.fail(
      `expected a bigint or its text, but got the number ${show(input)}, which may have been rounded`,
    );
  }

  convert(exact: Decimal, visit: Visit): bigint | Failed {
    if (exact.scale === 0) return widen(exact.coefficient);
    if (!exact.isInteger) return visit.mismatch(this.wanted, exact);
    if (exact.scale >= -MAX_ADDED_ZEROS && exact.round().isInteger) return exact.toBigInt();
    return visit.mismatch('a whole number whose exponent adds at most 1,000 zeros', exact);
  }

  write(value: unknown, visit: Visit): string | Failed {
    return typeof value === 'bigint' ? String(value) : visit.mismatch('a bigint', value);
  }
}
