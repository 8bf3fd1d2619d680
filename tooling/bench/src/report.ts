// The benchmark's output, which is a Markdown table.
import type { Goal, Row } from './suite.js';

/** The first version of Node that counts as the newest. */
const NEWEST = 26;

const lineOf = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

const COLUMNS = ['Workload', 'dross', 'Against', 'Ratio', 'Reach', 'Aim', 'Outcome'];

export const HEADER = [lineOf(COLUMNS), lineOf(COLUMNS.map(() => '---'))].join('\n');

/** A row that is the worst of several cases is followed by their geometric mean, and by each of them. */
export function linesOf(row: Row): string {
  const cases = Object.entries(row.cases ?? {});
  if (cases.length === 0) return judged(row);
  const mean = Math.exp(cases.reduce((sum, [, { ratio }]) => sum + Math.log(ratio), 0) / cases.length);
  return [
    judged(row),
    lineOf(['- geometric mean', '', '', ratioText(mean, row.goal), '', '', '']),
    ...cases.map(([name, inner]) => judged({ ...inner, workload: `- ${name}` })),
  ].join('\n');
}

function ratioText(ratio: number, { kind }: Goal): string {
  return `${Number(ratio.toPrecision(3))}x ${kind === 'speed-up' ? 'as fast' : 'the cost'}`;
}

function judged({ workload, dross, against, ratio, goal }: Row): string {
  const isSpeedUp = goal.kind === 'speed-up';
  const reach = parseInt(process.versions.node) >= NEWEST ? (goal.reachOnNewest ?? goal.reach) : goal.reach;
  const meets = (bound?: number): boolean =>
    bound !== undefined && (isSpeedUp ? ratio >= bound : ratio <= bound);
  const show = (bound?: number): string => (bound === undefined ? '' : `${isSpeedUp ? '≥' : '≤'} ${bound}x`);
  const outcome = meets(goal.aim) ? 'aim met' : meets(reach) ? 'reached' : 'missed';
  return lineOf([workload, dross, against, ratioText(ratio, goal), show(reach), show(goal.aim), outcome]);
}
