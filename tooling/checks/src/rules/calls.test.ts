// The rules of docs/architecture.md for options and waits. The declarations say which calls they apply to.
import { DrossError, TimeSpan } from '@dross/core-types';
import { run } from '@dross/process';
import { afterAll, describe, expect, test } from '@jest/globals';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from '../workspace.js';
import { CALLS, cleanUp, ENDS_QUIETLY, UNCHECKED, RETURNS_MISTAKE } from './fixtures/options.js';
import { NOT_WAITS, WAITS, WITHOUT_SIGNAL } from './fixtures/waits.js';

const listed = await run(process.execPath, [join(root, 'tooling/checks/dist/rules/list-calls.js')]);
const declared = JSON.parse(listed.unwrap().stdout);

afterAll(cleanUp);

const withoutRemark = (title) => title.replace(/ \(.*/, '');
const declarationOf = (title) => declared.find(({ name }) => name === withoutRemark(title)) ?? {};

function expectRows(rows, isNeeded) {
  const needed = declared.filter(isNeeded).map(({ name }) => name);
  expect([...new Set(rows.map(withoutRemark))].sort()).toEqual(needed.sort());
}

/** How a call ends: with a `value`, or with an `error` that it threw or `isReturned`. A stream gives its first item. */
async function outcomeOf(call, options) {
  try {
    let value = await call(options);
    if (value?.[Symbol.asyncIterator]) {
      const stream = value;
      value = (await stream.next()).value;
      await stream.return();
    }
    if (value?.ok === false) return { error: value.error, isReturned: true };
    if (value?.ok) value = value.value;
    return { value: value?.release ? await value.release() : value };
  } catch (error) {
    return { error, isReturned: false };
  }
}

/** The call's value, or the code of its `DrossError`. */
async function endOf(call, options) {
  const { value, error } = await outcomeOf(call, options);
  return error instanceof DrossError ? error.code : (error ?? value);
}

test('each call that takes options has a row in fixtures/options.ts', () => {
  expectRows([...Object.keys(CALLS), ...UNCHECKED], ({ takesOptions }) => takesOptions);
});

test('each call that takes a timeout has a row in fixtures/waits.ts', () => {
  expectRows([...Object.keys(WAITS), ...NOT_WAITS], ({ takesTimeout }) => takesTimeout);
});

test('each async call takes a signal, or fixtures/waits.ts says why not', () => {
  expectRows(Object.values(WITHOUT_SIGNAL).flat(), ({ isAsync, takesSignal }) => isAsync && !takesSignal);
});

describe.each(Object.entries(CALLS))('the options of %s', (name, call) => {
  const { takesSignal, timeoutOptions = [] } = declarationOf(name);

  test('must not be misspelt, or be a signal', async () => {
    const refusal = (part) => ({
      error: { code: 'invalid_argument', message: expect.stringContaining(part) },
      isReturned: RETURNS_MISTAKE.test(name),
    });
    expect(await outcomeOf(call, { misspelt: 1 })).toMatchObject(refusal('"misspelt"'));
    expect(await outcomeOf(call, new AbortController().signal)).toMatchObject(refusal('must be an object'));
  });

  test('may each be undefined, for the default', async () => {
    const { error } = await outcomeOf(call, { misspelt: 1 });
    const names = /one of (.+), but got/.exec(error.message)[1].split(', ');
    const usual = await outcomeOf(call, {});
    expect(usual.error).toBeUndefined();
    expect(await outcomeOf(call, Object.fromEntries(names.map((each) => [each, undefined])))).toEqual(usual);
  });

  if (takesSignal) {
    test('cancel the call with a signal that has aborted', async () => {
      const end = ENDS_QUIETLY.includes(name) ? undefined : 'cancelled';
      expect(await endOf(call, { signal: AbortSignal.abort() })).toBe(end);
    });
  }

  for (const option of timeoutOptions.filter((each) => each !== 'timeout')) {
    test(`take ${option} in each form of a timeout`, async () => {
      const usual = await endOf(call, {});
      for (const form of formsOf(5)) expect(await endOf(call, { [option]: form })).toEqual(usual);
      expect(await endOf(call, { [option]: '5' })).toBe('invalid_argument');
    });
  }
});

function formsOf(milliseconds) {
  return [milliseconds, TimeSpan.from({ milliseconds }), `${milliseconds}ms`, { milliseconds }];
}

describe.each(Object.entries(WAITS))('the wait of %s', (name, [atTimeout, wait]) => {
  const { takesSignal } = declarationOf(name);

  test('ends at a timeout in each form', async () => {
    for (const timeout of formsOf(5)) expect(await endOf(wait, { timeout })).toBe(atTimeout);
  });

  test('refuses a timeout that is text without a unit, or NaN', async () => {
    for (const timeout of ['5', NaN]) expect(await endOf(wait, { timeout })).toBe('invalid_argument');
  });

  if (takesSignal && !name.endsWith('Sync')) {
    test('outlasts a timeout of Infinity, until its signal aborts', async () => {
      const controller = new AbortController();
      const ending = endOf(wait, { timeout: Infinity, signal: controller.signal });
      // Node's own timers take Infinity for one millisecond.
      await setTimeout(20);
      controller.abort();
      expect(await ending).toBe('cancelled');
    });
  }
});
