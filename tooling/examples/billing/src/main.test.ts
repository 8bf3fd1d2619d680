import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = mkdtempSync(join(tmpdir(), 'billing-'));
const settings = readFileSync(new URL('../billing.toml', import.meta.url), 'utf8').replace('3000', '0');

function start(toml, DATABASE_URL = '') {
  const BILLING_CONFIG = join(mkdtempSync(join(folder, 'run-')), 'billing.toml');
  writeFileSync(BILLING_CONFIG, toml);
  const child = spawn(process.execPath, [fileURLToPath(new URL('../dist/main.js', import.meta.url))], {
    env: { ...process.env, BILLING_CONFIG, DATABASE_URL },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const closed = once(child, 'close');
  return {
    async waitFor(pattern) {
      while (!pattern.test(output)) {
        const died = closed.then(() => Promise.reject(new Error(output)));
        await Promise.race([once(child.stdout, 'data'), died]);
      }
      return pattern.exec(output)[0];
    },
    stop: () => (child.kill(), closed),
  };
}

let service, origin;
beforeAll(async () => {
  service = start(settings);
  origin = await service.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=")/);
}, 120_000);
afterAll(async () => {
  await service.stop();
  rmSync(folder, { recursive: true });
});

async function send(path, body, method = 'POST') {
  const response = await fetch(
    origin + path,
    body && { method, headers: { 'content-type': 'application/json' }, body },
  );
  return { status: response.status, text: await response.text() };
}

async function subscribe(price, startsAt) {
  const { status, text } = await send(
    '/subscriptions',
    `{"email":"ada@example.com","price":${price},"startsAt":"${startsAt}"}`,
  );
  expect([status, text]).toEqual([201, expect.any(String)]);
  return JSON.parse(text).id;
}

test('a large amount and a microsecond pass through HTTP and the database and back', async () => {
  const id = await subscribe('9007199254740993.01', '2024-01-31T00:00:00.000001+01:00');
  const { text } = await send(`/subscriptions/${id}`);
  const { startsAt } = JSON.parse(text);
  expect(text).toBe(`{"id":${id},"price":9007199254740993.01,"startsAt":"${startsAt}"}`);
  // The offset is the database session's.
  expect([Date.parse(startsAt), startsAt.slice(19, 26)]).toEqual([Date.UTC(2024, 0, 30, 23), '.000001']);

  const invoice = await send(`/subscriptions/${id}/invoices`, '{"until":"2024-02-29T00:00:00.000001"}');
  expect(invoice.text).toContain(
    '"net":9007199254740993.01,"tax":1711367858400788.67,"parts":[10718567113141781.68]',
  );
});

test.each([
  ['31.00', '2024-01-01', '2024-01-11', '"net":10.00,"tax":1.90,"parts":[3.97,3.97,3.96]'],
  // This March has 743 hours in Berlin.
  ['743', '2024-01-01', '2024-03-02', '"net":24.00,"tax":4.56,"parts":[9.52,9.52,9.52]'],
  ['30', '2024-01-31', '2024-04-01T02:00', '"net":1.04,"tax":0.20,"parts":[0.42,0.41,0.41]'],
])('%s a month from %s is prorated until %s, and split', async (price, startsAt, until, expected) => {
  const id = await subscribe(price, startsAt);
  const invoice = await send(`/subscriptions/${id}/invoices`, JSON.stringify({ until, shares: [1, 1, 1] }));
  expect(invoice).toEqual({ status: 201, text: expect.stringContaining(expected) });
});

test.each([
  ['/subscriptions', '{"price":1.001,"startsAt":"soon"}', [['email'], ['price'], ['startsAt']]],
  ['/subscriptions/1/invoices', '{"until":"2024-01-11","shares":[1,0]}', [['shares', 1]]],
  ['/subscriptions/1/due-dates?after=soon&count=0', undefined, [['after'], ['count']]],
  ['/subscriptions/first', undefined, [['id']]],
  ['/subscriptions', '{"price":', []],
])('%s answers %s with 400 and the paths', async (path, body, paths) => {
  const { status, text } = await send(path, body);
  expect(status).toBe(400);
  expect(
    JSON.parse(text)
      .issues.map((issue) => issue.path)
      .sort(),
  ).toEqual(paths);
});

test('due dates keep their day and their time through short months and summer time', async () => {
  const path = `/subscriptions/${await subscribe('1', '2024-01-31T09:00:00.000001')}/due-dates`;
  const dues = async (query) => JSON.parse((await send(path + query)).text);
  expect(await dues('?after=2020-01-01&count=3')).toEqual([
    '2024-02-29T09:00:00+01:00',
    '2024-03-31T09:00:00+02:00',
    '2024-04-30T09:00:00+02:00',
  ]);
  expect(await dues('?after=2024-03-31T08:30&count=1')).toEqual(['2024-03-31T09:00:00+02:00']);
  const now = Date.now();
  expect((await dues('')).filter((due) => Date.parse(due) > now)).toHaveLength(12);
});

test('the plans are listed with their currencies', async () => {
  expect((await send('/plans')).text).toBe('{"berlin":"31.00 EUR","tokyo":"4980 JPY","kuwait":"9.500 KWD"}');
});

// Ten days of the 31 are billed.
test.each([
  ['berlin', '31.00', 'EUR', '"net":10.00,"tax":1.90,"parts":[3.97,3.97,3.96]'],
  ['tokyo', '4980', 'JPY', '"net":1606,"tax":305,"parts":[637,637,637]'],
  ['kuwait', '9.500', 'KWD', '"net":3.065,"tax":0.582,"parts":[1.216,1.216,1.215]'],
])(
  'the plan %s costs %s %s, and is billed in the digits of that currency',
  async (plan, price, currency, amounts) => {
    const created = await send(
      '/subscriptions',
      JSON.stringify({ email: 'a@example.com', plan, startsAt: '2024-01-01' }),
    );
    const { id } = JSON.parse(created.text);
    expect((await send(`/subscriptions/${id}`)).text).toContain(
      `"plan":"${plan}","price":${price},"currency":"${currency}"`,
    );
    const invoice = await send(`/subscriptions/${id}/invoices`, '{"until":"2024-01-11","shares":[1,1,1]}');
    expect(invoice.text).toContain(`"currency":"${currency}",${amounts}`);
  },
);

test.each([
  [{}, 400],
  [{ plan: 'tokyo', price: 1 }, 400],
  [{ plan: 'constructor' }, 422],
])('a subscription with %j is refused', async (fields, status) => {
  const body = JSON.stringify({ email: 'a@example.com', startsAt: '2024-01-01', ...fields });
  expect((await send('/subscriptions', body)).status).toBe(status);
});

async function subscribeTo(terms) {
  const body = JSON.stringify({ email: 'a@example.com', startsAt: '2024-01-31', ...terms });
  return `/subscriptions/${JSON.parse((await send('/subscriptions', body)).text).id}`;
}

test.each([
  ['Asia/Tokyo', ['2024-02-29T00:00:00+09:00', '2024-03-31T00:00:00+09:00'], 24],
  // This month from February 29 has 743 hours in New York.
  ['America/New_York', ['2024-02-29T00:00:00-05:00', '2024-03-31T00:00:00-04:00'], 24.03],
])('a subscription in %s is due and billed by that calendar', async (zone, dues, net) => {
  const path = await subscribeTo({ price: 744, zone });
  expect(JSON.parse((await send(`${path}/due-dates?after=2024-02-28T23:59&count=2`)).text)).toEqual(dues);
  const invoice = JSON.parse((await send(`${path}/invoices`, '{"until":"2024-03-01"}')).text);
  expect([Date.parse(invoice.since), invoice.net]).toEqual([Date.parse(dues[0]), net]);
});

test('a PATCH changes what it names, clears the zone with null, and leaves the rest', async () => {
  const path = await subscribeTo({ plan: 'tokyo', zone: 'Asia/Tokyo' });
  const termsAfter = async (change) => {
    const { text } = await send(path, change, 'PATCH');
    expect((await send(path)).text).toBe(text);
    return text.replace(/"id":\d+,|,"startsAt":".*?"/g, '');
  };
  const before = '{"plan":"tokyo","price":4980,"currency":"JPY","zone":"Asia/Tokyo"}';
  expect(await termsAfter('{}')).toBe(before);
  expect(await termsAfter('{"email":"b@example.com"}')).toBe(before);
  expect(await termsAfter('{"plan":"kuwait"}')).toBe(
    '{"plan":"kuwait","price":9.500,"currency":"KWD","zone":"Asia/Tokyo"}',
  );
  expect(await termsAfter('{"price":9007199254740993.10,"zone":"Europe/London"}')).toBe(
    '{"price":9007199254740993.10,"zone":"Europe/London"}',
  );
  expect(await termsAfter('{"zone":null}')).toBe('{"price":9007199254740993.10}');
  expect((await send(`${path}/invoices`, '{"until":"2024-02-01"}')).text).toContain('"currency":"EUR"');
});

test.each([
  ['{"email":null}', 400],
  ['{"plan":null}', 400],
  ['{"plan":"berlin","price":1}', 400],
  ['{"zone":"Europe/Atlantis"}', 400],
  ['{"zone":"local"}', 400],
  ['{"zone":"UTC","plan":"gold"}', 422],
])('the PATCH %s is refused, and changes nothing', async (change, status) => {
  const path = await subscribeTo({ plan: 'tokyo' });
  const before = await send(path);
  expect((await send(path, change, 'PATCH')).status).toBe(status);
  expect(await send(path)).toEqual(before);
});

test('a PATCH of an unknown subscription is refused', async () => {
  expect((await send('/subscriptions/999', '{}', 'PATCH')).status).toBe(404);
});

test('the OpenAPI document is valid, and agrees with what each route takes and gives', async () => {
  const document = JSON.parse((await send('/openapi.json')).text);
  expect(await new Validator().validate(document)).toEqual({ valid: true });

  const ajv = new Ajv2020({ validateFormats: false });
  const fits = ({ content }, text) => ajv.validate(content['application/json'].schema, JSON.parse(text));
  const own = await subscribeTo({ plan: 'kuwait' });
  const calls = [
    ['get', '/plans', undefined, 200],
    ['post', '/subscriptions', '{"email":"a@example.com","price":"1.50","startsAt":"2024-01-01"}', 201],
    ['post', '/subscriptions', '{"email":"a","price":1,"startsAt":"2024-01-01"}', 400],
    ['get', '/subscriptions/{id}', undefined, 200],
    ['patch', '/subscriptions/{id}', '{"zone":null}', 200],
    ['patch', '/subscriptions/{id}', '{"plan":null}', 400],
    ['get', '/subscriptions/{id}/due-dates', undefined, 200],
    ['post', '/subscriptions/{id}/invoices', '{"until":"2024-02-11"}', 201],
    ['post', '/subscriptions/{id}/invoices', '{"until":"2024-02-11","shares":[0]}', 400],
  ];
  expect(Object.keys(document.paths)).toEqual([...new Set(calls.map(([, path]) => path))]);
  for (const [method, path, body, status] of calls) {
    const { requestBody, responses } = document.paths[path][method];
    if (body) expect([body, fits(requestBody, body)]).toEqual([body, status < 400]);
    const reply = await send(path.replace('/subscriptions/{id}', own), body, method.toUpperCase());
    expect([path, reply.status, fits(responses[status] ?? responses['4XX'], reply.text)]).toEqual([
      path,
      status,
      true,
    ]);
  }
  expect(document.paths['/subscriptions/{id}/due-dates'].get.parameters).toMatchObject([
    { in: 'query', name: 'after', required: false },
    { in: 'query', name: 'count', schema: { type: expect.anything(), maximum: 120, default: 12 } },
    { in: 'path', name: 'id', required: true },
  ]);
});

test('a plan that costs half a yen stops the start', async () => {
  await expect(start(settings.replace('4980', '4980.5')).waitFor(/listening/)).rejects.toThrow('tokyo');
});

test('an unknown subscription and a time before the start are refused', async () => {
  expect((await send('/subscriptions/999')).status).toBe(404);
  const id = await subscribe('1', '2024-01-01');
  expect((await send(`/subscriptions/${id}/invoices`, '{"until":"2024-01-01"}')).status).toBe(422);
});

test('the log has the price, and not the address', async () => {
  await subscribe('12.30', '2024-01-01');
  expect(JSON.parse(await service.waitFor(/.*"12\.30".*\n/)).subscription).toMatchObject({
    email: '[Redacted]',
    price: '12.30',
  });
});

test('a bad setting stops the start, and is named', async () => {
  await expect(start(settings.replace('"0.19"', '"19%"')).waitFor(/listening/)).rejects.toThrow('taxRate');
});

test('DATABASE_URL takes the place of the embedded server', async () => {
  const started = start(settings, `postgres:///billing?host=${encodeURIComponent(folder)}`);
  await expect(started.waitFor(/listening/)).rejects.toThrow(join(folder, '.s.PGSQL'));
});
