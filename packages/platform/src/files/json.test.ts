import { Decimal } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { Files } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import { readFileSync, writeFileSync } from 'node:fs';
import { at, forms, useSandbox } from '../fixtures/sandbox.js';

useSandbox();

const Settings = shape({ port: shape.integer, rate: Decimal });

describe.each(forms)('JSON files, %s', (_, files) => {
  test('a shape gives an ordinary object, and takes its options', async () => {
    writeFileSync(at('file'), '{ "port": 80, "rate": 0.10, "more": 1, }');
    const read = (options) => files.readJson(at('file'), { shape: Settings, lenient: true, ...options });
    expect((await read()).unwrap()).toEqual({ port: 80, rate: Decimal.of('0.10') });
    expect((await read({ unknownKeys: 'error' })).error.code).toBe('type_mismatch');
    expect((await read({ shape: undefined })).unwrap().kind).toBe('dictionary');
  });

  test('a mismatch names the file, and keeps its issues and position', async () => {
    writeFileSync(at('file'), '{\n  "port": "80"\n}');
    const { error } = await files.readJson(at('file'), { shape: Settings });
    expect(error).toMatchObject({ code: 'type_mismatch', path: at('file'), line: 2, column: 11 });
    expect(error.issues.map(({ path }) => path)).toEqual([['port'], ['rate']]);
    expect(error.message).toContain(`Cannot read "${at('file')}" as JSON at line 2`);
  });

  test.each([
    { shape: { port: Number } },
    { shape: null },
    { shape: Settings, unknownKeys: 'no' },
    { zone: 'UTC' },
  ])('bad options show before the file exists (%#)', async (options) => {
    expect((await files.readJson(at('missing'), options)).error.code).toBe('invalid_argument');
  });

  test('writeJson writes by a shape, and keeps the file if the value does not fit', async () => {
    const write = (value, options?) => files.writeJson(at('file'), value, { shape: Settings, ...options });
    (await write({ rate: Decimal.of('0.10'), port: 80, secret: 'x' })).unwrap();
    const { error } = await write({ port: 1.5, rate: Decimal.ZERO });
    expect(error).toMatchObject({ code: 'type_mismatch', path: at('file'), issues: [{ path: ['port'] }] });
    expect(error.message).toContain(`Cannot write "${at('file')}" as JSON: port: `);
    for (const options of [{ shape: {} }, { shape: null }, { sortKeys: true }, { indent: -1 }])
      expect((await write({ port: 1, rate: Decimal.ZERO }, options)).error.code).toBe('invalid_argument');
    expect(readFileSync(at('file'), 'utf8')).toBe('{\n  "port": 80,\n  "rate": 0.10\n}\n');
  });

  test('a shape writes exact numbers as strings on request', async () => {
    const options = { shape: Settings, numbers: 'string', indent: 0 };
    (await files.writeJson(at('file'), { port: 80, rate: Decimal.of('0.10') }, options)).unwrap();
    (await Files.updateJson(at('file'), (old) => ({ ...old, rate: old.rate.mul(2) }), options)).unwrap();
    expect(readFileSync(at('file'), 'utf8')).toBe('{"port":80,"rate":"0.20"}\n');
  });

  test('writeJson passes its options on', async () => {
    const value = { at: new Date(0), note: undefined };
    (await files.writeJson(at('file'), value, { indent: 0, omitUndefined: true, dates: 'rfc3339' })).unwrap();
    expect(readFileSync(at('file'), 'utf8')).toBe('{"at":"1970-01-01T00:00:00.000Z"}\n');
    expect((await files.writeJson(at('file'), value, { dates: 'iso' })).error.message).toContain('rfc3339');
  });
});
