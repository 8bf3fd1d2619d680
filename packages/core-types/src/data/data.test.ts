import { thrownBy } from '@dross/config/testing';
import { Data } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

test('it agrees with Buffer', () => {
  const bytes = fc
    .oneof(fc.uint8Array(), fc.uint8Array({ minLength: 6140, maxLength: 6150 }))
    .map((array) => Buffer.from(array));
  fc.assert(
    fc.property(bytes, bytes, fc.integer({ min: -9, max: 9 }), (a, b, index) => {
      const data = Data.from(a);
      expect([data.length, data.size, data.isEmpty, data.at(index)]).toEqual([
        a.length,
        a.length,
        a.length === 0,
        a.at(index),
      ]);
      expect([data.toHex(), data.toBase64()]).toEqual([a.toString('hex'), a.toString('base64')]);
      expect(
        data
          .slice(index)
          .concat(b)
          .equals(Buffer.concat([a.subarray(index), b])),
      ).toBe(true);
      expect(data.compare(b)).toBe(Buffer.compare(a, b));
      const parsed = [
        Data.parseHex(a.toString('hex').toUpperCase()),
        Data.parseBase64(`${data}\n`),
        Data.parseBase64(a.toString('base64url')),
      ];
      for (const result of parsed) expect(result.unwrap().equals(data)).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test('bytes are copied in and out', () => {
  const source = Buffer.from([1, 2]);
  const fromBuffer = new Uint8Array([1, 2]);
  const copies = [Data.from(source), Data.from(fromBuffer.buffer)];
  source[0] = fromBuffer[0] = copies[0].toBytes()[1] = 9;
  for (const data of copies) expect([...data]).toEqual([1, 2]);
});

test('bad input names its cause', () => {
  for (const numbers of [[256], [-1], [0.5], ['1']])
    expect(thrownBy(() => Data.from(numbers)).code).toBe('out_of_range');
  expect(thrownBy(() => Data.from('text')).message).toMatch(/fromText/);
  expect(Data.parseHex('0g').error.message).toMatch(/"g" at index 1/);
  expect(Data.parseHex('abc').error.message).toMatch(/odd/);
  for (const text of ['a', 'a=bc', 'ab=', '====', 'ab!c', 7])
    expect(Data.parseBase64(text).error.code).toBe('parse_error');
});
