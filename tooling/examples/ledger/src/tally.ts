import { Decimal, DrossError } from '@dross/core-types';
import type { Rules, Summary, Total } from './batch.js';

const LINES_SHOWN = 5;

/** The running totals of a batch or of the whole file, and what was left out of them. */
export class Tally {
  readonly summary: Summary = { totals: [], skipped: [], footer: [], hasRecords: false };
  readonly #totals = new Map<string, Total>();
  count = 0;

  constructor(private readonly rules: Rules) {}

  totalOf(period: string, currency: string, line: number): Total {
    const key = `${period} ${currency}`;
    if (!this.#totals.has(key)) {
      this.summary.totals.push({ period, currency, line, count: 0, total: Decimal.ZERO });
      this.#totals.set(key, this.summary.totals.at(-1)!);
    }
    return this.#totals.get(key)!;
  }

  add(sum: Total, count: number, amount: Decimal): void {
    sum.count += count;
    this.count += count;
    sum.total = sum.total.add(amount);
    if (!sum.total.isNaN) return;
    throw new DrossError('limit_exceeded', `The total for ${sum.period} needs more than 1,000,000 digits`);
  }

  skip(reason: string, lines: number[], count = lines.length): void {
    let kind = this.summary.skipped.find((other) => other.reason === reason);
    if (kind === undefined) this.summary.skipped.push((kind = { reason, count: 0, lines: [] }));
    kind.count += count;
    kind.lines.push(...lines.slice(0, LINES_SHOWN - kind.lines.length));
  }

  refuse(line: number, fault: string): void {
    if (!this.rules.skipBad)
      throw new DrossError('parse_error', `${fault}. --skip-bad leaves out such records`);
    this.skip('bad', [line]);
  }

  /** Takes in the next batch of the file, with the same outcome wherever the file was cut. */
  merge({ totals, skipped, footer, hasRecords, warning, fault }: Summary): void {
    if (hasRecords) for (const held of this.summary.footer.splice(0)) this.refuse(held.line, held.fault);
    if (fault !== undefined) throw new DrossError('parse_error', fault);
    for (const { period, currency, line, count, total } of totals)
      this.add(this.totalOf(period, currency, line), count, total);
    for (const { reason, lines, count } of skipped) this.skip(reason, lines, count);
    this.summary.footer.push(...footer);
    this.summary.warning ??= warning;
  }
}
