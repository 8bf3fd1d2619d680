import { DrossError, invalid } from '@dross/core-types/protocol';
import { columnsFor, type PgTypesOptions } from './options.js';
import type { Column } from './readers.js';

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
export function pgTypes(fallback: PgTypes): PgTypes;
/** As above, with options for JSON, ranges and the cells that cannot be read. */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- the first lets it be passed to map
export function pgTypes(fallback: PgTypes, options?: PgTypesOptions): PgTypes;
export function pgTypes(fallback: PgTypes, options?: PgTypesOptions | number): PgTypes {
  if (typeof (fallback as Partial<PgTypes> | undefined)?.getTypeParser !== 'function') {
    throw invalid("The argument of pgTypes must be pg's own parsers", fallback, 'Write pgTypes(pg.types)');
  }
  const columns = columnsFor(typeof options === 'number' ? undefined : options);
  return {
    // pg survives a parser that throws, but not a throw from here.
    getTypeParser(oid, format = 'text') {
      const column = columns.find((known) => known.oid === oid || known.arrayOid === oid);
      if (column === undefined) return fallback.getTypeParser(oid, format);
      if (format === 'binary') return () => refuseBinary(column);
      if (oid === column.oid) return column.read;
      const split = fallback.getTypeParser(TEXT_ARRAY_OID, 'text');
      return (text) => readNested(column, split(text));
    },
  };
}

function readNested(column: Column, item: unknown): unknown {
  if (Array.isArray(item)) return item.map((inner) => readNested(column, inner));
  return item === null ? null : column.read(item as string);
}

function refuseBinary({ name }: Column): never {
  throw new DrossError('not_supported', `Cannot read a binary ${name} from Postgres. Drop the option binary`);
}
