import { TimeSpan } from '@dross/core-types/protocol';
import type { Basis, RatioInterval } from './interval.js';
import { type Bucket, percentile } from './tally.js';
import { type Groups, groupsOf, type Figures } from './figures.js';

/** A function's line in the table of a comparison. */
interface Row {
  readonly figures: Figures;
  readonly ratio: number;
  readonly interval?: RatioInterval;
}

const HISTOGRAM_ROWS = 6;
const BAR_WIDTH = 30;

export function formatSummary(figures: Figures): string {
  const groups = groupsOf(figures);
  const [median, mean, p99] = averages(groups);
  const call = (end: 'fastest' | 'slowest'): string =>
    `${perCall(groups[end][1], groups)} (index ${grouped(figures[end][0])})`;
  const isLive = figures.failures !== undefined;
  const lines = [
    `mean      ${mean} ± ${perCall(groups.standardDeviation, groups)}`,
    `median    ${median}`,
    `p99       ${p99}`,
    `fastest   ${call('fastest')}`,
    `slowest   ${call('slowest')}`,
    isLive ? `failed    ${grouped(figures.failures)}` : `overhead  ${overhead(groups)}`,
    ...histogram(figures.buckets, Number(percentile(figures, 99))),
    ...(isLive ? [] : warnings(figures)),
  ];
  const total = TimeSpan.fromNanoseconds(figures.total).humanize();
  const batch = groups.batch > 1 ? `, timed in groups of ${grouped(groups.batch)}` : '';
  const heading = `${figures.name}: ${counted(figures.count, 'call')} in ${total}${batch}`;
  return [heading, ...lines.map((line) => `  ${line}`)].join('\n');
}

export function formatComparison(rows: readonly Row[], basis: Basis): string {
  const { figures: fastest } = rows[0]!;
  const rivals = rows.slice(1);
  const isBatched = rows.some(({ figures }) => figures.groups !== undefined);
  const hasIntervals = rivals.some(({ interval }) => interval !== undefined);
  const cells = rows.map(({ figures, ratio, interval }) => [
    figures.name,
    ...(isBatched ? [grouped(groupsOf(figures).batch)] : []),
    ...averages(groupsOf(figures)),
    ...(hasIntervals ? [interval && figures !== fastest ? range(interval) : ''] : []),
    `${ratio.toFixed(2)}x`,
  ]);
  const heading = ['name', ...(isBatched ? ['batch'] : []), 'median', 'mean', 'p99'];
  heading.push(...(hasIntervals ? ['95% interval'] : []), 'ratio');
  const groups = groupsOf(fastest);
  return [
    ...columns([heading, ...cells], 0),
    `Ratios of ${basis}s over ${counted(groups.count, isBatched ? 'group' : 'call')} each. ${overhead(groups)}.`,
    ...warnings(fastest),
    ...rivals
      .filter(({ interval }) => interval !== undefined && interval.low <= 1)
      .map(
        ({ figures }) =>
          `The interval of ${figures.name} includes 1: its difference from ${fastest.name} may be noise.`,
      ),
  ].join('\n');
}

export function formatTimings(all: readonly Figures[]): string {
  if (all.length === 0) return 'Nothing has been timed.';
  const cells = all.map((figures) => [
    figures.name,
    grouped(figures.count),
    grouped(figures.failures ?? 0),
    TimeSpan.fromNanoseconds(figures.total).humanize(),
    ...averages(groupsOf(figures)),
    TimeSpan.fromNanoseconds(figures.slowest[1]).humanize(),
  ]);
  const heading = ['name', 'calls', 'failed', 'total', 'median', 'mean', 'p99', 'slowest'];
  return columns([heading, ...cells], 0).join('\n');
}

/** With as many digits as it takes to show on which side of 1 the lower end lies. */
function range({ low, high }: RatioInterval): string {
  let digits = 2;
  while (low > 1 && Number(low.toFixed(digits)) === 1) digits++;
  return `${low.toFixed(digits)} to ${high.toFixed(digits)}`;
}

function averages(groups: Groups): [median: string, mean: string, p99: string] {
  return [
    perCall(percentile(groups, 50), groups),
    perCall(Number(groups.total) / groups.count, groups),
    perCall(percentile(groups, 99), groups),
  ];
}

/** One call's share of a group's time. Only a group can show a fraction of a nanosecond. */
function perCall(time: number | bigint, { batch }: Groups): string {
  const share = Number(time) / batch;
  if (batch > 1 && share < 100) return `${Number(share.toPrecision(3))} ns`;
  return TimeSpan.fromNanoseconds(share).humanize();
}

function overhead(groups: Groups): string {
  return `${perCall(groups.overhead, groups)} of each time is ${groups.batch > 1 ? "an empty call's" : "the clock's own"}`;
}

function warnings(figures: Figures): string[] {
  const groups = groupsOf(figures);
  if (percentile(groups, 50) > groups.overhead * 2n) return [];
  if (groups.batch === 1) return [`${figures.name} is too quick for this clock: set batch to 'auto'.`];
  return [`${figures.name} takes at most twice as long as an empty call, so its time is mostly overhead.`];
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
const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
