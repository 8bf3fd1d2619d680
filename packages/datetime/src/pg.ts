/**
 * Exact values to and from Postgres, through node-postgres, Kysely, Drizzle and postgres.js.
 *
 * @packageDocumentation
 */
export { pgColumn, type PgColumn, type PgColumnOptions } from './postgres/drizzle.js';
export { pgTypes, type PgTypes } from './postgres/node-postgres.js';
export type { PgTypesOptions } from './postgres/options.js';
export { type PostgresType, postgresTypes, type PostgresTypes } from './postgres/postgres-js.js';
