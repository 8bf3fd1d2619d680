import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Utf8Decoder } from './utf8.js';

test('equals decoding the whole at once, for valid and invalid bytes cut anywhere', () => {
  const padding = fc.constantFrom('a', 'é', '😀', '\uFEFF').map((unit) => Buffer.from(unit.repeat(1100)));
  const edge = fc
    .array(fc.constantFrom(0x61, 0x80, 0x9f, 0xa0, 0xc3, 0xe2, 0xed, 0xf0, 0xff), { maxLength: 5 })
    .map((bytes) => Buffer.from(bytes));
  const pieces = fc.array(fc.tuple(padding, edge, fc.integer({ min: -7, max: 3 })), { maxLength: 4 });
  fc.assert(
    fc.property(pieces, (parts) => {
      const whole = Buffer.concat(parts.flatMap(([valid, arbitrary]) => [valid, arbitrary]));
      const decoder = new Utf8Decoder();
      let [text, start, boundary] = ['', 0, 0];
      for (const [valid, arbitrary, shift] of parts) {
        boundary += valid.length + arbitrary.length;
        text += decoder.write(whole.subarray(start, (start = boundary + shift)));
      }
      expect(text + decoder.write(whole.subarray(start)) + decoder.end()).toBe(whole.toString());
    }),
    { numRuns: 3000 },
  );
});
