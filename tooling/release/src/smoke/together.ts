// Hands the program's own values to every upper package, and checks what comes back.
import { Data, Decimal, DrossError, parseJson, stringifyJson, TimeSpan, Value } from '@dross/core-types';
import { DateTime } from '@dross/datetime';
import { Stopwatch } from '@dross/diagnostics';
import { Files } from '@dross/platform';
import { run } from '@dross/process';
import { threadPool } from '@dross/threading';
import { expectText } from './expect.js';

export async function smoke(): Promise<void> {
  const due = DateTime.from('2024-01-31T09:00+01:00[Europe/Berlin]').add(TimeSpan.fromHours(1));
  const invoice = Value.from({ total: Decimal.from('12.30'), due, seal: Data.fromText('hi') });
  const text = '{"total":12.30,"due":"2024-01-31T10:00:00+01:00[Europe/Berlin]","seal":"aGk="}';

  const returned = await threadPool.run((value: Value) => value, invoice, {
    timeout: TimeSpan.fromMinutes(1),
  });
  expectText(returned instanceof Value && invoice.equals(returned), 'true');

  (await Files.writeJson('invoice.json', returned, { indent: 0 })).unwrap();
  const read = (await Files.readJson('invoice.json', { revive: [DateTime] })).unwrap();
  expectText(stringifyJson(read), text);
  expectText(Decimal.ONE.add(read.get('total')!.as(Decimal)), '13.30');
  expectText(
    parseJson(text, { revive: [DateTime] })
      .unwrap()
      .get('due')
      ?.as(DateTime)
      .equals(due),
    'true',
  );

  const failed = await run('node', ['-e', 'process.exit(3)'], { timeout: TimeSpan.fromMinutes(1) });
  expectText(!failed.ok && failed.error instanceof DrossError && failed.error.exitCode, '3');
  expectText(TimeSpan.fromSeconds(1).add(new Stopwatch().elapsed), '00:00:01');
}
