import { Dictionary } from '@dross/core-types';
import { growthGoal } from '../../growth.js';
import { type Contender, formatTime, race } from '../../race.js';
import type { Row } from '../../suite.js';

/** Every round handles this many keys. One pass over a few is so short that compiling or one pause decides it. */
const KEYS_A_ROUND = 200_000;

function fillDictionary(keys: readonly string[]): number {
  const dictionary = new Dictionary();
  let found = 0;
  for (const key of keys) if (dictionary.set(key, true).get(key) !== undefined) found++;
  for (const key of keys) dictionary.delete(key);
  return found - dictionary.size;
}

function fillMap(keys: readonly string[]): number {
  const map = new Map<string, boolean>();
  let found = 0;
  for (const key of keys) if (map.set(key, true).get(key) !== undefined) found++;
  for (const key of keys) map.delete(key);
  return found - map.size;
}

function passes(size: number, fill: (keys: readonly string[]) => number): Contender {
  const keys = Array.from({ length: size }, (_, index) => `key ${index}`);
  return () => {
    let total = 0;
    for (let done = 0; done < KEYS_A_ROUND; done += size) total += fill(keys);
    return total;
  };
}

/**
 * A large Dictionary is a Map, and a key costs more in a large Map: past 4,096 keys V8 asks the system for fresh
 * pages at each resize, and later the table outgrows the processor's cache. So a Map's growth sets the bound.
 */
export async function dictionaryGrowth(workload: string, few: number): Promise<Row> {
  const many = few * 10;
  const perKey = await race(
    {
      few: passes(few, fillDictionary),
      many: passes(many, fillDictionary),
      fewInMap: passes(few, fillMap),
      manyInMap: passes(many, fillMap),
    },
    { operations: KEYS_A_ROUND, rounds: 15 },
  );
  const [small, large] = [perKey.few! * few, perKey.many! * many];
  const mapGrowth = (perKey.manyInMap! * many) / (perKey.fewInMap! * few);
  return {
    workload,
    dross: `${formatTime(large)} for ${many.toLocaleString('en-US')}`,
    against: `${formatTime(small)} for ${few.toLocaleString('en-US')}; a native Map grows ${mapGrowth.toFixed(1)}x`,
    ratio: large / small,
    goal: growthGoal(mapGrowth),
  };
}
