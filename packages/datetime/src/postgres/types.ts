import { describe, DrossError, invalid } from '@dross/core-types/protocol';
import { type Column, COLUMNS } from './readers.js';

/** What node-postgres exports as `types`, and takes as the option of that name. */
export interface PgTypes {
  /** The function that reads a column of the type `oid`. */
  getTypeParser(oid: number, format?: 'text' | 'binary'): (text: string) => unknown;
}

const TEXT_ARRAY_OID = 1009;

/**
 * Parsers for `new Pool({ types: pgTypes(pg.types) })`. `numeric` is a `Decimal`, `int8` a bigint, `json` and `jsonb`
 * a `Value`, dates and times a `DateTime`, `interval` a `Period`, and arrays of these likewise. All other types go
 * to `fallback`, which is not changed. A value with no counterpart, such as `infinity`, fails its query with
 * `out_of_range`.
 */
export function pgTypes(fallback: PgTypes): PgTypes {
  if (typeof (fallback as Partial<PgTypes> | undefined)?.getTypeParser !== 'function') {
    throw invalid("The argument of pgTypes must be pg's own parsers", fallback, 'Write pgTypes(pg.types)');
  }
  return {
    // pg survives a parser that throws, but not a throw from here.
    getTypeParser(oid, format = 'text') {
      const column = COLUMNS.find((known) => known.oid === oid || known.arrayOid === oid);
      if (column === undefined) return fallback.getTypeParser(oid, format);
      if (format === 'binary') return () => refuseBinary(column);
      if (oid === column.oid) return (text) => readOne(column, text);
      const split = fallback.getTypeParser(TEXT_ARRAY_OID, 'text');
      return (text) => readNested(column, split(text));
    },
  };
}

function readNested(column: Column, item: unknown): unknown {
  if (Array.isArray(item)) return item.map((inner) => readNested(column, inner));
  return item === null ? null : readOne(column, item as string);
}

function readOne({ name, read }: Column, text: string): unknown {
  try {
    return read(text);
  } catch (cause) {
    if (!(cause instanceof DrossError)) throw cause;
    throw new DrossError(
      cause.code,
      `Cannot read the ${name} ${describe(text)} from Postgres: ${cause.message}`,
      { cause },
    );
  }
}

function refuseBinary({ name }: Column): never {
  throw new DrossError('not_supported', `Cannot read a binary ${name} from Postgres. Drop the option binary`);
}
