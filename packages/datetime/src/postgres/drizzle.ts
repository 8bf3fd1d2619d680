import type { Class } from '@dross/core-types';
import { checkOptions, describe, DrossError, invalid, typeOfClass } from '@dross/core-types/protocol';
import { readCell, readDate, readInterval, readJson, readNumeric, readRange, readTime } from './readers.js';

/** What Drizzle's `customType` takes. */
export interface PgColumn<T> {
  /** The column's type in SQL. */
  readonly dataType: () => string;
  /** The text that Postgres gets for a value. */
  readonly toDriver: (value: T) => string;
  /** The value of a cell, which the driver gives as text or as a `T`. */
  readonly fromDriver: (cell: unknown) => T;
}

/** Options for {@link pgColumn}. */
export interface PgColumnOptions {
  /** The column's type in SQL, such as `date` or `numeric(12, 2)`, in place of the class's default. */
  readonly type?: string | undefined;
}

interface Kind {
  readonly type: string;
  /** Without it, the class's own `from` reads the text. */
  readonly read?: (text: string) => unknown;
}

const KINDS: Readonly<Record<string, Kind>> = {
  BigInt: { type: 'bigint', read: readInteger },
  Decimal: { type: 'numeric', read: readNumeric },
  Money: { type: 'text' },
  DateTime: { type: 'timestamptz', read: (text) => (/^\d\d:/.test(text) ? readTime : readDate)(text) },
  TimeZone: { type: 'text' },
  Recurrence: { type: 'text' },
  Period: { type: 'interval', read: readInterval },
  Interval: { type: 'tstzrange', read: readRange },
  Value: { type: 'jsonb', read: readJson },
};

const NESTED_REMEDY =
  'Drizzle reads the rows of `with` through JSON.parse, so select this column with a join';
const JSON_REMEDY =
  'Have pg give the text, with pg.types.setTypeParser(3802, String), or give postgres.js ' +
  '{ types: { jsonb: postgresTypes().jsonb } }';

/** A `bigint` column for Drizzle. Unlike Drizzle's own, it throws for an id that `JSON.parse` has rounded. */
export function pgColumn(type: BigIntConstructor, options?: PgColumnOptions): PgColumn<bigint>;
/**
 * A column for Drizzle, as in `customType<{ data: Decimal }>(pgColumn(Decimal))`. By default a `Decimal` is a `numeric`,
 * a `DateTime` a `timestamptz`, a `Period` an `interval`, an `Interval` a `tstzrange`, a `Value` a `jsonb`, and a `Money`,
 * a `Recurrence` or a `TimeZone` is `text`. A cell that the driver has already parsed may have lost digits, and
 * throws `type_mismatch`.
 */
export function pgColumn<T extends { toPostgres(): string }>(
  type: Class<T>,
  options?: PgColumnOptions,
): PgColumn<T>;
export function pgColumn(type: unknown, options: PgColumnOptions = {}): PgColumn<unknown> | PgColumn<bigint> {
  const name = type === BigInt ? 'BigInt' : (typeOfClass(type)?.name ?? '');
  const kind = KINDS[name];
  if (kind === undefined)
    throw invalid(`A column's class must be one of ${Object.keys(KINDS).join(', ')}`, type);
  checkOptions(options, ['type']);
  const { type: sqlType = kind.type } = options;
  if (typeof sqlType !== 'string' || sqlType.trim() === '')
    throw invalid('type must be a type in SQL', sqlType);

  const read = kind.read ?? ((text) => (type as { from(text: string): unknown }).from(text));
  const isOwn = (value: unknown): value is bigint | { toPostgres(): string } =>
    type === BigInt ? typeof value === 'bigint' : value instanceof (type as new () => object);

  // Drizzle keeps SQL's NULL from both functions, except in an array or as the value of a placeholder.
  return {
    dataType: () => sqlType,
    toDriver(value: unknown) {
      if (value === null) return value as never;
      if (!isOwn(value))
        throw invalid(`The value for this ${sqlType} column must be of the class ${name}`, value);
      return typeof value === 'bigint' ? String(value) : value.toPostgres();
    },
    fromDriver(cell) {
      if (cell === null || isOwn(cell)) return cell;
      if (typeof cell === 'string') return readCell({ name: sqlType, read }, cell);
      if (type === BigInt && Number.isSafeInteger(cell)) return BigInt(cell as number);
      throw alreadyParsed(name, cell);
    },
  };
}

function readInteger(text: string): bigint {
  if (/^-?\d+$/.test(text)) return BigInt(text);
  throw new DrossError('parse_error', 'a bigint is a whole number');
}

function alreadyParsed(name: string, cell: unknown): DrossError {
  const remedy = name === 'Value' ? `${JSON_REMEDY}. ${NESTED_REMEDY}` : NESTED_REMEDY;
  return new DrossError(
    'type_mismatch',
    `Cannot read an exact ${name} from ${describe(cell)}, which the driver has already parsed. ${remedy}`,
  );
}
