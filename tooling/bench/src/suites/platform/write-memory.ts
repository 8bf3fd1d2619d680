// Writes the given number of lines from a generator, and prints the peak memory.
import { Files } from '@dross/platform';
import { Readable } from 'node:stream';
import { peakMemory } from '../../peak-memory.js';

const count = Number(process.argv[2]);
function* lines(): Generator<string> {
  for (let index = 0; index < count; index++) yield `${index} request served\n`;
}

const directory = (await Files.temporaryDirectory()).unwrap().path;
try {
  (await Files.writeFile(directory.append('log'), Readable.from(lines()))).unwrap();
} finally {
  (await Files.removeAll(directory)).unwrap();
}
console.log(peakMemory());
