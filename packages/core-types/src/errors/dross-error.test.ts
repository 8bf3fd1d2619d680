import { thrownBy } from '@dross/config/testing';
import { DrossError, ErrorCategory } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { inspect } from 'node:util';

const http = new ErrorCategory('http', { teapot: 418, gone: { number: 410, condition: 'file_not_found' } });

test('an error has a code, a category and a cause', () => {
  const error = new DrossError('timed_out', 'too slow', { cause: 'why' });
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({
    name: 'DrossError',
    code: 'timed_out',
    domain: 'generic',
    number: 18,
    condition: 'timed_out',
    cause: 'why',
  });
  expect(error.stack).toMatch(/^DrossError: too slow/);
  expect(JSON.parse(JSON.stringify(Object.assign(error, { line: 3 })))).toEqual({
    name: 'DrossError',
    message: 'too slow',
    code: 'timed_out',
    category: 'generic',
    number: 18,
    line: 3,
  });
});

test("fromSystem translates Node's errors", () => {
  const cause = thrownBy(() => readFileSync(new URL('absent', import.meta.url)));
  const error = DrossError.fromSystem(cause);
  expect(error).toMatchObject({
    code: 'file_not_found',
    condition: 'file_not_found',
    domain: 'system',
    number: constants.errno.ENOENT,
    cause,
  });
  expect(DrossError.fromSystem(error)).toBe(error);
  expect(DrossError.fromSystem(thrownBy(() => readFileSync(new URL('.', import.meta.url)))).code).toBe(
    'is_a_directory',
  );
  expect(DrossError.fromSystem(AbortSignal.abort().reason).code).toBe('cancelled');
  for (const odd of [null, 'text', { code: 'constructor' }])
    expect(DrossError.fromSystem(odd).code).toBe('io_error');
});

test('users define categories with their own codes', () => {
  const gone = new DrossError('gone', 'no such page', { category: http });
  const teapot = new DrossError('teapot', 'short and stout', { category: http });
  expect([gone.domain, gone.number, gone.condition, teapot.condition]).toEqual([
    'http',
    410,
    'file_not_found',
    'teapot',
  ]);
  expect(
    ['gone', 'file_not_found', http, new DrossError('gone', 'other', { category: http })].map((other) =>
      gone.equals(other),
    ),
  ).not.toContain(false);
  expect(['teapot', teapot, ErrorCategory.GENERIC, null].map((other) => gone.equals(other))).not.toContain(
    true,
  );
  expect([gone.compare(teapot), gone.compare(new DrossError('io_error', ''))]).toEqual([-1, 1]);
});

test('an unknown code or a malformed category is refused', () => {
  expect(thrownBy(() => new DrossError('teapot', 'short and stout')).message).toMatch(
    /short and stout.*"teapot"/,
  );
  for (const args of [['', {}], ['a'], ['a', { x: 'y' }], ['a', { x: { number: 1, condition: 'y' } }]]) {
    expect(thrownBy(() => new ErrorCategory(...args)).code).toBe('invalid_argument');
  }
});

test('a subclass claims only its own instances', () => {
  class AppError extends DrossError {}
  expect([
    new AppError('io_error', '') instanceof DrossError,
    new AppError('io_error', '') instanceof AppError,
    new DrossError('io_error', '') instanceof AppError,
  ]).toEqual([true, true, false]);
});

test("a signal's timeout is timed_out", () => {
  expect(DrossError.fromSystem(new DOMException('Too slow', 'TimeoutError')).code).toBe('timed_out');
});

test('an error can take over the code of another, whatever its category', () => {
  const rewrap = (other) => new DrossError(other.code, 'While loading', { cause: other });
  const gone = new DrossError('gone', 'no such page', { category: http });
  expect(rewrap(gone)).toMatchObject({ code: 'gone', domain: 'http', number: 410, cause: gone });
  expect(rewrap(new DrossError('timed_out', ''))).toMatchObject({ code: 'timed_out', domain: 'generic' });
  expect(new DrossError('io_error', '', { cause: gone }).domain).toBe('generic');
  expect(thrownBy(() => new DrossError('goen', '', { cause: gone })).code).toBe('invalid_argument');
});

test('an error that is printed as Node prints an uncaught one shows no code but its own', () => {
  const printed = inspect(new DrossError('teapot', 'no coffee', { category: http }), {
    customInspect: false,
  });
  expect(printed).toContain("code: 'teapot'");
  expect(printed).not.toContain('gone:');
  expect(Object.keys(http.codes)).toEqual(['teapot', 'gone']);
});
