// Reads a file of the given number of lines, a multiple of 1,000, and prints the peak memory.
import { Files } from '@dross/platform';
import { peakMemory } from '../../peak-memory.js';

const count = Number(process.argv[2]);
const block = Buffer.from('request served from the cache\n'.repeat(1000));
const directory = (await Files.temporaryDirectory()).unwrap().path;
let read = 0;
try {
  const file = directory.append('log');
  (await Files.writeFile(file, Array<Buffer>(count / 1000).fill(block))).unwrap();
  for await (const line of Files.readLines(file)) if (line !== '') read++;
} finally {
  (await Files.removeAll(directory)).unwrap();
}
if (read !== count) throw new Error(`Read ${read} lines, not ${count}`);
console.log(peakMemory());
