// Reads the given number of lines from a child, and prints the peak memory.
import { Process } from '@dross/process';
import { peakMemory } from '../../peak-memory.js';

const count = process.argv[2]!;
const child = await Process.start({ fileName: 'seq', arguments: [count], redirectStandardOutput: true });
let last;
for await (const line of child.standardOutput.lines()) last = line;
if (last !== count) throw new Error(`The last line is ${String(last)}, not ${count}`);
console.log(peakMemory());
