import { Dictionary, List } from '@dross/core-types';
import { timeGrowth } from '../../growth.js';
import type { Row } from '../../suite.js';

export function listGrowth(workload: string): Promise<Row> {
  return timeGrowth(workload, 300_000, (size) => () => {
    const list = new List();
    for (let index = 0; index < size; index++) list.append(index).getOrThrow(index >> 1);
    return list;
  });
}

export function dictionaryGrowth(workload: string): Promise<Row> {
  return timeGrowth(workload, 2000, (size) => {
    const keys = Array.from({ length: size }, (_, index) => `key ${index}`);
    return () => {
      const dictionary = new Dictionary();
      for (const key of keys) dictionary.set(key, true).getOrThrow(key);
      for (const key of keys) dictionary.delete(key);
      return dictionary;
    };
  });
}
