// Times two ways to read a number that may be malformed: catching an error, and testing a result.
// Usage: node dist/main.js [iterations]
import { Decimal } from '@dross/core-types';
import { compare, measure, Stopwatch } from '@dross/diagnostics';

function throwing(text: string): bigint {
  try {
    return BigInt(text);
  } catch {
    return 0n;
  }
}

function nonThrowing(text: string): bigint {
  const number = Decimal.from(text);
  return number.isInteger ? number.toBigInt() : 0n;
}

const operations = {
  'throwing, "42"': () => throwing('42'),
  'non-throwing, "42"': () => nonThrowing('42'),
  'throwing, "a"': () => throwing('a'),
  'non-throwing, "a"': () => nonThrowing('a'),
};

const [argument = '10000', ...rest] = process.argv.slice(2);
if (!/^[1-9]\d{0,8}$/.test(argument) || rest.length > 0) {
  console.error('Usage: operations-timer [iterations, from 1 to 999999999]');
  process.exit(2);
}
const options = { iterations: Number(argument), warmup: 1000 };

console.log(`The stopwatch counts ${Stopwatch.frequency.toLocaleString('en-US')} ticks a second.\n`);
for (const [name, operation] of Object.entries(operations)) {
  console.log(`${measure(operation, { name, ...options }).toString()}\n`);
}
console.log(compare(operations, options));
