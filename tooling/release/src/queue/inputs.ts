import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** Writes the files that the checks total, and gives the ledger's arguments for each. */
export function writeInputs(
  folder: string,
): Record<
  'long' | 'lines' | 'array' | 'csv' | 'messy' | 'twoFaults' | 'cut' | 'faultThenCut' | 'slow' | 'decade',
  string[]
> {
  const write = (name: string, content: string | Uint8Array, ...flags: string[]): string[] => {
    writeFileSync(join(folder, name), content);
    return [join(folder, name), ...flags];
  };
  const time = (index: number): string => new Date(1.7e12 + index * 600_000).toISOString();
  // No double holds these amounts, and their trailing zeros count.
  const amount = (index: number): string => `9007199254740993${index}.${index % 10}0`;
  const lines = Array.from({ length: 50_000 }, (_, i) => `{"time":"${time(i)}","amount":${amount(i)}}`);
  const rows = lines.map((_, i) => `${time(i)};"Miete; März";${amount(i).replace('.', ',')}`);
  const padded = lines.map((line) => line.replace('}', `,"note":"${'x'.repeat(800)}"}`));
  const faulty = lines.with(20_000, '{"time":"2024-02-30","amount":1}').with(45_000, 'nonsense');
  const cut = (content: string[]): Uint8Array => gzipSync(content.join('\n')).subarray(0, -20);
  const slow = ['1e200000', '1e-200000'].map((huge) => `{"time":"2024-01-01","amount":"${huge}"}\n`);
  // Each batch touches every day of ten years, so its answer is nearly as large as it is.
  const decade = Array.from(
    { length: 3650 },
    (_, day) => `${time(day * 144).slice(0, 10)},${day}.25,${'x'.repeat(50)}\n`,
  );
  // Every other line looks like a footer, so some batches end in one.
  const messy = lines.map(
    (_, i) => `${time(i)},${i % 9 === 0 ? '' : i},${i % 4 === 0 ? 'EUR' : 'JPY'}\nTotal,${i},`,
  );
  return {
    messy: write('messy.csv', `Title\ntime,amount,currency\n${messy.join('\n')}\n`, '--skip-bad'),
    decade: write('decade.csv', `time,amount,note\n${decade.join('').repeat(120)}`, '--by', 'day'),
    long: write('long.jsonl', padded.join('\n')),
    lines: write('lines.jsonl', lines.join('\n'), '--by', 'day', '--zone', 'Asia/Kathmandu'),
    array: write('array.json', `[${lines.join(',\n')}]`, '--by', 'year'),
    csv: write('rows.csv', ['Time;Note;Amount', ...rows].join('\r\n'), '--locale', 'de-DE'),
    twoFaults: write('faults.jsonl', faulty.join('\n')),
    cut: write('cut.jsonl.gz', cut(lines)),
    faultThenCut: write('fault-cut.jsonl.gz', cut(faulty)),
    slow: write('slow.jsonl', slow.join('').repeat(200)),
  };
}
