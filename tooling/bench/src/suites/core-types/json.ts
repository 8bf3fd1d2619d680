import { parseJson, stringifyJson } from '@dross/core-types';
import jsonBigint from 'json-bigint';
import * as lossless from 'lossless-json';
import { readFileSync } from 'node:fs';
import { race, rowOf } from '../../race.js';
import type { Row } from '../../suite.js';
import { records } from './records.js';

/** One flat string, as reading a file gives. */
const documentOf = (count: number): string => Buffer.from(`[${records(count).join(',')}]`).toString();

const WRITERS: Readonly<Record<string, (parsed: unknown) => string | undefined>> = {
  dross: stringifyJson,
  'json-bigint': jsonBigint.stringify,
  'lossless-json': lossless.stringify,
};

export async function exactJson(workload: string): Promise<Row> {
  const count = 20_000;
  const text = documentOf(count);
  const times = await race(
    {
      dross: () => parseJson(text).unwrap(),
      'json-bigint': () => jsonBigint.parse(text) as unknown,
      'lossless-json': () => lossless.parse(text),
    },
    { operations: count, rounds: 15, normalize: (parsed, name) => WRITERS[name]!(parsed) },
  );
  return rowOf(workload, times, { kind: 'speed-up', reach: 1.5, aim: 3 });
}

/** Public data: 20,000 flights of the US Bureau of Transportation Statistics, as vega-datasets ships them. */
export async function flightsJson(workload: string): Promise<Row> {
  const text = readFileSync(
    new URL('../data/flights-20k.json', import.meta.resolve('vega-datasets')),
    'utf8',
  );
  const times = await race(
    { dross: () => parseJson(text).unwrap(), 'json-bigint': () => jsonBigint.parse(text) as unknown },
    { operations: 20_000, rounds: 15, normalize: (parsed, name) => WRITERS[name]!(parsed) },
  );
  return rowOf(workload, times, { kind: 'speed-up', reach: 2.5 });
}
