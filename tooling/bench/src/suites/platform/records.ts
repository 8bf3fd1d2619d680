import { Decimal } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import { Files } from '@dross/platform';
import Big from 'big.js';
import { DateTime as Luxon } from 'luxon';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { vegaText } from '../../documents.js';
import { race, rowOf, worstOf } from '../../race.js';
import type { Row } from '../../suite.js';

/** Public tables, and their columns with a date and a decimal: 7 columns of numbers, and 14 that are mostly text. */
const TABLES = {
  'sp500-2000.csv': { date: 'date', amount: 'close' },
  'birdstrikes.csv': { date: 'Flight Date', amount: 'Cost Total $' },
};
type Columns = Readonly<Record<'date' | 'amount', string>>;

const Entry = shape({ date: DateTime, amount: Decimal });

/** Each contender gives the number of rows, the sum of their years and that of their amounts. */
type Answer = [count: number, years: number, total: string];

async function byDross(path: string, columns: Columns): Promise<Answer> {
  let [count, years, total] = [0, 0, Decimal.ZERO];
  for await (const row of Files.readRecords(path, { shape: Entry, columns })) {
    const { date, amount } = row.unwrap();
    count++;
    years += date.year;
    total = total.add(amount);
  }
  return [count, years, total.toFixed(6)];
}

/** By whole chunks, which is Papa Parse's fastest way to stream. */
function byPeers(path: string, columns: Columns): Promise<Answer> {
  let [count, years, total] = [0, 0, new Big(0)];
  return new Promise((resolve, reject) => {
    Papa.parse<Record<string, string>>(createReadStream(path, 'utf8'), {
      header: true,
      skipEmptyLines: true,
      chunk({ data }) {
        for (const row of data) {
          count++;
          years += Luxon.fromISO(row[columns.date]!, { zone: 'utc' }).year;
          total = total.plus(row[columns.amount]!);
        }
      },
      complete: () => resolve([count, years, total.toFixed(6)]),
      error: reject,
    });
  });
}

export async function recordsRow(workload: string): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'dross-bench-'));
  const cases: Record<string, Row> = {};
  try {
    for (const [name, columns] of Object.entries(TABLES)) {
      const path = join(folder, name);
      writeFileSync(path, vegaText(name));
      const [operations] = await byPeers(path, columns);
      const contenders = {
        dross: () => byDross(path, columns),
        'Papa Parse, big.js and luxon': () => byPeers(path, columns),
      };
      const times = await race(contenders, { operations, rounds: 15, warmUps: 5 });
      cases[name] = rowOf(workload, times, { kind: 'speed-up', reach: 4, aim: 8 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return worstOf(cases);
}
