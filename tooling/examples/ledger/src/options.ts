import { DrossError } from '@dross/core-types';
import { TimeZone } from '@dross/datetime';
import { Path } from '@dross/platform';
import { parseArgs } from 'node:util';
import type { Rules } from './batch.js';
import { type Address, parseAddress } from './queue/address.js';

export const HELP = `Totals money exactly, per calendar period, in a time zone.

Usage: ledger FILE [options]
       ledger --worker --queue URL

FILE is CSV or TSV, a JSON array of records, or JSON Lines.
It may be compressed (.gz, .xz, .zst).

  --amount FIELD         the field with a number or a numeric string (default: amount)
  --debit FIELD          with --credit FIELD, in place of --amount. A debit counts as negative
  --currency FIELD       the field with the currency (default: currency, if there is one)
  --time FIELD           the field with a date, or a date and time (default: time)
  --no-header            the CSV has no header, so each FIELD is a column number, from 1
  --at PATH              the array of records inside a JSON object, for example data.items
  --zone ZONE            the zone of the periods, and of times that name none (default: UTC)
  --by PERIOD            day, month or year (default: month)
  --out FILE             the JSON report (default: report.json in the XDG state directory)
  --locale TAG           how to read dates such as 5/1/2008, and amounts in CSV, for example en-GB
  --date-format PATTERN  how to read dates, whatever the locale: M/d/yy or the like, unix, unix-ms or excel
  --encoding NAME        the file's encoding if it is not Unicode, for example windows-1252
  --lenient              allow comments and trailing commas in JSON
  --skip-bad             leave out bad records, and say how many
  --queue URL            send the work to the workers at redis://HOST:PORT
  --worker               work for that queue until stopped
  --help                 show this text`;

export interface Options {
  readonly file: Path;
  readonly out: Path | undefined;
  readonly encoding: string | undefined;
  readonly at: string[] | undefined;
  readonly rules: Rules;
  readonly queue: Address | undefined;
}

const [TEXT, SWITCH] = [{ type: 'string' }, { type: 'boolean', default: false }] as const;
const FLAGS = {
  ...{ amount: TEXT, debit: TEXT, credit: TEXT, currency: TEXT, time: TEXT, at: TEXT, 'no-header': SWITCH },
  ...{ locale: TEXT, 'date-format': TEXT, encoding: TEXT, lenient: SWITCH, 'skip-bad': SWITCH },
  ...{ zone: TEXT, by: TEXT, out: TEXT, queue: TEXT, worker: SWITCH, help: { ...SWITCH, short: 'h' } },
};

/** `undefined` when help is asked for. */
export function readOptions(args: string[]): Options | { workFor: Address } | undefined {
  const { values, positionals, tokens } = parseFlags(args);
  if (values.help) return undefined;
  // Taken for a file, a URL would be printed with its password.
  if (positionals.some((text) => /rediss?:\/\//i.test(text))) throw usage('A Redis URL goes after --queue');
  const queue = values.queue === undefined ? undefined : parseAddress(values.queue);
  if (values.worker) {
    if (queue === undefined) throw usage('--worker needs --queue');
    if (tokens.every((token) => token.kind === 'option' && ['worker', 'queue'].includes(token.name))) {
      return { workFor: queue };
    }
    throw usage('--worker takes only --queue, because each batch brings its records and options');
  }
  const { time = 'time', debit, credit, currency, zone = 'UTC', by = 'month', out, locale, lenient } = values;
  const { amount = debit === undefined ? 'amount' : undefined, 'date-format': dateFormat } = values;
  if (positionals.length !== 1) throw usage(`Expected one input file, but got ${positionals.length}`);
  if (by !== 'day' && by !== 'month' && by !== 'year')
    throw usage(`--by must be day, month or year, but got "${by}"`);
  if ((debit === undefined) !== (credit === undefined) || (debit !== undefined && amount !== undefined))
    throw usage('Give either --amount, or both --debit and --credit');
  const [fields, header] = [{ time, amount, debit, credit, currency }, !values['no-header']];
  for (const [flag, name] of Object.entries(fields))
    if (!header && !/^[1-9]\d*$/.test(name ?? '1'))
      throw usage(`With --no-header, --${flag} must be a column number, from 1`);
  const reading = { zone: TimeZone.parse(zone).unwrap(), locale, dateFormat, header, lenient };
  return {
    file: Path.from(positionals[0]!),
    out: out === undefined ? undefined : Path.from(out),
    encoding: values.encoding,
    at: values.at?.split('.'),
    rules: { fields, by, skipBad: values['skip-bad'], reading },
    queue,
  };
}

function parseFlags(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true; tokens: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true, tokens: true });
  } catch (error) {
    throw usage((error as Error).message);
  }
}

function usage(problem: string): DrossError {
  return new DrossError('invalid_argument', `${problem}. See --help`);
}
