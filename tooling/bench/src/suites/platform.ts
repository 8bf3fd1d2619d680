import { Files } from '@dross/platform';
import fsExtra from 'fs-extra';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { memoryGrowth } from '../growth.js';
import { race, rowOf } from '../race.js';
import { seededRandom } from '../random.js';
import type { Suite } from '../suite.js';
import { globRow } from './platform/glob.js';
import { recordsRow } from './platform/records.js';
import { smallFileRow } from './platform/small-file.js';

/** Gives `use` a tree of 20,000 files of up to 2 KB, 50 to a directory, and a place for copies of it. */
async function withTree<T>(use: (tree: string, scratch: string) => Promise<T>): Promise<T> {
  const scratch = mkdtempSync(join(tmpdir(), 'dross-bench-'));
  const random = seededRandom('tree');
  try {
    for (let index = 0; index < 400; index++) {
      const directory = join(scratch, 'tree', `part-${index % 20}`, `folder-${index}`);
      mkdirSync(directory, { recursive: true });
      for (let file = 0; file < 50; file++)
        writeFileSync(join(directory, `${random(1e6)}-${file}.txt`), 'x'.repeat(random(2048)));
    }
    return await use(join(scratch, 'tree'), scratch);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function walked(tree: string): Promise<string[]> {
  const files: string[] = [];
  for await (const result of Files.walk(tree)) {
    const { path, kind } = result.unwrap();
    if (kind === 'file') files.push(path.toString());
  }
  return files;
}

async function listed(tree: string): Promise<string[]> {
  const entries = await readdir(tree, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => `${entry.parentPath}/${entry.name}`);
}

export const suite: Suite = {
  '`readFile` of 2 kB': smallFileRow,

  '`glob` in `node_modules`': globRow,

  '`readRecords` of CSV with a decimal and a date': recordsRow,

  '`readLines`, memory at ten times the lines': (workload) =>
    memoryGrowth(workload, 1_000_000, new URL('platform/read-memory.js', import.meta.url)),

  '`writeFile` from a stream, memory at ten times the lines': (workload) =>
    memoryGrowth(workload, 1_000_000, new URL('platform/write-memory.js', import.meta.url)),

  '`walk` 20,000 files': (workload) =>
    withTree(async (tree) => {
      const times = await race(
        { dross: () => walked(tree), '`readdir` recursive': () => listed(tree) },
        { operations: 1, rounds: 21, normalize: (files) => (files as string[]).toSorted() },
      );
      return rowOf(workload, times, { kind: 'speed-up', reach: 0.8, aim: 1.5 });
    }),

  '`copy` 20,000 small files, with their times': (workload) =>
    withTree(async (tree, scratch) => {
      let copies = 0;
      const copying = (copy: (to: string) => Promise<void>) => async () => {
        const to = join(scratch, `copy-${copies++}`);
        await copy(to);
        return to;
      };
      const times = await race(
        {
          dross: copying(async (to) => (await Files.copy(tree, to)).unwrap()),
          'fs-extra': copying((to) => fsExtra.copy(tree, to, { preserveTimestamps: true })),
        },
        {
          operations: 1,
          rounds: 3,
          normalize: (to) => readdirSync(to as string, { recursive: true }).sort(),
        },
      );
      return rowOf(workload, times, { kind: 'speed-up', reach: 1, aim: 2 });
    }),
};
