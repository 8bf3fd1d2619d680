import { seed } from '@dross/config/testing';
import {
  Bool,
  Data,
  Decimal,
  Dictionary,
  DrossError,
  err,
  ErrorCategory,
  List,
  ok,
  parseJson,
  TimeSpan,
  UnicodeString,
  Value,
} from '@dross/core-types';
import { describe, expect, test } from '@jest/globals';
import { createSecretKey } from 'node:crypto';
import { appendFileSync, cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import {
  fixture,
  newPool,
  node,
  PACKAGE,
  prints,
  program,
  project,
  range,
  rejectionOf,
} from '../../fixtures/support.js';

const echo = (state) => state;

test('plain data crosses as structuredClone copies it', async () => {
  expect(await node([fileURLToPath(fixture('against-clone.js')), String(seed)])).toEqual(prints('1000'));
});

test('text and bytes of every size around the limits of the queue and the rings arrive whole', async () => {
  const pool = newPool({ maxThreads: 2 });
  const sizes = [2 ** 13, 2 ** 17, 2 ** 19]
    .flatMap((size) => range(24).map((step) => size + 2 - step))
    .concat(5e6);
  const states = sizes.flatMap((size) => [
    String(size).padEnd(size, 'ab'),
    new Uint8Array(size).fill(size).buffer,
  ]);
  const copies = await Promise.all(states.map((state) => pool.run(echo, state)));
  expect(copies.filter((copy, index) => !Buffer.from(copy).equals(Buffer.from(states[index]))).length).toBe(
    0,
  );
});

test.each(['a', 'é', '日', '\ud800'])(
  'long texts of %j arrive among shared references and moved memory',
  async (unit) => {
    const pool = newPool();
    for (const length of [2 ** 19, 2 ** 19 + 1]) {
      const [text, shared, memory] = ['x'.padEnd(length, unit), { n: -0 }, new ArrayBuffer(8)];
      const copy = await pool.run(echo, [text, memory, shared, { text }, shared], { transfer: [memory] });
      expect([copy[0] === text, copy[3].text === text, copy[2] === copy[4]]).toEqual([true, true, true]);
      expect([copy[2], copy[1].byteLength, memory.byteLength]).toEqual([shared, 8, 0]);
    }
  },
);

test('records of many layouts keep their keys, also after a field of an error was left out', async () => {
  const many = range(800).map((index) => ({ id: index, [String(index % 400).padEnd(500, 'k')]: { index } }));
  const fields = { before: { a: 1 }, lost: { b: { c: 2 }, f() {} }, after: [{ c: 3 }, { a: 4 }, { c: 5 }] };
  const [error, copies] = await newPool().run(echo, [Object.assign(new Error(), fields), many]);
  expect([{ ...error }, copies]).toEqual([{ before: fields.before, after: fields.after }, many]);
});

test('a table, a proxy with its own order of keys and a record that changes as it is read keep their values', async () => {
  const table = Object.fromEntries(range(200).map((index) => [`key${index}`, index]));
  const proxy = new Proxy({ b: 'b', 1: 1 }, { ownKeys: () => ['b', '1'] });
  const changing = {
    get first() {
      return delete this.second;
    },
    second: 2,
    third: 3,
  };
  expect(await newPool().run(echo, [table, proxy, changing])).toEqual([
    table,
    { b: 'b', 1: 1 },
    { first: true, second: undefined, third: 3 },
  ]);
});

test("shared memory stays shared, views keep their one buffer, and Node's own classes cross", async () => {
  const shared = new Int32Array(new SharedArrayBuffer(8), 4);
  const large = new ArrayBuffer(1e6);
  const state = {
    shared,
    views: [new Uint8Array(large), new Int32Array(large, 8)],
    blob: new Blob(['é']),
    key: createSecretKey('k'),
  };
  const use = async ({ shared, views, blob, key }) => {
    shared[0] = 5;
    return [views[0].buffer === views[1].buffer, await blob.text(), key.export().toString()];
  };
  expect([await newPool().run(use, state), shared[0]]).toEqual([[true, 'é', 'k'], 5]);
});

describe('dross values', () => {
  const VALUES = [
    Decimal.from('12.30'),
    Decimal.from('-1' + '7'.repeat(60) + '.500'),
    Decimal.from('not a number'),
    Bool.from(true),
    UnicodeString.from('né'),
    Data.from(Uint8Array.of(0, 255)),
    TimeSpan.fromMilliseconds(1.5),
    parseJson('{"a":[1.10,null,{"b":"c"}]}').unwrap(),
    Value.from([TimeSpan.fromMilliseconds(2)]),
    new List([1, 'two']),
    new Dictionary({ rate: Decimal.from('0.10') }),
    ok(Decimal.from('1.0')),
    ErrorCategory.SYSTEM,
  ];
  const show = (value: unknown) => inspect(value, { depth: Infinity });

  test('are themselves on a thread that never imported them, at any depth', async () => {
    const showThere = ([{ map }]) =>
      [...map.get('set')].map((value) =>
        process.getBuiltinModule('util').inspect(value, { depth: Infinity }),
      );
    expect(await newPool().run(showThere, [{ map: new Map([['set', new Set(VALUES)]]) }])).toEqual(
      VALUES.map(show),
    );
  });

  test('come back as themselves, in results and in progress', async () => {
    let progress;
    const copies = await newPool().run((values, { report }) => (report(values), values), VALUES, {
      onProgress: (values) => (progress = values),
    });
    expect(copies).toStrictEqual(VALUES);
    expect(progress).toStrictEqual(VALUES);
  });

  test('keep their place in line while the owner loads their class', async () => {
    const source = `const steps = [];
      const result = await threadPool.run(async (_, { report }) => {
        const { Decimal, ok } = await import('@dross/core-types');
        report(Decimal.from('1.0'));
        report('second');
        return ok(Decimal.from('2.50'));
      }, 0, { onProgress: (step) => steps.push(step) });
      console.log(steps.join(), result.unwrap().mul(2).toString());`;
    expect(await program(source)).toEqual(prints('1.0,second 5.00'));
  });

  test('cross from a bundle that holds core-types, which is not run again', async () => {
    const root = project({
      'package.json': '{ "name": "app", "type": "module" }',
      'main.js': `import { threadPool } from '@dross/threading';
        import { Decimal } from './bundled/index.js';
        const result = await threadPool.run((price) => price.mul(2), Decimal.from('0.10'));
        console.log(result instanceof Decimal, String(result));`,
    });
    cpSync(join(PACKAGE, '../core-types/dist'), join(root, 'bundled'), { recursive: true });
    appendFileSync(join(root, 'bundled/index.js'), "console.log('bundle');");
    symlinkSync(join(PACKAGE, '../core-types/node_modules'), join(root, 'bundled/node_modules'), 'junction');
    expect(await node(['main.js'], root)).toEqual(prints('bundle', 'true 0.20'));
  });

  test('cross from such a bundle when their class is in a further entry of its package', async () => {
    const root = project({
      'package.json': '{ "name": "app", "type": "module" }',
      'main.js': `import { threadPool } from '@dross/threading';
        import { Money } from './bundled/money.js';
        const result = await threadPool.run((price) => price.mul(2), Money.of('0.1', 'KWD'));
        console.log(result instanceof Money, String(result));`,
    });
    cpSync(join(PACKAGE, '../core-types/dist'), join(root, 'bundled'), { recursive: true });
    appendFileSync(join(root, 'bundled/money.js'), "console.log('bundle');");
    symlinkSync(join(PACKAGE, '../core-types/node_modules'), join(root, 'bundled/node_modules'), 'junction');
    expect(await node(['main.js'], root)).toEqual(prints('bundle', 'true 0.200 KWD'));
  });
});

describe('a thrown', () => {
  test('error keeps its class, name, message, stack, code, cause and cloneable fields', async () => {
    const error = await rejectionOf(
      newPool().run(function parsePrice(price) {
        class PriceError extends RangeError {
          name = 'PriceError';
        }
        const cause = new AggregateError([new TypeError('inner')], 'several');
        const error = Object.assign(new PriceError('too dear', { cause }), {
          code: 'E_DEAR',
          price,
          retry() {},
        });
        throw Object.assign(error, { self: error });
      }, Decimal.from('9.90')),
    );
    expect(error).toBeInstanceOf(RangeError);
    expect(error).toMatchObject({
      name: 'PriceError',
      message: 'too dear',
      code: 'E_DEAR',
      price: Decimal.from('9.90'),
    });
    expect([error.self === error, 'retry' in error, error.stack]).toEqual([
      true,
      false,
      expect.stringContaining('at parsePrice'),
    ]);
    expect([error.cause instanceof AggregateError, error.cause.errors]).toEqual([
      true,
      [new TypeError('inner')],
    ]);
  });

  test("system error and DOMException keep Node's fields", async () => {
    const pool = newPool();
    const missing = await rejectionOf(pool.run(() => process.getBuiltinModule('fs').readFileSync('missing')));
    expect(missing).toMatchObject({ code: 'ENOENT', syscall: 'open', path: 'missing' });
    expect(await rejectionOf(pool.run(() => AbortSignal.abort().throwIfAborted()))).toMatchObject({
      name: 'AbortError',
      code: 20,
    });
  });

  test('DrossError keeps its category, and loses only what cannot be cloned', async () => {
    const category = new ErrorCategory('http', { gone: 410 });
    const sent = Object.assign(new DrossError('gone', 'No more', { category, cause: () => 1 }), {
      line: 3,
      f() {},
    });
    const error = await rejectionOf(newPool().run((result) => result.unwrap(), err(sent)));
    expect(error).toBeInstanceOf(DrossError);
    expect(error).toMatchObject({ code: 'gone', number: 410, domain: 'http', line: 3, stack: sent.stack });
    expect(['f' in error, 'cause' in error]).toEqual([false, false]);
  });

  test.each([undefined, null, 'text', { code: 1 }])('%p passes through', async (value) => {
    await expect(newPool().run((value) => Promise.reject(value), value)).rejects.toEqual(value);
  });
});

describe('what cannot be cloned fails its item alone, and is named', () => {
  test.each([
    ['state.list[1].f is a function', echo, { list: [0, { f() {} }] }],
    ['state.get("k") is a symbol', echo, new Map([['k', Symbol()]])],
    ['state.weak is', echo, { weak: new WeakMap() }],
    ['state.link is', echo, { link: new URL('file:///a') }],
    ['result[0] is', () => [new Headers({ a: 'b' })], 0],
    ['result.later is', () => ({ later: Promise.resolve() }), 0],
    ['send the error to another thread: it is a symbol', () => Promise.reject(Symbol()), 0],
    ['send the progress', (_, { report }) => report(report), 0],
  ])('%s', async (message, work, state) => {
    const pool = newPool({ maxThreads: 1 });
    const threadId = () => pool.run((_, context) => context.threadId);
    const [before, error, after] = await Promise.all([
      threadId(),
      rejectionOf(pool.run(work, state, { onProgress() {} })),
      threadId(),
    ]);
    expect([error.code, error.message, after]).toEqual([
      'not_supported',
      expect.stringContaining(message),
      before,
    ]);
  });

  test('what cannot be transferred', async () => {
    const error = await rejectionOf(newPool().run(echo, 0, { transfer: [{}] }));
    expect([error.code, error.message]).toEqual([
      'not_supported',
      expect.stringContaining('cannot be transferred'),
    ]);
  });
});

test.each([
  ['records', (inner) => ({ inner })],
  ['sets', (inner) => new Set([inner])],
])('%s nest 1,500 deep, and no deeper', async (_, wrap) => {
  const pool = newPool();
  const deep = range(1500).reduce(wrap, 0);
  let depth = 0;
  for (let level = await pool.run(echo, deep); level !== 0; level = level.inner ?? [...level][0]) depth++;
  expect([depth, (await rejectionOf(pool.run(echo, wrap(deep)))).code]).toEqual([1500, 'limit_exceeded']);
});
