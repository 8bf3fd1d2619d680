import { stringifyJson } from '@dross/core-types';
import type { Shape } from '@dross/core-types/shape';
import type { Encoder } from '../../source.js';

/** One record as JSON on one line. The shape checks it, and writes it through its codecs. */
export function jsonOf(record: unknown, shape: Shape<unknown> | undefined): string {
  return shape?.stringify(record) ?? stringifyJson(record, { omitUndefined: true });
}

export function jsonLinesEncoder(shape: Shape<unknown> | undefined): Encoder {
  return { item: (record) => `${jsonOf(record, shape)}\n`, end: () => '' };
}

/** An array with one record on each line. */
export function jsonArrayEncoder(shape: Shape<unknown> | undefined): Encoder {
  return {
    item: (record, index) => `${index === 0 ? '[' : ','}\n  ${jsonOf(record, shape)}`,
    end: (count) => (count === 0 ? '[]\n' : '\n]\n'),
  };
}
