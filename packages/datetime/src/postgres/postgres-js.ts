import { columnsFor, type PgTypesOptions } from './options.js';
import { writeBytes, writeDate, writeJson, writeText } from './parameters.js';
import { COLUMNS } from './readers.js';

/** How postgres.js writes and reads one of Postgres's types. It takes the type of its parameters from `T`. */
export interface PostgresType<T = { toPostgres(): string } | bigint | string> {
  /** The oid of the parameters that `serialize` writes. */
  to: number;
  /** The oids of the columns that `parse` reads. It is empty where the driver reads the type itself. */
  from: number[];
  /** The text that Postgres gets for a parameter. */
  serialize: (value: T) => string;
  /** The value of a cell. */
  parse: (text: string) => T;
}

/** What {@link postgresTypes} gives, by the names that Postgres has for its types. */
export type PostgresTypes = Record<
  | 'int8'
  | 'numeric'
  | 'json'
  | 'jsonb'
  | 'date'
  | 'timestamp'
  | 'timestamptz'
  | 'time'
  | 'timetz'
  | 'interval'
  | 'daterange'
  | 'tsrange'
  | 'tstzrange'
  | 'bool'
  | 'bytea'
  | 'text'
  | 'varchar'
  | 'bpchar',
  PostgresType
>;

/** The driver reads these well, but cannot write a dross value to them. */
const ONLY_WRITTEN = [
  { name: 'bool', oid: 16 },
  { name: 'bytea', oid: 17 },
  { name: 'text', oid: 25 },
  { name: 'bpchar', oid: 1042 },
  { name: 'varchar', oid: 1043 },
];

const WRITERS: Readonly<Record<string, (value: unknown) => string>> = {
  json: writeJson,
  jsonb: writeJson,
  date: writeDate,
  timestamp: writeDate,
  timestamptz: writeDate,
  bytea: writeBytes,
};

/**
 * Types for `postgres(url, { types: postgresTypes() })`. Rows are read as {@link pgTypes} reads them, and dross values
 * can be parameters. Whatever goes to a `json` or `jsonb` is written with `stringifyJson`, which keeps its numbers.
 */
export function postgresTypes(options?: PgTypesOptions): PostgresTypes {
  const columns = columnsFor(options);
  const entries = [...COLUMNS, ...ONLY_WRITTEN].map(({ name, oid }) => {
    const read = columns.find((column) => column.oid === oid)?.read;
    const type: PostgresType<unknown> = {
      to: oid,
      from: read ? [oid] : [],
      serialize: WRITERS[name] ?? writeText,
      // Version 3 passes on the NULL of an array as text, which is no value of these types.
      parse: read ? (text) => (text === 'NULL' ? null : read(text)) : String,
    };
    return [name, type];
  });
  return Object.fromEntries(entries) as PostgresTypes;
}
