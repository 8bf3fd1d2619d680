import { memoryGrowth } from '../growth.js';
import type { Suite } from '../suite.js';
import { dictionaryGrowth } from './core-types/containers.js';
import { division, invoiceLine, longMultiplication, squareRoot } from './core-types/decimal.js';
import { documentRows } from './core-types/documents/rows.js';
import { orderRows } from './core-types/orders.js';
import { exactJson, flightsJson } from './core-types/json.js';
import { writePlain, writeValue } from './core-types/write-json.js';
import { limitedActions } from './core-types/limiter.js';
import { exponential, fractionalPower, logarithm } from './core-types/math.js';
import { moneyAgainstDecimal, moneyAgainstPeers } from './core-types/money.js';
import { localeCurrency, localeDefault } from './core-types/locale.js';
import { typedRecords, writtenRecords } from './core-types/shapes.js';
import { typeCheck } from './core-types/type-check.js';

export const suite: Suite = {
  'Invoice line: parse, multiply, round, add': invoiceLine,
  'Invoice line in Money': moneyAgainstPeers,
  'Invoice line in Money, against Decimal': moneyAgainstDecimal,
  'Divide to 34 digits': division,
  'Multiply 1,000 digits': longMultiplication,
  'Square root to 34 digits': squareRoot,
  'exp to 34 digits': exponential,
  'ln to 34 digits': logarithm,
  'Fractional pow to 34 digits': fractionalPower,
  'toLocaleString with a currency': localeCurrency,
  'toLocaleString in the default style': localeDefault,
  ...documentRows,
  ...orderRows,
  'Exact JSON, per six-field record': exactJson,
  'Exact JSON, per record of flights-20k.json': flightsJson,
  'Six-field records by a shape; zod checks the ISO times': (workload) => typedRecords(workload, 'checked'),
  'Six-field records by a shape; zod takes any Date': (workload) => typedRecords(workload, 'coerced'),
  'Six-field records written by a shape': writtenRecords,
  'Type-check a program with 100 shapes': typeCheck,
  'stringifyJson of a Value, per six-field record': writeValue,
  'stringifyJson of plain objects with Decimals, per record': writePlain,
  'Limiter: 100,000 trivial actions, 10 at a time': limitedActions,
  'Growth of time: dictionary keys, from 2,000': (workload) => dictionaryGrowth(workload, 2000),
  'Growth of time: dictionary keys, from 20,000': (workload) => dictionaryGrowth(workload, 20_000),
  'Growth of memory: parseJsonLines records': (workload) =>
    memoryGrowth(workload, 300_000, new URL('core-types/read-lines.js', import.meta.url)),
  'Growth of memory: parseJsonItems records': (workload) =>
    memoryGrowth(workload, 300_000, new URL('core-types/read-items.js', import.meta.url)),
};
