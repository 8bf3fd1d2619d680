import { TimeSpan } from '@dross/core-types/protocol';
import type { Bucket } from './tally.js';

/** What is printed of a measurement. */
interface Figures extends Record<'total' | 'mean' | 'median' | 'standardDeviation' | 'overhead', TimeSpan> {
  readonly name: string;
  readonly count: number;
  readonly fastest: { readonly index: number; readonly elapsed: TimeSpan };
  readonly slowest: Figures['fastest'];
  percentile(percent: number): TimeSpan;
}

const HISTOGRAM_ROWS = 6;
const BAR_WIDTH = 30;

export function formatSummary(figures: Figures, buckets: readonly Bucket[]): string {
  const call = ({ index, elapsed }: Figures['fastest']): string =>
    `${elapsed.humanize()} (index ${grouped(index)})`;
  const lines = [
    `mean      ${figures.mean.humanize()} ± ${figures.standardDeviation.humanize()}`,
    `median    ${figures.median.humanize()}`,
    `p99       ${figures.percentile(99).humanize()}`,
    `fastest   ${call(figures.fastest)}`,
    `slowest   ${call(figures.slowest)}`,
    `overhead  ${figures.overhead.humanize()} of each time is the clock's own`,
    ...histogram(buckets, Number(figures.percentile(99).totalNanoseconds)),
    ...warnings(figures),
  ];
  const heading = `${figures.name}: ${calls(figures.count)} in ${figures.total.humanize()}`;
  return [heading, ...lines.map((line) => `  ${line}`)].join('\n');
}

export function formatComparison(
  rows: readonly { figures: Figures; ratio: number }[],
  basis: string,
): string {
  const cells = rows.map(({ figures, ratio }) => [
    figures.name,
    ...[figures.median, figures.mean, figures.percentile(99)].map((span) => span.humanize()),
    `${ratio.toFixed(2)}x`,
  ]);
  const fastest = rows[0]!.figures;
  return [
    ...columns([['name', 'median', 'mean', 'p99', 'ratio'], ...cells], 0),
    `Ratios of ${basis}s over ${calls(fastest.count)} each. ` +
      `${fastest.overhead.humanize()} of each time is the clock's own.`,
    ...warnings(fastest),
  ].join('\n');
}

function warnings({ name, median, overhead }: Figures): string[] {
  if (median.gt(overhead.mul(2))) return [];
  return [`${name} is too quick for this clock: repeat the work inside the function.`];
}

/** Rows of equal width up to `p99`. The rest share a last row, or one outlier would leave a single bar. */
function histogram(buckets: readonly Bucket[], p99: number): string[] {
  const low = buckets[0]![0];
  const span = Math.max(p99 - low, 0) + 1;
  // Narrower rows would get the same label, which has three digits.
  const width = Math.max(Math.ceil(span / HISTOGRAM_ROWS), 10 ** (String(p99).length - 3));
  const lastRow = Math.ceil(span / width);
  const counts = new Array<number>(lastRow + 1).fill(0);
  for (const [time, count] of buckets) counts[Math.min(Math.floor((time - low) / width), lastRow)]! += count;
  if (counts[lastRow] === 0) counts.pop();

  const tallest = Math.max(...counts);
  const cells = counts.map((count, row) => [
    `≥ ${TimeSpan.fromNanoseconds(low + row * width).humanize()}`,
    '█'.repeat(Math.ceil((count / tallest) * BAR_WIDTH)),
    grouped(count),
  ]);
  return columns(cells, 1);
}

/** Lines in which the columns up to `lastLeft` are aligned left and the others right. */
function columns(rows: readonly (readonly string[])[], lastLeft: number): string[] {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number): string =>
    column <= lastLeft ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return rows.map((row) => row.map(pad).join('  '));
}

const grouped = (count: number): string => count.toLocaleString('en-US');
const calls = (count: number): string => `${grouped(count)} ${count === 1 ? 'call' : 'calls'}`;
