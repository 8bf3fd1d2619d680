import { DrossError } from '@dross/core-types';
import { TimeZone } from '@dross/datetime';
import { Path } from '@dross/platform';
import { parseArgs } from 'node:util';

export const HELP = `Totals money exactly, per calendar period, in a time zone.

Usage: ledger FILE [options]

FILE is a JSON array of records, or JSON Lines. It may be compressed (.gz, .xz, .zst).

  --amount FIELD   the field with a number or a numeric string (default: amount)
  --time FIELD     the field with a date, or a date and time (default: time)
  --zone ZONE      the zone of the periods, and of times that name none (default: UTC)
  --by PERIOD      day, month or year (default: month)
  --out FILE       the JSON report (default: report.json in the XDG state directory)
  --locale TAG     how to read dates such as 5/1/2008, for example en-GB
  --encoding NAME  the file's encoding if it is not Unicode, for example windows-1252
  --lenient        allow comments and trailing commas
  --help           show this text`;

/** How much of `2024-01-21` names each period. */
export const PERIODS = { day: 10, month: 7, year: 4 } as const;

export interface Options {
  readonly file: Path;
  readonly out: Path | undefined;
  readonly json: { readonly encoding: string | undefined; readonly lenient: boolean };
  readonly rules: Rules;
}

/** What a worker thread needs to know. */
export interface Rules {
  readonly amount: string;
  readonly time: string;
  readonly zone: TimeZone;
  readonly by: keyof typeof PERIODS;
  readonly locale: string | undefined;
}

const FLAGS = {
  amount: { type: 'string', default: 'amount' },
  time: { type: 'string', default: 'time' },
  zone: { type: 'string', default: 'UTC' },
  by: { type: 'string', default: 'month' },
  out: { type: 'string' },
  locale: { type: 'string' },
  encoding: { type: 'string' },
  lenient: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
} as const;

/** `undefined` when help is asked for. */
export function readOptions(args: string[]): Options | undefined {
  const { values, positionals } = parseFlags(args);
  if (values.help) return undefined;
  const { amount, time, zone, by, out, locale, encoding, lenient } = values;
  if (positionals.length !== 1) throw usage(`Expected one input file, but got ${positionals.length}`);
  if (!Object.hasOwn(PERIODS, by)) throw usage(`--by must be day, month or year, but got "${by}"`);
  return {
    file: Path.from(positionals[0]!),
    out: out === undefined ? undefined : Path.from(out),
    json: { encoding, lenient },
    rules: { amount, time, zone: TimeZone.parse(zone).unwrap(), by: by as Rules['by'], locale },
  };
}

function parseFlags(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw usage((error as Error).message);
  }
}

function usage(problem: string): DrossError {
  return new DrossError('invalid_argument', `${problem}. See --help`);
}
