import { Data, decodeText, parseJson, parseJsonLines } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

const utf16 = (text) => Buffer.from(text, 'utf16le');

test('a byte-order mark decides, is dropped once, and beats the named encoding', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (rest) => {
      const text = `\ufeffa${rest}`;
      const utf32 = () => Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)).buffer);
      for (const bytes of [Buffer.from(text), utf16(text), utf16(text).swap16(), utf32(), utf32().swap32()]) {
        expect(decodeText(bytes, 'windows-1252').unwrap()).toBe(`a${rest}`);
      }
    }),
  );
  expect(decodeText(Buffer.from('\ufeff\ufeff')).unwrap()).toBe('\ufeff');
});

test.each([
  'a',
  'name=Zoë\r\n',
  'Здравствуйте, уважаемые коллеги',
  '{"名前":"山田太郎さんの一番好きな食べ物はラーメンです"}',
])('%j is recognised as UTF-16 without a mark', (text) => {
  expect(decodeText(utf16(text)).unwrap()).toBe(text);
  expect(decodeText(utf16(text).swap16()).unwrap()).toBe(text);
});

test.each(['', 'abc\0', 'a\0b', 'one.txt\0three.txt\0zoë.txt\0', '\0\0\0\0', '\ufffd'])(
  '%j stays UTF-8',
  (text) => {
    expect(decodeText(Buffer.from(text)).unwrap()).toBe(text);
  },
);

test.each([
  ['windows-1252', [0x80, 0x93, 0xe9], '€“é'],
  ['shift_jis', [0x93, 0xfa, 0x96, 0x7b], '日本'],
  ['koi8-r', [0xc4, 0xc1], 'да'],
  ['utf16le', [0x34, 0x04], 'д'],
  ['ucs2', [0x34, 0x04], 'д'],
  ['utf8', [97, 0], 'a\0'],
])('the named encoding %s', (encoding, bytes, text) => {
  expect(decodeText(new Uint8Array(bytes).buffer, encoding).unwrap()).toBe(text);
});

test('invalid bytes are reported where their sequence starts', () => {
  const invalid = fc.constantFrom(
    [0xff],
    [0xe9, 0x20],
    [0xe2, 0x82],
    [0xc0, 0x80],
    [0xed, 0xa0, 0x80],
    [0xf0, 0x9f, 0x98, 0x41],
  );
  fc.assert(
    fc.property(fc.nat(1500), fc.constantFrom('', '\ufeff'), invalid, (count, mark, bytes) => {
      const good = Buffer.from(`${mark}ab${'€'.repeat(count)}`);
      const { error } = decodeText(Buffer.concat([good, Buffer.from(bytes)]));
      expect(error).toMatchObject({
        code: 'invalid_encoding',
        offset: good.length,
        message: expect.stringMatching(mark ? /byte-order mark names/ : /encoding option/),
      });
    }),
  );
  expect(decodeText(utf16('\ufeffab').subarray(0, 5)).error.offset).toBe(4);
  expect(decodeText(utf16('\ufeffa\ud800b')).error.offset).toBe(4);
});

test('an unknown encoding and a non-byte input are failures', () => {
  expect(decodeText(new Uint8Array(), 'klingon').error.code).toBe('invalid_argument');
  expect(decodeText(Buffer.from('\ufeffa'), 'klingon').error.code).toBe('invalid_argument');
  expect(decodeText('text').error.code).toBe('invalid_argument');
});

test('after a byte-order mark, no reader suggests the option that the mark overrides', async () => {
  const bytes = Buffer.concat([Buffer.from('\ufeff"caf'), Buffer.from([0xe9, 0x22])]);
  for (const { error } of [parseJson(bytes), (await parseJsonLines(bytes).next()).value]) {
    expect(error.message).toMatch(/byte-order mark names that encoding/);
    expect(error.message).not.toMatch(/option/);
  }
});

test('Data is read like any other bytes', () => {
  expect(decodeText(Data.fromText('né')).unwrap()).toBe('né');
  expect(parseJson(Data.fromText('[1.50]')).unwrap().toString()).toBe('[1.50]');
});
