import { seed } from '@dross/config/testing';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { runOnHost } from '../fixtures/programs.js';
import { anyValues } from '../fixtures/samples.js';

const LOCALES = [
  ...[undefined, 'en-US', 'de-DE', 'ja-JP', 'ar-SA', 'fa-IR', 'th-TH', 'es-AR', 'ky', 'ug', 'gd'],
  ...Intl.supportedValuesOf('calendar').map((calendar) => `en-u-ca-${calendar}`),
].filter((locale) => !/chinese|dangi/.test(locale)); // ICU fails on some of their distant years.

test('toLocaleString without options writes what it does with empty ones', () => {
  fc.assert(
    fc.property(anyValues, fc.constantFrom(...LOCALES), (value, locale) => {
      expect(value.toLocaleString(locale)).toBe(value.toLocaleString(locale, {}));
    }),
    { seed, numRuns: 1500 },
  );
});

test("toLocaleString follows a change of the host's zone", () => {
  const lines = runOnHost(
    { TZ: 'Europe/Berlin', LC_ALL: 'de_DE.UTF-8' },
    `const local = () => DateTime.fromEpochSeconds(1_700_000_000, 'local');
    const old = local();
    console.log(old.toLocaleString());
    process.env.TZ = 'Asia/Tokyo';
    console.log(local().toLocaleString());
    console.log(old.toLocaleString() === old.toLocaleString(undefined, {}));`,
  );
  expect(lines).toEqual(['14.11.2023, 23:13:20', '15.11.2023, 07:13:20', 'true']);
});
