import { Decimal, decodeText, parseJson, stringifyJson, TimeSpan, UnicodeString } from '@dross/core-types';
import { Limiter, retry, sleep, taskGroup, withTimeout } from '@dross/core-types/async';
import { pow } from '@dross/core-types/math';
import { Money } from '@dross/core-types/money';
import { type Infer, shape } from '@dross/core-types/shape';
import { expectText } from './expect.js';

export async function smoke(): Promise<void> {
  const order = parseJson('{"id":9007199254740993,"price":19.90}').unwrap();
  const total: Decimal = order.asDictionary().getOrThrow('price').asDecimal().mul(3);
  expectText(stringifyJson(order.with('price', total)), '{"id":9007199254740993,"price":59.70}');
  expectText(Decimal.from(2).sqrt({ precision: 10 }), '1.414213562');
  expectText(Decimal.from(total.toBig().plus(1)), '60.7');
  expectText(
    Decimal.from('12345678901234567890.50').toLocaleString('de-DE'),
    '12.345.678.901.234.567.890,50',
  );
  expectText(decodeText(Uint8Array.of(0x80, 0x35), 'windows-1252').unwrap(), '€5');
  expectText(UnicodeString.from('a😀🇩🇪').graphemes().length, '3');
  expectText(TimeSpan.from('PT1H30M').mul(2), '03:00:00');
  expectText(decodeText(Uint8Array.of(0x8c, 0x63), 'windows-949').unwrap(), '똠');
  expectText(Decimal.parse('1.234,56 €', { locale: 'de-DE' }).unwrap().allocate(3), '411.52,411.52,411.52');
  expectText(pow(2, '0.5', { precision: 10 }), '1.414213562');
  expectText(Money.parse('1.234,5 €', { locale: 'de-DE' }).unwrap().convert('JPY', 160), '197520 JPY');
  expectText(Money.fromMinor(1990n, 'USD').toLocaleString('en-US'), '$19.90');

  const Line = shape({ id: BigInt, price: Decimal, note: shape.optional(String) });
  const line = '{"id":9007199254740993,"price":19.90}';
  const lines: Infer<typeof Line>[] = [];
  // Enough of them for the shape to compile its fast path.
  for await (const item of Line.parseJsonItems(`[${Array<string>(40).fill(line).join()}]`))
    lines.push(item.unwrap());
  expectText(Line.stringify(lines[39]!), line);

  const limiter = new Limiter({ concurrency: 2, rate: 2, per: '5ms' });
  const flaky = (): Promise<number> =>
    retry(
      ({ attempt }) =>
        withTimeout(attempt < 2 ? 1 : '1min', (signal) =>
          sleep(attempt < 2 ? '1min' : 1, { signal }).then(() => attempt),
        ),
      { delay: 1 },
    );
  const attempts: number[] = [];
  await taskGroup(async ({ signal }) => {
    for await (const attempt of limiter.map(flaky, 'abc', { signal })) attempts.push(attempt);
  });
  expectText(attempts, '2,2,2');

  const broken = parseJson('[1,\n2,]');
  expectText(!broken.ok && `${broken.error.code} ${broken.error.line}`, 'parse_error 2');
}
