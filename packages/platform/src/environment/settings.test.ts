import { thrownBy } from '@dross/config/testing';
import { Decimal, err, TimeSpan } from '@dross/core-types';
import { Money } from '@dross/core-types/money';
import { shape } from '@dross/core-types/shape';
import { Environment } from '@dross/platform';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { useSandbox } from '../fixtures/sandbox.js';

useSandbox();

function read(description, variables = {}) {
  for (const name of Object.keys(process.env)) if (name.startsWith('APP_')) delete process.env[name];
  for (const [name, content] of Object.entries(variables)) process.env[`APP_${name}`] = content;
  return Environment.read(shape(description), { prefix: 'APP_' });
}
const problems = ({ error }) => error.issues.map(({ variable, code }) => `${variable} ${code}`);

test('reads typed fields, nested ones and lists', () => {
  const description = {
    dropDir: String,
    debug: Boolean,
    grace: TimeSpan,
    path: shape.optional(String),
    db: { port: shape.integer, pool: { max: shape.optional(shape.integer, 4) } },
    hosts: [String],
    rates: [Decimal],
    range: shape.tuple(Number, Number),
  };
  const variables = { DROP_DIR: ' a,b', DEBUG: 'yes', GRACE: '90s', DB_PORT: '5432', DB: 'unrelated' };
  expect(
    read(description, { ...variables, HOSTS: 'a, b,,', RATES: ' 0.10 ', RANGE: '1,2' }).unwrap(),
  ).toEqual({
    dropDir: ' a,b',
    debug: true,
    grace: TimeSpan.fromSeconds(90),
    db: { port: 5432, pool: { max: 4 } },
    hosts: ['a', 'b'],
    rates: [Decimal.of('0.10')],
    range: [1, 2],
  });
});

test.each([
  ['apiURL', 'API_URL'],
  ['HTTPPort', 'HTTP_PORT'],
  ['s3Bucket', 'S3_BUCKET'],
  ['userIDs', 'USER_IDS'],
  ['drop-dir', 'DROP_DIR'],
  ['DATABASE_URL', 'DATABASE_URL'],
  ['constructor', 'CONSTRUCTOR'],
])('the field %s reads %s', (key, name) => {
  expect(read({ [key]: String }, { [name]: 'x' }).unwrap()).toEqual({ [key]: 'x' });
});

test('what is unset or blank takes its fallback, or is null', () => {
  const description = {
    a: shape.optional(shape.nullable(Number), 5),
    b: shape.nullable(Number),
    c: shape.optional([String], ['x']),
    d: shape.nullable({ e: String }),
  };
  for (const variables of [{}, { A: '', B: ' ', C: '', D_E: '' }])
    expect(read(description, variables).unwrap()).toEqual({ a: 5, b: null, c: ['x'], d: null });
});

test('an optional group is needed whole once a part of it is set', () => {
  const description = { smtp: shape.optional({ host: String, port: Number }) };
  expect(read(description).unwrap()).toEqual({});
  expect(problems(read(description, { SMTP_PORT: '25' }))).toEqual(['APP_SMTP_HOST missing']);
});

test('a union reads the variables of the variant that is named', () => {
  const store = shape.union('type', { disk: { dir: String }, s3: { auth: { key: String } } });
  const variables = { STORE_DIR: 'd', STORE_AUTH_KEY: 'k' };
  expect(read({ store }, { ...variables, STORE_TYPE: 's3' }).unwrap()).toEqual({
    store: { type: 's3', auth: { key: 'k' } },
  });
  expect(problems(read({ store }, { STORE_TYPE: 'disk' }))).toEqual(['APP_STORE_DIR missing']);
  expect(problems(read({ store }, variables))).toEqual(['APP_STORE_TYPE missing']);
});

test('a choice takes one value or a list', () => {
  const description = { ids: shape.anyOf(shape.oneOf('all'), [Number]) };
  const ids = ['all', '1', '1,2'].map((IDS) => read(description, { IDS }).unwrap().ids);
  expect(ids).toEqual(['all', [1], [1, 2]]);
});

test('what has no fixed names is read as JSON', () => {
  const Chain = shape({ name: String, next: shape.optional(shape.lazy(() => Chain)) });
  const description = { caps: shape.record(BigInt), peers: [{ port: Number }], chain: Chain };
  const variables = { CAPS: '{"a": 9007199254740993}', PEERS: '[{"port": 1}]', CHAIN_NAME: 'a' };
  expect(read(description, { ...variables, CHAIN_NEXT: '{"name": "b"}' }).unwrap()).toEqual({
    caps: { a: 9007199254740993n },
    peers: [{ port: 1 }],
    chain: { name: 'a', next: { name: 'b' } },
  });
});

test('every issue is reported at once, by variable', () => {
  const description = {
    token: String,
    db: { port: shape.constrain(shape.integer, { max: 65535 }) },
    grace: TimeSpan,
    ids: [shape.integer],
    pool: shape.refine({ min: Number, max: Number }, ({ min, max }) => min <= max, 'expected min up to max'),
  };
  const { error } = read(description, {
    DB_PORT: '70000',
    GRACE: '30',
    IDS: '1,x',
    POOL_MIN: '2',
    POOL_MAX: '1',
  });
  expect(error.code).toBe('type_mismatch');
  expect(error.message.split('\n')).toEqual([
    'Cannot read the settings:',
    '  APP_TOKEN: expected a string, but it is unset or empty',
    '  APP_DB_PORT: expected at most 65535',
    '  APP_GRACE: expected a duration with its unit, such as 30s or 1h30m',
    '  APP_IDS: expected a whole number as item 2',
    '  APP_POOL_*: expected min up to max',
  ]);
  expect(error.issues[1]).toMatchObject({ variable: 'APP_DB_PORT', path: ['db', 'port'], code: 'too_large' });
});

describe('no error shows a value', () => {
  const quoting = (text) => `expected less than ${text}, but got more`;
  const validate = (text) => ({ issues: [{ message: quoting(text), path: [text] }] });
  const pieces = fc.constantFrom(
    '',
    ' ',
    '. ',
    ', but got ',
    'expected ',
    '"',
    '\n',
    ',',
    '.5',
    'e999',
    's',
    ' EUR',
  );
  const secrets = fc
    .tuple(
      pieces,
      fc.constantFrom('7319', 'hunter7319', '{"7319": "x7319"}', '[{"a": 7319}]', '{7319'),
      pieces,
    )
    .map((parts) => parts.join(''));

  test.each(
    Object.entries({
      integer: shape.constrain(shape.integer, { max: 5 }),
      decimal: shape.constrain(Decimal, { multipleOf: 2 }),
      boolean: Boolean,
      literal: shape.oneOf('a', 1),
      span: shape.constrain(TimeSpan, { max: '1s' }),
      money: shape.constrain(Money, { max: '1 USD' }),
      length: shape.constrain(String, { minLength: 99 }),
      pattern: shape.constrain(String, { pattern: /^a$/ }),
      format: shape.constrain(String, { format: 'email' }),
      list: [Boolean],
      choice: shape.anyOf(Boolean, shape.oneOf('a')),
      record: shape.record(Boolean),
      objects: [{ a: Boolean }],
      codec: shape.codec(String, { decode: (text) => err(new Error(quoting(text))), encode: String }),
      validator: { '~standard': { version: 1, vendor: 'other', validate } },
    }),
  )('%s', (_, secret) => {
    fc.assert(
      fc.property(secrets, (SECRET) => {
        const { error } = read({ secret }, { SECRET });
        expect(error.issues[0].variable).toBe('APP_SECRET');
        expect(inspect(error, { depth: null, showHidden: true }) + JSON.stringify(error)).not.toContain(
          '7319',
        );
      }),
      { numRuns: 40 },
    );
  });
});

test.each([
  ['a description', { a: String }, {}],
  ['a shape without fields', shape([String]), {}],
  ['two fields with one variable', shape({ dbPort: Number, db: { port: Number } }), {}],
  ['a prefix that is no text', shape({}), { prefix: 1 }],
  ['a file that is no path', shape({}), { file: [undefined] }],
  ['an empty path', shape({}), { file: '' }],
])('%s throws', (_, settings, options) => {
  expect(thrownBy(() => Environment.read(settings, options)).code).toBe('invalid_argument');
});
