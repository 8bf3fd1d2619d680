// Streams a number of records through parseJsonLines, then prints its peak memory.
import { parseJsonLines } from '@dross/core-types';
import { strictEqual } from 'node:assert';
import { peakMemory } from '../../peak-memory.js';
import { records } from './records.js';

const size = Number(process.argv[2]);
const chunk = Buffer.from(`${records(1000).join('\n')}\n`);
let count = 0;
for await (const record of parseJsonLines(new Array<Buffer>(size / 1000).fill(chunk))) {
  if (record.ok) count++;
}
strictEqual(count, size);
console.log(peakMemory());
