// Prints the rows of one package's suite, as lines of a Markdown table.
import { coldImport } from './cold-import.js';
import { liveIn } from './live-in.js';
import { linesOf } from './report.js';
import type { Suite } from './suite.js';

const [name, filter = ''] = process.argv.slice(2) as [string, string?];
const { suite } = (await import(`./suites/${name}.js`)) as { suite: Suite };
const coldRow: Suite = { [`Cold import of ${name}`]: (workload) => coldImport(workload, `@dross/${name}`) };
// The ledger is a program, and has nothing to import.
const rows: Suite = name === 'ledger' ? suite : { ...suite, ...coldRow };

if (name !== 'ledger') liveIn();
for (const [workload, measure] of Object.entries(rows)) {
  if (workload.toLowerCase().includes(filter.toLowerCase())) console.log(linesOf(await measure(workload)));
}
