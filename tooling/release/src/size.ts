// What one import adds to a program's bundle. The table is in docs/performance.md.
import { build } from 'esbuild';
import { ok } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { runSmoke } from './project.js';
import type { Checks, Release } from './release.js';

interface Row {
  readonly names: string;
  readonly from: string;
  /** The size above which the check fails, so that a bundle cannot grow unnoticed. In KB of 1,000 bytes. */
  readonly bound: number;
  /** Statements that use the bundle, with `equal`, `throws` and `inspect` in scope. */
  readonly use: string;
}

const ROWS: readonly Row[] = [
  {
    names: 'ok, err',
    from: '@dross/core-types',
    bound: 3,
    use: `equal(ok(20).map((n) => n + 1).andThen((n) => ok(n * 2)), ok(42));
      equal(err('gone').valueOr(7), 7);
      equal(ok()[Symbol.for('dross.type')].name, 'Result');
      throws(() => ok(1).map(2), { name: 'DrossError', code: 'invalid_argument', domain: 'generic', number: 1 });`,
  },
  {
    names: 'TimeSpan',
    from: '@dross/core-types',
    bound: 7,
    use: `const span = TimeSpan.parse('1h30m').unwrap();
      equal(span.add(TimeSpan.ZERO), TimeSpan.from('PT90M'));
      equal(inspect(span), 'TimeSpan(01:30:00)');
      equal(TimeSpan.parse('soon').error.code, 'parse_error');
      throws(() => span + 1, { code: 'type_mismatch' });`,
  },
  {
    names: 'Decimal',
    from: '@dross/core-types',
    bound: 19,
    use: `const price = Decimal.parse('1.234,50 €', { locale: 'de-DE' }).unwrap();
      equal(inspect(price.mul(3).add(Decimal.ONE)), 'Decimal(3704.50)');
      equal(Decimal.of('100.00').allocate(3).map(String), ['33.34', '33.33', '33.33']);
      equal(price.toLocaleString('en-US'), '1,234.50');
      equal(price.toBig().times(2).toFixed(), '2469');
      throws(() => Decimal.of('1..2'), { code: 'parse_error' });`,
  },
  {
    names: 'Money',
    from: '@dross/core-types/money',
    bound: 24,
    use: `const price = Money.parse('1.234,5 €', { locale: 'de-DE' }).unwrap();
      equal(inspect(price.mul(3)), 'Money(3703.50 EUR)');
      equal(Money.of(100, 'JPY').allocate(3).map(String), ['34 JPY', '33 JPY', '33 JPY']);
      equal(Money.from('1.02 CHF').roundToCash().toMinor(), 100n);
      throws(() => price.add(Money.of(5, 'USD')), { code: 'type_mismatch' });`,
  },
  {
    names: 'retry, Limiter',
    from: '@dross/core-types/async',
    bound: 10,
    use: `const limiter = new Limiter({ rate: 1, per: '2ms' });
      const third = ({ attempt }) => limiter.run(() => (attempt < 3 ? Promise.reject(attempt) : attempt));
      equal(await retry(third, { delay: 1 }), 3);
      throws(() => new Limiter({ concurrency: 0 }), { code: 'invalid_argument' });`,
  },
  {
    names: 'DateTime',
    from: '@dross/datetime',
    bound: 44,
    use: `const start = DateTime.from('2024-01-31T09:00+01:00[Europe/Berlin]');
      const end = start.addMonths(3);
      equal(inspect(end), 'DateTime(2024-04-30T09:00:00+02:00[Europe/Berlin])');
      equal(start.add(start.until(end)), end);
      equal(DateTime.parse('Thu, 01 Jan 1970 00:00:00 GMT').unwrap().compare(DateTime.EPOCH), 0);
      equal(DateTime.parse('3. März 2024', { locale: 'de-DE' }).unwrap().format('%F'), '2024-03-03');
      equal(DateTime.parse('never').error.code, 'parse_error');`,
  },
  {
    names: 'Recurrence',
    from: '@dross/datetime/recurrence',
    bound: 58,
    use: `const billing = Recurrence.from('DTSTART;TZID=Tokyo Standard Time:20240131T090000 RRULE:FREQ=MONTHLY');
      equal(inspect(billing.next('2024-02-01')), 'DateTime(2024-03-31T09:00:00+09:00[Asia/Tokyo])');
      equal(Recurrence.from('0 9 L * *', { zone: 'UTC' }).next('2024-02-01').day, 29);
      equal(Recurrence.parse('FREQ=DAILY').error.code, 'parse_error');`,
  },
];

export function sizeChecks(release: Release): Checks {
  let installed: Promise<string> | undefined;
  const project = (): Promise<string> => (installed ??= release.installAll('size'));
  return {
    ...Object.fromEntries(
      ROWS.map((row, index) => [
        `A bundle of { ${row.names} } runs, and has at most ${row.bound} KB`,
        async () => checkRow(row, await project(), `row-${index}`),
      ]),
    ),
    'The error classes are whole in a bundle that never imports them': async () =>
      checkErrors(await project()),
    'Value classes keep their names in a bundle': async () => checkNames(await project()),
  };
}

async function checkNames(project: string): Promise<void> {
  const contents = `import { ok, TimeSpan } from '@dross/core-types';
    import { DateTime } from '@dross/datetime';
    import { Mutex } from '@dross/threading';
    const names = [ok().constructor, TimeSpan, DateTime, Mutex].map((type) => type.name).join();
    console.log(names === 'Result,TimeSpan,DateTime,Mutex' ? 'passed' : names);`;
  await runBundled(contents, project, 'names.js');
}

async function checkErrors(project: string): Promise<void> {
  const contents = `import { equal, throws } from 'node:assert/strict';
    import { TimeSpan } from '@dross/core-types';
    const { constructor: DrossError, category: { constructor: ErrorCategory } } = TimeSpan.parse('soon').error;
    equal(DrossError.fromSystem({ code: 'ENOENT', errno: -2 }).code, 'file_not_found');
    throws(() => new DrossError('teapot', 'Short and stout'), { code: 'invalid_argument' });
    throws(() => new ErrorCategory('', {}), { code: 'invalid_argument' });
    console.log('passed');`;
  await runBundled(contents, project, 'errors.js');
}

async function runBundled(contents: string, project: string, name: string): Promise<void> {
  const outfile = join(project, name);
  await build({
    stdin: { contents, resolveDir: project },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile,
  });
  await runSmoke(outfile);
}

async function checkRow({ names, from, bound, use }: Row, project: string, name: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${names} } from '${from}';`, resolveDir: project },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const bundle = outputFiles[0]!.contents;
  writeFileSync(join(project, `${name}.js`), bundle);

  const program = `import { deepStrictEqual as equal, throws } from 'node:assert';
    import { inspect } from 'node:util';
    import { ${names} } from './${name}.js';
    ${use}
    console.log('passed');`;
  writeFileSync(join(project, `${name}-main.js`), program);
  await runSmoke(join(project, `${name}-main.js`));

  const size = gzipSync(bundle, { level: 9 }).length / 1000;
  ok(size <= bound, `It has ${size} KB, minified and gzipped`);
  return `${size.toFixed(1)} KB`;
}
