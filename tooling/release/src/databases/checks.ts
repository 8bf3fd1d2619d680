// A user's programs, compiled against the tarballs and run on real servers.
import { root } from '@dross/checks/workspace';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '../command.js';
import { installWith } from '../frameworks/guide.js';
import type { Checks, Release } from '../release.js';
import { withMariaDb, withPostgres } from './servers.js';

/** Kysely and both drivers for SQLite need a newer Node than dross does. */
const LIBRARIES = [
  'node@24',
  '@types/node@24',
  'pg@8',
  '@types/pg@8',
  'pg-cursor@2',
  '@types/pg-cursor@2',
  'pg-query-stream@4',
  'kysely@0.29',
  'drizzle-orm@0.45',
  'postgres@4',
  'postgres-3@npm:postgres@3',
  'mysql2@3',
  'better-sqlite3@13',
  '@types/better-sqlite3@9',
];

/** Drizzle's declarations name drivers that are not installed, so the libraries' own go unchecked. */
const COMPILER_OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
  types: ['node'],
  target: 'ES2022',
  module: 'NodeNext',
};

export function databaseChecks(release: Release): Checks {
  let compiled: Promise<string> | undefined;
  const project = (): Promise<string> => (compiled ??= compile(release));

  const run = async (script: string, ...args: string[]): Promise<string> => {
    const folder = await project();
    return (await command(folder, join(folder, 'node_modules/.bin/node'), script, ...args)).trim();
  };
  const onPostgres = (script: string) => () => withPostgres((url) => run(script, url));

  return {
    'pg, with cursors, streams, ranges and domains': onPostgres('pg.js'),
    'Kysely, with nested rows': onPostgres('kysely.js'),
    'Drizzle, on pg and on postgres.js': onPostgres('drizzle.js'),
    'postgres.js 4': onPostgres('postgres-4.js'),
    'postgres.js 3': onPostgres('postgres-3.js'),
    'mysql2 on MariaDB': () => withMariaDb((url) => run('mysql2.js', url)),
    'node:sqlite and better-sqlite3': () => run('sqlite.js'),
    'The guide to databases runs on real servers': () =>
      withPostgres((postgres) =>
        withMariaDb((mysql) => run(join(root, 'tooling/release/dist/databases/guide.js'), postgres, mysql)),
      ),
  };
}

async function compile(release: Release): Promise<string> {
  const project = await installWith(release, 'databases', LIBRARIES);
  cpSync(join(root, 'tooling/release/src/databases/fixtures'), project, { recursive: true });
  const forVersion4 = readFileSync(join(project, 'postgres-4.ts'), 'utf8');
  writeFileSync(join(project, 'postgres-3.ts'), forVersion4.replace("from 'postgres'", "from 'postgres-3'"));
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  await command(project, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
  return project;
}
