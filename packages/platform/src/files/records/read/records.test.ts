import { seed } from '@dross/config/testing';
import { Decimal } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { Files, Path } from '@dross/platform';
import { readRecords } from '@dross/platform/files';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import fs from 'node:fs';
import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { at, inChild, useSandbox } from '../../../fixtures/sandbox.js';
import { cut, eventsOf, Payment, resultsOf, textOf } from './fixtures/reading.js';

useSandbox();

const DAY = '2024-03-01';
const CSV = `time,note,amount\n${DAY},Bäcker,1.50\n`;
const READ = `2 ${DAY}|1.50`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-16', utf16(`\ufeff${CSV}`), {}, [READ]],
  ['UTF-16 without a mark', utf16(CSV).swap16(), {}, [READ]],
  ['UTF-16 that is cut', utf16(`\ufeff${CSV}x`).subarray(0, -1), {}, [READ, '3 stop invalid_encoding']],
  ['a code page', Buffer.from(CSV, 'latin1'), { encoding: 'windows-1252' }, [READ]],
  ['a code page that is not named', Buffer.from(CSV, 'latin1'), {}, ['2 stop invalid_encoding (encoding)']],
  ['gzip', gzipSync(utf16(CSV)), {}, [READ]],
  ['a workbook', Buffer.from('PK\x03\x04'), {}, ['0 stop not_supported']],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), {}, ['0 stop not_supported']],
  ['a PDF', Buffer.from('%PDF-1.7\n'), {}, ['0 stop not_supported']],
])('%s, from a file and byte by byte', async (...[, bytes, options, events]) => {
  fs.writeFileSync(at('in'), bytes);
  expect(await eventsOf(Path.from(at('in')), options)).toEqual(events);
  expect(await eventsOf(cut(bytes, [1]), options)).toEqual(events);
});

test('gzip that is cut short ends in an error, and gives no half of a row', async () => {
  const rows = `${DAY},x,1234\n`.repeat(20_000);
  const events = await eventsOf(gzipSync(CSV + rows, { level: 0 }).subarray(0, 200_015));
  expect(events.pop()).toBe('0 stop parse_error');
  expect(events.slice(1).filter((event) => !event.endsWith('|1234'))).toEqual([]);
});

test('an error names the file, the line and the column', async () => {
  fs.writeFileSync(at('in'), `time;Betrag\n${DAY};1.250`);
  const [{ error }] = await resultsOf(at('in'), { shape: Payment, columns: { amount: 'betrag' } });
  expect(error).toMatchObject({
    code: 'type_mismatch',
    path: at('in'),
    line: 2,
    field: 'amount',
    isFatal: false,
  });
  expect(error.message).toBe(
    `Cannot read "${at('in')}" at line 2: field "Betrag": ${error.reason}. Say which with the option locale, such as "de-DE" or "en-US"`,
  );
  expect(await resultsOf(at('none'))).toMatchObject([{ error: { code: 'file_not_found', isFatal: true } }]);
  expect(await resultsOf(fs.createReadStream(at('none')))).toMatchObject([
    { error: { code: 'file_not_found' } },
  ]);
});

test.each([
  { shape: shape([Decimal]) },
  { shape: { amount: Decimal } },
  { shape: Payment, columns: { sum: 'Betrag' } },
  { shape: Payment, columns: { amount: 0 } },
  { shape: Payment, header: false, columns: { amount: 1 } },
  { separator: '"' },
  { format: 'xml' },
  { encoding: 'klingon' },
  { layout: { format: 'csv', line: 1, column: 1 } },
])('mistake %# in the options throws at once', (options) => {
  expect(() => Files.readRecords('in', options)).toThrow(expect.objectContaining({ name: 'DrossError' }));
});

test('the plain function gives values, and throws the first error', async () => {
  const records = readRecords([`${CSV}${DAY},x,y\n`], { shape: Payment });
  expect((await records.next()).value.amount).toEqual(Decimal.of('1.50'));
  expect(records.line).toBe(2);
  await expect(records.next()).rejects.toMatchObject({ line: 3, field: 'amount' });
});

describe('a stream that stays open', () => {
  const open = (text) => {
    const stream = new PassThrough();
    stream.write(text);
    return stream;
  };

  test.each([CSV, `{"time":"${DAY}","amount":1}\n`])(
    'gives its records at once, until a signal ends it',
    async (text) => {
      const [stream, controller] = [open(text), new AbortController()];
      const records = Files.readRecords(stream, { shape: Payment, signal: controller.signal });
      expect((await records.next()).value.ok).toBe(true);
      setImmediate(() => controller.abort());
      expect((await records.next()).value.error.code).toBe('cancelled');
      expect((await records.next()).done).toBe(true);
      expect(stream.destroyed).toBe(true);
    },
  );

  test('is closed however the reading is left', async () => {
    const failure = new Error('mine');
    const fail = () => {
      throw failure;
    };
    for (const leave of [
      (records) => records.return(),
      (records) => records.next().then(() => records.return()),
      (records) => expect(records.forEach(fail)).rejects.toBe(failure),
      async (records) => (await records.split()).value.bytes.return(),
    ]) {
      const stream = open(CSV);
      await leave(Files.readRecords(stream));
      expect(stream.destroyed).toBe(true);
    }
  });
});

describe('wherever the edges lie', () => {
  const note = fc
    .array(fc.constantFrom('"', '\n', '\r\n', '\r', ',', ', "', ' ', '\ufeff', 'é', '😀', 'x'.repeat(5000)), {
      maxLength: 6,
    })
    .map((pieces) => pieces.join(''));
  const end = fc.constantFrom('\n', '\r\n', '\r');
  const sizes = fc
    .array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 100, max: 20_000 })), { minLength: 1 })
    .map((some) => [...some, 300]);

  test('each quoted text comes back as it is, with its line', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(note, end, fc.constantFrom('', ' '), fc.constantFrom('', '\ufeff')), {
          maxLength: 20,
        }),
        sizes,
        async (rows, lengths) => {
          let text = 'id,note\n';
          const expected = rows.map(([cell, lineEnd, space, mark], id) => {
            const line = text.split(/\r\n?|\n/).length;
            text += `${mark}${id},${space}"${cell.replaceAll('"', '""')}"${lineEnd}`;
            return `${line} ${id}|${cell}`;
          });
          expect(
            await eventsOf(cut(Buffer.from(text), lengths), { shape: shape({ id: Number, note: String }) }),
          ).toEqual(expected);
        },
      ),
      { seed },
    ));

  const whole = [
    `${DAY},x,1`,
    `${DAY},"a\nb",2`,
    `${DAY},x,y`,
    `${DAY},"a" b,3`,
    DAY,
    'Total,,4',
    'Thanks',
    '',
    'time,note,amount',
  ];
  const lines = (choices) =>
    fc.array(
      fc.tuple(fc.constantFrom(...choices), fc.constantFrom('\n', '\r\n')).map((pair) => pair.join('')),
      { maxLength: 12 },
    );

  test('a damaged file reads the same in any chunks', () =>
    fc.assert(
      fc.asyncProperty(
        lines([...whole, '"', `${DAY},"x,1`, '{"a":1}', '[']),
        fc.nat(),
        fc.integer({ min: 1, max: 30 }),
        async (parts, drop, size) => {
          const text = `${drop % 3 === 0 ? '' : 'Title\ntime,note,amount\n'}${parts.join('')}`;
          const bytes = Buffer.from(text.slice(0, text.length - (drop % 5)));
          expect(await eventsOf(cut(bytes, [size]))).toEqual(await eventsOf(bytes));
        },
      ),
      { seed, numRuns: 300 },
    ));

  test('pieces give what the whole file gives', () =>
    fc.assert(
      fc.asyncProperty(fc.array(lines(whole), { maxLength: 4 }), async (groups) => {
        const pieces = groups.map((group) => group.join(''));
        const file = utf16(`\ufefftime,note,amount\n${pieces.join('')}`);
        const { layout, bytes } = (await Files.readRecords(file, { shape: Payment }).split()).unwrap();
        const rest = [];
        for await (const chunk of bytes) rest.push(chunk);
        expect(Buffer.concat(rest).toString()).toBe(pieces.join(''));

        const [events, held] = [[], []];
        let { line } = layout;
        for (const piece of pieces) {
          const onSkip = (place, reason, error) =>
            error ? held.push(error) : events.push(`${place} ${reason}`);
          const records = Files.readRecords([piece], {
            shape: Payment,
            onSkip,
            layout: { ...JSON.parse(JSON.stringify(layout)), line },
          });
          await records.forEach((record) => {
            for (const error of held.splice(0)) events.push(`${error.line} ${textOf({ error })}`);
            events.push(`${records.line} ${textOf(record)}`);
          });
          line += piece.split('\n').length - 1;
        }
        events.push(...held.map((error) => `${error.line} footer`));
        expect(events).toEqual(await eventsOf(file));
      }),
      { seed },
    ));
});

test('an error in a piece of JSON has its place in the file', async () => {
  const [{ error }] = await resultsOf(['[{"a":}]'], { layout: { format: 'json', line: 7, column: 101 } });
  expect(error).toMatchObject({
    line: 7,
    column: 107,
    message: expect.stringContaining('line 7, column 107'),
  });
});

test('what is kept of the records does not hold the file alive', () => {
  const [id, filler] = ['0123456789abcdef-0123456789abcdef-01', 'x'.repeat(60_000)];
  fs.writeFileSync(at('csv'), `id,filler\n${`${id},${filler}\n`.repeat(100)}`);
  fs.writeFileSync(at('json'), `${JSON.stringify({ ID: id, filler })}\n`.repeat(100));
  const body = `const { shape } = await import('${import.meta.resolve('@dross/core-types/shape')}');
    const { Value } = await import('${import.meta.resolve('@dross/core-types')}');
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    const [kept, holding] = [[], []];
    await Files.readRecords(['a\\n1']).forEach(() => {});
    for (const file of ['csv', 'json']) {
      for (const type of [String, Value, Path, Number, undefined]) {
        if (!type && file === 'json') continue;
        const before = used();
        await Files.readRecords(file, { shape: type && shape({ id: type }) }).forEach((row) => kept.push(row.value?.id ?? row.error));
        if (used() - before > 2e6) holding.push([file, type?.name]);
      }
    }
    return [holding, kept.length];`;
  expect(inChild(body, { flags: ['--expose-gc'] })).toEqual([[], 900]);
});
