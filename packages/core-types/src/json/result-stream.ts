import { forgetMatch } from '../protocol/unshare.js';

/** A source of values that come in batches. */
export interface Batches<T> {
  /** The next value, or `undefined` if `refill` must come first. */
  take(): T | undefined;
  /** False if there is no more. */
  refill(): Promise<boolean>;
  /** Releases the source. */
  close(): Promise<unknown>;
}

const BATCHES = Symbol.for('dross.batches');

/** What lies under a stream that `streamOf` made, for a reader that wraps it without a promise for each value. */
export function batchesOf<T>(stream: AsyncIterator<T>): Batches<T> {
  return Reflect.get(stream, BATCHES) as Batches<T>;
}

/**
 * An async generator of the values. A `yield` costs as much as reading a short record, so `next` goes round the
 * generator while that is idle and a value is at hand.
 */
export function streamOf<T>(batches: Batches<T>): AsyncGenerator<T> {
  /** Whether the generator stands at its `yield` with no call waiting. */
  let isIdle = false;
  let calls = 0;

  async function* read(): AsyncGenerator<T> {
    try {
      do {
        for (let value = batches.take(); value !== undefined; value = batches.take()) yield value;
      } while (await batches.refill());
    } finally {
      forgetMatch();
      await batches.close();
    }
  }
  const generator = read();
  const queued =
    <Input>(method: (input: Input) => Promise<IteratorResult<T>>) =>
    async (input: Input): Promise<IteratorResult<T>> => {
      const call = ++calls;
      isIdle = false;
      const step = await method(input);
      isIdle = call === calls && step.done !== true;
      return step;
    };
  const [resume, fail] = [
    queued<undefined>(generator.next.bind(generator)),
    queued(generator.throw.bind(generator)),
  ];

  function next(): Promise<IteratorResult<T>> {
    try {
      const value = isIdle ? batches.take() : undefined;
      return value === undefined ? resume(undefined) : Promise.resolve({ value, done: false });
    } catch (error) {
      return fail(error);
    }
  }
  const methods = { next, throw: fail, return: queued(generator.return.bind(generator)) };
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(generator, name, { value, writable: true, configurable: true });
  return Object.defineProperty(generator, BATCHES, { value: batches });
}
