import { Decimal, decodeText, parseJson, stringifyJson, TimeSpan, UnicodeString } from '@dross/core-types';
import { expectText } from './expect.js';

export function smoke(): void {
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

  const broken = parseJson('[1,\n2,]');
  expectText(!broken.ok && `${broken.error.code} ${broken.error.line}`, 'parse_error 2');
}
