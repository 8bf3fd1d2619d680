// Maps as many lines of text as its argument says, and prints the peak memory.
import { ThreadPool } from '@dross/threading';
import { peakMemory } from '../../peak-memory.js';

function* lines(count: number): Generator<string> {
  for (let index = 0; index < count; index++) yield `line ${index} `.repeat(20);
}

const count = Number(process.argv[2]);
let seen = 0;
for await (const line of new ThreadPool({ maxThreads: 2 }).map((text) => text.toUpperCase(), lines(count))) {
  if (line.startsWith(`LINE ${seen} `)) seen++;
}
if (seen !== count) throw new Error(`Only ${seen} of ${count} results were right`);
console.log(peakMemory());
