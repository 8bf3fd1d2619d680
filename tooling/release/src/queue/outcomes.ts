import { deepStrictEqual, match, ok } from 'node:assert';
import type { Ledger, Site } from './site.js';

export async function reportsAsLocally(site: Site, queued: Ledger, args: readonly string[]): Promise<void> {
  const local = site.ledger(args, null);
  deepStrictEqual([await queued.program.ends(), await local.program.ends()], [0, 0]);
  ok(queued.report() === local.report(), `The reports of ${args[0]} differ. They are in ${site.folder}`);
}

export async function fails({ program, report }: Ledger, message: RegExp): Promise<void> {
  deepStrictEqual([await program.ends(), report()], [1, 'earlier']);
  match(program.output, message);
}
