import { Files, type Path } from '@dross/platform';
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { glob } from 'tinyglobby';
import { race, rowOf, worstOf } from '../../race.js';
import type { Row } from '../../suite.js';

const SEARCHES: Record<string, { patterns: string[]; ignore?: string[] }> = {
  'every file': { patterns: ['**/*'] },
  'one name': { patterns: ['**/package.json'] },
  'several extensions': { patterns: ['**/*.{js,cjs,mjs}'] },
  'with ignore': { patterns: ['**/*.ts'], ignore: ['**/locale/**', '**/*.d.ts'] },
  'two folders': { patterns: ['fp/**/*.js', 'locale/**/*.js'] },
  'a fixed depth': { patterns: ['locale/*/_lib/*.js'] },
};

/** The worst of the searches, in the installed date-fns: some 5,000 files in 200 directories. */
export async function globRow(workload: string): Promise<Row> {
  const directory = dirname(realpathSync(createRequire(import.meta.url).resolve('date-fns/package.json')));
  const normalize = (found: unknown, contender: string): string[] =>
    (found as (Path | string)[])
      .map((path) => (contender === 'dross' ? relative(directory, String(path)) : String(path)))
      .sort();
  const cases: Record<string, Row> = {};
  for (const [name, { patterns, ignore = [] }] of Object.entries(SEARCHES)) {
    const times = await race(
      {
        dross: async () => (await Files.glob(patterns, { directory, ignore })).unwrap(),
        tinyglobby: () => glob(patterns, { cwd: directory, ignore, expandDirectories: false }),
      },
      { operations: 1, rounds: 21, normalize },
    );
    cases[name] = rowOf(workload, times, { kind: 'speed-up', reach: 0.8, aim: 1 });
  }
  return worstOf(cases);
}
