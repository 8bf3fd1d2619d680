import { thrownBy } from '@dross/config/testing';
import { TimeSpan } from '@dross/core-types';
import { time } from '@dross/diagnostics';
import { expect, test } from '@jest/globals';
import { manualClock } from '../fixtures/manual-clock.js';

test.each([42, null, undefined, { then: 'not a function' }])(
  'a function that returns %p is timed at once',
  (value) => {
    const { clock, advance } = manualClock();
    const work = () => (advance(30), value);
    expect(time(work, { clock })).toEqual({ value, elapsed: TimeSpan.fromNanoseconds(30) });
  },
);

test('a promise or a thenable is timed until it resolves', async () => {
  const { clock, advance } = manualClock();
  const work = async () => {
    await new Promise(setImmediate);
    advance(30);
    return 'done';
  };
  const expected = { value: 'done', elapsed: TimeSpan.fromNanoseconds(30) };
  await expect(time(work, { clock })).resolves.toEqual(expected);
  await expect(time(() => ({ then: (resolve) => work().then(resolve) }), { clock })).resolves.toEqual(
    expected,
  );
});

test("the function's own errors pass through", async () => {
  const error = new RangeError('mine');
  const fail = () => {
    throw error;
  };
  expect(thrownBy(() => time(fail))).toBe(error);
  await expect(time(async () => fail())).rejects.toBe(error);
});

test('a promise in place of a function is refused', () => {
  expect(thrownBy(() => time(Promise.resolve())).message).toBe(
    'What is timed must be a function, but got a Promise',
  );
});
