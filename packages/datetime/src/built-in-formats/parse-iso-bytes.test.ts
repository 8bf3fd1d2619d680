import { shape } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import fc from 'fast-check';

const pair = (max: number) => fc.nat(max).map((number) => String(number).padStart(2, '0'));
const offset = fc
  .tuple(fc.constantFrom('+', '-'), pair(24), pair(60))
  .map(([sign, h, m]) => `${sign}${h}:${m}`);
const iso = fc
  .tuple(
    fc.tuple(pair(99), pair(99), pair(13), pair(32), pair(24), pair(60), pair(60)),
    fc.stringMatching(/^(\.\d{0,10})?$/),
    fc.oneof(fc.constantFrom('Z', 'Z', '-00:00', '', '[Asia/Tokyo]'), offset),
  )
  .map(
    ([[c, y, mo, d, h, mi, s], fraction, zone]) => `${c}${y}-${mo}-${d}T${h}:${mi}:${s}${fraction}${zone}`,
  );
const changed = fc
  .tuple(iso, fc.nat(35), fc.constantFrom('', '0', '/', ':', '-', ' ', 'Z', 'İ', '😀'))
  .map(([text, place, unit]) => text.slice(0, place) + unit + text.slice(place + 1));
const options = fc.constantFrom({}, {}, { zone: 'Europe/Berlin' }, { locale: 'de-DE' }, { locale: 'th-TH' });

test.each([
  ['DateTime', DateTime, '2024-01-21T15:30:00Z'],
  ['an optional DateTime', shape.optional(DateTime), '2024-01-21T15:30:00Z'],
  ['a time of day', shape.timeOfDay(DateTime), '15:30:00'],
])('a shape that knows the layout of its JSON reads %s as it does in memory', (_, part, sample) => {
  const Event = shape({ time: part });
  for (let count = 0; count < 20; count++) Event.parseJson(JSON.stringify({ time: sample })).unwrap();
  fc.assert(
    fc.property(fc.oneof(iso, changed, fc.constantFrom('', 'Z', '+01:00')), options, (time, option) => {
      const [read, taken] = [
        Event.parseJson(JSON.stringify({ time }), option),
        Event.parse({ time }, option),
      ];
      expect(read.valueOr(undefined)).toStrictEqual(taken.valueOr(undefined));
    }),
    { numRuns: 3000 },
  );
});

test.each([{ zone: 'Europe/Berln' }, { zone: 5 }, { locale: 'not a locale' }])(
  'a shape that knows the layout of its JSON refuses %j as a new one does',
  (option) => {
    const text = '{"time":"2024-01-21T15:30:00Z"}';
    const [used, fresh] = [shape({ time: DateTime }), shape({ time: DateTime })];
    for (let count = 0; count < 20; count++) used.parseJson(text).unwrap();
    const [learnt, expected] = [used, fresh].map((Event) => {
      try {
        return Event.parseJson(text, option);
      } catch (error) {
        return `threw ${error.message}`;
      }
    });
    expect(expected).toMatch(/^threw /);
    expect(learnt).toBe(expected);
  },
);
