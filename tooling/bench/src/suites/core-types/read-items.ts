// Streams an array of a number of records through parseJsonItems, then prints its peak memory.
import { parseJsonItems } from '@dross/core-types';
import { strictEqual } from 'node:assert';
import { peakMemory } from '../../peak-memory.js';
import { records } from './records.js';

const size = Number(process.argv[2]);
const items = records(1000).join(',');
const rest = new Array<Buffer>(size / 1000 - 1).fill(Buffer.from(`,${items}`));
let count = 0;
for await (const record of parseJsonItems([Buffer.from(`[${items}`), ...rest, Buffer.from(']')])) {
  if (record.ok) count++;
}
strictEqual(count, size);
console.log(peakMemory());
