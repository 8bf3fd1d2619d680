import { Files } from '@dross/platform';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { race, rowOf, worstOf } from '../../race.js';
import type { Row } from '../../suite.js';

const READS = 500;
const TEXTS = {
  ASCII: 'listen = "127.0.0.1:8080" # the address\n'.repeat(50),
  accents: 'greeting = "Grüße aus Köln, Zoë ✓"\n'.repeat(50),
};

const inTurn = (read: () => Promise<string>) => async () => {
  for (let count = 1; count < READS; count++) await read();
  return read();
};

const blocking = (read: () => string) => () => {
  for (let count = 1; count < READS; count++) read();
  return read();
};

/** The worst of both forms of the call, on each text. */
export async function smallFileRow(workload: string): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'dross-bench-'));
  const path = join(folder, 'settings.toml');
  const forms = {
    readFile: {
      dross: inTurn(async () => (await Files.readFile(path)).unwrap()),
      'node:fs': inTurn(() => readFile(path, 'utf8')),
    },
    readFileSync: {
      dross: blocking(() => Files.readFileSync(path).unwrap()),
      'node:fs': blocking(() => readFileSync(path, 'utf8')),
    },
  };
  const cases: Record<string, Row> = {};
  try {
    for (const [kind, text] of Object.entries(TEXTS)) {
      writeFileSync(path, text);
      for (const [form, contenders] of Object.entries(forms)) {
        const times = await race(contenders, { operations: READS, rounds: 15 });
        cases[`\`${form}\`, ${kind}`] = rowOf(workload, times, { kind: 'speed-up', reach: 0.8, aim: 1 });
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return worstOf(cases);
}
